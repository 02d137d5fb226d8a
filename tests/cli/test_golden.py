import os

from support import ROOT, Case, output, run


class Golden(Case):
    def test_every_scene_has_its_stored_pixels(self):
        for folder, flags in [("", []), ("book-1", ["--book", 1]), ("book-3", ["--book", 3])]:
            stored, new = ROOT / "images" / folder, f"new{folder}"
            output(*flags, "--all", new, "--preset", "test")
            done = run("compare", stored / "golden", new)
            self.assertEqual(done.returncode, 0, done.stdout.decode())
            self.assertEqual(sorted(os.listdir(new)), sorted(os.listdir(stored / "gallery")))
