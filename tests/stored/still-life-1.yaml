# yaml-language-server: $schema=scene.schema.json
# A hollow glass ball, a globe and a wooden block in a little smoke.
version: 1

camera: {lookfrom: [0, 3, 10], lookat: [0, 0.9, 0], vfov: 24}

textures:
  wood:
    type: field
    octaves: 3
    pattern: rings
    axes: [5, 0.4, 5]
    turbulence: 2
    ramp: [[0, 0.6, 0.35, 0.14], [1, 0.2, 0.07, 0.02]]  # level, red, green, blue

objects:
  - type: sphere
    center: [0, -1000, 0]
    radius: 1000
    material:
      type: lambertian
      albedo: {type: checker, scale: 1, even: [0.2, 0.2, 0.2], odd: [0.7, 0.7, 0.7]}

  # Air inside glass has an index below 1.
  - &ball {type: sphere, center: [-2.3, 1, 0], radius: 1, material: {type: dielectric, refraction_index: 1.5}}
  - {<<: *ball, radius: 0.9, material: {type: dielectric, refraction_index: 1/1.5}}

  - {type: sphere, center: [0, 1, 0], radius: 1, material: {type: lambertian, albedo: {type: earth}}}

  # A group turns its objects about y, and then moves them.
  - type: group
    rotate_y: 30
    translate: [2.3, 0, 0]
    objects:
      - {type: box, from: [-0.7, 0, -0.7], to: [0.7, 1.2, 0.7], material: {type: lambertian, albedo: wood}}
      - {type: sphere, center: [0, 1.7, 0], radius: 0.5, density: 3, material: {type: isotropic, albedo: [1, 1, 1]}}
