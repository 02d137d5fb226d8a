import json
import math
import os
import re
from pathlib import Path

from random_formulas import random_formulas
from support import ROOT, SMALL, Case, instruction_sets, needs_yaml, output, read_pfm, run

BLACK, WHITE = [0, 0, 0], [1, 1, 1]


def floats(*flags):
    output(*flags, "-o", "picture.pfm")
    return read_pfm(Path("picture.pfm").read_bytes())[2]


def saved(objects, textures=None, **camera):
    view = {"lookfrom": [0, 0, 8], "lookat": BLACK, "aspect_ratio": 1, "width": 24, "samples": 4}
    scene = {"version": 1, "camera": {**view, **camera}, "textures": textures or {}}
    Path("scene.json").write_text(json.dumps({**scene, "objects": objects}))
    return "--scene", "scene.json"


def formula(value, **more):
    return {"type": "formula", "value": value, **more}


def ball(material, **more):
    return {"type": "sphere", "center": BLACK, "radius": 1, "material": material, **more}


def lamp(texture):
    return {"type": "diffuse_light", "emit": texture}


def gap(first, second):
    return sum(abs(a - b) for a, b in zip(first, second)) / len(first)


def traced(text):
    """The named values at the first hit of a pixel on the ground."""
    report = output("--texture", text, "--trace-pixel", "150,200", "--depth", 1).decode()
    named = re.findall(r"^    ([\w ]+) = (.*)", report, re.M)
    return {name: [float(part) for part in parts.split()] for name, parts in named}


