"""What counts as a difference between two pictures, and how it is described."""
import random
import xml.etree.ElementTree as xml
from math import inf, nan
from pathlib import Path

from picture_files import bmp, flat, outcome, paint, pfm, png, save, spotted, status, tga
from support import SMALL, Case, output, read_pfm, read_png, run

RULES = ["", "--max-error 1000", "--min-psnr 0", "--max-pixels 9", "--statistical"]
BLACK, GREY, WHITE = (0, 0, 0), (100, 100, 100), (255, 255, 255)
SQUARE = {(x, y) for x in range(2, 5) for y in range(1, 5)}


class NotFinite(Case):
    def test_they_equal_only_their_like(self):
        kinds = {"zero": 0, "nan": nan, "plus": inf, "minus": -inf}
        for name, value in kinds.items():
            save(name, pfm(spotted(BLACK, (0, value, 0), {(3, 2)})))
        for rule in RULES:
            for a in kinds:
                for b in kinds:
                    self.assertEqual(status(f"{rule} {a} {b}"), a != b, (rule, a, b))

    def test_words_in_a_ppm(self):
        for word, clamped in [("nan", 0), ("-nan(ind)", 0), ("inf", 255), ("-2147483648", 0)]:
            save("a", f"P3 1 1 255 0 {clamped} 0".encode())
            save("b", f"P3 1 1 255 0 {word} 0".encode())
            self.assertEqual([status(f"{rule} a b") for rule in RULES], [1] * len(RULES), word)

    def test_they_are_counted_and_shown(self):
        save("a", pfm(spotted(BLACK, (nan, 0, 0), {(0, 0)})))
        save("b", pfm(spotted(BLACK, (nan, 0, 0), {(0, 0), (1, 0)})))
        found = outcome("a b --junit r.xml --diff d.png")
        self.assertEqual(found["non_finite_pixels"], {"expected": 1, "new": 2, "differing": 1})
        self.assertEqual(list(found["fault"].values()), ["stray-pixels", [1, 0, 1, 1]])
        self.assertIn("1 expected, 2 new", xml.parse("r.xml").find(".//failure").text)
        self.assertEqual(read_png(Path("d.png").read_bytes())[2][:6], bytes([0, 0, 0, 0, 255, 0]))
        output("convert", "b", "c.pfm")
        self.assertFalse(any(read_pfm(Path("c.pfm").read_bytes())[2]))


class Alpha(Case):
    def test_shapes_drawn_in_alpha(self):
        for write, solid, clear in [
            (png, (9, 9, 9, 255), (9, 9, 9, 0)),
            (png, (9, 255), (9, 0)),
            (lambda rows: png(rows, 16), (9, 9, 9, 65535), (9, 9, 9, 65534)),
            (lambda rows: png(rows, PLTE=bytes(6), tRNS=b"\xff\0"), (0,), (1,)),
            (tga, (9, 9, 9, 255), (9, 9, 9, 0)),
            (bmp, (9, 9, 9, 255), (9, 9, 9, 0)),
        ]:
            save("a", write(flat(*solid)))
            save("b", write(spotted(solid, clear, SQUARE)))
            self.assertEqual(outcome("a b")["alpha_differing_pixels"], len(SQUARE), solid)
            self.assertEqual((status("a b"), status("a b --ignore-alpha")), (1, 0), solid)

    def test_a_transparent_colour(self):
        save("a", png(flat(*BLACK)))
        save("b", png(flat(*BLACK), tRNS=bytes(6)))
        self.assertEqual(status("a b"), 1)

    def test_hidden_colour_and_opaque_twins(self):
        for name, hidden in [("a", BLACK), ("b", WHITE)]:
            save(name, png(spotted((*GREY, 255), (*hidden, 0), SQUARE)))
        self.assertEqual(
            [status(f"{r} a b") for r in ["", "--statistical", "--ignore-alpha"]], [0, 0, 1]
        )
        save("rgb", png(flat(*GREY)))
        for twin in [png(flat(*GREY, 255)), tga(flat(*GREY, 0), flags=0), bmp(flat(*GREY, 0))]:
            save("twin", twin)
            self.assertEqual(status("rgb twin"), 0)
        save("clear", png(flat(*GREY, 0)))
        self.assertIn("wholly transparent", outcome("clear clear")["summary"])

    def test_noise_in_alpha(self):
        noise = random.Random(1)
        for name, mean in [("a", 120), ("b", 120), ("thin", 100)]:
            save(name, png(paint(lambda x, y: (*GREY, round(noise.gauss(mean, 9))), 64, 64)))
        self.assertEqual((status("--statistical a b"), status("--statistical a thin")), (0, 1))
        self.assertLessEqual({"stray_z", "fault"}, outcome("--statistical a thin").keys())


