"""--book, and the settings that the first and third books bring."""
import json
from pathlib import Path

from support import SMALL, Case, output, read_pfm, read_ppm, run


def dump(*flags):
    return output(*flags, "--dump-scene")


class Books(Case):
    def test_lists(self):
        plain, second = run("--list"), run("--list", "--book", 2)
        self.assertEqual((plain.stdout, second.stderr), (second.stdout, b""))
        self.assertRegex(plain.stderr, rb"^[^\n]*--book 1 or --book 3[^\n]*\n$")
        counts = [output("--list", "--book", book).count(b"\n") - 1 for book in (1, 2, 3)]
        self.assertEqual(counts, [17, 29, 7])

    def test_numbers_that_stand_for_others(self):
        self.assertEqual(dump("--book", 1), dump("--book", 1, "--scene", 23))
        self.assertEqual(dump("--book", 3), dump("--book", 3, "--scene", "glass-sphere"))
        for image, scene in [(1, 3), (2, 3), (6, 3), (7, 8), (10, 8), (13, 15), (14, 15)]:
            self.assertEqual(*(dump("--book", 3, "--scene", n) for n in (image, scene)))

    def test_images_that_are_not_drawn_say_why(self):
        for book, image in [(1, 1), (1, 7), (1, 8), (1, 11), (1, 12), (1, 15), (3, 4)]:
            self.refused(f"--book {book} --scene {image}", f"image {image} of", ": it ")
        self.refused("--scene hollow-glass", "--book 1")
        self.refused("--book 4", "1 to 3")

    def test_gamma_changes_bytes_and_not_light(self):
        flags = ["--book", 1, "--scene", 2, "--width", 16]
        output(*flags, "-o", "a.pfm")
        top_left = read_pfm(Path("a.pfm").read_bytes())[2][-48]
        Path("s.yaml").write_bytes(dump(*flags))
        self.assertEqual(read_ppm(output("--scene", "s.yaml"))[2][0], int(256 * top_left))
        with_gamma = read_ppm(output(*flags, "--set", "gamma=true"))[2][0]
        self.assertEqual(with_gamma, int(256 * top_left**0.5))

    def test_rays_through_centres_have_no_noise(self):
        flags = ["--scene", 4, "--depth", 1, *SMALL]
        sharp = [output(*flags, "--set", "antialiasing=false", "--seed", n) for n in (1, 2)]
        self.assertEqual(*sharp)
        self.assertNotEqual(sharp[0], output(*flags))

    def test_every_method_converges_to_one_picture(self):
        for scene, change in [
            (5, "--light-sampling"),
            (8, "--light-sampling"),
            (9, "--set pdf=mixture"),
            (9, "--set pdf=none"),
            (15, "--light-sampling"),
        ]:
            flags = ["--book", 3, "--scene", scene, "--width", 32, "--spp", 300]
            output(*flags, "-o", "a.pfm")
            output(*flags, *change.split(), "--seed", 1, "-o", "b.pfm")
            found = json.loads(run("compare", "--statistical", "--json", "a.pfm", "b.pfm").stdout)
            self.assertTrue(found["match"], (scene, change))

    def test_a_traced_path_shows_its_densities(self):
        flags = "--book 3 --scene 11 --width 40 --trace-pixel 20,35".split()
        self.assertRegex(output(*flags), rb"pdf +scattering 0\.\d+, hittable \d")

    def test_densities_need_something_to_aim_at(self):
        self.refused("--scene 7 --set pdf=mixture", "aimed_at")
        self.refused("--scene 7 --set objects.6.aimed_at=true", "aimed at a box")
