# Version 1, with fields in each of their uses, and perlin textures that are not pinned.
version: 1
time: 0.5
camera: {lookfrom: [0, 2, 9], lookat: [0, 0.8, 0], vfov: 22, width: 96, samples: 32, depth: 6, defocus_angle: 0.3}
textures:
  floor: {type: checker, scale: 2, even: later, odd: {type: perlin, step: hermite}}
  later: {type: perlin, step: marble, scale: 4}
  skin: {type: field, kind: simplex, frequency: 2, octaves: 2, sum: billow, warp: 0.1, ramp: terrain}
  tiles: {type: field, kind: value, frequency: 4, repeat: [1, 1, 1], seed: 7, pattern: stripes, axes: [6, 0, 0], turbulence: 4}
  lump: {type: field, pattern: blob, center: [0, 1, 0], axes: [0.8, 0.8, 0.8], timed: true, dimensions: 4, drift: [1, 0, 0], frequency: 2}
objects:
  - {type: sphere, center: [0, -1000, 0], radius: 1000, material: {type: lambertian, albedo: floor}}
  - {type: sphere, center: [-2.1, 1, 0], radius: 1, material: {type: lambertian, albedo: skin, bump: skin, bump_height: 0.2}}
  - {type: sphere, center: [0, 1, 0], radius: 1.2, shaped_by: lump, material: {type: lambertian, albedo: tiles}}
  - {type: sphere, center: [2.1, 1, 0], radius: 1, density: 3, shaped_by: tiles, material: {type: isotropic, albedo: [0.8, 0.3, 0.2]}}
