import json
import random
import re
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


def screenshot(picture):
    """Twice as large, with the bytes blended as a viewer does it, in a blue margin."""
    width, height, values = picture

    def doubled(line):
        before, after = line[:1] + line[:-1], line[1:] + line[-1:]
        return [(3 * v + n) / 4 for v, *near in zip(line, before, after) for n in near]

    planes = []
    for c in range(3):
        rows = [doubled(values[c::3][y * width :][:width]) for y in range(height)]
        planes.append(list(zip(*map(doubled, zip(*rows)))))
    margin = [90, 120, 200] * 8
    framed = margin * (width // 4 + 2)
    for rows in zip(*planes):
        framed += margin + [round(v) for pixel in zip(*rows) for v in pixel] + margin
    return 2 * width + 16, 2 * height + 1, framed


def bouncing_spheres(seed):
    """Scene 1 by the book's rule, with Python's random numbers."""
    dice, lines = random.Random(seed), output("--scene", 1, "--dump-scene").decode().splitlines()
    small = [line for line in lines if "radius: 0.2," in line]
    lines = [line for line in lines if line not in small]
    for cell in range(22 * 22):
        x, z = (n - 11 + 0.9 * dice.random() for n in divmod(cell, 22))
        if (x - 4) ** 2 + z**2 > 0.81:
            lines.append(re.sub(r"center: \[.*?]", f"center: [{x}, 0.2, {z}]", dice.choice(small)))
    return "\n".join(lines)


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

    def test_larger_blocks_are_not_taken_for_unshuffled_ones(self):
        for size, rand in [(2, "glibc"), (4, "mt19937"), (4, "macos")]:
            picture = render(f"--scene 4.1 --rand {rand} --texture blocks(p/{size})", 400)
            found = check(picture, "--scene", "4.1")
            self.assertEqual((found["verdict"], found["mistakes"]), ("unexplained", []), size)

    def test_a_square_picture_is_blamed_only_at_the_books_width(self):
        square = "--scene 4.4 --set aspect_ratio=1"
        found = check(render(square, 400), "--scene", "4.4")
        self.assertEqual(found["mistakes"], ["integer-aspect"])
        messages = []
        for seed in range(4):
            found = check(render(f"{square} --seed {seed}"), "--scene", "4.4")
            self.assertEqual((found["verdict"], found["mistakes"]), ("unexplained", []))
            self.assertIn("explains it: it fits", found["message"])
            messages.append(found["message"])
        self.assertIn("16 / 9 is 1", "".join(messages))

    def test_an_older_editions_final_scene_is_not_blamed(self):
        text = output("--scene", 9, "--dump-scene").decode().replace("scale: 0.2", "scale: 0.1")
        text = text.replace("draws_before: 400", "draws_before: 911")
        text = re.sub(r"\[(\S+), (\S+), (\S+)], radius: 10,", r"[\3, \1, \2], radius: 10,", text)
        for density, verdict in [("0.2", "unknown-generator"), ("0.002", "unexplained")]:
            Path("old.yaml").write_text(text.replace("density: 0.2,", f"density: {density},"))
            found = check(render("--scene old.yaml --spp 200", 160), "--scene", "9")
            self.assertEqual(found["verdict"], verdict, found["message"])

    def test_a_right_jpeg_is_told_what_it_may_hide(self):
        output("--scene", 4, "--width", 200, "-o", "a.jpg")
        self.assertIn(b"a JPEG can hide a fine fault", output("check", "a.jpg", "--scene", 4))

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
        self.assertIn("quiz --only perlin", found["message"])
        self.assertNotIn("right", found["message"])

    def test_an_unknown_fault_is_placed_and_not_named(self):
        found = check(render("--scene 5 --set objects.2.material.albedo=[0.2,0.2,0.6]"))
        self.assertEqual((found["verdict"], found["mistakes"]), ("unexplained", []))
        self.assertIn("the quad round (3, 0, 3) is another colour", found["message"])
        self.assertIn("quiz --only quad,", found["message"])

    def test_it_says_what_a_picture_cannot_show(self):
        found = check(render("--scene 7 --spp 50"), "--scene", 7)
        self.assertEqual(found["verdict"], "right")
        self.assertTrue(found["cannot_show"])
        for mistake in found["cannot_show"]:
            self.assertNotIn(mistake, found["message"])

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

    def test_a_resized_screenshot_in_a_shaded_margin(self):
        width, height, values = render("--scene 5 --spp 100", 200)
        dice = random.Random(1)
        framed = []
        for y in range(-9, height + 4):
            for x in range(-15, width + 22):
                at = 3 * (y * width + x)
                if not (0 <= x < width and 0 <= y < height):
                    framed += [60 + y // 2 + dice.randrange(2), 120, 90]
                else:  # resizing leaves a pattern of its own
                    step = 4 if (x + y) % 2 else -4
                    framed += [v + step * (8 < v < 247) for v in values[at : at + 3]]
        found = check((width + 37, height + 13, framed), "--scene", 5)
        self.assertEqual(found["verdict"], "right", found["message"])
        self.assertIn(f"leaving {width}x{height}", found["message"])

    def test_a_title_bar(self):
        width, height, values = render("--book 1 --scene 10")
        bar = [40] * width * 3 * 18
        found = check((width, height + 18, bar + list(values)), "--book", "1", "--scene", "10")
        self.assertEqual(found["verdict"], "right")
        self.assertIn(f"leaving {width}x{height}", found["message"])
        covered = bar + list(values[len(bar) :])
        found = check((width, height, covered), "--book", "1", "--scene", "10")
        self.assertNotEqual(found["verdict"], "right")

    def test_a_difference_in_fine_detail_is_not_blamed_on_an_object(self):
        width, height, values = read_ppm(output("--scene", 5, "--spp", 30))
        # Each step up has a step down beside it, so the blocks keep their colours.
        steps = (
            4 if (x + y) % 2 else -4 for y in range(height) for x in range(width) for _ in "rgb"
        )
        ribbed = [v + step * (8 < v < 247) for v, step in zip(values, steps)]
        found = check((width, height, ribbed), "--scene", "5")
        self.assertEqual(found["verdict"], "unexplained")
        self.assertIn("finer detail differs", found["message"])
        self.assertNotIn("quiz", found["message"])

    def test_a_slightly_darker_sky_is_called_slight(self):
        width, height, values = read_ppm(output("--book", 1, "--scene", 14, "--spp", 30))
        darker = [v - 2 * (i < len(values) // 12) for i, v in enumerate(values)]
        found = check((width, height, darker), "--book", "1", "--scene", "14")
        self.assertEqual(found["verdict"], "unexplained")
        self.assertIn("under 1% darker", found["message"])
        self.assertNotIn("quiz", found["message"])

    def test_linear_light(self):
        output("--scene", 5, "--width", 120, "--spp", 10, "-o", "a.pfm")
        self.assertIn(b"This is right", output("check", "a.pfm"))

    def test_it_does_not_guess(self):
        flat, static = [221, 236, 255] * 64 * 36, random.Random(1).randbytes(64 * 36 * 3)
        for picture in [(64, 36, flat), (64, 36, static), (1, 1, flat[:3]), render("--scene 15")]:
            self.assertEqual(check(picture)["verdict"], "not-recognised")
        self.assertIn(b"Not recognised", run("check", ROOT / "images/earthmap.jpg").stdout)


class OnlyWhatThePictureShows(Case):
    """Most of the pictures are the book's program's, with one change."""

    def judged(self, name, flags=""):
        done = run("check", "--json", ROOT / "tests/cli/pictures" / f"{name}.png", *flags.split())
        return json.loads(done.stdout)

    def expect(self, found, scene, verdict, words):
        self.assertEqual((found["scene"], found["verdict"]), (scene, verdict), found["message"])
        self.assertEqual(found["mistakes"], [])
        self.assertRegex(found["message"], words)
        for functions in re.findall(r"quiz --only (\S+)", found["message"]):
            self.assertTrue(output("quiz", "--only", functions, "--list"))

    def test_darkness_is_explained(self):
        self.expect(self.judged("black"), None, "not-recognised", "all black. The usual causes")
        for name, scene in ("list-without-density", "12"), ("lamp-faces-up", "11"):
            found = self.judged(name, f"--book 3 --scene {scene}")
            self.expect(found, scene, "unexplained", "lamp is in place, and the room is black")

    def test_black_specks_suggest_nan(self):
        width, height, values = render("--book 1 --scene 10 --spp 50")
        values = list(values)
        for pixel in random.Random(1).sample(range(width * height), 60):
            values[3 * pixel : 3 * pixel + 3] = 0, 0, 0
        found = check((width, height, values), "--book", 1, "--scene", 10)
        self.expect(found, "10", "unexplained", "NaN")

    def test_an_unturned_block_never_passes(self):
        scene = output("--scene", 7, "--dump-scene")
        Path("u.yaml").write_bytes(scene.replace(b"rotate_y: 15", b"rotate_y: 0"))
        Path("both.yaml").write_bytes(re.sub(rb"rotate_y: -?\d+", b"rotate_y: 0", scene))
        for name, width, samples in ("u", 100, 10), ("both", 60, 10), ("both", 80, 20):
            for seed in range(3):
                picture = render(f"--scene {name}.yaml --seed {seed} --spp {samples}", width)
                found = check(picture, "--scene", 7)
                self.expect(found, "7", "unexplained", "quiz --only .*rotate_y")

    def test_grain_that_would_hide_a_turn_is_not_blamed(self):
        found = check(render("--scene 7", 60), "--scene", 7)
        self.expect(found, "7", "unexplained", "We cannot tell")

    def test_what_cannot_be_told_is_skipped(self):
        output("--scene", 7, "--width", 60, "--spp", 10, "-o", "grainy.png")
        run("check", "grainy.png", "--scene", 7, "--junit", "j.xml")
        self.assertIn('<skipped message="unexplained"', Path("j.xml").read_text())

    def test_swapped_walls_are_not_called_a_brighter_picture(self):
        width, height, values = render("--scene 7 --spp 200")
        swapped = moved((width, height, values), lambda x, y, c: (x, y, (1, 0, 2)[c]))
        brighter = [min(v * 11 // 10, 255) for v in swapped[2]]
        found = check((width, height, brighter), "--scene", 7)
        self.expect(found, "7", "unexplained", "is another colour")

    def test_a_grey_lamp_is_told(self):
        width, height, values = render("--scene 7 --spp 100", 200)
        found = check((width, height, [223 if v == 255 else v for v in values]), "--scene", 7)
        self.expect(found, "7", "unexplained", "lamp is not white, but has a level of 223")

    def test_a_tint_is_put_down_to_the_light(self):
        width, height, values = render("--scene 4.9 --set textures.perlin.draws_before=77", 200)
        half = len(values) // 2
        bluer = [v * 15 // 16 if i > half and i % 3 == 0 else v for i, v in enumerate(values)]
        found = check((width, height, bluer), "--scene", 4.9)
        self.expect(found, "4.9", "unexplained", "(?s)other parts of the sky.*random_unit_vector")

    def test_a_half_black_ground_is_told(self):
        width, height, values = render("--scene 4.5 --set textures.perlin.draws_before=77", 200)
        values = list(values)
        for pixel in range(width * height // 2, width * height):
            if pixel % 10 < 5:
                values[3 * pixel : 3 * pixel + 3] = 0, 0, 0
        found = check((width, height, values), "--scene", 4.5)
        self.expect(found, "4.5", "unexplained", "50% of the near ground is black")

    def test_a_lens_that_was_left_open_is_right(self):
        lens = "--set camera.defocus_angle=0.573 --set camera.focus_dist=10"
        found = check(render(f"--scene 2 --spp 50 {lens}", 400), "--scene", 2)
        self.expect(found, "2", "right", "lens is still open")

    def test_an_open_lens_blurs_the_cornell_box(self):
        flags = "--scene 7 --spp 100 --set camera.defocus_angle=0.573 --set camera.focus_dist=10"
        self.expect(check(render(flags, 300), "--scene", 7), "7", "right", "lens is still open")
        found = check(render(f"{flags} --set camera.depth=3", 300), "--scene", 7)
        self.assertNotEqual(found["verdict"], "right")

    def test_an_open_lens_with_unknown_tables(self):
        flags = "--set textures.perlin.draws_before=77 --set camera.focus_dist=10 --spp 50"
        for angle in 0, 0.573, 3:
            picture = render(f"--scene 4.1 {flags} --set camera.defocus_angle={angle}", 400)
            found = check(picture, "--scene", 4.1)
            self.assertEqual(found["verdict"] == "right", angle < 3, found["message"])
            self.assertEqual("open-lens" in found["choices"], angle == 0.573)
        picture = render(f"--scene 4.2 {flags} --set camera.defocus_angle=0.573", 400)
        self.expect(check(picture, "--scene", 4.2), "4.2", "right", "lens is still open")

    def test_a_known_generator_at_another_scale(self):
        picture = render("--scene 4.5 --rand glibc:ltr --set textures.perlin.scale=10", 400)
        self.expect(check(picture, "--scene", 4.5), "4.5", "right", "(?s)glibc:ltr.*scale of 10")
        self.assertEqual(check(curved(picture, 2), "--scene", 4.5)["mistakes"], ["no-gamma"])

    def test_a_camera_from_another_scene(self):
        flags = "--scene 5 --set camera.lookfrom=[13,2,3] --set camera.vfov=20"
        self.expect(check(render(flags), "--scene", 5), "5", "right", "lookfrom's x is 13")
        found = check(
            render(f"{flags} --set objects.2.material.albedo=[0.2,0.2,0.7]"), "--scene", 5
        )
        self.expect(found, "5", "unexplained", r"\(3, 0, 3\) is \d+% darker")

    def test_a_checker_may_swap_its_colours(self):
        text = output("--scene", 2, "--dump-scene").decode()
        swapped = re.sub(r"\b(even|odd):", lambda m: "odd:" if m[1] == "even" else "even:", text)
        Path("s.yaml").write_text(swapped)
        self.expect(check(render("--scene s.yaml"), "--scene", 2), "2", "right", "other way round")
        Path("s.yaml").write_text(swapped.replace("0.9", "0.7"))
        self.assertNotEqual(check(render("--scene s.yaml"), "--scene", 2)["verdict"], "right")

    def test_another_copy_of_the_map(self):
        ours = ROOT / "images/earthmap.jpg"
        output("convert", ours, "ours.ppm")
        width, height, values = read_ppm(Path("ours.ppm").read_bytes())
        dice = random.Random(1)
        patches = [dice.randint(-6, 6) for _ in range(997)]
        blotched = (
            min(max(v + patches[(i // 3 // width // 4 * 61 + i // 12) % 997], 0), 255)
            for i, v in enumerate(values)
        )
        Path("map.ppm").write_bytes(f"P6 {width} {height} 255\n".encode() + bytes(blotched))
        picture = render("--scene 3 --spp 100 --earth map.ppm", 400)
        self.expect(check(picture, "--scene", 3), "3", "right", "finest detail was not judged")
        self.assertEqual(check(picture, "--scene", 3, "--earth", ours)["verdict"], "unexplained")
        shifted = moved(picture, lambda x, y, c: (x + 1, y, c))
        self.assertNotEqual(check(shifted, "--scene", 3)["verdict"], "right")

    def test_a_grainy_jpeg(self):
        for more, is_right in ("", True), ("--set camera.depth=5", False):
            for seed in range(2):
                flags = f"--scene 7 --width 300 --spp 100 --seed {seed} {more} -o a.jpg"
                output(*flags.split())
                found = json.loads(run("check", "--json", "a.jpg", "--scene", 7).stdout)
                self.assertEqual(found["verdict"] == "right", is_right, found["message"])

    def test_an_enlarged_screenshot(self):
        for more, is_right in ("", True), ("--set textures.perlin.scale=4.05", False):
            found = check(screenshot(render(f"--scene 4.9 --spp 50 {more}", 400)), "--scene", 4.9)
            self.assertEqual(found["verdict"] == "right", is_right, found["message"])
            self.assertNotIn("open-lens", found["choices"])
        text = output("--scene", 2, "--dump-scene").decode()
        Path("s.yaml").write_text(text.replace("0.9", "0.86"))
        found = check(screenshot(render("--scene s.yaml --spp 50", 400)), "--scene", 2)
        self.assertNotEqual(found["verdict"], "right")

    def test_a_reflection_is_told_beside_another_difference(self):
        picture = curved(render("--scene 7 --spp 200"), 0.8)
        for source, is_mirrored in (lambda x, y, c: (~x, y, c), True), (
            lambda x, y, c: (x, y, (1, 0, 2)[c]),
            False,
        ):
            found = check(moved(picture, source), "--scene", 7)
            self.assertEqual(found["verdict"], "unexplained")
            self.assertEqual("looks mirrored" in found["message"], is_mirrored, found["message"])

    def test_a_small_lamp_is_told(self):
        found = check(render("--scene 7.1 --spp 100", 200), "--scene", 8)
        self.expect(found, "8", "unexplained", r"lamp covers only 1\d%")
        dim = curved(render("--scene 8 --spp 100", 200), 1.3)
        self.assertNotIn("lamp covers", check(dim, "--scene", 8)["message"])

    def test_the_old_layout_may_keep_its_fuzz(self):
        old = "--set objects.1.center=[0,0,-1]"
        found = check(
            render(f"--book 1 --scene 18 --spp 50 {old}", 200), "--book", 1, "--scene", 18
        )
        self.expect(found, "18", "right", "third edition's places")

    def test_the_generator_is_found_in_the_dark(self):
        found = check(render("--scene 6.1 --rand macos:ltr --spp 100", 400), "--scene", 6.1)
        self.expect(found, "6.1", "right", "macos:ltr")

    def test_an_unknown_layout_is_not_blamed(self):
        for seed, width in enumerate([200, 400, 200, 400], 20):
            Path("s.yaml").write_text(bouncing_spheres(seed))
            picture = render("--scene s.yaml --spp 20", width)
            self.expect(check(picture, "--scene", 1), "1", "unknown-generator", "not judged")
            found = check(curved(picture, 2 / 2.2), "--scene", 1)
            self.expect(found, "1", "unknown-generator", "gamma of 2.2|sRGB")

    def test_a_fault_shows_beside_an_unknown_layout(self):
        for right, wrong in [("index: 1.5", "index: 1"), ("[0.4, 0.2, 0.1]", "[0.2, 0.2, 0.1]")]:
            Path("s.yaml").write_text(bouncing_spheres(1).replace(right, wrong))
            found = check(render("--scene s.yaml --spp 20", 400), "--scene", 1)
            self.assertEqual(found["verdict"], "unexplained", found["message"])

    def test_the_part_that_is_badly_lit_is_named(self):
        width, height, values = render("--scene 4.1 --set textures.perlin.draws_before=77", 200)
        values = list(values)
        for y in range(25):
            for at in range(3 * (y * width + 70), 3 * (y * width + 130), 3):
                values[at] = values[at] * 3 // 4
        found = check((width, height, values), "--scene", 4.1)
        self.expect(found, "4.1", "unexplained", "the ball has another brightness or tint")

    def test_a_smaller_ball_is_told_by_its_outline(self):
        ball = "--set objects.1.radius=1 --set objects.1.center=[0,1,0]"
        for scene in "4.1", "4.9":
            found = check(render(f"--scene {scene} {ball}", 200), "--scene", scene)
            self.expect(found, scene, "unexplained", r"outlines .* sphere round \(0, 2, 0\)")

    def test_another_scene_is_held_against_the_one_meant(self):
        found = check(render("--scene 5"), "--scene", 2)
        self.expect(found, None, "not-recognised", "Against the book's picture: the ")
        self.assertIn("quiz --only", found["message"])
        self.assertIn("its frame is 1:1, and the book's is 1.78:1", found["message"])

    def test_another_colour_is_given(self):
        found = check(render("--scene 5 --set objects.1.material.albedo=[1,0.2,0.2]"), "--scene", 5)
        self.expect(found, "5", "unexplained", r"\(0, 0, 0\) is another colour \(0\.[56]")

    def test_a_globe_seen_from_another_side(self):
        for lookfrom, words in ("[12,0,0]", "90 degrees further east"), ("[-6,0,10.4]", "30.*west"):
            found = check(render(f"--scene 3 --set camera.lookfrom={lookfrom}"), "--scene", 3)
            self.assertEqual(found["mistakes"], [])
            self.assertRegex(found["message"], words)

    def test_another_scale_with_unknown_tables(self):
        tables = "--set textures.perlin.draws_before=77 --set textures.perlin.scale=10"
        for scene in "4.5", "4.9":
            found = check(render(f"--scene {scene} {tables}", 400), "--scene", scene)
            self.expect(found, scene, "unknown-generator", "scale were about 10")

    def test_grain_does_not_suggest_nan(self):
        for seed in range(2):
            found = check(render(f"--scene 7.1 --spp 70 --seed {seed}", 400), "--scene", 7)
            self.assertNotEqual(found["verdict"], "right")
            self.assertNotIn("NaN", found["message"])

    def test_a_black_patch_is_not_called_grain(self):
        width, height, values = render("--book 3 --scene 15 --spp 400")
        values = list(values)
        for y in range(50, 100):
            values[3 * (y * width + 20) : 3 * (y * width + 60)] = [0] * 120
        found = check((width, height, values), "--book", 3, "--scene", 15)
        self.expect(found, "15", "unexplained", "darker")
        self.assertNotIn("grainy", found["message"])

    def test_an_unexplained_picture_only_resembles_a_scene(self):
        self.expect(self.judged("cornell-depth5"), "7", "unexplained", "^It is most like scene 7 ")

    def test_faults_that_we_do_not_know_get_no_name(self):
        for name, scene, verdict, words in [
            ("swapped-corners", "4.5", "unexplained", "quiz --only perlin"),
            ("cos-marble", "4.9", "unknown-generator", "not judged"),
            ("cornell-depth5", "7", "unexplained", "too dark"),
            ("cornell-unturned", "7", "unexplained", "tall block is not turned"),
        ]:
            with self.subTest(name):
                self.expect(self.judged(name, f"--scene {scene}"), scene, verdict, words)

    def test_fitted_tables_are_named_as_untested(self):
        self.expect(self.judged("one-permutation"), "4.5", "right", "hash were not tested")

    def test_the_scene_that_was_meant_is_believed(self):
        found = self.judged("signed-fraction", "--scene 4.2 --diff d.ppm")
        self.expect(found, "4.2", "unexplained", "seams where a coordinate is below 0")
        width, height, values = read_ppm(Path("d.ppm").read_bytes())
        row = values[3 * width * (height - 5) :][width : 2 * width : 3]
        self.assertLess(max(abs(a - b) for a, b in zip(row, row[1:])), 25, "marble has veins")

    def test_each_editions_listing_is_accepted(self):
        found = self.judged("speckled-marble", "--scene 4.9")
        self.expect(found, "4.7", "unknown-generator", "another edition")
        self.assertNotIn("right", found["message"])
        found = self.judged("right-turbulence", "--scene turbulence")
        self.expect(found, "4.8", "right", "another edition")
        found = self.judged("uniform-density", "--book 3 --scene 3")
        self.expect(
            found, "3", "unexplained", "(?s)nothing wrong shows, but the grain.*section 6.2"
        )

    def test_a_two_sided_lamp_is_right(self):
        flags = "--book 3 --scene 8"
        picture = render(f"{flags} --set objects.0.material.type=diffuse_light", 200)
        self.expect(check(picture, *flags.split()), "8", "right", "This is right")

    def test_the_camera_is_fitted(self):
        self.expect(self.judged("vfov21", "--scene 4"), "4.9", "right", "field of view is 21\\.")
        for scene, setting, words in [
            ("4.2", "lookfrom=[12,2,3]", "lookfrom's x is 12\\."),
            ("5", "vfov=70", "field of view is 70\\."),
            ("7", "lookat=[278,260,0] --spp 100", "lookat's y is 260\\."),
        ]:
            picture = render(f"--scene {scene} --set camera.{setting}", 300)
            self.expect(check(picture, "--scene", scene), scene, "right", words)

    def test_a_dim_picture_blames_no_wall(self):
        found = self.judged("strata-divisor", "--book 3 --scene 11")
        self.expect(found, "11", "unexplained", "whole picture is 2[123]% too dark")

    def test_a_clean_caustic_is_right(self):
        picture = render("--book 3 --scene 12 --spp 1000", 400)
        self.expect(check(picture, "--book", 3, "--scene", 12), "12", "right", "This is right")

    def test_only_true_twins_are_listed(self):
        found = check(render("--scene 7 --spp 200", 150))
        scenes = {(r["book"], r["scene"]) for r in [found, *found["alternatives"]]}
        self.assertIn((2, "7"), scenes)
        self.assertLessEqual(scenes, {(2, "7"), (3, "3"), (3, "9"), (3, "11")})

    def test_a_large_picture_is_thinned_out_in_step(self):
        for width in 700, 1001:
            self.expect(check(render("--scene 5 --spp 4", width)), "5", "right", "This is right")
