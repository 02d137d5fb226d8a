import os

from support import ROOT, Case, output, run


class Golden(Case):
    def test_every_scene_has_its_stored_pixels(self):
        output("--all", "new", "--preset", "test")
        done = run("compare", ROOT / "images/golden", "new")
        self.assertEqual(done.returncode, 0, done.stdout.decode())
        self.assertEqual(sorted(os.listdir("new")), sorted(os.listdir(ROOT / "images/gallery")))
