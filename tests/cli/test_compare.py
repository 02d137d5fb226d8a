import json
import os
import xml.etree.ElementTree as xml
from pathlib import Path

from support import SMALL, Case, output, read_png, run


def status(*arguments):
    return run("compare", *arguments).returncode


def grey(path, *values):
    Path(path).parent.mkdir(parents=True, exist_ok=True)
    Path(path).write_text(f"P2 {len(values)} 1 255 " + " ".join(map(str, values)))


class Compare(Case):
    def test_figures_and_tolerances(self):
        grey("a", 0, 10, 20, 30)
        grey("b", 0, 13, 24, 30)
        found = json.loads(run("compare", "--json", "--diff", "d.png", "a", "b").stdout)["files"][0]
        self.assertEqual(
            [found[key] for key in ["differing_pixels", "max_error", "max_error_at", "rmse"]],
            [2, 4, [2, 0], 2.5],
        )
        self.assertAlmostEqual(found["psnr"], 40.172, 3)
        self.assertEqual(
            [any(read_png(Path("d.png").read_bytes())[2][i : i + 3]) for i in (0, 3)], [False, True]
        )
        for flags, expected in [
            ("", 1),
            ("--max-error 4", 0),
            ("--max-error 3", 1),
            ("--max-pixels 2", 0),
            ("--max-error 3 --max-pixels 1", 0),
            ("--min-psnr 40", 0),
            ("--min-psnr 41", 1),
            ("--min-psnr 40 --max-error 1", 1),
        ]:
            self.assertEqual(status(*flags.split(), "a", "b"), expected, flags)

    def test_formats_sizes_and_errors(self):
        for name in ["a.png", "a.pfm"]:
            output("-o", name, *SMALL)
        self.assertEqual(status("a.png", "a.pfm"), 0)
        for name, low_byte in [("deep1", 0), ("deep2", 1)]:
            Path(name).write_bytes(b"P5 1 1 65535\n\x80" + bytes([low_byte]))
        self.assertEqual((status("deep1", "deep2"), status("deep1", "a.png")), (1, 1))
        self.refused("compare a.png gone.png", "gone.png")
        self.refused("compare a.png .", "a.png")
        self.refused("compare - -", "standard input")

    def test_folders_reports_and_update(self):
        awkward = "<b>&\"'\N{SNOWMAN}.ppm"
        for path, value in [
            ("old/same.ppm", 1),
            ("new/same.ppm", 1),
            (f"old/{awkward}", 1),
            (f"new/{awkward}", 2),
            ("new/sub/added.ppm", 1),
            ("old/gone.ppm", 1),
        ]:
            grey(path, value)
        done = run("compare", "old", "new", "--json", "--junit", "r.xml", "--html", "r.html")
        self.assertEqual(done.returncode, 1)
        failing = [f["name"] for f in json.loads(done.stdout)["files"] if f["status"] != "match"]
        self.assertEqual(failing, [awkward, "gone.ppm", "sub/added.ppm"])
        self.assertEqual(
            [case.get("name") for case in xml.parse("r.xml").getroot() if len(case)], failing
        )
        self.assertNotIn("<b>", Path("r.html").read_text())
        self.assertEqual(status("--update", "old", "new"), 1)  # it never deletes
        os.remove("old/gone.ppm")
        self.assertEqual(status("old", "new"), 0)

    def test_values_out_of_range_count(self):
        Path("clamped").write_text("P2 2 1 255 255 0")
        for values in ["300 0", "255 -5", f"255 {-2**63}"]:
            Path("wild").write_text(f"P2 2 1 255 {values}")
            self.assertEqual((status("clamped", "wild"), status("wild", "wild")), (1, 0))

    def test_updates_spare_what_links_share(self):
        grey("old/b.ppm", 1)
        grey("old/sub/c.ppm", 1)
        os.symlink("b.ppm", "old/a.ppm")
        grey("new/a.ppm", 1)
        os.symlink("unmounted", "new/sub")
        self.assertEqual(status("--update", "--prune", "old", "new"), 1)
        grey("new/b.ppm", 2)
        self.assertEqual(status("--update", "old", "new"), 1)
        for kept in ["old/a.ppm", "old/sub/c.ppm"]:
            self.assertEqual(status(kept, "new/a.ppm"), 0)

    def test_an_error_replaces_an_old_report(self):
        grey("old/a.ppm", 1)
        for expected, gone in [("old/a.ppm", "gone.ppm"), ("old", "gone")]:
            self.assertEqual(status(expected, expected, "--junit", "r.xml"), 0)
            self.refused(["compare", expected, gone, "--junit", "r.xml", "--html", "r.html"], gone)
            self.assertEqual(xml.parse("r.xml").getroot().get("errors"), "1")
            self.assertIn("failed", Path("r.html").read_text())
