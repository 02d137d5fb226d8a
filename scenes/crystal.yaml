# yaml-language-server: $schema=scene.schema.json
# Cut glass, wine and gems on black marble. Lengths are centimetres.
#     ./raytracer --scene scenes/crystal.yaml -o crystal.png
version: 2

camera:
  width: 1280
  samples: 128
  depth: 16
  lookfrom: [0, 24, 140]
  lookat: [0, 14.3, 0]
  vfov: 16.8
  defocus_angle: 0.35
  focus_dist: 136
  background: [0.04, 0.045, 0.05]

render: {light_sampling: false, clamp: 2.5, tone: soft}

textures:
  # Glass is lit from behind. Its edges show the dark that lies beyond the glow.
  glow:
    type: formula
    value: |
      far = length(vec(x - 1, 1.3*(y - 7))) / 44;
      fold = noise(vec(x/3.4 + 1.3*noise(p/28), y/70, 0.5));
      shine = exp(-far*far) * (1 + 0.5*fold);
      rgb(0.012, 0.04, 0.06) * (0.1 + 2*shine) + rgb(2.3, 1.55, 0.85) * shine*shine*shine
  black_marble:
    type: formula
    value: |
      q = vec(x + 0.5*z, 2*z - x) / 60 + 2.7;
      crack = abs(fbm(q, 5, 0.55));
      mix(rgb(0.012, 0.013, 0.015), rgb(0.75, 0.55, 0.28), 0.6*exp(-70*crack) + 0.1*exp(-12*crack))

materials:
  crystal: {type: glass, refraction_index: 1.55}
  claret: {type: glass, refraction_index: 1.35, tint: [0.36, 0.012, 0.025], tint_depth: 8}
  sherry: {type: glass, refraction_index: 1.35, tint: [0.85, 0.4, 0.07], tint_depth: 9}
  diamond: {type: glass, refraction_index: 2.42}
  emerald: {type: glass, refraction_index: 1.8, tint: [0.15, 0.85, 0.45], tint_depth: 4}
  sapphire: {type: glass, refraction_index: 1.8, tint: [0.2, 0.4, 0.95], tint_depth: 4}
  softbox: {type: diffuse_light, emit: [1.2, 1.25, 1.3]}

objects:
  - type: group
    translate: [-12.5, 0.01, -1]
    objects:
      - &decanter {type: mesh, file: models/decanter.obj, material: crystal}
      - &stopper {type: mesh, file: models/stopper.obj, material: crystal, translate: [0, 0.1, 0]}
      - &fill {type: mesh, file: models/decanter-wine.obj, material: claret}
  - {type: group, objects: [*decanter, *stopper, {<<: *fill, material: sherry}], scale: [0.72, 0.95, 0.72], translate: [17.5, 0.01, -22]}

  - type: group
    translate: [3.3, 0.01, 7]
    objects:
      - &goblet {type: mesh, file: models/goblet.obj, material: crystal}
      - &wine {type: mesh, file: models/goblet-wine.obj, material: claret}
  - {type: group, objects: [*goblet, {<<: *wine, material: sherry}], scale: 0.8, translate: [26, 0.01, 4]}

  # Tilted by 40.7 degrees, a brilliant lies on its side.
  - &gem {type: mesh, file: models/brilliant.obj, material: diamond, scale: 2.6, rotate_x: 40.7, rotate_y: 35, translate: [-28.5, 0.01, -1]}
  - {<<: *gem, material: emerald, scale: 1.8, rotate_y: -30, translate: [-21.5, 0.01, 15]}
  - {<<: *gem, material: sapphire, scale: 1.4, rotate_y: 45, translate: [-31, 0.01, 12]}

  - {type: quad, corner: [-150, 0, -45], u: [300, 0, 0], v: [0, 0, 150], material: {type: polished, albedo: black_marble}}
  - {type: quad, corner: [-150, -1, -45], u: [300, 0, 0], v: [0, 100, 0], material: {type: diffuse_light, emit: glow}}
  - {type: quad, corner: [-80, 2, -40], u: [0, 0, 22], v: [0, 80, 0], material: softbox}
  - {type: quad, corner: [-70, 60, -40], u: [140, 0, 0], v: [0, 0, 55], material: softbox}
