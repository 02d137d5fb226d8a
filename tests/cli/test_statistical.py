"""compare --statistical."""
import itertools
import json
import random
from pathlib import Path

from support import ROOT, Case, output, read_pfm, run

SUN = {
    "type": "sphere",
    "center": [-300, 250, -1000],
    "radius": 8,
    "material": {"type": "diffuse_light", "emit": [1000, 1000, 1000]},
}


def ball_under_sun(albedo):
    ground = {"type": "quad", "corner": [-50, 0, -50], "u": [100, 0, 0], "v": [0, 0, 100]}
    ball = {"type": "sphere", "center": [0, 1, 0], "radius": 1}
    for thing, grey in [(ground, 0.5), (ball, albedo)]:
        thing["material"] = {"type": "lambertian", "albedo": [grey] * 3}
    camera = {"width": 160, "samples": 64, "lookfrom": [0, 1, 8], "lookat": [0, 1, 0], "vfov": 40}
    scene = {"version": 1, "camera": camera, "objects": [ground, ball, SUN]}
    Path("sun.json").write_text(json.dumps(scene))
    return "sun.json"


def seeded(name, seeds, *flags):
    for seed in seeds:
        output(*flags, "--seed", seed, "-o", f"{name}{seed}.pfm")
    return [f"{name}{seed}.pfm" for seed in seeds]


def verdict(*files):
    return json.loads(run("compare", "--statistical", "--json", *files).stdout)["files"][0]


def status(*arguments):
    return run("compare", *arguments).returncode


def painted(source, colours):
    """A copy of a PFM with some pixels changed, as itself and as a PNG."""
    width, height, light = read_pfm(Path(source).read_bytes())
    for (x, y), colour in colours.items():
        for channel in range(3):
            light[3 * ((height - 1 - y) * width + x) + channel] = colour[channel]
    Path("painted.pfm").write_bytes(b"PF\n%d %d\n-1\n" % (width, height) + light.tobytes())
    output("convert", "painted.pfm", "painted.png")
    return "painted.pfm", "painted.png"


