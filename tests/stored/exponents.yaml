# The first release made exponents.checkpoint from this. A dump spells these numbers in another way
# than a fingerprint does.
version: 1
time: 1e-05
camera: {width: 4, samples: 2, lookfrom: [-0, 1e-07, 5], lookat: [0, 0, 0], focus_dist: 1e+06}
textures:
  first: {type: earth}
  second: {type: earth}
  grain: {type: field, frequency: 2e-05}
objects:
  - {type: sphere, center: [1e-05, 0, 0], radius: 1, material: {type: metal, albedo: second, fuzz: 3e-06}}
