# Version 2, with its defaults.
version: 2
camera: {lookfrom: [0, 2, 6], lookat: [0, 1, 0], vfov: 30, width: 96, samples: 32, defocus_angle: 2}
objects:
  - {type: sphere, center: [0, -1000, 0], radius: 1000, material: {type: lambertian, albedo: {type: perlin, step: hermite}}}
  - {type: sphere, center: [0, 1, 0], radius: 1, material: {type: polished, albedo: {type: perlin, step: marble, scale: 4}}}
  - {type: sphere, center: [3, 5, 3], radius: 1, material: {type: diffuse_light, emit: [9, 8, 6]}}
