"""Input that could draw nonsense is drawn right, refused, or named in a note."""
import json
import struct
from pathlib import Path

from support import Case, instruction_sets, needs_yaml, output, read_pfm, run


def formula(value):
    return {"type": "formula", "value": value}


def scene(material, version=2, background=(1, 1, 1), **more):
    camera = {"lookfrom": [0, 0, 8], "lookat": [0, 0, 0], "vfov": 5, "background": background}
    camera.update(width=8, aspect_ratio=1, samples=4)
    ball = {"type": "sphere", "center": [0, 0, 0], "radius": 1, "material": material, **more}
    Path("s.json").write_text(json.dumps({"version": version, "camera": camera, "objects": [ball]}))
    return ["--scene", "s.json", "-o", "a.pfm"]


def matte(albedo, **more):
    return {"type": "lambertian", "albedo": albedo, **more}


def lamp(text, version=2):
    return scene({"type": "diffuse_light", "emit": formula(text)}, version)


MIRROR = {"type": "metal", "albedo": [1, 1, 1]}


def under(green, strength, material):
    Path("sky.pfm").write_bytes(b"PF\n2 1\n-1\n" + struct.pack("<6f", *[0.25, green, 0] * 2))
    return scene(material, background={"type": "image", "file": "sky.pfm", "strength": strength})


def light(flags):
    output(*flags)
    return list(read_pfm(Path("a.pfm").read_bytes())[2])


def notes(flags):
    done = run(*flags)
    assert done.returncode == 0, done.stderr
    return done.stderr.decode()


@needs_yaml
class Formulas(Case):
    def test_they_mean_what_glsl_or_the_manual_says(self):
        for text, value in {
            "mix(1e10, 0.25, one)": 0.25,
            "mix(0.25, 1e10, one - 1)": 0.25,
            "mix(sqrt(-one), 0.5, one > 0)": 0.5,
            "round(0.49999997*one)": 0,
            "round(8388609*one) - 8388608": 1,
            "round(-0.5*one) + round(2.5*one)": 3,
            "float(2) + float(vec(one, 5))": 3,
            "1/2 # define it so\n": 0.5,
            "one--1": 2,
            "dot(equal(vec(one, 2), vec(1, 3)), vec(1, 2))": 1,
        }.items():
            for one in "1", "1 + 0*x":  # worked out at once, and at each point
                self.assertEqual(set(light(lamp(f"one = {one}; {text}"))), {value}, text)

    def test_the_rest_is_refused_and_version_1_keeps_its_meaning(self):
        for text, phrase, old in [
            ("int k = 7/2; k", "no int", [3.5] * 3),
            ("a = 2; ++a", "no ++", [2] * 3),
            ("a = 2; --a", "no --", [2] * 3),
            ("a = 2; a-- - 1", "no --", [1] * 3),
            ("#define k 3\nk = 2; k", "preprocessor", [2] * 3),
            ("k = 1; // one \\\nk = 2;\nk", "continued", [2] * 3),
            ("010 + 00 + 0.5", "octal", [10.5] * 3),
            ("vec(1, 2, 3).xgb", "not from both", [1, 2, 3]),
            ("vec(1, 2, 3) == vec(1, 0, 3)", "equal(a, b)", [1, 0, 1]),
            ("c = vec(1, 2, 3); return (c != 2) + 1 == min(c, 2) ? 4 : 5;", "notEqual", [5, 5, 4]),
            ("c = vec(1, 2, 3); c == 1 || 1 == (c == 3) # end", "equal", [1, 0, 1]),
        ]:
            self.refused(lamp(text), phrase)
            self.assertEqual(light(lamp(text, 1))[:3], old, text)
            Path("new.yaml").write_bytes(output("--scene", "s.json", "--dump-scene"))
            self.assertEqual(light(["--scene", "new.yaml", "-o", "a.pfm"])[:3], old, text)

    def test_nan_in_a_bump_or_a_level_is_noted_only_where_it_is_met(self):
        fog = {"type": "isotropic", "albedo": [0, 0, 0]}
        for text, is_noted in [
            ("sqrt(-1 - x*x)", True),
            ("improved(sqrt(-1 - x*x), y)", True),
            ("0.1*sqrt(1.1 - length(p))", False),
        ]:
            for material, more in [
                (matte([1, 1, 1], bump=formula(text), bump_height=0.1), {}),
                (fog, {"density": 0.5, "shaped_by": formula(text)}),
                (matte([1, 1, 1]), {"shaped_by": formula(text)}),
            ]:
                for simd in instruction_sets():
                    said = notes([*scene(material, **more), "--simd", simd])
                    self.assertEqual("NaN" in said, is_noted, (text, more, simd))