class Formats(Case):
    def test_hdr_has_its_half_step(self):
        save("a.hdr", b"#?RADIANCE\nFORMAT=32-bit_rle_rgbe\n\n-Y 1 +X 2\n\x80\x40\0\x80\0\0\0\0")
        output("convert", "a.hdr", "a.pfm")
        found = [256 * value for value in read_pfm(Path("a.pfm").read_bytes())[2]]
        self.assertEqual(found, [128.5, 64.5, 0.5, 0, 0, 0])
        for red, expected in [(127.9, 1), (128, 0), (128.9, 0), (129, 1)]:
            save("b.pfm", pfm([[(red / 256, 0.25, 0), BLACK]]))
            self.assertEqual((status("a.hdr b.pfm"), status("b.pfm a.hdr")), (expected,) * 2)

    def test_one_render_in_three_formats(self):
        for scene in [4, 5, 7]:
            for name in ["a.hdr", "a.pfm", "a.png"]:
                output("--scene", scene, "-o", name, *SMALL)
            for pair in ["a.hdr a.pfm", "a.png a.hdr", "--statistical a.pfm a.hdr"]:
                self.assertEqual(status(pair), 0, (scene, pair))

    def test_tga_and_bmp_whole_and_cut_short(self):
        rows = paint(lambda x, y: (40 * x, 90 * y, 7), 5, 3)
        save("a.png", png(rows))
        for content in [tga(rows), tga(rows, runs=True), bmp(rows)]:
            save("b", content)
            self.assertEqual(status("a.png b"), 0)
            for length in range(len(content)):
                save("b", content[:length])
                self.refused("convert b c.png", "'b'")

    def test_tga_and_bmp_that_stb_would_misread(self):
        for content, phrase, against_itself in [
            (bmp(flat(2), palette=bytes(8)), "palette", 2),
            (tga(flat(*GREY), runs=True)[:-4] + b"\x81abc", "too long", 2),
            (tga(flat(*GREY), flags=0x10), "right to left", 0),
            (bmp(flat(0), palette=bytes(8), compression=1), "compression", 0),
        ]:
            save("a", content)
            self.refused("convert a b.png", phrase)
            self.assertEqual(status("a a"), against_itself, phrase)


class Mask(Case):
    def setUp(self):
        super().setUp()
        save("a", png(flat(*GREY)))
        save("b", png(spotted(GREY, WHITE, SQUARE)))

    def test_which_pixels_it_ignores(self):
        for spot, expected in [
            ((0, 128, 0, 128), 0),
            ((127, 127, 127, 255), 1),
            ((*WHITE, 127), 1),
        ]:
            save("m", png(spotted((*BLACK, 255), spot, SQUARE)))
            self.assertEqual(status("a b --mask m"), expected, spot)
        save("m", png(spotted(BLACK, WHITE, SQUARE - {(2, 1)})))
        found = outcome("a b --mask m")
        self.assertEqual((found["differing_pixels"], found["masked_pixels"]), (1, 11))

    def test_it_hides_any_fault_from_any_rule(self):
        save("m", png(spotted(BLACK, WHITE, SQUARE)))
        save("zero", pfm(flat(*BLACK)))
        save("nan", pfm(spotted(BLACK, (nan,) * 3, SQUARE)))
        for rule in RULES:
            for pair in ["a b", "zero nan"]:
                self.assertEqual(status(f"{rule} {pair} --mask m"), 0, (rule, pair))

    def test_bad_masks(self):
        save("small", png(flat(0, width=3)))
        save("white", png(flat(255)))
        self.refused("compare a b --mask small", "3x8", "8x8")
        self.refused("compare a b --mask white", "every pixel")
        self.refused("compare a b --mask gone", "gone")
        self.refused("compare a - --mask -", "standard input")


class Faults(Case):
    def test_kind_and_place(self):
        save("a", png(flat(*GREY)))
        for spot, places, expected in [
            (WHITE, SQUARE, ["brighter", 2, 1, 3, 4]),
            (BLACK, SQUARE, ["darker", 2, 1, 3, 4]),
            ((200, 0, 100), SQUARE, ["pattern", 2, 1, 3, 4]),
            (BLACK, {(1, 1), (1, 3), (6, 2)}, ["stray pixels", 1, 1, 6, 3]),
        ]:
            save("b", png(spotted(GREY, spot, places)))
            output("convert", "b", "b.pfm")
            self.assertEqual(outcome("a b.pfm")["summary"], outcome("a b")["summary"])
            words = "{0} in {3}x{4} at {1},{2}".format(*expected)
            for rule in ["", "--min-psnr 90 --max-error 255"]:
                found = outcome(f"a b --junit r.xml {rule}")
                self.assertEqual(
                    list(found["fault"].values()), [expected[0].replace(" ", "-"), expected[1:]]
                )
                self.assertIn(words, xml.parse("r.xml").find(".//failure").text)
            self.assertIn(words, run("compare", "a", "b").stdout.decode())
        self.assertNotIn("fault", outcome("a b --max-pixels 3"))
