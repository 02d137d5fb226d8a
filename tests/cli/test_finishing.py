"""Exposure, tone, encoding, AOVs and turntables."""
import json
import math
from pathlib import Path

from picture_files import pfm, save
from support import Case, instruction_sets, output, read_pfm, read_ppm

TINY = ["--width", "16", "--spp", "2"]
RED = {"type": "lambertian", "albedo": [0.75, 0.25, 0.125]}


def scene(objects, render=None, **camera):
    camera = {"lookfrom": [0, 0, 5], "lookat": [0, 0, 0], "width": 9, "aspect_ratio": 1, **camera}
    content = {"version": 1, "camera": {"samples": 4, **camera}, "objects": objects}
    Path("s.json").write_text(json.dumps({**content, "render": render or {}}))
    return ["--scene", "s.json"]


def ball(material=RED, radius=0.5, **keys):
    return {"type": "sphere", "center": [0, 0, 0], "radius": radius, "material": material, **keys}


def floats(*arguments):
    output(*arguments, "-o", "out.pfm")
    return list(read_pfm(Path("out.pfm").read_bytes())[2])


def srgb(light):
    return round(
        255 * (12.92 * light if light <= 0.0031308 else 1.055 * light ** (1 / 2.4) - 0.055)
    )


def converted(pixels, *options):
    save("in.pfm", pfm([pixels]))
    return list(read_ppm(output("convert", "in.pfm", "-", *options))[2])


class Finish(Case):
    def test_srgb_is_the_standard_curve(self):
        levels = [(i / 400) ** 2 for i in range(401)]
        got = converted([(level,) * 3 for level in levels + [7]], "--encoding", "srgb")
        self.assertEqual(got[::3], [srgb(level) for level in levels] + [255])

    def test_the_tone_curve_spares_midtones_and_whitens_highlights(self):
        soft = ["--tone", "soft", "--encoding", "srgb"]
        self.assertEqual(converted([(0.5, 0.2, 0.01)], *soft), [srgb(0.5), srgb(0.2), srgb(0.01)])
        greys = converted([(1,) * 3, (2,) * 3, (10,) * 3], *soft)[::3]
        self.assertEqual(greys, [srgb(0.8), srgb(1 - 0.16 / 1.8), srgb(1 - 0.16 / 9.8)])
        red, green, blue = converted([(8, 2, 0)], *soft)
        self.assertTrue(255 > red > green > blue > 150)
        self.assertGreater(min(converted([(1000, 0, 0)], *soft)), 253)

    def test_only_bytes_take_the_tone(self):
        asked = [*scene([], background=[0.25, 1, 4]), "--tone", "soft", "--encoding", "srgb"]
        self.assertEqual(floats(*asked, "--exposure", 2)[:3], [1, 4, 16])
        self.assertAlmostEqual(floats(*asked, "--exposure", -0.5)[1], math.sqrt(0.5), 6)
        got = read_ppm(output(*asked, "--exposure", -3))[2][:3]
        self.assertEqual(list(got), [srgb(1 / 32), srgb(1 / 8), srgb(1 / 2)])

    def test_options_override_a_file_both_ways(self):
        on = "--light-sampling --sampler lattice --clamp 2 --exposure 1 --tone soft --encoding srgb"
        off = "--no-light-sampling --sampler random --clamp 0 --exposure 0 --tone none"
        box = ["--scene", 7, *TINY]
        Path("s.yaml").write_bytes(output(*box, *on.split(), "--dump-scene"))
        self.assertEqual(output("--scene", "s.yaml"), output(*box, *on.split()))
        undone = ["--scene", "s.yaml", *off.split(), "--encoding", "gamma2", "--integrator", "book"]
        self.assertEqual(output(*undone), output(*box))
        self.assertEqual(output(*undone, "--dump-scene"), output(*box, "--dump-scene"))
        self.assertEqual(output(*box, "--set", "exposure=1"), output(*box, "--exposure", 1))
        pixel = ["--trace-pixel", "8,8"]
        self.assertEqual(output("--scene", "s.yaml", *pixel), output(*box, *on.split(), *pixel))

    def test_a_checkpoint_is_developed_again(self):
        box, finish = ["--scene", 7, *TINY], ["--exposure", 1, "--tone", "soft"]
        output(*box, "--checkpoint", "c")
        self.assertEqual(output(*box, "--checkpoint", "c", *finish), output(*box, *finish))
        for other in [["--clamp", 1], ["--aov", "albedo"]]:
            self.refused([*box, "--checkpoint", "c", *other], "belongs to another")

    def test_mistakes(self):
        self.refused("--tone sof", "did you mean 'soft'")
        self.refused("--exposure 31", "-30 to 30")
        self.refused("--light-sampling --no-light-sampling", "cannot be used with")
        self.refused("--orbit -o a.png", "--orbit needs --frames")
        self.refused("--aov normal -o a.hdr", ".pfm")
        output(*TINY, "-o", "a.png")
        self.refused("convert a.png b.png --tone soft", "--tone needs a PFM")
        self.refused(scene([], {"exposur": 1}), "render section", "did you mean 'exposure'")


