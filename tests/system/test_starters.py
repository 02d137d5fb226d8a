"""Builds, lints and runs each starter of the quiz: as it comes, and with functions filled in."""
import json
import os
import re
import subprocess
import sys
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "cli"))
from support import ROOT, Case, output, run  # noqa: E402

STRICT = "-Wall -Wextra -Wconversion -Wshadow -pedantic -Werror"
CLANG_FORMAT = f"clang-format --dry-run --Werror --style=file:{ROOT}/.clang-format"


def words(command):
    return command.split() if isinstance(command, str) else command


class Starter:
    """The tests, and how a language like C says things. Each language overrides what differs."""

    skip = 'return "skip";'
    let = "double {} = {};"
    give = "return {};"
    give_if = "if ({}) return {};"
    give_miss = '"miss"'
    part = "{}[{}]"
    part_names = "012"
    sqrt = "sqrt({})"
    both = " && "
    ray = ("r.origin", "r.direction", "r.t_min", "r.t_max")
    second_sphere = ("spheres[1].center", "spheres[1].radius")
    front_face = "front_face"
    imports = ("", "")  # old text and new

    def say(self, *parts):
        return f"say({', '.join(parts)})"

    def parts(self, vector):
        return [self.part.format(vector, name) for name in self.part_names]

    def check(self, *commands):
        for command in commands:
            done = subprocess.run(words(command), capture_output=True, text=True)
            self.assertEqual(done.returncode, 0, (command, done.stdout, done.stderr))

    def write(self, *flags, **answers):
        """Writes the starter, with these lines in place of each named function's skip."""
        text = output("quiz", "--starter", self.language, *flags).decode()
        for word, lines in answers.items():
            skip = re.compile(rf"^(\s*){re.escape(self.skip)}.*", re.M)
            found = skip.search(text, text.index(f'"{word}"'))
            filled = "\n".join(found[1] + line for line in lines)
            text = text[: found.start()] + filled + text[found.end() :]
        Path(self.file).write_text(text.replace(*self.imports) if "sphere" in answers else text)

    def judged(self):
        done = run("quiz", "--json", "--", *words(self.command))
        self.assertIn(done.returncode, (0, 1), done.stderr)
        report = json.loads(done.stdout)
        answered = {f["name"]: f["status"] for f in report["functions"] if f["status"] != "skipped"}
        return done.returncode, report["verdict"], answered

    def cross(self):
        a, b = self.parts("a"), self.parts("b")
        pairs = (1, 2), (2, 0), (0, 1)
        parts = (f"{a[i]} * {b[j]} - {a[j]} * {b[i]}" for i, j in pairs)
        return [self.give.format(self.say(*parts))]

    def near_zero(self):
        is_small = self.both.join(f"{part} * {part} < 1e-16" for part in self.parts("v"))
        return [self.give.format(self.say(is_small))]

    def sphere(self):
        origin, direction, center = map(self.parts, (*self.ray[:2], "center"))
        to_center = [f"({c} - {o})" for c, o in zip(center, origin)]

        def dot(u, v):
            return " + ".join(f"{x} * {y}" for x, y in zip(u, v))

        lines = [
            self.let.format("a", dot(direction, direction)),
            self.let.format("h", dot(direction, to_center)),
            self.let.format("d", f"h * h - a * ({dot(to_center, to_center)} - radius * radius)"),
            self.give_if.format("d < 0.0", self.give_miss),
        ]
        for t, sign, outwards in ("near", "-", "radius"), ("far", "+", "-radius"):
            p = [f"{o} + {t} * {d}" for o, d in zip(origin, direction)]
            normal = [f"({x} - {c}) / {outwards}" for x, c in zip(p, center)]
            is_within = f"{self.ray[2]} < {t}{self.both}{t} < {self.ray[3]}"
            lines += [
                self.let.format(t, f"(h {sign} {self.sqrt.format('d')}) / a"),
                self.give_if.format(is_within, self.say(t, *p, *normal, f"{t} < h / a")),
            ]
        return [*lines, self.give.format(self.give_miss)]

    def test_as_it_comes(self):
        self.write()
        self.check(self.build, *self.linters)
        self.assertEqual(self.judged(), (1, "not-judged", {}))

    def test_filled_in(self):
        answers = {"cross": self.cross(), "near_zero": self.near_zero(), "sphere": self.sphere()}
        self.write("--only", ",".join(answers), **answers)
        self.check(self.build)
        self.assertEqual(self.judged(), (0, "right", dict.fromkeys(answers, "right")))

    def test_every_kind_of_number_comes_back_whole(self):
        echoes = {
            "list": (*self.second_sphere, *self.ray),
            "random_int": ("least", "greatest"),
            "one_sided_light": ("emit", self.front_face),
        }
        answers = {word: [self.give.format(self.say(*parts))] for word, parts in echoes.items()}
        self.write("--only", ",".join(answers), **answers)
        self.check(self.build)
        numbers = "0.30000000000000004 -1e-20 1e+30 2.5 1 2 3 4 5 6 0.001 1234567.125"
        questions = [
            f"list 2 9 9 9 9 {numbers}",
            "a_later_word 1 2",
            "random_int -3 4",
            "one_sided_light 1 2 3 0",
            "one_sided_light 1 2 3 1",
        ]
        lines = subprocess.check_output(
            words(self.command),
            input="".join(question + "\r\n" for question in questions),
            text=True,
            env={**os.environ, "LANG": "de_DE.UTF-8", "LC_ALL": "de_DE.UTF-8"},  # 1,5 for 1.5
        ).splitlines()
        self.assertEqual(lines.pop(1), "skip")
        self.assertEqual(
            [list(map(float, line.split())) for line in lines],
            [list(map(float, numbers.split())), [-3, 4], [1, 2, 3, 0], [1, 2, 3, 1]],
        )


