# yaml-language-server: $schema=scene.schema.json
# A ball of radius 1 to try formulas on:  ./raytracer --scene scenes/swatch.yaml --texture 'turb(4*p)'
# This is the dump of swatch.c: ./raytracer --scene swatch --dump-scene
version: 2
rand: "msvc:rtl"
time: 0

camera:
  width: 280
  aspect_ratio: 1
  samples: 160
  depth: 6
  lookfrom: [2.4, 1.6, 6]
  lookat: [0, -0.05, 0]
  vup: [0, 1, 0]
  vfov: 21
  defocus_angle: 0
  focus_dist: 10
  background: [0.4, 0.43, 0.5]

render:
  integrator: production
  light_sampling: false
  sampler: lattice
  clamp: 0
  exposure: 0
  tone: none
  encoding: gamma2

textures:
  perlin:
    type: perlin
    step: marble
    scale: 4
    octaves: 7
    turbulence: 10
    draws_before: 0

objects:
  - {type: sphere, center: [0, 0, 0], radius: 1, material: {type: lambertian, albedo: perlin}}
  - {type: sphere, center: [0, -1001, 0], radius: 1000, material: {type: lambertian, albedo: [0.5, 0.48, 0.45]}}
  - {type: sphere, center: [-9, 16, 14], radius: 14, material: {type: diffuse_light, emit: [2.3, 2.2, 2]}}
