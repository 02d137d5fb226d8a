from pathlib import Path

from chromium import BrowserCase, support
from selenium.webdriver import Keys


class Report(BrowserCase):
    def test_the_slider_wipes_between_the_pictures(self):
        name = "<img src=x onerror=alert(1)>.png"
        support.output("-o", "a.png", *support.SMALL)
        support.output("-o", name, "--rand", "glibc", *support.SMALL)
        support.run("compare", "a.png", name, "--html", "report.html")
        self.browser.get(Path("report.html").resolve().as_uri())
        self.assertEqual(self.find("h2").text, f"{name}: different")
        self.assertEqual(
            self.browser.execute_script("return [...document.images].map(i => i.naturalWidth)"),
            [40] * 3,
        )
        views = set()
        for key in [Keys.HOME, Keys.PAGE_UP, Keys.END]:
            self.find("input").send_keys(key)
            views.add(self.find(".wipe").screenshot_as_png)
        self.assertEqual(len(views), 3)
