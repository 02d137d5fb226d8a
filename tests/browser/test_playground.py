"""Needs the playground to be built."""
import base64
import shlex
from pathlib import Path

from chromium import PlaygroundCase, support
from selenium.webdriver import Keys

DROP = """const data = new DataTransfer();
data.items.add(new File([arguments[0]], "mine.ppm"));
dispatchEvent(new DragEvent("drop", {dataTransfer: data, cancelable: true}));"""


class Playground(PlaygroundCase):
    def shows(self, selector, phrase):
        self.until(lambda: phrase in self.find(selector).text)

    def finished_picture(self):
        """It must be what the command on the page draws."""
        self.until(lambda: self.find("body").get_attribute("data-state") == "done")
        address = self.browser.execute_script(
            "return document.getElementById('picture').toDataURL()"
        )
        Path("page.png").write_bytes(base64.b64decode(address.split(",")[1]))
        support.output(*shlex.split(self.find("#command").text)[1:])
        support.output("compare", "out.png", "page.png")
        return Path("out.png").read_bytes()

    def test_each_control_changes_the_picture_as_the_program_would(self):
        self.open()
        self.assertEqual(self.find("#command").text, "./raytracer --scene 4.9 -o out.png")
        pictures = [self.finished_picture()]
        self.find("#save").click()
        self.until(Path("scene-4.9.png").exists)
        support.output("compare", "out.png", "scene-4.9.png")
        for control, key in [
            ("#octaves", Keys.HOME),
            ("#scale", Keys.LEFT),
            ("#turbulence", Keys.LEFT),
            ("#rand", Keys.DOWN),
        ]:
            self.find(control).send_keys(key)
            pictures.append(self.finished_picture())
        self.assertEqual(len(set(pictures)), 5)
        command = self.find("#command").text
        self.browser.refresh()
        self.until(lambda: self.find("#command").text == command)

    def test_walking_wiping_and_explaining(self):
        self.open("scene=4.1")
        self.find("#next").send_keys(Keys.ENTER)
        self.shows("#listing", "trilinear_interp")
        self.finished_picture()
        plain = self.find("#frame").screenshot_as_png
        self.find("#wipe").send_keys(Keys.END)
        self.assertNotEqual(self.find("#frame").screenshot_as_png, plain)
        self.find("#picture").click()
        self.shows("#working", "corner 111")
        self.find("#picture").send_keys(Keys.ENTER, Keys.DOWN)
        self.shows("#working", "bounce 1")
        self.find("#scene").send_keys("3")
        self.shows("#command", "--scene 3")
        self.finished_picture()

    def test_files_and_bad_addresses_on_a_phone(self):
        self.browser.execute_cdp_cmd(
            "Emulation.setDeviceMetricsOverride",
            {"width": 360, "height": 700, "deviceScaleFactor": 1, "mobile": False},
        )
        self.open("scene=nowhere&octaves=99&scene=4.1")
        self.shows("#message", "scene=nowhere, octaves=99")
        self.assertLessEqual(
            self.browser.execute_script("return document.documentElement.scrollWidth"), 360
        )
        Path("bad.ppm").write_text("P3 9 9 255 1 2")
        self.find("#file").send_keys(str(Path("bad.ppm").resolve()))
        self.shows("#verdict", "cut short")
        self.browser.execute_script(
            DROP, support.output("--scene", "4.5", "--rand", "macos", "--width", 80).decode()
        )
        self.shows("#verdict", "--rand macos:ltr.\nThis is right")
        self.assertTrue(self.find("#theirs").is_displayed())
