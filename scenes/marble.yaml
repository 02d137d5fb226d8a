# yaml-language-server: $schema=scene.schema.json
# Scene 4, ready to change:  ./raytracer --scene scenes/marble.yaml --watch
version: 2

camera: {lookfrom: [13, 2, 3], lookat: [0, 0, 0], vfov: 20, focus_dist: 10}
render: {integrator: book, encoding: gamma2}

textures:
  veins:
    type: perlin
    step: marble
    scale: 4        # more stripes
    octaves: 7      # finer detail
    turbulence: 10  # wilder veins

materials:
  stone: {type: lambertian, albedo: veins}

objects:
  - {type: sphere, center: [0, -1000, 0], radius: 1000, material: stone}
  - {type: sphere, center: [0, 2, 0], radius: 2, material: stone}
