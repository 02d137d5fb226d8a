"""The schema and the loader agree, and other YAML programs keep what a dump means."""
import copy
import json
import random
import unittest
from pathlib import Path

from support import Case, every_scene, output, run

try:
    import jsonschema
    import yaml
except ImportError as missing:
    raise unittest.SkipTest(f"needs PyYAML and jsonschema: {missing}")

SCENE = """
version: 2
rand: glibc
time: 1
camera: {width: 4, aspect_ratio: 2, samples: 1, depth: 2, lookfrom: [3, 4, 5], lookat: [9, 9, 9],
  vup: [7, 11, 13], vfov: 30, defocus_angle: 1, focus_dist: 2, background: [1, 1, 1],
  antialiasing: true, gamma: true, pdf: none}
textures:
  a: {type: solid, color: [1, 1, 1]}
  b: {type: checker, scale: 1, even: [1, 1, 1], odd: [0, 0, 0]}
  c: {type: perlin, step: marble, scale: 1, octaves: 2, turbulence: 1, draws_before: 1}
  d: {type: formula, value: x, seed: 1, draws_before: 1}
materials:
  e: {type: metal, albedo: [1, 1, 1], fuzz: 0, bump: {type: formula, value: x}, bump_height: 1}
  f: {type: dielectric, refraction_index: 1.5}
  g: {type: diffuse_light, emit: [1, 1, 1]}
objects:
  - {type: sphere, center: [0, 0, 0], radius: 1, motion: [0, 0, 0], aimed_at: true,
     material: {type: lambertian, albedo: [1, 1, 1]}}
  - {type: box, from: [-3, -3, -3], to: [7, 7, 7], density: 1, aimed_at: false,
     material: {type: isotropic, albedo: [1, 1, 1]}}
  - {type: disk, center: [0, 0, 0], u: [3, 5, 7], v: [7, -5, 3], hole: 0,
     material: {type: normals}}
  - {type: group, rotate_y: 1, translate: [0, 0, 0], objects: []}
"""

# As they stand in a file. A schema sees only the sign of a number that PyYAML leaves as text, so
# those are 1 or -1.
NUMBERS = "0 1 2 -1 0.5 1.0 25 180 40000 1.0e+7 1.0e+13 -1.0e+13 1.0e-20 0x10 0b1 1_0 +1".split()
VALUES = """.inf .nan true True FALSE yes off ~ "" foo sky msvc:ltr mt19937 msvc:up hashed
turbulence simplex grey 1/0 1/ 1x --1 [] {} [1] [1,2,3] [-1,2,3] [1,2,3,4] [1,2,foo] [[0,1,1,1]]
[[0,1,1]] [[0,-1,1,1]]""".split()
VALUES += ["{type: solid}", "{type: normals}", "{type: formula, value: x}"]
TEXT_NUMBERS = ['"1"', "1e0", "2/2", "0o1", "-1/1", "-1e0"]
NEW_KEYS = "density shaped_by bump bump_height aimed_at scale octaves radius $schema foo".split()

# What takes more than one value to see.
BEYOND_A_SCHEMA = ["is named", "needs a field", "smooth field", "only a field", "cannot tile"]
BEYOND_A_SCHEMA += ["same point", "up vector", "span an area", "thickness", "multiply the light"]


def places(node, path=()):
    children = node.items() if isinstance(node, dict) else enumerate(node)
    for key, child in children:
        yield (*path, key)
        if isinstance(child, (dict, list)):
            yield from places(child, (*path, key))


def changed(scene, path, value):
    """The scene's text with `value` at `path`, or with nothing there if that is None."""
    scene = parent = copy.deepcopy(scene)
    for key in path[:-1]:
        parent = parent[key]
    if value is None:
        del parent[path[-1]]
    else:
        parent[path[-1]] = "HERE"
    return json.dumps(scene).replace('"HERE"', str(value))


def finite(node):
    """JSON has no NaN, and a validator finds one within every range."""
    return json.loads(json.dumps(node).replace("NaN", "null"))