class C(Starter, Case):
    language, file, command = "c", "answer.c", "./answer"
    build = f"gcc -std=c11 {STRICT} answer.c -o answer -lm"
    linters = f"clang -std=c99 {STRICT} -fsyntax-only answer.c", f"{CLANG_FORMAT} answer.c"
    part, part_names = "{}.{}", "xyz"
    second_sphere = ("spheres.center[1]", "spheres.radius[1]")
    imports = ("#include <stdio.h>", "#include <math.h>\n#include <stdio.h>")

    def say(self, *parts):
        vectors = ("emit", self.second_sphere[0], *self.ray[:2])
        return ", ".join(f"say_{'vector' if p in vectors else 'number'}({p})" for p in parts)


class Cpp(Starter, Case):
    language, file, command = "c++", "answer.cpp", "./answer"
    build = f"g++ -std=c++11 {STRICT} answer.cpp -o answer"
    linters = f"clang++ -std=c++20 {STRICT} -fsyntax-only answer.cpp", f"{CLANG_FORMAT} answer.cpp"
    imports = ("#include <array>", "#include <array>\n#include <cmath>")


class Rust(Starter, Case):
    language, file, command = "rust", "answer.rs", "./answer"
    build = "rustc -D warnings answer.rs"
    linters = (
        "clippy-driver --edition 2021 -D warnings --emit metadata answer.rs",
        "rustfmt --check answer.rs",
    )
    skip, give_miss = 'say!("skip")', 'say!("miss")'
    let, give, give_if = "let {} = {};", "{}", 'if {} {{ println!("{{}}", {}); continue; }}'
    sqrt = "{}.sqrt()"
    second_sphere = ("spheres[1].0", "spheres[1].1")

    def say(self, *parts):
        return f"say!({', '.join(parts)})"


class Go(Starter, Case):
    language, file, command = "go", "answer.go", "./answer"
    build = "go build -o answer answer.go"
    linters = "go vet answer.go", ["sh", "-c", "gofmt answer.go | diff answer.go -"]
    skip = "return quizSkip("
    let, give, give_if = "{} := {}", "return {}", "if {} {{ return {} }}"
    sqrt = "math.Sqrt({})"
    ray, front_face = ("r.origin", "r.direction", "r.tMin", "r.tMax"), "frontFace"
    imports = ('"os"', '"math"\n"os"')


class Python(Starter, Case):
    language, file, command = "python", "answer.py", "python3 -W error answer.py"
    build = "python3 -m py_compile answer.py"
    linters = (
        "black --check --line-length 100 answer.py",
        "flake8 --max-line-length 100 answer.py",
        "mypy --strict answer.py",
    )
    skip = 'return "skip"'
    let, give, give_if = "{} = {}", "return {}", "if {}: return {}"
    sqrt, both = "{} ** 0.5", " and "
    second_sphere = ("spheres[1][0]", "spheres[1][1]")

    def answer(self, expression):
        self.write("--only", "dot", dot=["import math", f"return say({expression})"])
        question = b"dot 1 2 3 4 5 6\n"
        return subprocess.run(words(self.command), input=question, capture_output=True)

    def test_what_is_nan_in_the_book_is_nan_here(self):
        for expression in "math.sqrt(-1)", "math.acos(2)", "0 / 0", "(-1) ** 0.5":
            self.assertEqual(self.answer(expression).stdout, b"nan\n", expression)

    def test_other_errors_are_not_hidden(self):
        self.assertIn(b"ValueError", self.answer("int('one')").stderr)


class JavaScript(Starter, Case):
    language, file, command = "js", "answer.js", "node answer.js"
    build = "node --check answer.js"
    linters = (
        ["sh", "-c", "node --input-type=module --check <answer.js"],
        "biome lint --error-on-warnings answer.js",
        "biome format --indent-style=space --line-width=100 answer.js",
    )
    let, sqrt = "const {} = {};", "Math.sqrt({})"
    ray, front_face = Go.ray, Go.front_face


class CSharp(Starter, Case):
    language, file, command = "c#", "answer.cs", "mono answer.exe"
    build = "mcs -warn:4 -warnaserror answer.cs"
    linters = ()
    part, part_names = "{}.Item{}", "123"
    sqrt = "System.Math.Sqrt({})"
    ray, front_face = ("r.Origin", "r.Direction", "r.TMin", "r.TMax"), Go.front_face
    second_sphere = ("spheres[1].Center", "spheres[1].Radius")

    def say(self, *parts):
        return f"Say({', '.join(parts)})"


class Java(Starter, Case):
    language, file, command = "java", "Answer.java", "java -Duser.language=de Answer"
    build = "javac -Xlint:all -Werror Answer.java"
    linters = ()
    sqrt = "Math.sqrt({})"
    ray, front_face = Go.ray, Go.front_face


class Choosing(Case):
    def asked(self, only):
        text = output("quiz", "--starter", "python", "--only", only).decode()
        return re.findall(r'if word == "(\w+)"', text)

    def test_only_the_chosen_and_what_they_rest_on(self):
        self.assertEqual(self.asked("quad,dot"), ["dot", "quad"])
        self.assertEqual(self.asked("texture"), ["noise", "turb", "texture"])
        self.assertEqual(self.asked("diffuse_light"), ["diffuse_light", "one_sided_light"])

    def test_an_unknown_language(self):
        self.refused("quiz --starter pyton", "'pyton'", "python")