class Language(Case):
    def test_each_step_of_the_chapter_has_its_formula(self):
        steps = re.findall(
            r"^\| (4\.\d) \| `(.*)` \|$", (ROOT / "docs/formulas.md").read_text(), re.M
        )
        self.assertEqual([step for step, _ in steps], [f"4.{n}" for n in range(10)])
        for step, text in steps:
            for rand in "msvc", "glibc":
                flags = *SMALL, "--rand", rand
                self.assertEqual(floats(*flags, "--texture", text), floats(*flags, "--scene", step))

    def test_the_tables_are_kept_in_a_scene_that_draws_before_them(self):
        flags = *SMALL, "--scene", 9
        text = "0.5 * (1 + sin(0.2*z + 10*turb(p, 7)))"
        self.assertEqual(floats(*flags, "--texture", text), floats(*flags))

    def test_values(self):
        """Each is worked out twice: at once, and in the program, where `one` is not known."""
        for text, expected in {
            "1 + 2*3 - 8/4/2": [6],
            "-2*-3 + 1/2 + .5e1 + 1.f": [12.5],
            "vec(-1 % 3, mod(7.5, 2), fract(-0.25))": [2, 1.5, 0.75],
            "vec(floor(-1.5), ceil(-1.5), round(1.6), sign(-3))": [-2, -1, 2, -1],
            "vec(1 < 2, 2 <= 1, 2 > 1 && 0, 0 || !0)": [1, 0, 0, 1],
            "vec(2 >= 2, 1 == 2, 1 != 2, 1 + 1 < 3)": [1, 0, 1, 1],
            "0 ? 1 : 1 ? 2 : 3": [2],
            "vec(sin(1), cos(1), tan(1), atan(1, -1))": [
                math.sin(1),
                math.cos(1),
                math.tan(1),
                0.75 * math.pi,
            ],
            "vec(sqrt(2), exp(2), log(2), pow(-2, 3))": [2**0.5, math.exp(2), math.log(2), -8],
            "vec(abs(-2), min(1, 2), max(1, 2), clamp(5, 1, 3))": [2, 1, 2, 3],
            "vec(mix(2, 6, 0.25), step(1, 1), smoothstep(2, 6, 3))": [3, 1, 0.15625],
            "vec(length(vec(3, 4)), dot(vec(1, 2, 3), vec(2)), distance(1, 4))": [5, 12, 3],
            "cross(vec(1, 0, 0), normalize(vec(0, 2, 0)))": [0, 0, 1],
            "(rgb(1, 2, 3) * 2 + vec(1, 0, 0)).zxy.rgb": [6, 3, 4],
            "ramp(0.75, 0.5, rgb(1, 0, 0), 1.0, 0.0)": [0.5, 0, 0],
            "vec(asin(0.5), acos(-1), tanh(1), exp2(3) + log2(4))": [
                math.pi / 6,
                math.pi,
                math.tanh(1),
                10,
            ],
            "ramp(fire, 1)": [1, 1, 0.8],
        }.items():
            hidden = re.sub(r"(?<![\w.])\d+(?![\w.])", r"(\g<0>*one)", text)
            values = traced(f"one = y < 99; a = {text}; b = {hidden}; 1")
            for name in "ab":
                self.assertEqual(len(values[name]), len(expected), text)
                for found, wanted in zip(values[name], expected):
                    self.assertAlmostEqual(found, wanted, 4, text)

    def test_the_library_gives_the_values_of_its_command(self):
        for text, flags in {
            "simplex(0.3, 1.7, 2.9)": "--kind simplex",
            "cellular_second(0.3, 1.7, 2.9)": "--kind cellular-second",
            "fbm(vec(0.3, 1.7, 2.9))": "--kind improved --octaves 5",
            "ridged(value, vec(0.3, 1.7, 2.9), 3, 0.75, 3)": (
                "--kind value --sum ridged --octaves 3 --persistence 0.75 --lacunarity 3"
            ),
        }.items():
            wanted = float(output("noise", "--at", "0.3,1.7,2.9", *flags.split()))
            self.assertAlmostEqual(traced(f"a = {text}; 1")["a"][0], wanted, 4, text)

    def test_names_comments_and_glsl(self):
        values = traced(
            "const float a /* first */ = 2; # two\r\n a *= 3; // six\n"
            "vec3 q = vec3(a); return q.z();"
        )
        self.assertEqual((values["q"], values["the result"]), ([6, 6, 6], [6]))

    def test_mistakes_give_the_column_and_a_cure(self):
        for text, *phrases in [
            ("1 + sn(x)", "column 5", "'sin'"),
            ("scale = 2; scael*x", "column 12", "'scale'"),
            ("a = 1;\n a + lerp(0, 1, x)", "line 2, column 6", "'mix'"),
            ("x^2", "column 2", "pow("),
            ("4x", "column 2", "* or"),
            ("(x + 1", "column 7", "expected a )"),
            ("mix(1, 2)", "column 1", "mix(a, b,"),
            ("0 < x < 1", "column 7", "&&"),
            ("p + uv", "column 3", "3 numbers"),
            ("noise(x)", "three numbers"),
            ("turb(p, x)", "fixed number"),
            ("fbm(simplx, p)", "column 5", "'simplex'"),
            ("a = 1;", "a result"),
            ("", "a result"),
            ("(" * 60 + "x" + ")" * 60, "48 deep"),
            ("- " * 60 + "x", "48 deep"),
            ("x+" * 2100 + "x", "4096 characters"),
            ("+".join(f"sin({n}*p)" for n in range(200)), "1024 steps"),
            ("+".join(f"turb({n}*p, 20)" for n in range(7)), "128 octaves"),
        ]:
            self.refused([f"--texture={text}"], "--texture", *phrases)
        self.refused("--scene 7 --texture x", "none of the chapter's noise")

    def test_what_cannot_be_light_is_black_and_noted_once(self):
        for text, cure in (
            ("-1", "0.5 + 0.5*"),
            ("sqrt(-1 - y*y)", "look for sqrt"),
            ("1/0", "division"),
        ):
            done = run(*SMALL, f"--texture={text}", "--frames", 2, "-o", "f.pfm")
            self.assertEqual((done.returncode, done.stderr.decode().count(cure)), (0, 1))
            self.assertEqual(floats(*SMALL, f"--texture={text}"), floats(*SMALL, "--texture", "0"))
        self.assertEqual(run(*SMALL, "--texture", "x > 0 ? sqrt(x)/99 : 0").stderr, b"")

    @needs_yaml
    def test_many_complaints_are_each_made_once(self):
        formulas = [{"type": "formula", "value": f"y - {n + 9}"} for n in range(70)]
        strips = [
            {"type": "quad", "corner": [n / 70 - 0.5, -1, -1], "u": [1 / 70, 0, 0], "v": [0, 2, 0]}
            | {"material": {"type": "lambertian", "albedo": formula}}
            for n, formula in enumerate(formulas)
        ]
        scene = {"version": 2, "camera": {"vfov": 40}, "objects": strips}
        Path("many.json").write_text(json.dumps(scene))
        done = run("--scene", "many.json", "--width", 200, "--spp", 2, "--frames", 2, "-o", "f.pfm")
        self.assertEqual((done.returncode, done.stderr.count(b"is negative")), (0, 70))

    def test_random_formulas_give_the_same_bytes_at_every_width(self):
        pictures = set()
        for text in random_formulas(60):
            flags = "--width", 24, "--spp", 2, "--depth", 3, "--texture", text
            widths = {floats(*flags, "--simd", name).tobytes() for name in instruction_sets()}
            self.assertEqual(len(widths), 1, text)
            pictures |= widths
        self.assertGreater(len(pictures), 50)

    def test_set_changes_and_sweeps_a_name(self):
        three = floats(*SMALL, "--texture", "turb(3*p)")
        for text in "turb(k*p)", "k = 1; turb(k*p)":
            self.assertEqual(floats(*SMALL, "--texture", text, "--set", "k=3"), three)
        output(*SMALL, "--texture", "turb(k*p)", "--set", "k=1..5", "--frames", 3, "-o", "f.pfm")
        self.assertEqual(read_pfm(Path("f-0001.pfm").read_bytes())[2], three)
        self.refused("--texture turb(p) --set octaves=3", "has no 'octaves'")


