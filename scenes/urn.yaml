# yaml-language-server: $schema=scene.schema.json
# A marble urn on a walnut table, in the sun from a window. Lengths are centimetres.
#     ./raytracer --scene scenes/urn.yaml -o urn.png
version: 2

camera:
  width: 1280
  samples: 72
  depth: 4
  lookfrom: [-8, 45, 150]
  lookat: [-8, 16, 0]
  vfov: 18.3
  defocus_angle: 0.45
  focus_dist: 143
  background: {type: image, file: skies/afternoon.hdr, rotate_y: 208}

render: {clamp: 0.45, exposure: 0.2, tone: soft}

textures:
  # A vein is where noise crosses 0. A second noise makes it swell, thin out and vanish.
  marble:
    type: formula
    value: |
      q = vec(0.8*x + 0.6*y, 0.35*y - 0.27*x, z) / 12 + 4.3;
      crack = abs(fbm(q, 5, 0.55));
      twig = abs(fbm(2.3*q + 9, 3, 0.6));
      swell = smoothstep(-0.45, 0.25, noise(1.7*q + 3));
      vein = swell * (0.75*exp(-45*crack) + 0.42*exp(-8*crack)) + 0.65*exp(-50*twig - 4*crack);
      mix(rgb(0.8, 0.79, 0.77), rgb(0.1, 0.1, 0.115), min(vein, 1))
  pink_marble:
    type: formula
    value: |
      cloud = fbm(p/6, 3, 0.6);
      mix(mix(rgb(0.82, 0.62, 0.52), rgb(0.62, 0.3, 0.22), 0.45 + cloud), 0.88, exp(-40*abs(cloud)))
  # Each plank is a slice from a different part of a trunk that lies along x.
  walnut:
    type: formula
    value: |
      along = 0.94*x - 0.34*z;
      across = (0.34*x + 0.94*z) / 17 + 0.1;
      plank = white(floor(across) + 0.5);
      side = 17*(fract(across) - 0.5);
      q = vec(along/30 + 40*plank, side/6, 9*plank);
      year = length(vec(side + 4*plank, 3.5 + 2.5*sin(along/37 + 9*plank))) + 2*fbm(q, 3);
      ring = fract(1.25*year + 0.6*noise(vec(year, 0.5, 0.5)));
      fibre = noise(vec(along/7, 5*side, plank));
      pore = smoothstep(0.2, 0.45, noise(vec(1.1*along, 12*side, 3.3)));
      wood = ramp(ring + 0.45*fibre, 0, rgb(0.25, 0.105, 0.036), 0.6, rgb(0.16, 0.058, 0.02), 1, rgb(0.06, 0.02, 0.008));
      wood * (1 + 0.35*plank) * (1 - 0.5*pore) * smoothstep(8.43, 8.25, abs(side))
  plaster:
    type: formula
    value: rgb(0.045, 0.085, 0.085) * (1 + 0.55*fbm(p/11, 3, 0.7))
  pear_skin:
    type: formula
    value: |
      blush = smoothstep(-0.25, 0.5, noise(p/6) - 0.3*n.x + 0.12*noise(2*p));
      freckle = smoothstep(0.3, 0.5, noise(6*p));
      skin = mix(rgb(0.42, 0.35, 0.045), rgb(0.45, 0.14, 0.025), 0.85*blush) * (1 - 0.45*freckle);
      mix(skin, rgb(0.16, 0.09, 0.035), smoothstep(3.5, 3.9, y))
    space: object

materials:
  marble: {type: polished, albedo: marble, roughness: 0.16, refraction_index: 1.6}
  pear: {type: polished, albedo: pear_skin, roughness: 0.38}
  grape: {type: polished, albedo: [0.05, 0.01, 0.035], roughness: 0.33}
  painted: {type: lambertian, albedo: [0.2, 0.19, 0.17]}

objects:
  - type: group
    rotate_y: -24
    translate: [8, 0, 0]
    objects:
      - {type: mesh, file: models/urn.obj, material: marble}
      - &garland {type: mesh, file: models/garland.obj, material: marble, rotate_y: 30}
      - {<<: *garland, rotate_y: 90}
      - {<<: *garland, rotate_y: 150}
      - {<<: *garland, rotate_y: 210}
      - {<<: *garland, rotate_y: 270}
      - {<<: *garland, rotate_y: 330}

  - type: group
    rotate_x: 5
    rotate_y: 8
    translate: [-31, 0.75, -9]
    objects:
      - {type: mesh, file: models/scallop.obj, material: {type: polished, albedo: pink_marble, roughness: 0.15}, scale: [1.15, 1.1, 1.25], translate: [0, 0.05, 0]}
      - {type: mesh, file: models/grapes.obj, material: grape, scale: 1.08, rotate_x: -4, rotate_y: -72, translate: [7, 4.6, 9.5]}

  - {type: mesh, file: models/pear.obj, material: pear, rotate_y: 170, translate: [-11.5, -0.1, -10]}
  - {type: mesh, file: models/pear.obj, material: pear, scale: 0.88, rotate_z: 92, rotate_y: 8, translate: [-9, 3.4, 18]}

  - {type: box, from: [-120, -4, -42], to: [120, 0, 60], material: {type: polished, albedo: walnut, roughness: 0.13}}
  - {type: quad, corner: [-200, -80, -46], u: [400, 0, 0], v: [0, 260, 0], material: {type: lambertian, albedo: plaster}}

  # The window is turned to face the sun. Its bars draw the pattern on the wall.
  - type: group
    rotate_y: 208
    objects:
      - {type: box, from: [120, 0, -50], to: [121, 30, 90], material: painted}
      - {type: box, from: [120, 99, -50], to: [121, 135, 90], material: painted}
      - {type: box, from: [120, 30, -50], to: [121, 99, -30], material: painted}
      - {type: box, from: [120, 30, 29], to: [121, 99, 39], material: painted}
      - {type: box, from: [120, 30, 49], to: [121, 99, 52], material: painted}
      - {type: box, from: [120, 30, 62], to: [121, 99, 90], material: painted}
      - {type: box, from: [120, 68, 39], to: [121, 72, 62], material: painted}
      - {type: box, from: [120, 86, 39], to: [121, 99, 62], material: painted}