class Aovs(Case):
    def middle_and_corner(self, asked, aov):
        values = floats(*asked, "--aov", aov)
        return [round(value, 4) for value in values[120:123] + values[:3]]

    def test_values(self):
        asked = scene([ball()], {"exposure": 3}, antialiasing=False, background=[0.5, 3, 0])
        for aov, wanted in [
            ("normal", [0, 0, 1, 0, 0, 0]),
            ("albedo", [0.75, 0.25, 0.125, 0.5, 1, 0]),
            ("depth", [4.5, 4.5, 4.5, 0, 0, 0]),
        ]:
            self.assertEqual(self.middle_and_corner(asked, aov), wanted)
        normals = read_ppm(output(*asked, "--aov", "normal"))[2]
        self.assertEqual(list(normals[120:123]), [128, 128, 255])
        depths = read_ppm(output(*asked, "--aov", "depth"))[2]
        self.assertEqual((depths[120], depths[0], min(set(depths) - {0})), (255, 0, 25))

    def test_a_mirror_shows_the_albedo_behind_the_camera(self):
        mirror = ball({"type": "metal", "albedo": [0.5, 1, 1]})
        asked = scene([mirror, ball(translate=[0, 0, 8])], antialiasing=False)
        self.assertEqual(self.middle_and_corner(asked, "albedo")[:3], [0.375, 0.25, 0.125])

    def test_depth_at_any_scale_leaves_out_the_misses(self):
        for size in [1e-6, 1e6]:
            asked = scene([ball(radius=size / 2)], lookfrom=[0, 0, 5 * size])
            depths = [depth / size for depth in floats(*asked, "--aov", "depth") if depth]
            self.assertTrue(4.49 < min(depths) < max(depths) < 5, depths)

    def test_the_rays_are_the_pictures(self):
        lamp = ball({"type": "diffuse_light", "emit": [1, 0.5, 0]})
        asked = scene([lamp], background=[0, 0, 0], defocus_angle=3)
        for options in [["--seed", 5], ["--sampler", "lattice"]]:
            self.assertEqual(floats(*asked, *options, "--aov", "albedo"), floats(*asked, *options))

    def test_the_same_bytes_at_each_width(self):
        for number, aov in [(1, "albedo"), (8, "normal"), (1, "depth")]:
            asked = ["--scene", number, "--width", 21, "--spp", 3, "--aov", aov]
            first, *others = [floats(*asked, "--simd", name) for name in instruction_sets()]
            for other in others:
                self.assertEqual(other, first, aov)


class Orbit(Case):
    def test_quarter_turns(self):
        objects = [ball(translate=[1.5, 1, 0])]
        asked = scene(objects, lookat=[1, 0, 0], lookfrom=[1, 2, 9])
        output(*asked, "--orbit", "--frames", 4, "-o", "f.ppm")
        for frame, place in enumerate(["1,2,9", "10,2,0", "1,2,-9", "-8,2,0"]):
            still = output(*asked, "--set", f"lookfrom={place}")
            self.assertEqual(Path(f"f-000{frame}.ppm").read_bytes(), still, frame)

    def test_a_numbered_scene_with_and_without_a_sweep(self):
        asked = ["--scene", 15, *TINY, "--orbit", "--frames", 2]
        output(*asked, "-o", "a.ppm")
        output(*asked, "-o", "b.ppm", "--set", "samples=2..2")
        self.assertEqual(Path("a-0000.ppm").read_bytes(), output("--scene", 15, *TINY))
        self.assertEqual(Path("a-0001.ppm").read_bytes(), Path("b-0001.ppm").read_bytes())
