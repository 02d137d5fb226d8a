"""--denoise"""
import unittest
from pathlib import Path

from support import Case, output, read_pfm, run

HAS_DENOISER = b"./build.sh full" not in run("--denoise", "--version").stderr
BOX = ["--scene", 7, "--width", 32, "--spp", 4, "--denoise"]


def drawn(*flags):
    output(*flags, "-o", "a.pfm")
    return read_pfm(Path("a.pfm").read_bytes())[2]


def squared_error(picture, truth, white):
    return sum((min(a, white) - min(b, white)) ** 2 for a, b in zip(picture, truth))


@unittest.skipIf(HAS_DENOISER, "this build has Open Image Denoise")
class Without(Case):
    def test_one_line_says_what_to_run(self):
        self.refused("--denoise -o a.png", "Open Image Denoise", "./build.sh full")
        self.assertFalse(Path("a.png").exists())


@unittest.skipUnless(HAS_DENOISER, "this build has no Open Image Denoise")
class Denoise(Case):
    def test_the_cornell_box_loses_half_of_its_error(self):
        """The denoiser keeps the lamp's ragged edge. Counted above white, that is most of the
        error in a smaller picture, or with light sampling."""
        box = ["--scene", 7, "--width", 128]
        truth = drawn(*box, "--light-sampling", "--spp", 128, "--seed", 99)
        for seed in range(3):
            for method, whites in [([], [1, float("inf")]), (["--light-sampling"], [1])]:
                flags = [*box, *method, "--spp", 8, "--seed", seed]
                noisy, clean = drawn(*flags), drawn(*flags, "--denoise")
                for white in whites:
                    before, after = (squared_error(p, truth, white) for p in (noisy, clean))
                    self.assertLess(after, before / 2, (flags, white))

    def test_a_glaring_lamp_leaves_the_rest_alone(self):
        for light in [100, 10**4, 10**6]:
            lamp = f"{{type: diffuse_light, emit: [{light}, {light}, {light}]}}"
            Path("s.yaml").write_text(
                "version: 2\n"
                "camera: {lookfrom: [0, 0, 5], lookat: [0, 0, 0], vfov: 40, aspect_ratio: 1,\n"
                "  background: [0.2, 0.2, 0.2]}\n"
                "objects:\n"
                "  - {type: quad, corner: [0, -9, 0], u: [9, 0, 0], v: [0, 18, 0],\n"
                f"     material: {lamp}}}\n"
            )
            values = drawn("--scene", "s.yaml", "--width", 64, "--spp", 4, "--denoise")
            # The network errs at the frame's edge and the lamp's, even beside a lamp of 4.
            rows = [values[3 * 64 * y :][: 3 * 64] for y in range(4, 60)]
            for value in (v for row in rows for v in row[3 * 4 : 3 * 26]):
                self.assertAlmostEqual(value, 0.2, delta=0.05, msg=light)
            glare = [v for row in rows for v in row[3 * 36 : 3 * 60]]
            self.assertAlmostEqual(sum(glare) / len(glare) / light, 1, delta=0.1, msg=light)

    def test_exposure_comes_afterwards(self):
        self.assertEqual(list(drawn(*BOX, "--exposure", 1)), [2 * v for v in drawn(*BOX)])

    def test_a_checkpoint_keeps_the_samples_themselves(self):
        drawn(*BOX, "--spp", 2, "--checkpoint", "c")
        self.assertEqual(drawn(*BOX, "--checkpoint", "c"), drawn(*BOX))
        self.assertEqual(drawn(*BOX[:-1], "--checkpoint", "c"), drawn(*BOX[:-1]))
        self.assertNotEqual(drawn(*BOX), drawn(*BOX[:-1]))

    def test_every_frame(self):
        output(*BOX, "--frames", 2, "-o", "f.pfm")
        still = drawn(*BOX)
        for name in ["f-0000.pfm", "f-0001.pfm"]:
            self.assertEqual(read_pfm(Path(name).read_bytes())[2], still)

    def test_a_time_limit(self):
        done = run(*BOX, "--spp", 1000000, "--time-limit", 0.2, "-o", "a.pfm")
        samples = done.stderr.decode().split("stopped it at ")[1].split()[0]
        self.assertEqual(read_pfm(Path("a.pfm").read_bytes())[2], drawn(*BOX, "--spp", samples))

    def test_a_crop_of_one_pixel(self):
        self.assertEqual(len(drawn(*BOX, "--crop", "9,9,1,1")), 3)

    def test_only_light_is_denoised(self):
        for flags in ["--aov albedo", "--trace-pixel 1,1", "--dump-scene"]:
            self.refused(f"--denoise {flags}", "--denoise", flags.split()[0])
