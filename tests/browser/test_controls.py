"""The playground's controls: each acts or says why not, loses nothing, and keeps things in view."""
import json
import re
from urllib.parse import quote

from browsers import DOWNLOADS, SITE, support
from selenium.webdriver import ActionChains, Keys
from test_playground import Reader, numbers_in

MANUAL = SITE / "listings.json"

IS_UNCOVERED = """((element) => {
  const {left, top, width, height} = element.getBoundingClientRect();
  return [0.1, 0.9].every((part) =>
    element.contains(document.elementFromPoint(left + width / 2, top + part * height)));
})(arguments[0])"""

# In one go, so that the render cannot finish in between.
SAVE_BETWEEN_CHANGES = """const slider = document.getElementById("number-scale");
const slide = (value) => Object.assign(slider, {value}).dispatchEvent(new Event("input"));
slide(2);
document.getElementById("save").click();
if (arguments[0]) arguments[0].click();
else slide(3);"""

NEXT_AND_LOOK = """document.getElementById("next").click();
return ["cell-words", "octaves"].map((id) =>
  document.getElementById(id).checkVisibility({visibilityProperty: true}));"""


class ControlsCase(Reader):
    def press(self, *keys, holding=None):
        """Wherever the focus is."""
        chain = ActionChains(self.browser)
        if holding:
            chain.key_down(holding).send_keys(*keys).key_up(holding).perform()
        else:
            chain.send_keys(*keys).perform()

    def focused(self):
        return self.evaluate("document.activeElement.id")

    def formula(self):
        return self.find("#formula").get_property("value")

    def assert_uncovered(self, *selectors):
        for selector in selectors:
            self.assertTrue(self.evaluate(IS_UNCOVERED, self.find(selector)), selector)

    def explain(self, across, down):
        before = self.text("#pixel-title")
        self.point_at("#picture", across, down).click().perform()
        self.shows("#pixel-title", ", ")  # the panel opens before its account is ready
        self.until(lambda: self.text("#pixel-title") != before)
        return self.text("#pixel-words")


class Controls(ControlsCase):
    def test_the_wipe_labels_what_is_shown(self):
        def labels():
            return [label.text for label in self.find_all("#wipe .tag")]

        self.open("scene=4.5&against=4.4")
        self.assertEqual(labels(), ["Frequency", "Gradient"])
        self.find("#divider").send_keys(Keys.HOME)
        self.assertEqual(labels(), ["", "Gradient"])
        self.assert_uncovered("#divider")
        self.press(Keys.END)
        self.assertEqual(labels(), ["Frequency", ""])
        self.press(Keys.PAGE_DOWN * 5)
        self.find("#number-scale").send_keys(Keys.RIGHT)
        self.assertEqual(labels(), ["Frequency\nas in the book", "Gradient\nwith your numbers"])
        self.type_formula("x")
        self.assertEqual(labels(), ["Frequency\nas in the book", "Gradient\nwith your formula"])

    def test_the_generator_is_offered_just_where_it_changes_the_picture(self):
        recipes = json.loads(MANUAL.read_text())["recipes"]
        cases = [("swatch", recipe["formula"]) for recipe in recipes]
        cases += [(scene, "0.5 # turb(p)") for scene in ["4.9", "6", "9"]]
        self.open()
        for scene, formula in cases:
            self.go(f"scene={scene}&formula={quote(formula)}")
            flags = ["--scene", scene, "--texture", formula, *support.SMALL, "--rand"]
            acts = support.output(*flags, "msvc") != support.output(*flags, "glibc")
            self.assertEqual(self.find("#rand").is_enabled(), acts, formula)

    def test_a_glowing_sphere_with_nothing_to_light_is_no_lamp(self):
        self.open("book=1&scene=3")
        self.assertFalse(self.find("#lights").is_enabled())
        self.assertIn("no lamp", self.text("#lights-note"))

    def test_a_phone_keeps_the_picture_in_view_and_values_whole(self):
        formula = quote("k = -0.0125; turb(p + k*t)")
        for scene in ["4.9", "swatch"]:
            self.open(f"scene={scene}&formula={formula}", on_phone=True)
            for control in ["#number-k", "#rand", "#time"]:
                self.evaluate("arguments[0].focus()", self.find(control))
                self.assert_uncovered("#picture", control)
            value = self.find("#sliders span")
            self.assertEqual(value.text, "-0.0125")
            self.assertEqual(value.get_property("scrollWidth"), value.get_property("clientWidth"))

    def test_a_waiting_save_follows_a_slider_and_is_called_off_aloud(self):
        self.open("scene=4.4")
        self.browser.execute_script(SAVE_BETWEEN_CHANGES, None)
        self.assertIn("scale=3", self.text("#command"))
        self.assert_download_is_the_commands()
        self.browser.execute_script(SAVE_BETWEEN_CHANGES, self.find("#next"))
        self.finish()
        self.assertIn("not saved: you left its scene", self.text("#notices"))
        self.assertEqual(list(DOWNLOADS.glob("*.png")), [])

    def test_an_edit_outlasts_a_change_of_tab_and_can_be_undone(self):
        self.open("scene=4.5")
        texts = [self.formula()]
        self.find("#number-scale").send_keys(Keys.RIGHT * 2)
        texts.append(self.formula())
        self.click("#formula")
        self.press(Keys.END, holding=Keys.CONTROL)
        self.press("*0.5")
        texts.append(f"{texts[1]}*0.5")
        self.click("#tab-cookbook")
        self.type_formula("x")
        for tab, text in [("gallery", None), ("cookbook", "x"), ("lesson", texts[2])]:
            self.click(f"#tab-{tab}")
            if text:
                self.assertEqual(self.formula(), text)
        self.click("#reset")
        for text in [*reversed(texts), texts[0]]:
            self.press("z", holding=Keys.CONTROL)
            self.assertEqual(self.formula(), text)
        self.click("#formula")
        self.press("y", holding=Keys.CONTROL)
        self.assertEqual(self.formula(), texts[1])
        self.assertIn("--set scale=4.5", self.text("#command"))

    def test_an_address_is_followed_or_refused_aloud(self):
        self.open("recipe=teak")
        self.shows("#notices", "recipe=teak")
        for address, phrase in [
            ("scene=4.9&recipe=wood", "a recipe"),
            ("scene=4.2&octaves=3", "octaves"),
            ("scene=4.2&colour=red", "colour=red"),
        ]:
            self.go(address)
            self.assertIn(phrase, self.text("#notices"))
        self.go("recipe=wood")
        self.assertEqual((self.text("#notices"), self.text("#title")), ("", "Wood"))
        self.assertIn("ring", self.formula())

    def test_the_point_has_coordinates_and_no_card_of_another_step(self):
        self.open("scene=4.8")
        self.shows("#cell-words", "first octave")
        self.point_at("#lattice", 0.25, 0.75).click().perform()
        for label in ["#coordinates", "#cell-point"]:
            for shown, expected in zip(numbers_in(self.text(label)), [0, 0.5, 0.75], strict=True):
                self.assertAlmostEqual(shown, expected, delta=0.02)
        self.assertEqual(self.browser.execute_script(NEXT_AND_LOOK), [False, False])
        self.shows("#cell-words", "first octave")

    def test_the_manuals_words_name_no_flag_of_the_program(self):
        manual = json.loads(MANUAL.read_text())
        for part in [*manual["recipes"], *manual["steps"].values()]:
            self.assertNotRegex(" ".join(part["idea"] + part.get("changed", [])), r"--\w")


