"""perlin.md is enough to write the chapter: its tables and its words give the program's numbers."""
import csv
import itertools
import math
import os
import random
import re
import sys
import unittest
from pathlib import Path

from support import ROOT, Case, output

sys.path.insert(0, str(ROOT / "docs/tools"))
import values  # noqa: E402

PAGE = (ROOT / "docs/perlin.md").read_text()
GREYS = values.page_code(PAGE.split("\n## Gradient")[0])
ARROWS = values.page_code(PAGE)


def blend(p, height, fade=lambda t: t * t * (3 - 2 * t)):
    total = 0
    for corner in itertools.product(*([math.floor(x), math.floor(x) + 1] for x in p)):
        offset = [x - c for x, c in zip(p, corner)]
        total += math.prod(fade(1 - abs(d)) for d in offset) * height(corner, offset)
    return total


def grey(corner, offset=None):
    return GREYS["randfloat"][GREYS["lattice_hash"](*corner)]


def ramp(corner, offset):
    return sum(a * d for a, d in zip(ARROWS["randvec"][ARROWS["lattice_hash"](*corner)], offset))


def turb(p, depth=7):
    return abs(sum(blend([x * 2**n for x in p], ramp) / 2**n for n in range(depth)))


KINDS = {
    "blocks": lambda p: grey([int(4 * x) for x in p]),
    "trilinear": lambda p: blend(p, grey, fade=lambda t: t),
    "hermite": lambda p: blend(p, grey),
    "vectors": lambda p: blend(p, ramp),
    "turbulence": turb,
}


class Companion(Case):
    def test_the_pages_tables_give_the_programs_noise(self):
        draw = random.Random(1)
        points = [[draw.uniform(-600, 600) for _ in "xyz"] for _ in range(500)]
        text = "".join(f"{x},{y},{z}\n" for x, y, z in points).encode()
        for kind, noise in KINDS.items():
            printed = output("noise", "--kind", kind, "--points", "-", input=text).split()
            self.assertEqual(len(printed), len(points))
            for p, value in zip(points, printed):
                self.assertAlmostEqual(noise(p), float(value), places=9, msg=(kind, p))

    @unittest.skipUnless("RAYTRACER_REFERENCE" in os.environ, "needs the book's own values")
    def test_the_pages_tables_give_the_books_noise(self):
        table = Path(os.environ["RAYTRACER_REFERENCE"], "noise/chapter.csv")
        rows = [r for r in csv.DictReader(table.read_text().splitlines()) if "msvc" in r["rand"]]
        self.assertTrue(rows)
        for row, (kind, noise) in itertools.product(rows, KINDS.items()):
            p = [float(row[axis]) for axis in "xyz"]
            self.assertAlmostEqual(noise(p), float(row[kind]), places=8, msg=(kind, p))

    def test_each_value_is_what_its_step_draws(self):
        """By the renderer, in single precision, and the formula that formulas.md gives the step."""
        reference = (ROOT / "docs/formulas.md").read_text()
        formulas = dict(re.findall(r"^\| (4\.\d) \| `(.*)` \|$", reference, re.M))
        checked = []
        for section in PAGE.split("\n## "):
            for point, value in re.findall(r"^texture\((.*)\) += (\S+)$", section, re.M):
                scene = re.search(r"<!-- lesson (\S+)", section)[1]
                formula = f"p = vec({point}); z = p.z; {formulas[scene]}"
                trace = output("--scene", scene, "--texture", formula, "--trace-pixel", "200,60")
                drawn = re.search(rb"the result = (\S+)", trace)[1]
                self.assertAlmostEqual(float(drawn), float(value), delta=5e-5)
                checked.append(scene)
        self.assertEqual(checked, ["4.4", "4.4", "4.5", "4.5", "4.9", "4.9"])
