"""Follows the exercises' solutions and the manual's examples, in one copy of the source."""
import json
import re
import shlex
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "cli"))
from support import PROGRAM, ROOT, SMALL, Case, output  # noqa: E402

COMPILE = ["-std=c11", "-Isrc", "-I.", "-Isrc/noise/include", "-fsyntax-only"]
EXTENDING = (ROOT / "docs/extending.md").read_text()
INTRODUCTION, *SECTIONS = (ROOT / "docs/exercises.md").read_text().split("\n## ")
EXERCISES = {int(text.split(".")[0]): text for text in SECTIONS}
ON_PAPER, BY_FORMULA = [1, 2, 3], [4, 5, 6]
WEIGHT, HASH, RINGS, NORMALS = 7, 8, 9, 10


def edits_of(page):
    """The file, its old text and its new text, for each diff."""
    for file, lines in re.findall(r"```diff\n--- (\S+)\n(.*?)```", page, re.S):
        yield Path(file), *(
            "".join(line[1:] for line in lines.splitlines(True) if line[0] != other)
            for other in "+-"
        )


def commands_of(page):
    return [shlex.split(line) for line in re.findall(r"^\./raytracer (.*)", page, re.M)]


def pictures_of(page):
    """The flags of each command that draws out.png, made small and sent to standard output."""
    return [[*flags[:-2], *SMALL] for flags in commands_of(page) if flags[-2:] == ["-o", "out.png"]]


def edited(*flags):
    return subprocess.check_output(["./raytracer", *flags])


def reaches_its_goal(number, program):
    for flags in commands_of(EXERCISES[number]):
        subprocess.run([program, *flags, *SMALL], check=True)
    (comparison,) = commands_of(INTRODUCTION)
    status = subprocess.run([program, *comparison], stdout=subprocess.DEVNULL).returncode
    assert status in [0, 1]
    return status == 0


class WithoutBuilding(Case):
    def test_every_exercise_has_a_test_and_a_solution(self):
        self.assertEqual(list(EXERCISES), [*ON_PAPER, *BY_FORMULA, WEIGHT, HASH, RINGS, NORMALS])
        for text in EXERCISES.values():
            self.assertEqual(text.count("<details>"), 1)

    def test_the_answers_on_paper(self):
        cell, predicted, arrow = (
            [output(*line.split()) for line in re.findall(r"^\$ \./raytracer (.*)", text, re.M)]
            for text in map(EXERCISES.get, ON_PAPER)
        )
        self.assertRegex(cell[0], rb"cell +-3 0 -1\noffset +0.25 0.5 0\n")
        self.assertEqual(sum(float(w) > 0 for w in re.findall(rb"weight (\S+)", cell[0])), 4)
        self.assertEqual([round(float(value), 6) for value in predicted], [-0.218119, 0])
        working = output("noise", "--kind", "vectors", "--at", "0,0,0", "--explain")
        gradient = re.search(rb"gradient +(\S+) +(\S+) +(\S+)", working).groups()
        self.assertEqual(len(arrow), 3)
        for measured, part in zip(arrow, gradient):
            self.assertAlmostEqual(1000 * float(measured), float(part), delta=0.005)

    def test_each_formula_reaches_its_goal(self):
        for number in BY_FORMULA:
            self.assertTrue(reaches_its_goal(number, PROGRAM), number)

    def test_the_compiler_says_what_the_page_on_lanes_does(self):
        def attempt(compiler, expression):
            source = f'#include "tracer/sampler.h"\nreal f(vec3 p) {{ return {expression}; }}'
            command = [compiler, *COMPILE, "-DLANES=4", "-xc", "-"]
            return subprocess.run(command, cwd=ROOT, input=source, text=True, capture_output=True)

        page = (ROOT / "docs/lanes.md").read_text()
        rows = re.findall(r"^\| `(.*?)` \| `(.*?)` \| .* \| `(.*?)` \|$", page, re.M)
        self.assertEqual(len(rows), 7)
        for number, (wrong, message, right) in enumerate(rows):
            self.assertRegex(attempt("gcc", wrong).stderr, f"error: .*{message}")
            self.assertEqual(attempt("gcc", right).stderr, "")
            self.assertEqual(attempt("clang", wrong).returncode != 0, number < 2, wrong)


