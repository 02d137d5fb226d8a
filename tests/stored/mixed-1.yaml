# Version 1: the third book's density and a material of the first, beside a bump and a formula.
version: 1
camera: {lookfrom: [0, 2, 9], lookat: [0, 0.8, 0], width: 96, samples: 32, depth: 6, pdf: material}
objects:
  - {type: sphere, center: [0, -1000, 0], radius: 1000, material: {type: hemisphere, albedo: [0.5, 0.5, 0.5]}}
  - {type: sphere, center: [-2.1, 1, 0], radius: 1, material: {type: normals}}
  - {type: sphere, center: [2.1, 1, 0], radius: 1, material: {type: always_refracting, refraction_index: 1.5}}
  - type: sphere
    center: [0, 1, 0]
    radius: 1
    material: {type: lambertian, albedo: {type: formula, value: "turb(2*p)"}, bump: {type: field, frequency: 5}, bump_height: 0.2}