class Schema(Case):
    def setUp(self):
        super().setUp()
        self.schema = json.loads(output("--schema"))
        jsonschema.Draft7Validator.check_schema(self.schema)
        self.validator = jsonschema.Draft7Validator(self.schema)

    def verdicts(self, text):
        done = run("--scene", "-", "--dump-scene", input=text.encode())
        self.assertIn(done.returncode, (0, 2), text)
        loader = getattr(yaml, "CSafeLoader", yaml.SafeLoader)
        fits = self.validator.is_valid(finite(yaml.load(text, loader)))
        return fits, done.returncode == 0, done.stderr.decode()

    def test_they_agree_on_changed_scenes(self):
        scene = yaml.safe_load(SCENE)
        paths, rng, loaded = list(places(scene)), random.Random(15), 0
        mappings = [path[:-1] for path in paths if path[-1] in ("type", "version")]
        for trial in range(600):
            path, value = rng.choice(paths), rng.choice(VALUES + [None] * 8)
            if trial % 2 == 1:
                value = rng.choice(NUMBERS + TEXT_NUMBERS)
            if trial % 6 == 0:
                path = (*rng.choice(mappings), rng.choice(NEW_KEYS))
                value = rng.choice(["1", "true", "{type: formula, value: x}"])
            fits, loads, message = self.verdicts(changed(scene, path, value))
            loaded += loads
            excuses = [*BEYOND_A_SCHEMA, "in the formula"]
            excuses += ["hole takes"] if value in TEXT_NUMBERS else []
            if not (fits and any(phrase in message for phrase in excuses)):
                self.assertEqual(fits, loads, (path, value, message))
        self.assertTrue(100 < loaded < 500, loaded)

    def test_values_that_both_take_or_both_refuse(self):
        for line, is_right in [
            ("time: 1/24", True),
            ("time: 1e-5", True),
            ("camera: {gamma: True, width: 0x10, samples: 1e2}", True),
            ("textures: {1: [1, 1, 1], a: 1}", True),
            ("camera: {background: [-1, 0, 0]}", False),
            ("camera: {width: 1e-2}", False),
            ("textures: {a: [-1/2, 0, 0]}", False),
            ("textures: {a: {type: image, file: ''}}", False),
            ("rand: foo", False),
            ("materials: {a: {type: lambertian, albedo: [255, 0, 0]}}", False),
        ]:
            fits, loads, _ = self.verdicts(f"version: 2.0\nobjects: []\n{line}")
            self.assertEqual((fits, loads), (is_right, is_right), line)

    def test_every_key_is_described_and_each_default_is_the_loaders(self):
        definitions = self.schema["definitions"]
        forms = [self.schema, definitions["camera"]]
        for family in ("texture", "material", "object"):
            forms += [form for form in definitions[family]["anyOf"] if "properties" in form]
        scene = yaml.safe_load(SCENE)
        holders = [scene, scene["camera"], *scene["objects"]]
        holders += [*scene["textures"].values(), *scene["materials"].values()]
        for form in forms:
            keys = form["properties"]
            defaults = {key: rule["default"] for key, rule in keys.items() if "default" in rule}
            for holder in holders:
                if holder.keys() <= keys.keys() and keys.get("type", {}).get("const") == holder.get(
                    "type"
                ):
                    holder.update(defaults)
                    spelt_out = output("--scene", "-", "--dump-scene", input=self.text_of(scene))
                    for key in defaults:
                        del holder[key]
                    left_out = output("--scene", "-", "--dump-scene", input=self.text_of(scene))
                    self.assertEqual(spelt_out, left_out)
        self.assertEqual(definitions["camera"]["properties"]["vfov"]["default"], 20)
        for key in {path[-1] for path in places(yaml.safe_load(SCENE))} - set("abcdefg"):
            for form in forms:
                self.assertIn("description", form["properties"].get(key, ["description"]), key)

    @staticmethod
    def text_of(scene):
        return json.dumps(scene).encode()

    def test_dumps_survive_pyyaml(self):
        Path("odd.yaml").write_text(
            "version: 2\ntime: 1e-5\ncamera: {lookfrom: [-0, 1e-7, 1e6]}\nobjects: []"
        )
        odd = yaml.safe_load(output("--scene", "odd.yaml", "--dump-scene"))
        self.assertEqual(
            repr([odd["time"], *odd["camera"]["lookfrom"]]), repr([1e-5, -0.0, 1e-7, 1e6])
        )
        loader = getattr(yaml, "CSafeLoader", yaml.SafeLoader)
        for scene in [("--scene", "odd.yaml"), *every_scene()]:
            dump = yaml.load(output(*scene, "--dump-scene"), loader)
            Path("s.yaml").write_text(yaml.dump(dump, Dumper=getattr(yaml, "CDumper", yaml.Dumper)))
            tiny = ["--width", 12, "--spp", 1]
            self.assertEqual(output("--scene", "s.yaml", *tiny), output(*scene, *tiny), scene)
