"""Scene files of version 1 keep their pictures, and a scene says which integrator it wants."""
import json
from pathlib import Path

from support import ROOT, SMALL, Case, every_scene, output, run

STORED = ROOT / "tests/stored"
BALL = {"type": "sphere", "center": [0, 0, -4], "radius": 0.5}
MATTE = {"type": "lambertian", "albedo": [0.5, 0.5, 0.5]}


def dump(*flags):
    return output(*flags, "--dump-scene").decode()


def saved(version, material, **sections):
    objects = [{**BALL, "material": material}]
    Path("s.json").write_text(json.dumps({"version": version, "objects": objects, **sections}))
    return "--scene", "s.json"


class Migration(Case):
    def test_stored_files_keep_the_pictures_that_their_releases_drew(self):
        for name in ["fields-1", "mixed-1", "still-life-1", "defaults-2"]:
            flags = ["--width", 96, "--spp", 32, "--seed", 1]
            output("--scene", STORED / f"{name}.yaml", *flags, "-o", "new.png")
            output("compare", "--statistical", STORED / f"{name}.png", "new.png")

    def test_a_dump_upgrades_a_file(self):
        flags = ["--scene", STORED / "fields-1.yaml"]
        Path("new.yaml").write_text(dump(*flags))
        self.assertIn("version: 2", dump(*flags))
        self.assertEqual(output("--scene", "new.yaml", *SMALL), output(*flags, *SMALL))

    def test_each_version_has_its_defaults(self):
        perlin = {"type": "perlin", "step": "hashed"}
        for version, lines in [
            (1, ["light_sampling: false", "encoding: gamma2", "focus_dist: 10", "before: 1021"]),
            (2, ["light_sampling: true", "encoding: srgb", "focus_dist: 1\n"]),
        ]:
            text = dump(*saved(version, MATTE, textures={"a": perlin, "b": perlin}))
            for line in [*lines, "integrator: production"]:
                self.assertIn(line, text)
            self.assertIn(f"sampler: {'random' if version == 1 else 'lattice'}", text)
            self.assertEqual(text.count("draws_before: 0"), version)

    def test_set_reaches_a_field_and_errors_point_into_the_file(self):
        flags = saved(1, MATTE, textures={"a": {"type": "field", "frequency": 2}})
        self.assertIn("7*s", dump(*flags, "--set", "frequency=7"))
        Path("s.yaml").write_text("version: 1\nobjects: []\ntextures:\n  a: {type: field, sun: 1}")
        self.refused("--scene s.yaml", "s.yaml:4:20", "'sum'")

    def test_a_field_tiles_in_any_dimension(self):
        for count in range(1, 5):
            field = {"type": "field", "dimensions": count, "repeat": [10], "lacunarity": 2.1}
            dump(*saved(1, MATTE, textures={"a": {**field, "octaves": 2}}))

    def test_the_books_integrator_is_kept_for_what_is_its_own(self):
        bumps = {**MATTE, "bump": {"type": "field"}, "bump_height": 1}
        pdf = {"pdf": "material"}
        self.assertIn("integrator: book", dump(*saved(1, {"type": "normals"})))
        self.assertIn("integrator: book", dump(*saved(1, MATTE, camera=pdf)))
        self.assertIn("integrator: production", dump(*saved(1, bumps, camera=pdf)))


class Integrators(Case):
    def test_every_dump_renders_to_its_scenes_bytes(self):
        for flags in every_scene():
            Path("s.yaml").write_text(dump(*flags))
            self.assertEqual(output("--scene", "s.yaml", *SMALL), output(*flags, *SMALL), flags)

    def test_a_buried_ball_changes_no_pixel(self):
        ball = {**BALL, "center": [0, -5, 0], "material": MATTE}
        Path("s.yaml").write_text(f"{dump('--scene', 4)}  - {json.dumps(ball)}\n")
        test = ["--preset", "test"]
        self.assertEqual(output("--scene", "s.yaml", *test), output("--scene", 4, *test))

    def test_only_what_needs_production_chooses_it(self):
        for flags in ["--set octaves=3", "--texture turb(p)", "--sampler lattice"]:
            self.assertIn("integrator: book", dump(*flags.split()))
        for flags in ["--light-sampling", "--clamp 2", "--set clamp=2", "--integrator production"]:
            self.assertIn("integrator: production", dump(*flags.split()))
        done = run("--integrator", "book", "--clamp", 2)
        self.assertEqual(done.returncode, 2)
        self.assertIn(b"a clamp needs the production integrator", done.stderr)

    def test_samples_are_even_where_the_books_bytes_are_not_at_stake(self):
        self.assertIn("sampler: lattice", dump("--light-sampling"))
        self.assertIn("sampler: lattice", dump("--light-sampling", "--set", "octaves=3"))
        self.assertIn("sampler: random", dump(*saved(2, MATTE, render={"integrator": "book"})))
        for flags in ["--sampler random", "--set sampler=random"]:
            self.assertIn("sampler: random", dump("--light-sampling", *flags.split()))

    def test_an_integrator_is_named_by_its_key_and_not_by_its_spelling(self):
        for named in ["integrator=book", "render.integrator=book", "render={integrator: book}"]:
            done = run("--set", named, "--clamp", 2, "--dump-scene")
            self.assertIn(b"a clamp needs the production integrator", done.stderr, named)
        unnamed = "--set", "textures.my_integrator=[1, 1, 1]"
        self.assertIn("integrator: production", dump(*unnamed, "--clamp", 2))

    def test_a_model_keeps_its_way_of_rendering(self):
        Path("m.obj").write_text("v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n")
        for line in ["integrator: production", "light_sampling: true", "sampler: lattice"]:
            self.assertIn(line, dump("--scene", "m.obj"))
