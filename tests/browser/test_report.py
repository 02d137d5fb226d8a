import json
from pathlib import Path

from browsers import BrowserCase, support
from selenium.webdriver import ActionChains, Keys


def paint(path, color=(90, 90, 90), size=(40, 20)):
    Path(path).parent.mkdir(parents=True, exist_ok=True)
    Path(path).write_bytes(b"P6 %d %d 255\n" % size + bytes(color) * size[0] * size[1])


def failing_pair(name, size=(40, 20)):
    paint(f"old/{name}", (255, 0, 0), size)
    paint(f"new/{name}", (0, 0, 255), size)


def matching_pairs(count):
    for number in range(count):
        paint(f"old/same-{number}.ppm")
        paint(f"new/same-{number}.ppm")


class Report(BrowserCase):
    def open_report(self, *arguments):
        support.run("compare", *(arguments or ["old", "new"]), "--html", "report.html")
        self.browser.get(Path("report.html").resolve().as_uri())

    def texts(self, selector):
        return [element.text for element in self.find_all(selector)]

    def middle_row(self, element):
        """The colours on the screen, from the element's left to its right."""
        width, height, values = support.read_png(element.screenshot_as_png)
        step = len(values) // (width * height)  # Firefox adds alpha
        start = step * width * (height // 2)
        return [tuple(values[at : at + 3]) for at in range(start, start + step * width, step)]

    def assert_wiped_to(self, percent):
        """The slider, the seam of a failing_pair and the dividing line all agree."""
        self.assertAlmostEqual(int(self.find("input").get_property("value")), percent, delta=1)
        row = self.middle_row(self.find(".wipe"))
        self.assertEqual((row[2], row[-3]), ((255, 0, 0), (0, 0, 255)))
        for color in [(0, 0, 255), (255, 255, 255)]:
            self.assertAlmostEqual(100 * row.index(color) / len(row), percent, delta=3)

    def test_the_count_and_the_failures_come_first_with_links(self):
        matching_pairs(25)
        names = [f"wrong-{number}.ppm" for number in range(4)]
        for name in names:
            failing_pair(name)
        self.open_report()
        self.assertEqual(self.find("h1").text, "4 of 29 pictures failed")
        self.assertIn("4 of 29", self.browser.title)
        self.assertEqual(self.texts("nav a"), names)
        self.assertLess(self.find("img").rect["y"], 300)
        self.find_all("nav a")[2].click()
        self.assertEqual(self.find(":target h2").text, "wrong-2.ppm different")
        self.assertGreater(self.evaluate("scrollY"), 0)

    def test_matches_are_folded_away_and_cheap(self):
        matching_pairs(300)
        self.open_report()
        self.assertEqual(self.find("h1").text, "All 300 pictures match")
        self.assertLess(self.find("details").rect["height"], 60)
        self.find("summary").click()
        self.assertIn("same-0.ppm", self.find("details li").text)
        self.assertEqual(len(self.find_all("details li")), 300)
        self.assertLess(Path("report.html").stat().st_size, 50_000)

    def test_a_lone_match_shows_its_pictures(self):
        matching_pairs(1)
        self.open_report("old/same-0.ppm", "new/same-0.ppm")
        self.assertEqual(self.find("h1").text, "The pictures match")
        self.assertTrue(self.find(".wipe").is_displayed())

    def test_the_dividing_line_follows_the_slider_and_a_drag(self):
        failing_pair("a.ppm")
        self.open_report()
        self.assertEqual(self.texts("figcaption span"), ["Expected", "New"])
        self.assert_wiped_to(50)
        self.find("input").send_keys(Keys.PAGE_UP)
        self.assert_wiped_to(60)
        wipe = self.find(".wipe")
        drag = ActionChains(self.browser).click_and_hold(wipe)
        drag.move_by_offset(-wipe.rect["width"] // 4, 0).perform()
        self.assert_wiped_to(25)
        ActionChains(self.browser).release().move_by_offset(100, 0).perform()
        self.assert_wiped_to(25)

    def test_each_slider_has_its_own_label_and_suits_a_finger(self):
        failing_pair("a.ppm")
        failing_pair("b.ppm")
        self.use_a_phone()
        self.open_report()
        first, second = self.find_all("input")
        self.assertIn("a.ppm", first.accessible_name)
        self.assertIn("b.ppm", second.accessible_name)
        self.assertGreaterEqual(first.rect["height"], 44)

    def test_two_sizes_are_at_one_scale_and_stacked_on_a_phone(self):
        paint("old/a.ppm", size=(40, 20))
        paint("new/a.ppm", size=(20, 30))
        self.open_report()
        self.assertEqual(self.texts("figcaption"), ["Expected: 40×20", "New: 20×30"])
        old, new = (picture.rect for picture in self.find_all("img"))
        self.assertAlmostEqual(new["width"], old["width"] / 2, delta=1)
        self.assertAlmostEqual(new["height"], old["height"] * 1.5, delta=2)
        self.assertEqual(new["y"], old["y"])
        self.assertGreater(new["x"], old["x"] + old["width"])
        self.use_a_phone()
        self.open_report()
        old, new = (picture.rect for picture in self.find_all("img"))
        self.assertAlmostEqual(new["width"], old["width"] / 2, delta=1)
        self.assertGreater(old["width"], 280)
        self.assertGreater(new["y"], old["y"] + old["height"])

    def test_a_new_file_is_told_from_a_missing_one(self):
        paint("new/added.ppm")
        paint("old/gone.ppm")
        self.open_report()
        self.assertEqual(self.texts("h2"), ["added.ppm new", "gone.ppm missing"])
        self.assertEqual(
            self.texts("figcaption"),
            ["Expected: none", "New: 40×20", "Expected: 40×20", "New: missing"],
        )

    def test_checks_page_keeps_names_as_text_and_fits_a_phone(self):
        name = "class/<b>" + "long" * 30 + ".ppm"
        paint(name, size=(900, 4))
        Path("class/empty.ppm").touch()
        support.run("check", "class", "--html", "report.html")
        self.use_a_phone()
        self.browser.get(Path("report.html").resolve().as_uri())
        self.assertEqual(self.texts("h2"), [f"{name} not-recognised", "class/empty.ppm error"])
        self.assertEqual(self.browser.execute_script("return document.body.scrollWidth"), 360)

    def test_a_damaged_file_is_not_called_missing(self):
        failing_pair("one.ppm")
        failing_pair("two.ppm")
        for path in ["new/one.ppm", "old/two.ppm", "new/two.ppm"]:
            Path(path).write_text(path)
        self.open_report()
        self.assertEqual(self.find("h1").text, "2 of 2 pictures failed")
        self.assertEqual(self.texts("figcaption"), ["Expected: 40×20", "New: cannot be read"])
        self.assertNotIn("missing", self.find("main").text)

    def test_the_legend_has_the_heat_map_s_colours_up_to_white(self):
        errors = [0, 1, 4, 16, 64, 255]
        paint("a.ppm", (0, 0, 0), (6, 1))
        Path("b.ppm").write_bytes(b"P6 6 1 255\n" + bytes(sorted(errors * 3)))
        self.open_report("a.ppm", "b.ppm")
        self.assertEqual(self.texts(".legend li"), ["0", "1", "4", "16", "64", "256"])
        row = self.middle_row(self.find_all("img")[2])
        for index, step in enumerate(self.find_all(".legend li")):
            color = self.evaluate(
                "getComputedStyle(arguments[0], '::before').backgroundColor", step
            )
            on_map = row[len(row) * (2 * index + 1) // 12]
            for shown, drawn in zip(json.loads(f"[{color[4:-1]}]"), on_map):
                self.assertAlmostEqual(shown, drawn, delta=2)

    def test_the_slider_and_the_wipe_agree_after_back(self):
        failing_pair("a.ppm")
        Path("other.html").write_text("<title>Elsewhere</title>")
        self.open_report()
        self.find("input").send_keys(Keys.PAGE_UP * 3)
        self.browser.get(Path("other.html").resolve().as_uri())
        self.browser.back()
        self.assert_wiped_to(int(self.find("input").get_property("value")))

    def test_long_names_and_odd_shapes_do_not_widen_the_page(self):
        failing_pair("w" * 200 + ".ppm", size=(3000, 2))
        failing_pair("tall.ppm", size=(2, 3000))
        for path in ["old/" + "m" * 200, "new/" + "m" * 200, "old/" + "g" * 200]:
            paint(path + ".ppm")
        self.use_a_phone()
        self.open_report()
        self.find("summary").click()
        self.assertEqual(self.evaluate("document.documentElement.scrollWidth"), 360)
        self.assertLess(max(picture.rect["height"] for picture in self.find_all("img")), 740)

    def test_the_page_is_light_or_dark_as_the_reader_prefers(self):
        failing_pair("a.ppm")
        self.open_report()
        for scheme in ["light", "dark"]:
            self.prefer(scheme)
            background = self.middle_row(self.find("h2"))[-1]
            self.assertEqual(max(background) < 128, scheme == "dark")

    def test_names_stay_text_and_nothing_is_loaded(self):
        name = '"><img src=x onerror=alert(1)>.ppm'
        failing_pair(name)
        paint(f"old/same{name}")
        paint(f"new/same{name}")
        self.open_report()
        self.assertEqual(self.find("h2").text, f"{name} different")
        self.assertIn(name, self.find("input").accessible_name)
        self.assertEqual(self.evaluate("[...document.images].map(i => i.naturalWidth)"), [40] * 3)
        addresses = self.evaluate(
            "[...document.querySelectorAll('[src], link')].map(e => e.src || e.href)"
        )
        self.assertEqual({address[:5] for address in addresses}, {"data:"})

    def test_the_fault_is_outlined_on_the_pictures(self):
        paint("a.ppm", (0, 0, 0))
        values = [200 * (20 <= x < 30 and 5 <= y < 10) for y in range(20) for x in range(40)]
        Path("b.ppm").write_bytes(b"P6 40 20 255\n" + bytes(v for v in values for _ in "rgb"))
        self.open_report("a.ppm", "b.ppm")
        frames, outlines = self.find_all(".frame"), self.find_all(".fault")
        self.assertEqual(len(outlines), 2)
        for frame, outline in zip(frames, outlines):
            whole, part = frame.rect, outline.rect
            scale = whole["width"] / 40
            found = [part["x"] - whole["x"], part["y"] - whole["y"], part["width"], part["height"]]
            for length, pixels in zip(found, [20, 5, 10, 5]):
                self.assertAlmostEqual(length / scale, pixels, delta=0.5)
        self.open_report("a.ppm", "a.ppm")
        self.assertEqual(self.find_all(".fault"), [])

    def test_updated_pictures_are_shown_and_are_not_failures(self):
        matching_pairs(2)
        failing_pair("a.ppm")
        self.open_report("old", "new", "--update")
        self.assertEqual(self.find("h1").text, "1 of 3 pictures updated")
        self.assertEqual(self.texts("h2"), ["a.ppm updated"])
        self.assert_wiped_to(50)
