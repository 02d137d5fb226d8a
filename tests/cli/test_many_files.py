"""`compare` on folders of two formats, and `check` on a class's pictures."""
import csv
import json
import os
import shutil
import xml.etree.ElementTree as xml
from pathlib import Path

from support import Case, output, run


def grey(path, value):
    Path(path).parent.mkdir(parents=True, exist_ok=True)
    output("convert", "-", path, input=f"P2 1 1 255 {value}".encode())


def compared(*options):
    found = json.loads(run("compare", "old", "new", "--json", *options).stdout)
    return {file["name"]: file["status"] for file in found["files"]}


class Stems(Case):
    def test_a_stem_pairs_two_formats(self):
        for stem in ["scene-4", "scene-4.1", "scene-4.d/a"]:
            grey(f"old/{stem}.png", len(stem))
            grey(f"new/{stem}.PPM", len(stem))
        self.assertEqual(list(compared("--junit", "r.xml").values()), ["match"] * 3)
        self.assertTrue(all(case.get("time") for case in xml.parse("r.xml").getroot()))
        self.refused("compare old new --html new/scene-4.PPM", "overwrite")

    def test_case_and_folder_are_part_of_a_stem(self):
        for path in ["old/a.png", "new/A.ppm", "new/sub/a.ppm"]:
            grey(path, 1)
        self.assertEqual(list(compared().values()), ["different"] * 3)

    def test_equal_names_pair_first_and_nothing_is_guessed(self):
        for path in ["old/a.png", "new/a.ppm", "new/a.pfm"]:
            grey(path, 1)
        self.assertEqual(output_of_failure().count("share its stem"), 3)
        grey("old/a.pfm", 1)
        self.assertEqual(compared(), {"a.pfm": "match", "a.png": "match"})

    def test_an_update_keeps_the_expected_format_and_prunes_no_partner(self):
        for path, value in [("old/a.png", 1), ("new/a.ppm", 2), ("old/b.png", 1)]:
            grey(path, value)
        output("compare", "old", "new", "--update", "--prune")
        self.assertEqual(os.listdir("old"), ["a.png"])
        self.assertEqual(Path("old/a.png").read_bytes()[1:4], b"PNG")
        self.assertEqual(compared(), {"a.png": "match"})

    def test_a_refused_update_does_not_stop_the_rest(self):
        grey("old/a.jpg", 1)
        grey("new/b.ppm", 1)
        output("--width", 40, "--spp", 1, "-o", "new/a.png")
        self.assertEqual(compared("--update"), {"a.jpg": "error", "b.ppm": "match"})

    def test_a_share_of_the_pixels(self):
        Path("a").write_text("P2 100 2 255" + " 0" * 200)
        Path("b").write_text("P2 100 2 255 9 9" + " 0" * 198)
        Path("mask").write_text("P2 100 2 255" + " 0" * 100 + " 255" * 100)
        for rule, status in [("1%", 0), ("0.9%", 1), ("1% --mask mask", 1), ("2", 0), ("1", 1)]:
            self.assertEqual(run(*f"compare a b --max-pixels {rule}".split()).returncode, status)
        for bad in ["%", "101%", "-1%", "nan%", "1%%", "1.5"]:
            self.refused(f"compare a b --max-pixels {bad}", "--max-pixels")


def output_of_failure():
    done = run("compare", "old", "new")
    assert done.returncode == 1
    return done.stdout.decode()


class AClass(Case):
    def setUp(self):
        super().setUp()
        os.mkdir("class")
        output("--scene", 5, "--width", 48, "--spp", 30, "--seed", 1, "-o", "class/right.png")

    def test_one_bad_file_does_not_stop_the_rest(self):
        Path("class/empty.ppm").touch()
        grey("class/sub/dot.ppm", 1)
        done = run("check", "class", "gone.png", "--json", "--junit", "r.xml")
        self.assertEqual((done.returncode, done.stderr.count(b"\n")), (2, 2))
        files = json.loads(done.stdout)["files"]
        verdicts = [file["verdict"] for file in files]
        self.assertEqual(verdicts, ["error", "right", "not-recognised", "error"])
        self.assertLessEqual(set(files[0]), set(files[1]))
        suite = xml.parse("r.xml").getroot()
        self.assertEqual([suite.get(key) for key in ["tests", "failures", "errors"]], list("412"))
        os.remove("class/empty.ppm")
        self.assertEqual(run("check", "class").returncode, 1)
        shutil.rmtree("class/sub")
        self.assertTrue(json.loads(output("check", "class", "--json"))["right"])

    def test_json_for_what_cannot_be_read(self):
        Path("empty.ppm").touch()
        for path in ["empty.ppm", "gone.ppm"]:
            done = run("check", path, "--json")
            self.assertEqual((done.returncode, json.loads(done.stdout)["verdict"]), (2, "error"))

    def test_names_stay_text(self):
        names = ["=1+1.ppm", "+a.ppm", "-a.ppm", "@a.ppm", ' =<b>&"é,$body.ppm']
        for name in names:
            grey(f"./{name}", 1)
        run("check", "--csv", "r.csv", "--junit", "r.xml", "--html", "r.html", "--", *names)
        with open("r.csv", encoding="utf-8-sig", newline="") as table:
            self.assertEqual(
                [row["file"] for row in csv.DictReader(table)], ["'" + n for n in names]
            )
        self.assertEqual([case.get("name") for case in xml.parse("r.xml").getroot()], names)
        self.assertIn("&#60;b&#62;&#38;&#34;é,$body.ppm", Path("r.html").read_text("utf-8"))

    def test_reports_spare_the_inputs_and_each_other(self):
        for option in ["--csv", "--junit", "--html"]:
            self.refused(f"check class {option} class/./right.png", "overwrite")
        self.refused("check class --csv r --html ./r", "both")
        self.refused("check class --diff d.png", "--html")

    def test_an_empty_folder_is_no_pass(self):
        os.mkdir("none")
        done = run("check", "none")
        self.assertEqual(done.returncode, 2)
        self.assertIn(b"holds no picture", done.stderr)
