"""Applies the manual's solutions to a copy of the source, and builds it."""
import re
import shutil
import subprocess
import sys
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "cli"))
from support import ROOT, SMALL, Case, output  # noqa: E402


class Exercises(Case):
    def test_each_solution_changes_its_picture_alike_on_every_width(self):
        page = (ROOT / "docs/exercises.md").read_text()
        shutil.copytree(ROOT, "copy", ignore=shutil.ignore_patterns("build*", ".git", "gallery"))
        for file, lines in re.findall(r"```diff\n--- (\S+)\n(.*?)```", page, re.S):
            old, new = (
                "".join(line[1:] for line in lines.splitlines(True) if line[0] != other)
                for other in "+-"
            )
            source = Path("copy", file)
            self.assertEqual(source.read_text().count(old), 1, old)
            source.write_text(source.read_text().replace(old, new))
        subprocess.run(
            "cmake -S copy -B b -DCMAKE_BUILD_TYPE=Debug && cmake --build b -j2 --target raytracer",
            shell=True,
            check=True,
            stdout=subprocess.DEVNULL,
        )
        commands = re.findall(r"^\./raytracer (.*) -o out.png", page, re.M)
        self.assertEqual(len(commands), page.count("<details>"))
        for flags in ([*command.split(), *SMALL] for command in commands):
            edited = subprocess.check_output(["b/raytracer", *flags])
            self.assertNotEqual(edited, output(*flags))
            self.assertEqual(
                edited, subprocess.check_output(["b/raytracer", *flags, "--simd", "scalar"])
            )