@needs_yaml
class SceneFiles(Case):
    def test_a_dump_renders_the_same_and_takes_set(self):
        flags = *SMALL, "--texture", 'k = 1; # "k"\n turb(k*p)'
        Path("dump.yaml").write_bytes(output(*flags, "--set", "k=2", "--dump-scene"))
        self.assertEqual(floats("--scene", "dump.yaml"), floats(*flags, "--set", "k=2"))
        self.assertEqual(
            floats("--scene", "dump.yaml", "--set", "k=3"), floats(*flags, "--set", "k=3")
        )

    def test_a_checkpoint_belongs_to_its_formula(self):
        output(*SMALL, "--texture", "0.5", "--checkpoint", "c")
        self.refused([*SMALL, "--texture", "0.6", "--checkpoint", "c"], "another scene")
        self.assertEqual(os.listdir(), ["c"])

    def test_mistakes(self):
        self.refused(saved([ball(lamp(formula("sn(x)")))]), "scene.json:1:", "column 1", "'sin'")
        self.refused(saved([ball(lamp(formula("k", numbers={"kk": 1})))]), "no name 'kk'")
        self.refused(saved([ball(lamp(WHITE), shaped_by=formula("u"))]), "cannot use")
        Path("bare.yaml").write_text(
            "version: 1\ntextures: {a: {type: formula, value: turb(p, 7)}}"
        )
        self.refused("--scene bare.yaml", "in quotes")

    def test_inputs(self):
        square = {"type": "quad", "corner": [-2, -2, 1], "u": [4, 0, 0], "v": [0, 8, 0]}
        text = "rgb(u + 2*v, n.z + z, t)"
        view = saved([{**square, "material": lamp(formula(text))}], vfov=0.01, width=1)
        for found, wanted in zip(floats(*view, "--time", 7), [1, 2, 7]):
            self.assertAlmostEqual(found, wanted, 3)

    def test_as_a_surface(self):
        normals = {"type": "normals"}
        for text in (
            "1.5 - length(p)",
            "length(p) < 1 && x < 5",
            "1 - floor(length(p))",
            "0.5 + 40*(1 - dot(p, p))",
            "x > 99 ? sqrt(-y*y) : exp(1 - length(p))/2",
        ):
            carved = floats(*saved([ball(normals, radius=1.3, shaped_by=formula(text))]))
            self.assertLess(gap(carved, floats(*saved([ball(normals)]))), 0.002, text)

    def test_as_a_density(self):
        """By Beer's law, along a diameter on which the density climbs from 0 to 2."""
        smoke = ball(
            {"type": "isotropic", "albedo": BLACK}, density=2, shaped_by=formula("(z + 1)/2")
        )
        values = floats(*saved([smoke], vfov=0.01, samples=64, background=WHITE))
        self.assertAlmostEqual(sum(values) / len(values), math.exp(-2), delta=0.006)

    def test_bumps_from_the_normal_of_a_unit_ball_are_those_from_its_point(self):
        def bumped(text):
            return floats(
                *saved([ball({"type": "normals", "bump": formula(text), "bump_height": 0.1})])
            )

        self.assertLess(gap(bumped("noise(3*n)"), bumped("noise(3*p)")), 0.001)

    def test_set_reaches_seed_and_space(self):
        flags = *SMALL, "--texture", "abs(simplex(p))"
        settings = [], ["--set", "seed=3"], ["--set", "space=object"]
        self.assertEqual(len({floats(*flags, *more).tobytes() for more in settings}), 3)

    def test_bumps_lean_by_the_slope(self):
        """The slope is measured a second time from the formula's values, shown by a lamp."""
        square = {"type": "quad", "corner": [-2, -2, 0], "u": [4, 0, 0], "v": [0, 4, 0]}

        def at(x, y, material):
            view = {"lookfrom": [x, y, 5], "lookat": [x, y, 0], "antialiasing": False}
            return floats(*saved([{**square, "material": material}], **view, width=1, samples=1))

        for text in [
            "sin(2*x)*cos(y) + exp(x*y) - log(2 + x)/(1 + y*y)",
            "pow(1 + x, y) + atan(y, x) + sqrt(abs(x - 1)) + min(x, y) + 2*max(x, y)",
            "noise(p + 0.3) + hermite(p) + turb(p + 0.2, 2) + simplex(p) + cellular(p)",
            "u*u - 2*v + (x > 0 ? x*x : y)",
        ]:
            x, y, step = 0.37, 0.61, 0.004
            value = lamp(formula(f"10 + {text}"))
            slopes = [
                (at(x + dx, y + dy, value)[0] - at(x - dx, y - dy, value)[0]) / (2 * step)
                for dx, dy in [(step, 0), (0, step)]
            ]
            shown = at(x, y, {"type": "normals", "bump": formula(text), "bump_height": 0.1})
            normal = [2 * channel - 1 for channel in shown]
            for axis in 0, 1:
                self.assertAlmostEqual(
                    -10 * normal[axis] / normal[2], slopes[axis], delta=0.02, msg=text
                )


