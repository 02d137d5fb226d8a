"""Which files `compare` reads, writes and removes."""
import os
import xml.etree.ElementTree as xml
from math import nan
from pathlib import Path

from picture_files import bmp, flat, outcome, pfm, png, save, spotted, status, tga
from support import Case, output, run

DARK, LIGHT = png(flat(9, 9, 9)), png(flat(99, 99, 99))


def everything():
    return {path: path.is_file() and path.read_bytes() for path in Path().rglob("*")}


class Folders(Case):
    def setUp(self):
        super().setUp()
        save("old/a.png", DARK)
        save("new/a.png", DARK)

    def harmless(self, arguments, *phrases, **options):
        before = everything()
        self.refused(arguments, *phrases, **options)
        self.assertEqual(everything(), before, arguments)


class Reading(Folders):
    def test_tga_and_bmp_are_listed(self):
        for name, write in [("b.tga", tga), ("b.BMP", bmp)]:
            save(f"old/{name}", write(flat(1, 2, 3)))
            for blue, expected in [(4, 1), (3, 0)]:
                save(f"new/{name}", write(flat(1, 2, blue)))
                self.assertEqual(status("old new"), expected, name)

    def test_other_formats_are_compared_as_bytes(self):
        for extension in ["tif", "TIF", "gif", "webp", "avif", "dds"]:
            pair = f"old/b.{extension} new/b.{extension}"
            save(f"old/b.{extension}", b"one")
            for content, expected in [(b"two", 1), (b"one", 0)]:
                save(f"new/b.{extension}", content)
                self.assertEqual((status("old new --max-error 255"), status(pair)), (expected,) * 2)
                self.assertTrue(outcome(f"{pair} --junit r.xml")["compared_as_bytes"])
                self.assertIn("as bytes", Path("r.xml").read_text())
        self.assertIn(b"compared as bytes", output("compare", "old", "new").splitlines()[-1])
        self.refused("compare old/b.tif new/a.png", "b.tif")

    def test_an_animation_is_more_than_its_first_frame(self):
        for folder, frames in [("old", 2), ("new", 3)]:
            save(f"{folder}/a.png", png(flat(9), acTL=bytes([0, 0, 0, frames, 0, 0, 0, 0])))
        self.assertEqual(status("old new"), 1)

    def test_equal_damaged_files_do_not_pass(self):
        for name, content in [("b.png", DARK[:-20]), ("c.exr", b""), ("d.tga", b"junk")]:
            for folder in ["old", "new"]:
                save(f"{folder}/{name}", content)
            self.refused(f"compare old/{name} new/{name}", "as bytes", "the same")
        self.assertEqual(status("old new --junit r.xml --update"), 2)
        errors = xml.parse("r.xml").findall(".//error")
        self.assertEqual(["cannot read" in error.text for error in errors], [True] * 3)

    def test_links_that_lead_back(self):
        os.mkdir("new/sub")
        os.mkdir("beside")
        for link, target in [
            ("x", "."),
            ("y", "."),
            ("up", ".."),
            ("sub/z", ".."),
            ("out", "../beside"),
        ]:
            os.symlink(target, f"new/{link}")
        os.symlink("../new", "beside/in")
        self.assertIn(b"1 of 1 match", output("compare", "old", "new", timeout=60))
        save("beside/b.png", DARK)
        self.assertEqual(status("old new"), 1)

    def test_a_maze_of_links(self):
        for level in range(25):
            os.mkdir(f"new/{level}")
            for link in "ab":
                os.symlink(f"../{level + 1}", f"new/{level}/{link}")
        self.refused("compare old new", "links", timeout=60)

    def test_pipes(self):
        os.mkfifo("new/f.png")
        done = run("compare", "old", "new", timeout=60)
        self.assertEqual((done.returncode, b"pipe" in done.stderr), (2, True))
        self.assertEqual(status("old/a.png /dev/stdin", input=DARK), 0)


