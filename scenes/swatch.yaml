# yaml-language-server: $schema=scene.schema.json
# A ball of radius 1 to try formulas on:  ./raytracer --scene scenes/swatch.yaml --texture 'turb(4*p)'
version: 2

camera:
  {lookfrom: [2.4, 1.6, 6], lookat: [0, -0.05, 0], vfov: 21, width: 280, aspect_ratio: 1,
   samples: 160, depth: 6, background: [0.4, 0.43, 0.5], focus_dist: 10}
render: {light_sampling: false, encoding: gamma2}

textures:
  surface: {type: perlin, step: marble, scale: 4}

objects:
  - {type: sphere, center: [0, 0, 0], radius: 1, material: {type: lambertian, albedo: surface}}
  - {type: sphere, center: [0, -1001, 0], radius: 1000, material: {type: lambertian, albedo: [0.5, 0.48, 0.45]}}
  - {type: sphere, center: [-9, 16, 14], radius: 14, material: {type: diffuse_light, emit: [2.3, 2.2, 2]}}
