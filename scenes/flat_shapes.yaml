# yaml-language-server: $schema=scene.schema.json
# Section 6.7's flat shapes, under a ring of light. Add --light-sampling for a clean picture sooner.
version: 2

camera: {lookfrom: [0, 2.6, 10], lookat: [0, 1.6, 0], vfov: 28, background: [0.03, 0.04, 0.07]}

objects:
  - {type: quad, corner: [-30, 0, -30], u: [60, 0, 0], v: [0, 0, 60], material: {type: lambertian, albedo: [0.6, 0.6, 0.6]}}

  # Its corners are `corner`, `corner` + u and `corner` + v.
  - {type: triangle, corner: [-3.6, 0, -0.4], u: [2.2, 0, -0.6], v: [1.1, 2.2, -0.9], material: {type: lambertian, albedo: [0.8, 0.15, 0.1]}}

  # u and v reach from the centre to the rim, so unequal ones make an ellipse.
  - {type: disk, center: [0, 0.8, -1], u: [1.3, 0, 0], v: [0, 0.8, -0.3], material: {type: lambertian, albedo: {type: earth}}}

  # A hole makes a ring.
  - {type: disk, center: [2.5, 1, -0.8], u: [0.95, 0, 0.3], v: [0, 1, -0.3], hole: 0.55, material: {type: lambertian, albedo: [0.1, 0.35, 0.8]}}

  - {type: disk, center: [0, 3.5, 1], u: [2, 0, 0], v: [0, 0, 2], hole: 0.85, material: {type: diffuse_light, emit: [16, 14, 11]}}