class Account(ControlsCase):
    def test_tab_goes_on_from_the_picture_through_the_account(self):
        self.open("scene=4.2")
        self.find("#picture").send_keys(Keys.ENTER)
        self.shows("#pixel-title", "of Trilinear")
        visited = []
        while "onward" not in visited and len(visited) < 30:
            self.press(Keys.TAB)
            visited.append(self.focused())
        self.assertLessEqual({"save", "rand", "close-pixel", "path", "onward"}, set(visited))

    def test_it_shares_the_screen_with_the_settings_and_the_focus_stays(self):
        for scene, on_phone in [("4.9", False), ("7", False), ("swatch", False), ("7", True)]:
            self.open(f"scene={scene}", on_phone=on_phone)
            self.explain(0.5, 0.5)
            self.press(Keys.RIGHT)
            self.assertEqual(self.focused(), "picture")
            self.point_at("#paths i", 0.5, 0.5).click().perform()
            self.press(Keys.RIGHT)
            self.shows("#path-text", "sample 1")
            setting = "lights" if scene == "7" else "rand"
            self.evaluate("arguments[0].focus()", self.find(f"#{setting}"))
            self.press(Keys.SPACE if scene == "7" else Keys.DOWN)
            self.shows("#command", f"--{setting[:4]}")
            self.assert_uncovered("#picture", "#close-pixel", f"#{setting}")
            self.press(Keys.ESCAPE)
            self.assertFalse(self.find("#pixel").is_displayed())
            self.assertEqual(self.focused(), setting)

    def test_it_names_the_clamp_and_does_not_call_a_miss_luck(self):
        self.open("scene=7")
        self.assertIn("clamped", self.explain(0.5, 0.147))
        words = self.explain(0.01, 0.5)
        self.assertIn("They all hit nothing", words)
        self.assertNotRegex(words, "luck|clamp")
        self.assertFalse(self.find("#throughput-note").is_displayed())

    def test_a_hit_in_the_tree_is_no_miss(self):
        self.open("scene=1&quality=draft")
        self.assertNotIn("hit nothing", self.explain(0.64, 0.15))  # the mirror ball, before the sky
        self.assertIn("hit nothing", self.explain(0.1, 0.05))

    def test_it_tells_of_shadow_rays_their_weights_and_roulette(self):
        self.open("scene=7&lights=1")
        self.explain(0.1, 0.5)
        texts = ""
        for path in range(8):
            self.find("#path").send_keys(Keys.RIGHT if path else Keys.HOME)
            self.shows("#path-text", f"sample {path}")
            texts += self.text("#path-text")
            light = re.search(r"colour +(.+)", self.text("#path-text"))[1]
            for told, drawn in zip(light.split(), numbers_in(self.text("#path-light"))):
                self.assertAlmostEqual(float(told), drawn, delta=0.001)
        self.assertRegex(texts, r"shadow ray .* arrives with weight 0\.9")
        self.assertIn("roulette", texts)
        self.assertTrue(self.find("#shadow-note").is_displayed())
