# yaml-language-server: $schema=scene.schema.json
# A formula in each of its four places: as a colour, as bumps, as a surface and as a density.
version: 2

camera:
  {lookfrom: [0, 3, 13], lookat: [0, 0.95, 0], vfov: 14, width: 720, aspect_ratio: 3,
   samples: 120, depth: 12, background: [0.4, 0.45, 0.55], focus_dist: 10}

render: {light_sampling: false, encoding: gamma2}

textures:
  veins:
    type: formula
    space: object
    value: "mix(rgb(0.05, 0.2, 0.15), 0.85, sqrt(abs(sin(stripes*x + 6*turb(p)))))"
    numbers: {stripes: 3}
  dents: {type: formula, space: object, value: "pow(cellular(4*p), 2)"}
  sponge:
    type: formula
    space: object
    value: |
      q = 7*p;
      wall = 0.45 - abs(dot(sin(q), cos(q.yzx)));   # above 0 near a gyroid
      0.5 + min(wall/7, 0.95 - length(p))            # cut to a ball
  puff: {type: formula, space: object, value: "3*(0.75 - length(p) + 0.9*fbm(2.5*p, 4))"}

objects:
  - {type: sphere, center: [-3.45, 1, 0], radius: 1, material: {type: lambertian, albedo: veins}}
  - {type: sphere, center: [-1.15, 1, 0], radius: 1,
     material: {type: metal, albedo: [0.9, 0.55, 0.35], fuzz: 0.1, bump: dents, bump_height: 0.09}}
  - {type: sphere, center: [1.15, 0.95, 0], radius: 1, shaped_by: sponge,
     material: {type: lambertian, albedo: [0.8, 0.55, 0.15]}}
  - {type: sphere, center: [3.45, 1.1, 0], radius: 1.1, shaped_by: puff, density: 14,
     material: {type: isotropic, albedo: [0.97, 0.97, 0.97]}}
  - {type: quad, corner: [-30, 0, -30], u: [60, 0, 0], v: [0, 0, 60], material: {type: lambertian,
     albedo: {type: checker, space: uv, scale: 1/60, even: [0.3, 0.3, 0.3], odd: [0.4, 0.4, 0.4]}}}
  - {type: sphere, center: [-9, 18, 14], radius: 14, material: {type: diffuse_light, emit: [2.6, 2.5, 2.3]}}
