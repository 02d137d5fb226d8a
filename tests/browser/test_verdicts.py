"""The WebAssembly build of check must say all that the native one says, word for word."""
import base64
import gzip
import json
import unittest

from browsers import PlaygroundCase, support

READERS = support.ROOT.parent / "shared/book/readers"
HERMITE_TWICE = support.ROOT / "tests/browser/4.5-hermite-twice.png"
ABS_PER_OCTAVE = support.ROOT / "docs/figures/mistake-4.6-abs-per-octave.png"

# The page shows only the message, so this asks the page's worker for the whole reply.
ASK_A_WORKER = """const [encoded, done] = arguments;
const bytes = Uint8Array.from(atob(encoded), (letter) => letter.charCodeAt(0));
import("./engine.js").then(({inspector}) => {
  inspector.ask("readPicture", bytes)
    .then(() => inspector.ask("judgePicture", null))
    .then(({diagnosis}) => done(diagnosis), done);
});"""


def render(flags):
    return support.output("--width", 64, "--spp", 10, *flags.split())


class VerdictCase(PlaygroundCase):
    maxDiff = None

    def reply_to(self, picture):
        return self.browser.execute_async_script(ASK_A_WORKER, base64.b64encode(picture).decode())

    def shared_verdict(self, picture):
        native = support.run("check", "--json", "-", input=picture)
        found = json.loads(native.stdout)
        self.assertEqual(self.reply_to(picture), found)
        return found["verdict"], found["scene"], found["mistakes"]


class OurPictures(VerdictCase):
    def test_our_own_pictures(self):
        self.open("page=check")
        utf16 = render("--scene 4.4 --rand glibc").decode().encode("utf-16-le")
        for picture, *expected in [
            (HERMITE_TWICE.read_bytes(), "wrong", "4.5", ["hermite-twice"]),
            (ABS_PER_OCTAVE.read_bytes(), "wrong", "4.6", ["abs-per-octave"]),
            (utf16, "right", "4.4", []),
            (render("--scene 3"), "right", "3", []),
            (render("--scene 5"), "right", "5", []),
        ]:
            with self.subTest(expected):
                self.assertEqual(self.shared_verdict(picture), tuple(expected))

    def test_only_the_earth_needs_the_earth_map(self):
        self.lose("earthmap.jpg")
        self.open("page=check")
        self.assertEqual(self.shared_verdict(render("--scene 5")), ("right", "5", []))
        reply = self.reply_to(render("--scene 3"))
        self.assertIn("the earth map is not loaded", reply["message"])


class ReadersPictures(VerdictCase):
    @unittest.skipUnless(READERS.is_dir(), "the readers' pictures are not ours to ship")
    def test_readers_pictures(self):
        self.open("page=check")
        paths = sorted(path for path in READERS.iterdir() if {".png", ".ppm"} & {*path.suffixes})
        self.assertTrue(paths)
        for path in paths:
            with self.subTest(path.name):
                content = path.read_bytes()
                self.shared_verdict(gzip.decompress(content) if path.suffix == ".gz" else content)
