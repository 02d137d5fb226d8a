"""Run `./build.sh docs` when these fail."""
import os
import re
import sys
from pathlib import Path

from support import PROGRAM, ROOT, Case, every_scene, needs_yaml, output, read_png, read_ppm

sys.path.insert(0, str(ROOT / "docs/tools"))
import cookbook  # noqa: E402
import figures  # noqa: E402
import gallery  # noqa: E402
import mistakes  # noqa: E402
import refresh  # noqa: E402


def anchors(page):
    headings = re.findall(r"^#+ (.*)", page.read_text(), re.M)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


class Docs(Case):
    def test_listings_and_outputs_are_current(self):
        for page in refresh.pages():
            self.assertEqual(page.read_text(), refresh.refreshed(page, PROGRAM), page.name)

    @needs_yaml
    def test_figures_are_current(self):
        stored = ROOT / "docs/figures"
        figures.draw_all(PROGRAM, Path.cwd())
        self.assertEqual(sorted(os.listdir()), sorted(os.listdir(stored)))
        for name in os.listdir():
            new, old = Path(name).read_bytes(), (stored / name).read_bytes()
            self.assertTrue(
                new == old or name.endswith(".png") and read_png(new) == read_png(old), name
            )

    def test_the_pictures_of_mistakes_are_current(self):
        """Those lit by a lamp that rays find by chance take too long to draw again."""
        stored, wanted = ROOT / "docs/mistakes", mistakes.pictures(PROGRAM)
        self.assertEqual(sorted(wanted), sorted(os.listdir(stored)))
        for name, (book, scene, mistake) in wanted.items():
            if book != "2" or float(scene) < 6:
                fresh = Path.cwd() / name
                mistakes.draw_picture(PROGRAM, [book, scene, mistake], fresh)
                new, old = fresh.read_bytes(), (stored / name).read_bytes()
                self.assertTrue(new == old or read_png(new) == read_png(old), name)

    def test_the_gallery_is_current(self):
        """By a few pixels of each picture, rendered at its full settings."""
        for _, book, _, number in every_scene():
            width, height, stored = read_ppm(
                output(
                    "convert", ROOT / gallery.folder(book, "gallery") / f"scene-{number}.png", "-"
                )
            )
            x, y = width // 2, height // 2
            fresh = read_ppm(output(*gallery.flags(book, number), "--crop", f"{x},{y},6,1"))[2]
            self.assertEqual(fresh, stored[3 * (y * width + x) :][:18], number)

    @needs_yaml
    def test_the_cookbook_is_current(self):
        """By a row of each picture."""
        stored = ROOT / "docs/cookbook"
        self.assertEqual(sorted(cookbook.pictures()), sorted(os.listdir(stored)))
        for name, options in cookbook.pictures().items():
            width, height, values = read_ppm(output("convert", stored / name, "-"))
            fresh = read_ppm(output(*options, "--crop", f"0,{height // 2},{width},1"))[2]
            self.assertEqual(fresh, values[3 * width * (height // 2) :][: 3 * width], name)

    def test_the_table_of_classes_names_real_code(self):
        for page in ["other-chapters.md", "first-book.md", "third-book.md"]:
            text = (ROOT / "docs" / page).read_text()
            table = re.findall(r"\]\((\S+)\) \| (`.*`) \|$", text, re.M)
            self.assertTrue(table)
            for file, names in table:
                for name in re.findall(r"\w+", names):
                    self.assertRegex((ROOT / "docs" / file).read_text(), rf"\b{name}\b")

    def test_links_lead_somewhere(self):
        for page in refresh.pages():
            for file, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", page.read_text()):
                target = page.parent / file if file else page
                self.assertTrue(target.exists(), f"{page.name}: {file}")
                self.assertTrue(not anchor or anchor in anchors(target), f"{page.name}: {anchor}")
