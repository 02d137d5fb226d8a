"""A test case with a headless Chromium, which must end with a clean console."""
import os
import shutil
import sys
import threading
from pathlib import Path

from selenium import webdriver
from selenium.webdriver.chrome.service import Service
from selenium.webdriver.support.wait import WebDriverWait

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "cli"))
sys.path.insert(0, str(Path(__file__).resolve().parents[2] / "src/playground"))
import serve  # noqa: E402
import support  # noqa: E402

FLAGS = [
    "--headless",
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-sync",
    "--disable-background-networking",
    "--disable-component-update",
    "--window-size=1280,1000",
]


class BrowserCase(support.Case):
    def setUp(self):
        super().setUp()
        options = webdriver.ChromeOptions()
        options.binary_location = shutil.which("chromium")
        as_root = ["--no-sandbox"] if os.geteuid() == 0 else []
        for flag in [*FLAGS, *as_root, f"--user-data-dir={Path('profile').resolve()}"]:
            options.add_argument(flag)
        options.add_experimental_option("prefs", {"download.default_directory": os.getcwd()})
        options.set_capability("goog:loggingPrefs", {"browser": "ALL"})
        self.browser = webdriver.Chrome(
            service=Service(shutil.which("chromedriver")), options=options
        )
        self.addCleanup(self.browser.quit)

    def tearDown(self):
        self.assertEqual(
            [entry for entry in self.browser.get_log("browser") if entry["level"] == "SEVERE"], []
        )

    def find(self, selector):
        return self.browser.find_element("css selector", selector)


class PlaygroundCase(BrowserCase):
    """Needs the playground to be built."""

    def open(self, address="", site=serve.SITE):
        server = serve.server(0, site)
        server.RequestHandlerClass.func.log_message = lambda *_: None
        threading.Thread(target=server.serve_forever, daemon=True).start()
        self.addCleanup(server.server_close)
        self.addCleanup(server.shutdown)
        self.browser.get(f"http://127.0.0.1:{server.server_port}/#{address}")
        self.until(lambda: self.find("body").get_attribute("data-first-picture-ms"))

    def until(self, condition):
        return WebDriverWait(self.browser, 120, 0.05).until(lambda _: condition())
