"""Applies the manual's solutions and examples to a copy of the source, and builds it."""
import re
import shutil
import subprocess
import sys
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "cli"))
from support import ROOT, SMALL, Case, output  # noqa: E402

COMPILE = ["-std=c11", "-Isrc", "-I.", "-Isrc/noise/include", "-fsyntax-only"]


def edits_of(page):
    """The file, its old text and its new text, for each diff."""
    for file, lines in re.findall(r"```diff\n--- (\S+)\n(.*?)```", page, re.S):
        yield Path(file), *(
            "".join(line[1:] for line in lines.splitlines(True) if line[0] != other)
            for other in "+-"
        )


def edited(*flags):
    return subprocess.check_output(["./raytracer", *flags])


class Manual(Case):
    def follow(self, name):
        page = (ROOT / "docs" / name).read_text()
        unwanted = shutil.ignore_patterns("build", "build-*", ".git", "gallery")
        shutil.copytree(ROOT, ".", ignore=unwanted, dirs_exist_ok=True)
        for text, file in re.findall(r"```(?:c|yaml)\n((?:/\*|#) (\S+\.\w+).*?)```", page, re.S):
            Path(file).write_text(text)
        for file, old, new in edits_of(page):
            self.assertEqual(file.read_text().count(old), 1, old)
            file.write_text(file.read_text().replace(old, new))
        subprocess.run(["./build.sh", "quick"], check=True, stdout=subprocess.DEVNULL)
        commands = re.findall(r"^\./raytracer (.*) -o out.png", page, re.M)
        return page, [[*command.split(), *SMALL] for command in commands]

    def test_each_solution_changes_its_picture_alike_on_every_width(self):
        page, commands = self.follow("exercises.md")
        self.assertEqual(len(commands), page.count("<details>"))
        for flags in commands:
            self.assertNotEqual(edited(*flags), output(*flags))
            self.assertEqual(edited(*flags), edited(*flags, "--simd", "scalar"))

    def test_new_kinds_work_everywhere_and_need_each_of_their_lines(self):
        page, (from_file, numbered) = self.follow("extending.md")
        picture = edited(*from_file)
        Path("dump.yaml").write_bytes(edited(*numbered, "--dump-scene"))
        for flags in [numbered, [*numbered, "--simd", "scalar"], ["--scene", "dump.yaml"]]:
            self.assertEqual(edited(*flags), picture)
        self.assertRegex(
            edited(*from_file, "--trace-pixel", "13,9"), rb"(?s)diamond.*retroreflector"
        )

        users = ["src/scene_file/format.c", "src/tracer/texture.c"]
        for file, old, new in edits_of(page):
            if file.parts[0] == "src":
                whole = file.read_text()
                file.write_text(whole.replace(new, old))
                for compiler in ["gcc", "clang"]:
                    done = subprocess.run([compiler, *COMPILE, *users], capture_output=True)
                    self.assertNotEqual(done.returncode, 0, (compiler, new))
                file.write_text(whole)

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