class Overwriting(Folders):
    def test_an_input_under_any_name(self):
        os.link("old/a.png", "hard.png")
        os.symlink("new/a.png", "soft.png")
        for name in ["old/a.png", "./new/../new//a.png", "hard.png", "soft.png"]:
            for option in ["--diff", "--html", "--junit"]:
                self.harmless(f"compare old/a.png new/a.png {option} {name}", option, "input")
            self.harmless(f"compare old new --html {name}", "input")
        self.harmless("check old/a.png --diff hard.png", "input")
        self.harmless("check old/a.png --earth new/a.png --diff soft.png", "input")
        with open("old/a.png") as redirected:
            self.harmless("compare - new/a.png --diff hard.png", "input", stdin=redirected)

    def test_the_mask(self):
        save("m.png", DARK)
        self.harmless("compare old new --mask m.png --junit ./m.png", "input")
        self.harmless("compare old new --mask old/a.png --update", "mask")

    def test_files_that_do_not_exist_yet(self):
        os.symlink("r.png", "dangling")
        for other in ["./r.png", "old/../r.png", "dangling", os.path.abspath("r.png")]:
            self.harmless(["compare", "old", "new", "--html", "r.png", "--junit", other], "both")
        self.harmless("compare old/a.png new/a.png --diff r.png --html ./r.png", "both")
        self.harmless("compare g.png new/a.png --update --diff ./g.png", "input")
        self.harmless("compare old new --diff d --html d/a.png.diff.png", "both")
        self.assertEqual(status("old new --html /dev/null --junit /dev/null"), 0)

    def test_a_folder_of_heat_maps(self):
        os.symlink("new", "alias")
        for folder in ["old", "new/", "new/d/e", "alias/d", "gone/../new/d", "gone/./../alias"]:
            self.harmless(f"compare old new --diff {folder}", "within")
        self.harmless("compare fresh new --update --diff fresh/d", "within")
        for folder in ["new/.diff", ".", "newer", "new/../d"]:
            self.assertEqual(status(f"old new --diff {folder}"), 0, folder)
        os.link("old/a.png", "a.png.diff.png")
        self.harmless("compare old new --diff .", "input")

    def test_old_heat_maps_go(self):
        save("d/mine.png", DARK)
        for later in [DARK, png(flat(9, width=2))]:
            save("new/a.png", LIGHT)
            status("old new --diff d")
            self.assertEqual(sorted(os.listdir("d")), ["a.png.diff.png", "mine.png"])
            save("new/a.png", later)
            status("old new --diff d")
            self.assertEqual(os.listdir("d"), ["mine.png"])
        self.assertEqual(status("old/a.png new/a.png --diff d/mine.png"), 1)
        self.assertEqual(os.listdir("d"), [])


class Updating(Folders):
    def test_the_next_run_passes_or_nothing_changes(self):
        save("spots.png", png(spotted((0, 0, 0), (255, 0, 9), {(3, 3)})))
        save("alpha.tga", tga(flat(1, 2, 3, 4)))
        save("nan.pfm", pfm(flat(nan, 0, 0)))
        for extension in ["jpg", "png", "ppm", "hdr", "pfm"]:
            output("convert", "old/a.png", f"g.{extension}")
        self.harmless("compare g.jpg spots.png --update", "cannot update 'g.jpg'")
        self.harmless("compare g.ppm alpha.tga --update", "alpha")
        self.harmless("compare g.png nan.pfm --update", "not finite")
        for pair in ["g.png alpha.tga", "g.hdr spots.png", "g.pfm spots.png", "g.pfm nan.pfm"]:
            self.assertEqual([status(f"{pair} {f}") for f in ["", "--update", ""]], [1, 0, 0], pair)
        self.assertEqual(status("h.png alpha.tga --update --ignore-alpha"), 0)
        self.assertEqual(status("h.png alpha.tga"), 0)

    def test_a_pipe_is_copied(self):
        deep = png(flat(1, 2, 3, 4), 16)
        self.assertEqual(status("old/a.png - --update", input=deep), 0)
        self.assertEqual(Path("old/a.png").read_bytes(), deep)

    def test_damaged_files(self):
        save("new/b.tif", b"one")
        for pair in ["old/a.png new/a.png", "old new"]:
            save("old/a.png", DARK[:40])
            self.assertEqual([status(f"{pair} {f}") for f in ["", "--update", ""]], [2, 0, 0])
        save("new/a.png", LIGHT[:40])
        self.harmless("compare old/a.png new/a.png --update", "new/a.png")

    def test_prune(self):
        for name, content in [("sub/b.png", DARK), ("c.png", b"damaged"), ("notes.txt", b"")]:
            save(f"old/{name}", content)
        said = output("compare", "old", "new", "--update", "--prune").decode()
        for phrase in ["removed old/sub/b.png", "removed old/c.png", "1 of 1 match; 2 removed"]:
            self.assertIn(phrase, said)
        self.assertEqual(sorted(p.name for p in Path("old").rglob("*.*")), ["a.png", "notes.txt"])

    def test_prune_is_careful(self):
        os.mkdir("empty")
        self.harmless("compare old new --prune", "--update")
        self.harmless("compare old/a.png new/a.png --update --prune", "folders")
        self.harmless("compare old empty --update --prune", "no picture")
        self.harmless("compare . new --update --prune", "within")
        os.symlink("../new", "old/link")
        self.assertEqual(status("old new --update --prune"), 1)
        self.assertTrue(Path("new/a.png").exists())
