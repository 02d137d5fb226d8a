"""Test cases with a headless browser. One launch of it serves every test of a run."""
import atexit
import functools
import http.server
import os
import shutil
import sys
import tempfile
import threading
from pathlib import Path

from selenium import webdriver
from selenium.webdriver.support.wait import WebDriverWait

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "cli"))
import support  # noqa: E402

SITE = support.ROOT / "build-playground/site"
TOOLS = support.ROOT / "build-browser-tools"  # `.ci/run browser` fills it

SCRATCH = tempfile.TemporaryDirectory()
atexit.register(SCRATCH.cleanup)
DOWNLOADS = Path(SCRATCH.name)

CHROMIUM_FLAGS = [
    "--headless",
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-sync",
    "--disable-background-networking",
    "--disable-component-update",
]


def kept(browser):
    atexit.register(browser.quit)
    browser.set_script_timeout(120)
    browser.set_window_size(1280, 1000)
    return browser


@functools.cache
def chromium():
    options = webdriver.ChromeOptions()
    options.binary_location = shutil.which("chromium")
    for flag in CHROMIUM_FLAGS + ["--no-sandbox"] * (os.geteuid() == 0):
        options.add_argument(flag)
    # The driver would lift the limit on how often a page may rewrite its address.
    options.add_experimental_option("excludeSwitches", ["disable-ipc-flooding-protection"])
    options.add_experimental_option("prefs", {"download.default_directory": str(DOWNLOADS)})
    options.set_capability("goog:loggingPrefs", {"browser": "ALL"})
    service = webdriver.chrome.service.Service(shutil.which("chromedriver"))
    return kept(webdriver.Chrome(service=service, options=options))


@functools.cache
def firefox():
    options = webdriver.FirefoxOptions()
    options.binary_location = shutil.which("firefox-esr") or shutil.which("firefox")
    options.add_argument("-headless")
    for name, value in {
        "browser.download.folderList": 2,
        "browser.download.dir": str(DOWNLOADS),
        "browser.download.alwaysOpenPanel": False,
        "ui.useOverlayScrollbars": 1,  # they take no width, as on a phone
        # The driver would lift that limit here too.
        "dom.navigation.navigationRateLimit.count": 200,
        "dom.navigation.locationChangeRateLimit.count": 200,
    }.items():
        options.set_preference(name, value)
    driver = shutil.which("geckodriver") or str(
        support.ROOT / "build-firefox-driver/bin/geckodriver"
    )
    flags = ["--allow-system-access"]  # for in_firefox_itself
    service = webdriver.firefox.service.Service(driver, service_args=flags, log_path=os.devnull)
    return kept(webdriver.Firefox(service=service, options=options))


def in_firefox_itself(script, *arguments):
    """Runs a script in the browser's window, outside the page."""
    with firefox().context(firefox().CONTEXT_CHROME):
        firefox().execute_script(script, *arguments)


class Site(http.server.SimpleHTTPRequestHandler):
    """The built page, less the files that a test has made `missing`."""

    missing = set()

    def do_GET(self):
        if self.path.lstrip("/") in self.missing:
            self.send_error(404)
        elif self.path.startswith("/phone"):  # no window can be made as narrow as a phone
            self.send_response(200)
            self.send_header("Content-Type", "text/html")
            self.end_headers()
            self.wfile.write(b'<link rel="icon" href="data:,"><body style="margin: 0">')
        else:
            super().do_GET()

    def end_headers(self):
        self.send_header("Cache-Control", "no-store")
        super().end_headers()

    def log_message(self, *_):
        pass


@functools.cache
def site_address():
    server = http.server.ThreadingHTTPServer(
        ("127.0.0.1", 0), functools.partial(Site, directory=str(SITE)), bind_and_activate=False
    )
    server.request_queue_size = 64
    server.handle_error = lambda *_: None  # a page that is left hangs up
    server.server_bind()
    server.server_activate()
    threading.Thread(target=server.serve_forever, daemon=True).start()
    return f"http://127.0.0.1:{server.server_port}"


class BrowserCase(support.Case):
    """In Chromium, unless `launch` is replaced. Its console must end clean."""

    launch = staticmethod(chromium)

    def setUp(self):
        super().setUp()
        self.browser = self.launch()
        Site.missing = set()
        self.expected_in_console = ()

    def tearDown(self):
        self.use_a_phone(False)
        self.prefer("light")
        if self.launch is not chromium:
            return
        errors = [e["message"] for e in self.browser.get_log("browser") if e["level"] == "SEVERE"]
        unexpected = [e for e in errors if not any(name in e for name in self.expected_in_console)]
        self.assertEqual(unexpected, [])

    def use_a_phone(self, is_on=True):
        if self.launch is firefox:
            size = "max-width: 360px; max-height: 740px" if is_on else ""
            in_firefox_itself("gBrowser.selectedBrowser.style.cssText = arguments[0]", size)
        elif is_on:
            screen = {"width": 360, "height": 740, "deviceScaleFactor": 1, "mobile": True}
            self.browser.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", screen)
        else:
            self.browser.execute_cdp_cmd("Emulation.clearDeviceMetricsOverride", {})

    def prefer(self, scheme):
        if self.launch is firefox:
            override = "browsingContext.prefersColorSchemeOverride = arguments[0]"
            in_firefox_itself(f"gBrowser.selectedBrowser.{override}", scheme)
        else:
            features = [{"name": "prefers-color-scheme", "value": scheme}]
            self.browser.execute_cdp_cmd("Emulation.setEmulatedMedia", {"features": features})

    def find(self, selector):
        return self.browser.find_element("css selector", selector)

    def find_all(self, selector):
        return self.browser.find_elements("css selector", selector)

    def evaluate(self, expression, *arguments):
        return self.browser.execute_script(f"return {expression}", *arguments)


class PlaygroundCase(BrowserCase):
    """Needs the playground to be built."""

    def open(self, address="", quality="draft", on_phone=False):
        fields = "&".join(filter(None, [address, quality and f"quality={quality}"]))
        page = f"{site_address()}/#{fields}"
        self.browser.get(f"{site_address()}/phone")  # an empty page, so that ours loads afresh
        if on_phone:
            self.browser.execute_script(
                "document.body.append(Object.assign(document.createElement('iframe'),"
                " {src: arguments[0], width: 360, height: 700, style: 'border: 0'}))",
                page,
            )
            self.browser.switch_to.frame(0)
        else:
            self.browser.get(page)
        self.until(lambda: self.evaluate("document.getElementById('loading')?.hidden"))

    def lose(self, name):
        Site.missing = {name}
        self.expected_in_console += (name,)

    def restore(self):
        Site.missing = set()

    def until(self, condition, message=""):
        return WebDriverWait(self.browser, 60, 0.03).until(lambda _: condition(), message)

    def text(self, selector):
        return self.evaluate("document.querySelector(arguments[0])?.innerText ?? ''", selector)

    def shows(self, selector, phrase):
        self.until(lambda: phrase in self.text(selector), f"{selector} lacks '{phrase}'")

    def finish(self):
        self.shows("#status", "Finished")
