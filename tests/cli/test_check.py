import json
import random
from pathlib import Path

from support import ROOT, Case, output, read_png, read_ppm, run


def render(flags, width=120):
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
    def test_bytes_scaled_by_255_are_right(self):
        for scene in "5", "6":
            flags = "--book", 1, "--scene", scene
            width, height, values = read_ppm(output(*flags))
            dice = random.Random(1)
            lower = [int((v + dice.random()) * 255 / 256) for v in values]
            found = check((width, height, lower), *map(str, flags))
            self.assertEqual((found["scene"], found["verdict"]), (scene, "right"))

    def test_the_antialiasing_step_needs_antialiasing(self):
        found = check(read_ppm(output("--book", 1, "--scene", 5)), "--book", "1", "--scene", "6")
        self.assertEqual(found["mistakes"], ["no-antialiasing"])

    def test_a_clean_bright_room_is_right(self):
        picture = read_ppm(output("--scene", 8, "--width", 300, "--spp", 100))
        self.assertEqual(check(picture, "--scene", "8")["verdict"], "right")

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
        self.assertEqual(read_png(Path("d.png").read_bytes())[:2], (360, 120))
        self.assertEqual(check(curved(right, 2), "--scene", 5)["mistakes"], ["no-gamma"])
        self.assertEqual(check(right, "--scene", 2)["verdict"], "not-recognised")
        self.refused("check --scene 12 a.png", "12")

    def test_it_finds_the_book(self):
        for book, scene in [(1, "10"), (1, "18"), (2, "5")]:
            found = check(render(f"--book {book} --scene {scene}"))
            self.assertEqual((found["verdict"], found["rand"]), ("right", None))
            readings = [found, *found["alternatives"]]
            self.assertIn((book, scene), [(r["book"], r["scene"]) for r in readings])

    def test_a_generator_that_we_do_not_know(self):
        for scene, verdict in [("4.3", "right"), ("4.5", "right"), ("4.9", "unknown-generator")]:
            found = check(render(f"--scene {scene} --set textures.perlin.draws_before=77", 200))
            self.assertEqual((*gist(found), found["verdict"]), (scene, None, [], verdict))
        self.assertIn("4.5", found["message"])

    def test_an_unknown_fault_is_placed_and_not_named(self):
        found = check(render("--scene 5 --set objects.2.material.albedo=[0.2,0.2,0.6]"))
        self.assertEqual((found["verdict"], found["mistakes"]), ("unexplained", []))
        self.assertIn("darker", found["message"])

    def test_it_says_what_a_picture_cannot_show(self):
        found = check(render("--scene 7"), "--scene", 7)
        self.assertEqual(found["verdict"], "right")
        self.assertTrue(found["cannot_show"])
        for mistake in found["cannot_show"]:
            self.assertRegex(found["message"], f"{mistake}: .*--scene")

    def test_grain_under_a_lamp_is_not_blamed(self):
        for scene, samples in [(7, 4), (8, 4), (8, 10)]:
            found = check(render(f"--scene {scene} --spp {samples}"), "--scene", scene)
            self.assertEqual(found["mistakes"], [])

    def test_a_turned_globe_is_blamed_on_its_map(self):
        globe = render("--scene 3 --background 0.7,0.8,1")
        found = check(moved(globe, lambda x, y, c: (x, ~y, c)), "--scene", 3)
        self.assertEqual(found["mistakes"], ["v-flipped"])

    def test_harmless_choices(self):
        found = check(render("--scene 4.5 --background 0.9,0.7,0.5"))
        self.assertEqual((found["scene"], found["verdict"]), ("4.5", "right"))
        self.assertIn("its background is 0.90, 0.70, 0.50", found["message"])

    def test_a_screenshot(self):
        width, height, values = render("--book 1 --scene 10")
        rows = [[240] * 24 + list(values[y * width * 3 :][: width * 3]) for y in range(height)]
        bar = [240] * (width + 16) * 3 * 8
        framed = bar * 3 + [v for row in rows for v in row + [240] * 24] + bar
        found = check((width + 16, height + 32, framed))
        self.assertEqual(found["verdict"], "right")
        self.assertIn(f"leaving {width}x{height}", found["message"])

    def test_linear_light(self):
        output("--scene", 5, "--width", 120, "--spp", 10, "-o", "a.pfm")
        self.assertIn(b"This is right", output("check", "a.pfm"))

    def test_it_does_not_guess(self):
        flat, static = [221, 236, 255] * 64 * 36, random.Random(1).randbytes(64 * 36 * 3)
        for picture in [(64, 36, flat), (64, 36, static), (1, 1, flat[:3]), render("--scene 15")]:
            self.assertEqual(check(picture)["verdict"], "not-recognised")
        self.assertIn(b"Not recognised", run("check", ROOT / "images/earthmap.jpg").stdout)
