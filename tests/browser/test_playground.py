"""The playground as a reader uses it. It must be built first."""
import re
import shlex
from pathlib import Path
from urllib.parse import quote

from browsers import DOWNLOADS, TOOLS, PlaygroundCase, support
from selenium.webdriver import ActionChains, Keys
from selenium.webdriver.support.select import Select

DROP = """const data = new DataTransfer();
data.items.add(new File([arguments[0]], arguments[1]));
dispatchEvent(new DragEvent("drop", {dataTransfer: data, cancelable: true}));"""

# More changes than either browser lets a page write to its address in ten seconds.
LONG_DRAG = """const [slider, done] = arguments;
(async () => {
  for (let n = 0; n < 260; n++) {
    slider.value = 1 + (n % 50) / 4;
    slider.dispatchEvent(new Event("input"));
    if (n % 10 === 0) await new Promise((resume) => setTimeout(resume, 30));
  }
})().then(done);"""

NEXT_AND_SAVE = """const [status, next, save] = ["status", "next", "save"].map(
  (id) => document.getElementById(id));
window.seen = [];
new MutationObserver(() => seen.push(status.textContent)).observe(status, {childList: true});
next.click();
save.click();
return save.textContent;"""

AXE = """axe.run(document, {resultTypes: ["violations"]}).then(({violations}) => arguments[0](
  violations.filter(({impact}) => ["serious", "critical"].includes(impact))
    .flatMap(({id, nodes}) => nodes.map(({html}) => `${id}: ${html}`))));"""

STICKING_OUT = """[...document.querySelectorAll("main :is(pre, select, button, table, a, p)")]
  .filter((e) => e.checkVisibility() && (e.getBoundingClientRect().right > innerWidth
                                         || e.scrollWidth > (e.clientWidth || Infinity) + 1))
  .map((e) => e.outerHTML.slice(0, 80))"""


def numbers_in(text):
    return [float(number) for number in re.findall(r"-?\d+\.?\d*", text.replace("−", "-"))]


def render(flags):
    return support.output("--width", 48, "--spp", 10, *flags.split())


class Reader(PlaygroundCase):
    def click(self, selector):
        self.evaluate("arguments[0].scrollIntoView({block: 'center'})", self.find(selector))
        self.find(selector).click()

    def go(self, address):
        """Without loading the page again."""
        self.browser.execute_async_script(
            "addEventListener('hashchange', () => arguments[1](), {once: true});"
            "location.hash = arguments[0]",
            f"{address}&quality=draft",
        )

    def point_at(self, selector, across, down):
        element = self.find(selector)
        self.evaluate("arguments[0].scrollIntoView({block: 'center'})", element)
        width, height = element.rect["width"], element.rect["height"]
        return ActionChains(self.browser, duration=0).move_to_element_with_offset(
            element, round((across - 0.5) * width), round((down - 0.5) * height)
        )

    def type_formula(self, text):
        self.find("#formula").send_keys(Keys.CONTROL, "a")
        self.find("#formula").send_keys(text)

    def canvas(self, name):
        self.finish()
        return self.evaluate("arguments[0].toDataURL()", self.find(name))

    def is_in_view(self, selector):
        box = self.evaluate("arguments[0].getBoundingClientRect().toJSON()", self.find(selector))
        return (
            box["height"] > 0 and box["top"] >= 0 and box["bottom"] <= self.evaluate("innerHeight")
        )

    def assert_download_is_the_commands(self):
        path = self.until(
            lambda: next((p for p in DOWNLOADS.glob("*.png") if b"IEND" in p.read_bytes()), None)
        )
        Path("saved.png").write_bytes(path.read_bytes())
        path.unlink()
        arguments = shlex.split(self.text("#command"))[1:-1]
        support.output(*arguments, Path("out.png").resolve(), cwd=support.ROOT)
        support.output("compare", "out.png", "saved.png")
        return Path("out.png").read_bytes()

    def saved_picture(self):
        self.click("#save")
        return self.assert_download_is_the_commands()

    def working(self):
        rows = self.evaluate(
            "[...document.querySelectorAll('#working tr')]"
            ".map((row) => [row.firstChild.textContent, row.lastChild.textContent])"
        )
        return {name: numbers_in(text) for name, text in rows}

    def choose_file(self, content):
        Path("mine.ppm").write_bytes(content)
        self.find("#file").send_keys(str(Path("mine.ppm").resolve()))

    def assert_accessible(self):
        if not self.evaluate("Boolean(window.axe)"):
            self.browser.execute_script(
                (TOOLS / "axe/node_modules/axe-core/axe.min.js").read_text()
            )
        for scheme in ["dark", "light"]:
            self.prefer(scheme)
            self.assertEqual(self.browser.execute_async_script(AXE), [])