@needs_yaml
class Scenes(Case):
    def test_an_albedo_above_one(self):
        bright = [255, 128, 0]
        for albedo in bright, {"type": "checker", "scale": 1, "even": [1, 1, 1], "odd": bright}:
            for kind in "lambertian", "metal", "polished":
                material = {"type": kind, "albedo": albedo}
                self.refused(scene(material), "s.json:1:", "divide bytes by 255")
                self.assertIn("divide bytes by 255", notes(scene(material, 1)))
        self.assertIn("above 1", notes(scene(matte(formula("2 + x")))))
        self.assertEqual(notes(scene(matte(formula("1")))) + notes(lamp("2 + x")), "")

    def test_a_dump_that_will_be_refused_says_so(self):
        for red, is_refused in (1.5, True), (1, False):
            dump = [*scene(matte([red, 0, 0]), 1)[:2], "--dump-scene"]
            self.assertEqual("will be refused" in notes(dump), is_refused)
            Path("new.yaml").write_bytes(output(*dump))
            self.assertEqual(run("--scene", "new.yaml", "-o", "a.pfm").returncode, 2 * is_refused)

    def test_bright_light_is_kept_however_it_is_seen(self):
        clear = {"type": "glass", "refraction_index": 1.5}
        for bright in 4194305, 1e7, 1e9, 1e15, 1e24:
            for material, share in (MIRROR, 1), (clear, 1), (matte([0.5] * 3), 0.5):
                for strength in 1, 1e6:
                    flags = under(bright, strength, material)
                    flags += ["--set", "render.light_sampling=false"]
                    self.assertEqual(notes(flags), "")
                    red, green = light(flags)[0::3], light(flags)[1::3]
                    self.assertAlmostEqual(sum(green) / 64 / (bright * strength), share, 4)
                    self.assertAlmostEqual(sum(red) / 64 / strength, share / 4, 4)

    def test_a_lamp_keeps_all_its_light(self):
        under(1e9, 1, MIRROR)
        for emit in formula("1e9 + 0*x"), {"type": "image", "file": "sky.pfm"}:
            seen = light(scene({"type": "diffuse_light", "emit": emit}))
            self.assertAlmostEqual(max(seen) / 1e9, 1, 5)

    def test_a_sky_past_the_limit_is_refused(self):
        self.refused(under(1e25, 1, MIRROR), "sky.pfm", "10^24")

    def test_bright_light_adds_up_in_any_order(self):
        flags = [*under(1e15, 1, matte(formula("fract(9*x)"))), "--set", "camera.vfov=20"]
        whole = light([*flags, "--spp", 40])
        self.assertGreater(len(set(whole)), 20)
        for name in instruction_sets():
            self.assertEqual(light([*flags, "--spp", 40, "--simd", name, "--threads", 3]), whole)
        for samples in 7, 40:
            resumed = light([*flags, "--spp", samples, "--checkpoint", "saved"])
        self.assertEqual(resumed, whole)
        self.assertEqual(light(["convert", "saved", "a.pfm"]), whole)

    def test_a_sun_keeps_all_its_light(self):
        def lit_by(sun, seed):
            texels = [0.0] * (3 * 256 * 128)
            at = 3 * (256 * 80 + 192)
            texels[at : at + 3] = [sun] * 3
            header = b"PF\n256 128\n-1\n"
            Path("sky.pfm").write_bytes(header + struct.pack(f"<{len(texels)}f", *texels))
            sky = {"type": "image", "file": "sky.pfm"}
            return sum(light([*scene(matte([0.5] * 3), background=sky), "--seed", seed]))

        for seed in range(3):
            for sun in 1e7, 1e9:
                self.assertAlmostEqual(lit_by(sun, seed) / lit_by(1e5, seed) / (sun / 1e5), 1, 2)

    def test_a_comment_in_json_is_named(self):
        flags = scene(matte([1, 1, 1]))
        text = Path("s.json").read_text()
        for mark, comment in ("//", '// it\'s "so": {\n'), ("/*", "/* so */"):
            for at in 0, 1, text.index(","), text.index(",") + 1, len(text):
                Path("s.json").write_text(text[:at] + comment + text[at:])
                self.refused(flags, f"s.json:1:{at + 1}:", f"no {mark} comments")
