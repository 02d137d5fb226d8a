import json
import random
from pathlib import Path

from support import ROOT, Case, output, read_png, read_ppm, run


def render(flags, width=60):
    return read_ppm(output("--width", width, "--spp", 10, *flags.split()))


def check(picture, *flags):
    width, height, values = picture
    done = run(
        "check", "--json", *flags, "-", input=f"P6 {width} {height} 255\n".encode() + bytes(values)
    )
    found = json.loads(done.stdout)
    assert done.returncode == (found["verdict"] != "right")
    return found


def gist(found):
    return found["scene"], found["rand"], found["mistakes"]


def moved(picture, source):
    width, height, values = picture
    places = (source(x, y, c) for y in range(height) for x in range(width) for c in range(3))
    return width, height, [values[(y % height * width + x % width) * 3 + c] for x, y, c in places]


def curved(picture, power):
    return *picture[:2], [int(256 * ((v + 0.5) / 256) ** power) for v in picture[2]]


class Check(Case):
    def test_right_renders(self):
        for scene, rand, more in [
            ("4.1", "macos:ltr", ""),
            ("4.5", "glibc:ltr", ""),
            ("4.7", "mt19937:rtl", "--background 0.7,0.8,1"),
        ]:
            found = check(render(f"--scene {scene} --rand {rand} {more}"))
            self.assertEqual((*gist(found), found["verdict"]), (scene, rand, [], "right"))

    def test_slips_in_writing(self):
        right = render("--scene 4.4 --rand glibc")
        for mistakes, picture in [
            (["no-gamma"], curved(right, 2)),
            (["mirrored"], moved(right, lambda x, y, c: (~x, y, c))),
            (
                ["gamma-twice", "upside-down", "channels-swapped"],
                curved(moved(right, lambda x, y, c: (x, ~y, 2 - c)), 0.5),
            ),
        ]:
            self.assertEqual(gist(check(picture)), ("4.4", "glibc:rtl", mistakes))

    def test_readings_with_one_picture(self):
        picture = render("--scene 4.3 --rand glibc:ltr")
        found = check(picture)
        self.assertEqual(gist(found), ("4.3", "glibc:rtl", []))
        self.assertIn(("4.4", "glibc:rtl", ["scale-ignored"]), map(gist, found["alternatives"]))
        self.assertEqual(
            gist(check(picture, "--scene", "4.4")), ("4.4", "glibc:rtl", ["scale-ignored"])
        )
        self.assertEqual(check(picture, "--scene", "4.5")["verdict"], "other-step")

    def test_other_scenes(self):
        right = render("--scene 5")
        self.assertEqual(check(right, "--scene", 5, "--diff", "d.png")["verdict"], "right")
        self.assertEqual(read_png(Path("d.png").read_bytes())[:2], (180, 60))
        self.assertEqual(check(curved(right, 2), "--scene", 5)["mistakes"], ["no-gamma"])
        self.assertEqual(check(right, "--scene", 2)["verdict"], "not-recognised")
        self.refused("check --scene 12 a.png", "12")

    def test_it_does_not_guess(self):
        self.assertEqual(gist(check(render("--scene 4.0"))), (None, None, []))
        flat, static = [221, 236, 255] * 64 * 36, random.Random(1).randbytes(64 * 36 * 3)
        for picture in [(64, 36, flat), (64, 36, static), (1, 1, flat[:3]), render("--scene 15")]:
            self.assertEqual(check(picture)["verdict"], "not-recognised")
        self.assertIn(b"Not recognised", run("check", ROOT / "images/earthmap.jpg").stdout)
