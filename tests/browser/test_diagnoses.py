"""A reader's picture in the playground and in check's own page: its file, words and pictures."""
import os
from pathlib import Path

from browsers import support
from selenium.webdriver.support.select import Select
from test_playground import DROP, STICKING_OUT, Reader, render

NO_GAMMA = support.ROOT / "docs/mistakes/no-gamma.png"

# The share of a canvas that is not black or dark blue.
LIT = """const { width, height } = arguments[0];
const { data } = arguments[0].getContext("2d").getImageData(0, 0, width, height);
return data.filter((value, n) => n % 4 === 0 && value > 100).length / (width * height);"""


class Diagnoses(Reader):
    def widths(self, selector):
        return [element.rect["width"] for element in self.find_all(selector)]

    def lit_share(self):
        self.until(self.find("#difference").is_displayed)
        return self.browser.execute_script(LIT, self.find("#difference"))

    def test_a_file_that_was_mended_is_asked_for_again(self):
        self.open("page=check")
        self.choose_file(b"P3 48 27 255 0")
        self.shows("#check-again", "Choose the file again")
        self.browser.execute_script(
            "arguments[0].onclick = (event) => { event.preventDefault(); window.asked = true; }",
            self.find("#file"),
        )
        self.click("#check-again")
        self.assertTrue(self.evaluate("window.asked"))
        self.choose_file(render("--scene 4.3"))
        self.shows("#headline", "Your picture is right")

    def test_a_files_old_bytes_are_not_judged_again(self):
        self.open("page=check")
        self.choose_file(render("--scene 4.3"))
        self.shows("#verdict", "Scene 4.3")
        Path("mine.ppm").write_bytes(b"no picture")
        os.utime("mine.ppm", (0, 0))
        Select(self.find("#meant")).select_by_visible_text("Frequency (4.4)")
        self.shows("#check-again", "Choose the file again")

    def test_a_second_file_finds_its_own_scene(self):
        self.open("page=check")
        Select(self.find("#meant")).select_by_visible_text("Frequency (4.4)")
        self.choose_file(render("--scene 4.3"))
        self.shows(".cure", "scale-ignored")
        self.browser.execute_script(DROP, render("--scene 5").decode(), "second.ppm")
        self.shows("#verdict", "Scene 5")
        self.assertEqual(self.text("#headline"), "Your picture is right")
        self.assertEqual(self.find("#meant").get_property("value"), "")

    def test_a_verdict_leads_to_the_quiz_on_its_functions(self):
        self.open("page=check", on_phone=True)
        self.browser.execute_script(DROP, "P3 48 27 255 " + "0 " * 48 * 27 * 3, "black.ppm")
        self.shows("#verdict", "Take the quiz on")
        self.assertEqual(self.evaluate(STICKING_OUT), [])
        self.click("#verdict button")
        self.shows("#picked", ": unit_vector, write_color, camera, diffuse_light")
        self.assertTrue(self.find("#starter").is_displayed())

    def test_grain_is_no_difference(self):
        self.open("page=check")
        for seed in [1, 2]:
            self.choose_file(render(f"--scene 4.9 --seed {seed}"))
            self.assertLess(self.lit_share(), 0.02)
            self.assertEqual(self.text("#headline"), "Your picture is right")

    def test_a_phone_shows_a_mistake_in_words_and_in_large_pictures(self):
        self.open("page=check", on_phone=True)
        self.click("[data-example*=no-gamma]")
        self.shows(".cure h4", "The whole picture is too dark")
        self.assertGreater(self.lit_share(), 0.5)
        self.assertGreater(min(self.widths(".panels canvas")), 280)

    def test_so_do_the_reports(self):
        Path("small.ppm").write_bytes(render("--scene 5"))
        support.run("check", NO_GAMMA, "--html", "check.html")
        support.run("compare", NO_GAMMA, "small.ppm", "--html", "compare.html")
        Path("phone.html").write_text(
            '<iframe src="check.html" width="360" height="700"></iframe>'
            '<iframe src="compare.html" width="360" height="700"></iframe>'
        )
        for frame, count, words in [(0, 3, "Mistake: The whole picture is too dark"), (1, 2, "")]:
            self.browser.get(Path("phone.html").resolve().as_uri())
            self.browser.switch_to.frame(frame)
            self.assertIn(words, self.text("section"))
            self.assertEqual(len(self.widths("figure")), count)
            self.assertGreater(min(self.widths("figure")), 220)
            self.assertGreater(max(self.widths("img")), 220)
