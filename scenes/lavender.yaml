# yaml-language-server: $schema=scene.schema.json
# A field of lavender at sunset, made of copies of one bush. Lengths are centimetres.
#     ./raytracer --scene scenes/lavender.yaml -o lavender.png
version: 2

camera:
  width: 1280
  samples: 44
  depth: 2
  lookfrom: [0, 170, 0]
  lookat: [0, 135, -1000]
  vfov: 26
  defocus_angle: 0.1
  focus_dist: 900
  background: {type: image, file: skies/sunset.hdr, rotate_y: 102}

render: {exposure: 0.15, tone: soft}

textures:
  # Far things are paler, as if seen through haze.
  petals:
    type: formula
    value: |
      near = mix(rgb(0.2, 0.13, 0.6), rgb(0.42, 0.22, 0.66), 0.5 + noise(p/70) + 0.6*noise(p/4));
      mix(rgb(0.55, 0.36, 0.65), near, exp(z/9000))
  earth:
    type: formula
    value: |
      weeds = smoothstep(0, 0.35, fbm(p/45, 3, 0.7));
      mix(rgb(0.3, 0.17, 0.085), rgb(0.13, 0.16, 0.04), weeds) * (1 + 1.2*noise(p/4))

# A surface that scatters to both sides glows against the sun, as a thin petal does.
materials:
  flowers: {type: isotropic, albedo: petals}
  stalks: {type: lambertian, albedo: [0.16, 0.24, 0.09]}
  leaves: {type: isotropic, albedo: [0.13, 0.15, 0.04]}

objects:
  # Groups of groups: a bush, five bushes, a stretch, a row, four rows, and the field.
  - type: group
    rotate_y: -8
    translate: [-125, 0, -330]
    objects:
      - &rows
        type: group
        objects:
          - &row
            type: group
            objects:
              - &stretch
                type: group
                objects:
                  - &five
                    type: group
                    objects:
                      - &bush
                        type: group
                        objects:
                          - {type: mesh, file: models/lavender-flowers.obj, material: flowers}
                          - {type: mesh, file: models/lavender-stalks.obj, material: stalks}
                      - {<<: *bush, scale: 1.1, rotate_y: 70, translate: [5, 0, -70]}
                      - {<<: *bush, scale: 0.94, rotate_y: 150, translate: [-4, 0, -145]}
                      - {<<: *bush, scale: 1.05, rotate_y: 220, translate: [2, 0, -210]}
                      - {<<: *bush, scale: [1.05, 0.9, 1], rotate_y: 290, translate: [-5, 0, -280]}
                  - {<<: *five, rotate_y: 180, translate: [0, 0, -630]}
                  - {<<: *five, scale: [-1, 1.06, 1], translate: [0, 0, -700]}
                  - {<<: *five, translate: [4, -3, -1050]}
              - {<<: *stretch, translate: [0, 0, -1400]}
              - {<<: *stretch, translate: [0, 0, -2800]}
              - {<<: *stretch, translate: [0, 0, -4200]}
              - {<<: *stretch, translate: [0, 0, -5600]}
          - {<<: *row, translate: [160, 0, 130]}
          - {<<: *row, translate: [320, 0, 30]}
          - {<<: *row, translate: [480, 0, 190]}
      - {<<: *rows, translate: [640, 0, 0]}
      - {<<: *rows, translate: [1280, 0, 0]}
      - {<<: *rows, translate: [-640, 0, 0]}
      - {<<: *rows, translate: [-1280, 0, 0]}
      - {<<: *rows, translate: [-1920, 0, 0]}
      - {<<: *rows, translate: [-2560, 0, 0]}
      - {<<: *rows, translate: [-3200, 0, 0]}
      - {<<: *rows, translate: [-3840, 0, 0]}

  - {type: mesh, file: models/oak.obj, material: leaves, scale: [1.15, 1, 1.15], translate: [905, 0, -5700]}
  - &cypress {type: mesh, file: models/cypress.obj, material: leaves, translate: [2150, 0, -7400]}
  - {<<: *cypress, scale: 0.8, rotate_y: 90, translate: [2400, 0, -7400]}
  - {<<: *cypress, scale: 1.1, rotate_y: 200, translate: [2750, 0, -7500]}
  - {<<: *cypress, scale: 0.7, rotate_y: 40, translate: [-2900, 0, -8200]}
  - {<<: *cypress, scale: 0.55, rotate_y: 140, translate: [-2680, 0, -8200]}

  - {type: quad, corner: [-9000, 0, 500], u: [18000, 0, 0], v: [0, 0, -12000], material: {type: lambertian, albedo: earth}}
