import os
from pathlib import Path

from support import ROOT, Case, output, read_png


class Golden(Case):
    def test_every_scene_has_its_stored_pixels(self):
        golden = ROOT / "images/golden"
        output("--all", "new", "--preset", "test")
        self.assertEqual(sorted(os.listdir("new")), sorted(os.listdir(golden)))
        self.assertEqual(sorted(os.listdir("new")), sorted(os.listdir(ROOT / "images/gallery")))
        for path in Path("new").iterdir():
            with self.subTest(path.name):
                stored = read_png((golden / path.name).read_bytes())
                self.assertTrue(read_png(path.read_bytes()) == stored)