class Statistical(Case):
    def test_small_local_faults(self):
        dice = random.Random(1)
        for name, seed in [("a.pfm", 0), ("b.pfm", 1)]:
            output("-o", name, "--width", 200, "--seed", seed)
        anywhere = list(itertools.product(range(200), range(112)))
        sky = list(itertools.product(range(40), range(24)))
        square = list(itertools.product(range(30, 35), range(85, 90)))
        for name, colours in {
            "black pixels": {p: (0, 0, 0) for p in dice.sample(anywhere, 90)},
            "a red square": {p: (1, 0, 0) for p in square},
            "salt and pepper": {p: [dice.randrange(2)] * 3 for p in dice.sample(sky, 50)},
            "dense salt and pepper": {p: [dice.randrange(2)] * 3 for p in dice.sample(sky, 300)},
            "one firefly": {(100, 100): (3, 3, 3)},
            "a scratch": {(x, 10): (0.5, 0.6, 0.8) for x in range(10, 25)},
        }.items():
            for source in ["a.pfm", "b.pfm"]:
                for file in painted(source, colours):
                    self.assertEqual(verdict("a.pfm", file)["status"], "different", (name, file))
        found = verdict("a.pfm", painted("b.pfm", {p: (1, 0, 0) for p in square})[0])
        self.assertEqual(found["fault"], {"kind": "stray-pixels", "rectangle": [30, 85, 5, 5]})

    def test_a_scenes_own_fireflies_pass(self):
        for scene in [6, 7, 9]:
            for kind in ["pfm", "png"]:
                for seed, samples in enumerate([10, 30, 150]):
                    flags = f"--scene {scene} --width 64 --spp {samples} --seed {seed}"
                    output(*flags.split(), "-o", f"{seed}.{kind}")
                for pair in itertools.combinations([f"{seed}.{kind}" for seed in range(3)], 2):
                    self.assertEqual(verdict(*pair)["status"], "match", (scene, pair))

    def assert_all_match(self, files):
        for pair in itertools.combinations(files, 2):
            self.assertEqual(verdict(*pair)["status"], "match", pair)

    def test_a_sun_does_not_hide_a_darker_ball(self):
        right = seeded("right", range(3), "--scene", ball_under_sun(0.7), "--light-sampling")
        dark = seeded("dark", range(3, 6), "--scene", ball_under_sun(0.63), "--light-sampling")
        self.assert_all_match(right)
        for pair in itertools.product(right, dark):
            self.assertEqual(verdict(*pair)["fault"]["kind"], "darker", pair)
        for first, second in itertools.permutations(right, 2):
            for colour in [(0, 0, 0), (3, 3, 3)]:
                found = verdict(first, painted(second, {(30, 70): colour})[0])
                self.assertEqual(found["fault"]["rectangle"], [30, 70, 1, 1], (first, second))

    def test_a_suns_own_fireflies_pass(self):
        self.assert_all_match(seeded("sun", range(5), "--scene", ball_under_sun(0.7)))

    def test_a_sunset_does_not_hide_faults_in_the_field(self):
        scene = ROOT / "scenes/lavender.yaml"
        files = seeded("field", range(3), "--scene", scene, "--width", 120, "--spp", 32)
        self.assert_all_match(files)
        for seed, (first, second) in enumerate(itertools.combinations(files, 2)):
            width, height, light = read_pfm(Path(second).read_bytes())
            places = [(x, y) for y in reversed(range(height)) for x in range(width)]
            tenth = random.Random(seed).sample(places, len(places) // 10)
            field = enumerate(places[: len(places) // 2])
            for name, colours in {
                "black pixels": {p: (0, 0, 0) for p in tenth},
                "a black row": {(x, 40 + 10 * seed): (0, 0, 0) for x in range(width)},
                "darker": {p: [0.8 * v for v in light[3 * i : 3 * i + 3]] for i, p in field},
            }.items():
                found = verdict(first, painted(second, colours)[0])
                self.assertEqual(found["status"], "different", (name, first, second))

    def test_a_few_samples_of_a_sun_pass_but_many_white_pixels_fail(self):
        flags = ["--scene", ROOT / "scenes/lavender.yaml", "--width", 120, "--spp", 24]
        files = seeded("field", range(4), *flags, "--no-light-sampling")
        for file in files:
            output("convert", file, file + ".png")
        self.assert_all_match(files)
        self.assert_all_match([file + ".png" for file in files])

        first, second = seeded("aimed", range(2), *flags)
        for count, expected in [(3, "match"), (12, "different")]:
            white = {(5 + 9 * i, 45 + i): (500, 500, 500) for i in range(count)}
            pfm, png = (verdict(first, file) for file in painted(second, white))
            self.assertEqual([pfm["status"], png["status"]], [expected] * 2)
            self.assertIn("use PFM", png["summary"])

    def test_glints_pass(self):
        scene = ROOT / "scenes/urn.yaml"
        self.assert_all_match(
            seeded("urn", range(50, 57), "--scene", scene, "--width", 120, "--spp", 24)
        )

    def test_a_small_grainy_ball_passes_but_not_if_it_moves(self):
        flags = ["--book", 1, "--scene", 20, "--light-sampling", "--width", 120]
        few = seeded("few", range(110, 710, 100), *flags, "--spp", 10)
        more = seeded("more", range(124, 724, 100), *flags, "--spp", 24)
        for pair in itertools.product(few, more):
            self.assertEqual(verdict(*pair)["status"], "match", pair)
        for first, second in zip(few, more):
            width, height, light = read_pfm(Path(second).read_bytes())
            for step in [-2, 2]:
                moved = {}
                for x, y in itertools.product(range(43, 73), range(23, 45)):
                    at = 3 * ((height - 1 - y) * width + x + step)
                    moved[x, y] = light[at : at + 3]
                found = verdict(first, painted(second, moved)[0])
                self.assertEqual(found["status"], "different", (first, step))

    def test_one_sample_of_a_lamp_on_its_rim_passes_in_a_png(self):
        flags = ["--book", 3, "--scene", 11, "--light-sampling", "--width", 120, "--spp", 24]
        for first, second in itertools.combinations(seeded("box", range(4), *flags), 2):
            output("convert", painted(first, {(49, 17): [0.08] * 3})[0], "missed.png")
            found = verdict("missed.png", painted(second, {(49, 17): [0.7] * 3})[1])
            self.assertEqual(found["status"], "match", (first, second))

    def test_one_seed_with_a_few_other_paths_passes(self):
        for scene in [4, 7]:
            for samples in [50, 51]:
                output("--scene", scene, "--width", 64, "--spp", samples, "-o", f"{samples}.pfm")
            width, height, other = read_pfm(Path("51.pfm").read_bytes())
            places = random.Random(2).sample(range(width * height), 60)
            moved = {(i % width, height - 1 - i // width): other[3 * i : 3 * i + 3] for i in places}
            self.assertEqual(verdict("50.pfm", painted("50.pfm", moved)[0])["status"], "match")

    def test_light_above_white_counts_unless_a_file_has_lost_it(self):
        for name, light in [("a.pfm", 10), ("b.pfm", 100), ("a.png", 10), ("a.hdr", 10)]:
            flags = f"--scene 5 --width 64 --background {light},{light},{light} --seed {light}"
            output(*flags.split(), "-o", name)
        self.assertEqual(verdict("a.pfm", "b.pfm")["fault"]["kind"], "brighter")
        self.assertEqual(verdict("b.pfm", "a.hdr")["fault"]["kind"], "darker")
        for name in ["a.png", "a.hdr"]:
            self.assertEqual(verdict("a.pfm", name)["status"], "match")

    def test_light_lost_to_white_is_explained(self):
        for name, samples in [("a.png", 200), ("b.png", 3)]:
            output("--scene", 7, "--width", 100, "--spp", samples, "--seed", samples, "-o", name)
        self.assertIn("use PFM", verdict("a.png", "b.png")["summary"])

    def test_statistical_sees_small_faults(self):
        output("-o", "right.png", "--seed", 1)
        output("-o", "octaves.png", "--set", "octaves=4")
        self.assertEqual(status("--statistical", "right.png", "octaves.png"), 1)
        for name, albedo, seed in [("a.png", 0.5, 1), ("b.png", 0.485, 2)]:
            plain = f"materials.material1.albedo={albedo},{albedo},{albedo}"
            output("-o", name, "--width", 100, "--seed", seed, "--set", plain)
        self.assertEqual(status("--statistical", "a.png", "b.png"), 1)

    def test_statistical(self):
        for name, flags in [
            ("a", ""),
            ("seed", "--seed 1"),
            ("few", "--seed 2 --spp 25"),
            ("rand", "--rand glibc"),
        ]:
            output("-o", f"{name}.png", "--width", 200, *flags.split())
        self.assertEqual(
            [status("--statistical", "a.png", f"{name}.png") for name in ["seed", "few", "rand"]],
            [0, 0, 1],
        )

    def test_faults_that_hide_in_grain(self):
        for seed, name in enumerate(["a.pfm", "b.pfm"]):
            output("--scene", 7, "--width", 300, "--spp", 60, "--seed", seed, "-o", name)
        for name, colours in {
            "a black row": {(x, 120): (0, 0, 0) for x in range(300)},
            "a white scratch": {(60 + i, 100 + i): (1, 1, 1) for i in range(100)},
            "a magenta pixel": {(150, 100): (1, 0, 1)},
        }.items():
            for file in painted("b.pfm", colours):
                self.assertEqual(verdict("a.pfm", file)["status"], "different", (name, file))

    def test_fine_patterns_with_the_right_mean(self):
        Path("a.pfm").write_bytes(b"PF\n40 40\n-1\n" + b"\0\0\0\x3f" * 4800)
        places = list(itertools.product(range(40), range(40)))
        for down in [0, 1]:
            colours = {(x, y): [0.4 + (x + down * y) % 2 / 5] * 3 for x, y in places}
            self.assertEqual(verdict("a.pfm", painted("a.pfm", colours)[0])["status"], "different")

    def test_too_few_pixels(self):
        Path("black").write_text("P2 1 1 255 0")
        Path("white").write_text("P2 1 1 255 255")
        self.refused("compare --statistical black white", "too few")
        self.assertEqual(status("--statistical", "black", "black"), 0)