class Edited(Case):
    """The edits share one build. Only the broken hash, which would hide the rest, has its own."""

    @classmethod
    def setUpClass(cls):
        folder = tempfile.TemporaryDirectory()
        cls.addClassCleanup(folder.cleanup)
        cls.copy = Path(folder.name)
        unwanted = shutil.ignore_patterns("build", "build-*", ".git", "gallery")
        shutil.copytree(ROOT, cls.copy, ignore=unwanted, dirs_exist_ok=True)
        whole_files = re.findall(r"```(?:c|yaml)\n((?:/\*|#) (\S+\.\w+).*?)```", EXTENDING, re.S)
        for text, file in whole_files:
            (cls.copy / file).write_text(text)

        cls.build(*map(EXERCISES.get, [WEIGHT, RINGS, NORMALS]), EXTENDING)
        (cls.copy / "raytracer").rename(cls.copy / "solved")
        shutil.copy(ROOT / "src/tracer/perlin.h", cls.copy / "src/tracer")
        cls.build(EXERCISES[HASH])
        (cls.copy / "raytracer").rename(cls.copy / "broken-hash")

    @classmethod
    def build(cls, *pages):
        for name, old, new in edits_of("".join(pages)):
            file = cls.copy / name
            assert file.read_text().count(old) == 1, old
            file.write_text(file.read_text().replace(old, new))
        subprocess.run(["./build.sh"], cwd=cls.copy, check=True, stdout=subprocess.DEVNULL)

    def use(self, program):
        """Puts that build here as ./raytracer, beside the edited source."""
        unwanted = shutil.ignore_patterns("build-*", "docs", "tests", "solved", "broken-hash")
        shutil.copytree(self.copy, ".", ignore=unwanted, dirs_exist_ok=True)
        shutil.copy(self.copy / program, "raytracer")

    def assert_changes_its_picture_alike_on_every_width(self, number):
        (flags,) = pictures_of(EXERCISES[number])
        self.assertNotEqual(edited(*flags), output(*flags))
        self.assertEqual(edited(*flags), edited(*flags, "--simd", "scalar"))

    def assert_the_quiz_blames_what_the_solution_says(self, number):
        def blamed(program):
            flags = [program if flag == "./raytracer" else flag for flag in quiz[1:]]
            done = subprocess.run([program, "quiz", "--json", *flags], stdout=subprocess.PIPE)
            functions = json.loads(done.stdout)["functions"]
            return done.returncode, [f["name"] for f in functions if f["status"] == "wrong"]

        quiz = commands_of(EXERCISES[number])[-1]
        self.assertEqual(blamed(PROGRAM), (0, []))
        said = re.findall(r"The quiz blames `(\w+)`", EXERCISES[number])
        self.assertEqual(blamed("./raytracer"), (1, said))

    def test_the_quiz_finds_the_forgotten_weight(self):
        self.use("solved")
        self.assert_the_quiz_blames_what_the_solution_says(WEIGHT)

    def test_the_quiz_finds_the_broken_hash(self):
        self.use("broken-hash")
        self.assert_the_quiz_blames_what_the_solution_says(HASH)

    def test_the_broken_hash_draws_bars_along_z(self):
        self.use("broken-hash")
        self.assert_changes_its_picture_alike_on_every_width(HASH)
        (flags,) = pictures_of(EXERCISES[HASH])
        self.assertEqual(edited(*flags), edited(*flags, "--texture", "blocks(vec(x, y, 0))"))

    def test_the_rings_reach_their_goal(self):
        self.use("solved")
        self.assert_changes_its_picture_alike_on_every_width(RINGS)
        self.assertFalse(reaches_its_goal(RINGS, PROGRAM))
        self.assertTrue(reaches_its_goal(RINGS, "./raytracer"))

    def test_the_new_texture_shows_the_normal(self):
        self.use("solved")
        self.assert_changes_its_picture_alike_on_every_width(NORMALS)
        trace = edited(*commands_of(EXERCISES[NORMALS])[-1]).decode()
        normal, colour = (re.search(f"{row} +(.*)", trace)[1] for row in ["normal", "texture"])
        for part, channel in zip(normal.split(), colour.split(), strict=True):
            self.assertAlmostEqual(float(channel), 0.5 * (1 + float(part)), places=5)

    def test_the_new_shape_can_be_scaled_and_tilted(self):
        def picture(*flags, **keys):
            lamp = {"type": "diffuse_light", "emit": [1, 1, 1]}
            diamond = {"type": "diamond", "center": [0, 0, 0], "material": lamp, **keys}
            camera = {"lookfrom": [3, 2, 12], "lookat": [0, 0, 0], "background": [0, 0, 0]}
            scene = {"version": 1, "camera": camera, "objects": [diamond]}
            Path("tilted.json").write_text(json.dumps(scene))
            return edited("--scene", "tilted.json", *SMALL, *flags)

        self.use("solved")
        plain = {"u": [1, 0, 0], "v": [0, 1, 0]}
        placed = {**plain, "scale": [2, -0.5, 1], "rotate_x": 60, "rotate_z": 90}
        self.assertEqual(picture(**placed), picture(u=[0, 2, 0], v=[0.25, 0, -(3**0.5) / 4]))
        self.assertEqual(picture(**placed), picture("--simd", "scalar", **placed))
        self.assertNotEqual(picture(**placed), picture(**plain))

    def test_new_kinds_work_everywhere_and_need_each_of_their_lines(self):
        self.use("solved")
        from_file, numbered = pictures_of(EXTENDING)
        picture = edited(*from_file)
        Path("dump.yaml").write_bytes(edited(*numbered, "--dump-scene"))
        for flags in [numbered, [*numbered, "--simd", "scalar"], ["--scene", "dump.yaml"]]:
            self.assertEqual(edited(*flags), picture)
        self.assertRegex(
            edited(*from_file, "--trace-pixel", "13,9"), rb"(?s)diamond.*retroreflector"
        )

        users = ["src/scene/file/format.c", "src/scene/classes.c", "src/tracer/texture.c"]
        for file, old, new in edits_of(EXTENDING):
            if file.parts[0] == "src":
                whole = file.read_text()
                file.write_text(whole.replace(new, old))
                for compiler in ["gcc", "clang"]:
                    done = subprocess.run([compiler, *COMPILE, *users], capture_output=True)
                    self.assertNotEqual(done.returncode, 0, (compiler, new))
                file.write_text(whole)