class Playground(Reader):
    def test_a_first_visit_starts_the_lesson_and_back_retraces_it(self):
        self.open(quality=None)
        self.assertIn("Ray Tracing: The Next Week", self.text("#welcome"))
        self.assertEqual(self.text("#command"), "./raytracer --scene 4.0 -o out.png")
        for _ in range(3):
            self.click("#next")
        self.shows("#listing", "perlin_hermite")
        companion = " ".join((support.ROOT / "docs/perlin.md").read_text().split())
        for part in ["#idea p", "#changed p"]:
            self.assertGreater(len(self.text(part)), 30)
            self.assertIn(self.text(part), re.sub(r"[`*]", "", companion))
        marked = "".join(line.text for line in self.find_all("#listing ins"))
        self.assertIn("hermite_cubic(fraction(p))", marked)
        self.assertNotIn("perlin_corner_values", marked)
        self.browser.back()
        self.shows("#title", "Trilinear")
        elsewhere = "performance.getEntriesByType('resource').map((e) => new URL(e.name).origin)"
        self.assertEqual(set(self.evaluate(elsewhere)), {self.evaluate("origin")})

    def test_old_and_bad_addresses(self):
        self.open("scene=marble-listing&rand=glibc%3Altr&scale=2.5&octaves=3&wipe=0")
        self.assertIn("4.7 --rand glibc:ltr", self.text("#command"))
        self.assertIn("--set scale=2.5 --set octaves=3", self.text("#command"))
        self.assertFalse(self.find("#wipe").is_displayed())
        self.saved_picture()
        self.go("scene=<b>nowhere&octaves=99&constructor=1&scene=4")
        self.shows("#notices", "scene=<b>nowhere, octaves=99, constructor=1")
        self.assertEqual(self.text("#title"), "Marble")

    def test_the_wipe_has_a_divider_two_labels_and_the_right_step(self):
        self.open("scene=4.6")
        older = self.canvas("#picture")
        self.go("scene=4.8&wipe=100")
        self.assertEqual(self.canvas("#before"), older)
        self.assertEqual(self.text("#left-label"), "Older turbulence")
        self.click("#next")
        self.assertEqual(self.text("#left-label"), "Turbulence")
        self.assertEqual(self.text("#right-label"), "Marble")
        self.assertEqual(self.find("#divider").get_attribute("aria-valuenow"), "50")
        drag = self.point_at("#divider", 0.5, 0.5).click_and_hold()
        drag.move_by_offset(-int(self.find("#frame").rect["width"] / 4), 0).release().perform()
        self.until(lambda: "against=4.8&wipe=25" in self.browser.current_url)

    def test_moving_a_slider_and_back_restores_both_halves(self):
        self.open("scene=4.9&wipe=50")
        self.assertEqual(self.text("#left-label"), "Older marble")
        halves = [self.canvas("#before"), self.canvas("#picture")]
        self.find("#number-scale").send_keys(Keys.RIGHT)
        self.assertNotEqual(self.canvas("#picture"), halves[1])
        self.find("#number-scale").send_keys(Keys.LEFT)
        self.assertEqual([self.canvas("#before"), self.canvas("#picture")], halves)

    def test_the_address_survives_a_long_drag(self):
        self.open("scene=4.4")
        self.browser.execute_async_script(LONG_DRAG, self.find("#number-scale"))
        self.click("#next")
        self.browser.refresh()
        self.shows("#title", "Gradient")
        self.browser.back()
        self.shows("#command", "--set scale=3.25")

    def test_save_waits_for_the_last_sample_and_the_count_only_rises(self):
        self.open("scene=4.0", quality="normal")
        self.assertEqual(self.browser.execute_script(NEXT_AND_SAVE), "Saves when done")
        self.assert_download_is_the_commands()
        counts = [numbers_in(text)[0] for text in self.evaluate("seen")]
        self.assertEqual(counts, sorted(counts))
        self.assertGreater(len(set(counts)), 2)

    def test_a_formula_is_drawn_as_typed_and_shared_by_its_address(self):
        self.open("scene=4.5")
        self.type_formula("k = 3; # it's <b>é\nnosie(k*p)")
        self.shows("#trouble", "Line 2, column 1")
        self.assertEqual(self.text("#coloured mark"), "nosie")
        self.click("#save")
        self.shows("#notices", "not saved")
        self.type_formula("k = 3; # it's <b>é\nnoise(k*p)")
        self.shows("#trouble", "negative in places")
        self.assertEqual(self.find_all("#coloured b, #coloured mark, #command b"), [])
        first = self.saved_picture()
        self.find("#number-k").send_keys(Keys.RIGHT)
        self.until(lambda: "k+%3D+3.1" in self.browser.current_url)
        self.browser.refresh()
        self.shows("#coloured", "k = 3.1;")
        self.assertNotEqual(self.saved_picture(), first)
        self.click("#reset")
        self.assertNotIn("--texture", self.text("#command"))

    def test_each_steps_formula_draws_that_step(self):
        self.open()
        for _ in range(10):
            scene = ["--scene", numbers_in(self.text("#command"))[0], *support.SMALL]
            formula = self.find("#formula").get_property("value")
            self.assertEqual(support.output(*scene, "--texture", formula), support.output(*scene))
            self.find("#next").send_keys(Keys.ENTER)
        self.assertEqual(self.find("#next").get_attribute("aria-disabled"), "true")
        self.assertEqual(self.evaluate("document.activeElement.id"), "next")

    def test_recipes_and_scenes_are_the_programs(self):
        self.open("page=gallery")
        self.assertEqual(len(self.find_all(".shelf a")), len(list(support.every_scene())))
        self.click(".shelf a[href*='book=1&scene=4&']")
        self.saved_picture()
        for name, reason in [("rand", "at random"), ("time", "moves"), ("lights", "no lamp")]:
            self.assertFalse(self.find(f"#{name}").is_enabled())
            self.assertIn(reason, self.text(f"#{name}-note"))
        self.go("book=3&scene=11")
        self.click("#lights")
        self.assertIn("--light-sampling", self.text("#command"))
        self.saved_picture()
        self.go("scene=fire")
        self.find("#time").send_keys(Keys.RIGHT)
        self.assertIn("--time 0.125", self.text("#command"))
        self.saved_picture()
        self.go("scene=9&scale=1&rand=macos")
        self.saved_picture()
        self.click("#tab-cookbook")
        self.click("#recipes a[href*='clouds']")
        self.shows("#idea", "even haze")
        self.find("#time").send_keys(Keys.END)
        self.saved_picture()

    def test_the_dragged_point_is_worked_out_as_the_program_does(self):
        self.open("scene=4.8")
        self.shows("#blend", ".")
        self.point_at("#lattice", 0.8, 0.8).click().perform()
        self.find("#lattice").send_keys(Keys.SHIFT, Keys.LEFT * 20, Keys.DOWN * 10)
        self.find("#lattice").send_keys(Keys.SHIFT, Keys.RIGHT * 2, Keys.UP * 3)
        self.shows("#cell-words", "(0.40, 0.60)")
        blend, folded = (
            float(support.output("noise", "--kind", kind, "--at", "0,0.6,0.4"))
            for kind in ["vectors", "turbulence"]
        )
        rows = [numbers_in(row.text) for row in self.find_all("#cell-table tbody tr")]
        for *arrow, across, up, dot, _, _ in rows:
            self.assertAlmostEqual(arrow[0] * across + arrow[1] * up, dot, delta=0.02)
        self.assertAlmostEqual(sum(row[-1] for row in rows), blend, delta=0.003)
        self.assertAlmostEqual(numbers_in(self.text("#blend"))[0], blend, delta=0.001)
        self.assertAlmostEqual(numbers_in(self.text(".folded b"))[0], folded, delta=0.001)
        self.assertEqual(len(self.find_all("#octaves canvas")), 2 * 7 + 1)

    def test_a_pixel_of_marble_is_explained_down_to_its_grey(self):
        self.open("scene=4.9&against=4.8&wipe=30")
        self.point_at("#picture", 0.55, 0.2).click().perform()
        self.shows("#pixel-title", "of Marble")
        self.assertTrue(self.is_in_view("#working"))
        working = self.working()
        octaves = [working[f"octave{n}"][0] for n in range(1, 8)]
        self.assertAlmostEqual(sum(octaves), working["sum"][0], delta=0.004)
        self.assertLessEqual({"phase", "wave"}, set(working))
        texture = re.search(r"texture +(\S+)", self.text("#path-text"))[1]
        self.assertAlmostEqual(working["grey"][0], float(texture), delta=0.001)

        x, y = numbers_in(self.text("#pixel-title"))
        self.find("#picture").send_keys(Keys.RIGHT)
        self.shows("#pixel-title", f"Pixel {x + 1:g}, {y:g}")
        self.find("#number-octaves").send_keys(Keys.HOME)
        self.until(lambda: "octave2" not in self.working() and "wave" in self.working())
        self.point_at("#picture", 0.1, 0.8).click().perform()
        self.shows("#pixel-title", "of Turbulence")
        self.assertNotIn("wave", self.working())

    def test_a_pixel_of_the_cornell_box_has_its_colour_and_a_choice_of_path(self):
        self.open("scene=7")
        self.point_at("#picture", 0.1, 0.5).click().perform()
        self.shows("#pixel-words", "found no light")
        pixel = "{:g},{:g}".format(*numbers_in(self.text("#pixel-title")))
        flags = ["--scene", 7, "--width", 160, "--spp", 8]
        colour = support.read_ppm(support.output(*flags, "--crop", f"{pixel},1,1"))[2]
        self.assertEqual(numbers_in(self.text("#pixel-bytes")), list(colour))
        self.find("#path").send_keys(Keys.END)
        self.shows("#path-text", "sample 7")
        path = support.output(*flags, "--trace-pixel", pixel, "--sample", 7).decode()
        self.assertEqual(self.text("#path-text").strip(), path.strip())

    def test_a_phone_shows_everything_and_nothing_jumps(self):
        self.open("scene=4.9&wipe=50", on_phone=True)
        self.finish()
        place = "Math.round(arguments[0].getBoundingClientRect().top + scrollY)"
        slider = self.find("#number-scale")
        before, values = self.evaluate(place, slider), set()
        for across in [0.6, 0.9]:
            self.point_at("#number-scale", across, 0.5).click().perform()
            values.add(slider.get_property("value"))
            self.assertEqual(self.evaluate(place, slider), before)
            self.finish()
            self.assertEqual(self.evaluate(place, slider), before)
        self.assertEqual(len(values - {"4"}), 2)
        self.point_at("#picture", 0.8, 0.8).click().perform()
        self.shows("#pixel-title", "of Marble")
        self.assertTrue(self.is_in_view("#pixel-title"))
        self.assertLess(self.find("#marker").rect["y"], self.find("#pixel").rect["y"])
        for address in ["scene=4.5", "scene=7", "page=gallery", "page=check"]:
            self.go(address)
            self.assertEqual(self.evaluate(STICKING_OUT), [])

    def test_a_file_is_judged_in_view_and_again_once_it_is_fixed(self):
        self.open("page=check", on_phone=True)
        self.choose_file(b"P3 9 9 255 1 2")
        self.shows("#verdict", "cut short")
        self.choose_file(render("--book 1 --scene 4").decode().encode("utf-16"))
        self.shows("#headline", "is right")
        self.assertTrue(self.is_in_view("#headline"))
        self.assertEqual(self.text("#file-name"), "mine.ppm")
        self.assertIn("UTF-16", self.text("#verdict"))
        self.assertNotIn("--", self.find("#verdict").get_property("textContent"))
        self.until(self.find("#difference").is_displayed)

    def test_a_dropped_file_gets_its_cure_in_the_pages_own_terms(self):
        self.open("scene=4.1")
        self.browser.execute_script(DROP, "P3 2 1 255 0 0 0 9 9 9", "<i>odd.ppm")
        self.shows("#verdict", "The scene that you meant”")
        self.assertEqual(self.text("#file-name"), "<i>odd.ppm")
        self.choose_file(render("--scene 4.3"))
        Select(self.find("#meant")).select_by_visible_text("Frequency (4.4)")
        self.shows(".cure", "scale-ignored")
        self.assertNotIn("--", self.find("#verdict").get_property("textContent"))
        self.until(self.find("#difference").is_displayed)
        self.assert_accessible()

    def test_a_lost_earth_map_spoils_only_the_earth(self):
        self.lose("earthmap.jpg")
        self.open("scene=3")
        self.shows("#notices", "earthmap.jpg could not be loaded")
        self.go("scene=5")
        self.finish()
        self.assertEqual(self.text("#notices"), "")
        self.go("scene=3")
        self.shows("#status", "Not drawn")
        self.restore()
        self.click("#notices button")
        self.saved_picture()

    def test_other_lost_files_are_named_and_can_be_tried_again(self):
        for name, phrase in [
            ("worker.js", "a worker could not be loaded"),
            ("raytracer.wasm", "raytracer.wasm could not be loaded"),
            ("listings.json", "listings.json could not be loaded"),
        ]:
            self.lose(name)
            self.open("scene=4.2")
            self.shows("#notices", phrase)
            self.restore()
            self.click("#notices button")
            self.shows("#listing", "trilinear_interp")
            self.finish()
            self.assertEqual(self.text("#notices"), "")

    def test_axe_finds_no_serious_fault(self):
        self.open("scene=4.9&wipe=30")
        self.shows("#blend", ".")
        self.find("#picture").send_keys(Keys.ENTER)
        self.shows("#pixel-title", "of Marble")
        self.assert_accessible()
        self.click("#close-pixel")
        self.go(f"scene=swatch&recipe=wood&formula={quote('k = 2; nosie(p)')}")
        self.shows("#trouble", "nosie")
        self.assert_accessible()
        self.go("page=gallery")
        self.assert_accessible()