@needs_yaml
class Spaces(Case):
    def looks(self, space):
        """Objects that shine by themselves, so that nothing else shows in the picture."""
        checker = {"type": "checker", "scale": 0.5, "even": WHITE, "odd": BLACK, "space": space}
        field = {"type": "field", "frequency": 2, "space": space}
        lumps = formula("1.3 - length(p) + 0.5*noise(2*p)", space=space)
        for texture in checker, field, {"type": "perlin", "step": "marble", "space": space}:
            yield ball(lamp(texture))
        yield ball(lamp(formula("abs(n) + abs(p)", space=space)))
        yield {"type": "box", "from": [-1, -1, -1], "to": WHITE, "material": lamp(checker)}
        yield ball(lamp(WHITE), shaped_by=lumps)
        yield ball(lamp(WHITE), shaped_by=lumps, density=3)
        for bump in field, lumps:
            mirror = {"type": "metal", "albedo": WHITE, "bump": bump, "bump_height": 0.2}
            yield ball(mirror)

    def change_when_moved_with_the_camera(self, thing):
        turn, place = math.radians(40), [3.3, 1.7, -2.1]
        eye = [a + b for a, b in zip(place, [8 * math.sin(turn), 0, 8 * math.cos(turn)])]
        moved = {**thing, "rotate_y": 40, "translate": place}
        return gap(floats(*saved([thing])), floats(*saved([moved], lookfrom=eye, lookat=place)))

    def test_object_space_moves_and_turns_with_the_object(self):
        for thing in self.looks("object"):
            self.assertLess(self.change_when_moved_with_the_camera(thing), 0.0005, thing)

    def test_world_space_stays(self):
        for thing in self.looks("world"):
            self.assertGreater(self.change_when_moved_with_the_camera(thing), 0.003, thing)

    def test_object_space_follows_a_centre_and_its_motion(self):
        outward = lamp(formula("length(p)", space="object"))
        flying = ball(outward, center=[0, -0.1, 0], motion=[0, 0.2, 0])
        for value in floats(*saved([flying], vfov=3)):
            self.assertAlmostEqual(value, 1, 4)

    def test_a_checker_in_uv(self):
        checker = {"type": "checker", "space": "uv", "scale": 0.25, "even": WHITE, "odd": BLACK}
        same = formula("mod(floor(4*u) + floor(4*v) + 1, 2)")
        pictures = [floats(*saved([ball(lamp(texture))])) for texture in (checker, same)]
        self.assertEqual(*pictures)
        view = saved([ball(lamp(checker))])
        Path("dump.yaml").write_bytes(output(*view, "--dump-scene"))
        self.assertEqual(floats("--scene", "dump.yaml"), pictures[0])
