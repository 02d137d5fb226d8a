"""sRGB, colour tags, alpha in convert, Radiance files and the skies that have names."""
import struct
from pathlib import Path

from picture_files import flat, paint, pfm, png, save, status, tga, values
from support import ROOT, SMALL, Case, output, read_pfm, read_ppm, run

RAMP = paint(lambda x, y: (x, 255 - x, x * 7 % 256), 256, 1)


def srgb(value):
    return value / 12.92 if value <= 0.04045 else ((value + 0.055) / 1.055) ** 2.4


def bt709(value):
    return value / 4.5 if value <= 0.081 else ((value + 0.099) / 1.099) ** (1 / 0.45)


def gamma(stored):
    return {"gAMA": struct.pack(">I", stored)}


def coded(curve, full_range=1):
    return {"cICP": bytes([1, curve, 0, full_range])}


SRGB_TAGS = [{"sRGB": b"\0"}, gamma(45455), coded(13), coded(4)]
CURVES = [(tags, srgb) for tags in SRGB_TAGS] + [
    (gamma(100000), lambda v: v),
    (gamma(55556), lambda v: v ** (1e5 / 55556)),
    (coded(1), bt709),
    (coded(5), lambda v: v**2.8),
    ({**coded(8), "sRGB": b"\0"}, lambda v: v),
    ({**coded(2), **gamma(100000)}, lambda v: v),
    ({"sRGB": b"\0", **gamma(100000)}, srgb),
]


def draw_texture(picture, texture="{type: image, file: t.png}", version=2):
    """A lamp that shows each of 256 texels in a pixel of its own."""
    scene = f"""{{version: {version}, render: {{encoding: srgb}},
      camera: {{width: 256, aspect_ratio: 256, samples: 1, antialiasing: false, vfov: 90,
               lookfrom: [0, 0, 0.5], lookat: [0, 0, 0]}},
      objects: [{{type: quad, corner: [-128, -1, 0], u: [256, 0, 0], v: [0, 2, 0],
                 material: {{type: diffuse_light, emit: {texture}}}}}]}}"""
    output("--scene", "-", "-o", picture, input=scene.encode())


def light_of(path):
    output("convert", path, "light.pfm")
    return read_pfm(Path("light.pfm").read_bytes())[2]


def bytes_of(path):
    return list(read_ppm(output("convert", path, "-"))[2])


class Tags(Case):
    def assert_light(self, path, curve):
        for got, byte in zip(light_of(path), values(RAMP), strict=True):
            self.assertAlmostEqual(got, curve(byte / 255), delta=2e-6)

    def test_every_byte_of_a_texture_comes_back(self):
        for version in 1, 2:
            for tags in {}, gamma(0), *SRGB_TAGS:
                save("t.png", png(RAMP, **tags))
                draw_texture("a.png", version=version)
                self.assertEqual(bytes_of("a.png"), values(RAMP))

    def test_the_earth_keeps_the_books_gamma(self):
        save("t.png", png(RAMP, sRGB=b"\0"))
        draw_texture("a.pfm", "{type: earth, file: t.png}")
        self.assert_light("a.pfm", lambda v: v**2.2)
        flags = ["--scene", 3, "--earth", "t.png"]
        save("s.yaml", output(*flags, "--dump-scene"))
        self.assertEqual(output("--scene", "s.yaml", *SMALL), output(*flags, *SMALL))
        output("--scene", "s.yaml", *SMALL, "--checkpoint", "c")
        save("s.yaml", Path("s.yaml").read_bytes().replace(b"type: earth", b"type: image"))
        self.refused(f"--scene s.yaml {' '.join(SMALL)} --checkpoint c", "another scene")

    def test_textures_convert_and_compare_read_a_tag_alike(self):
        deep = [[tuple(257 * value for value in pixel) for pixel in RAMP[0]]]
        for tags, curve in CURVES:
            with self.subTest(tags):
                save("t.png", png(RAMP, **tags))
                save("deep.png", png(deep, 16, **tags))
                save("true.pfm", pfm([[tuple(curve(v / 255) for v in p) for p in RAMP[0]]]))
                draw_texture("drawn.pfm")
                for name in "t.png", "deep.png", "drawn.pfm":
                    self.assert_light(name, curve)
                for name in "copy.png", "copy.ppm":
                    output("convert", "t.png", name)
                for other in "true.pfm", "deep.png", "copy.png", "copy.ppm":
                    self.assertEqual(status(f"t.png {other}"), 0, other)
                    self.assertEqual(status(f"{other} t.png"), 0, other)
                self.assertEqual(status("copy.png true.pfm"), 0)

    def test_linear_bytes_are_not_untagged_bytes(self):
        save("linear.png", png(flat(128, 128, 128), **gamma(100000)))
        save("grey.png", png(flat(128, 128, 128)))
        self.assertAlmostEqual(light_of("linear.png")[0], 0.502, places=3)
        self.assertAlmostEqual(light_of("grey.png")[0], 0.252, places=3)
        for pair in "linear.png grey.png", "grey.png linear.png":
            self.assertEqual((status(pair), status(f"--statistical {pair}")), (1, 1))

    def test_the_tags_that_editors_add_change_no_verdict(self):
        width, height, pixels = read_ppm(output("--scene", 2, "--width", 64, "--spp", 8))
        rows = paint(lambda x, y: tuple(pixels[3 * (y * width + x) :][:3]), width, height)
        save("plain.png", png(rows))
        verdict = run("check", "-", "--scene", 2, input=png(rows))
        for tags in SRGB_TAGS:
            save("tagged.png", png(rows, **tags))
            for flags in "", "--statistical":
                self.assertEqual(status(f"{flags} plain.png tagged.png"), 0)
                self.assertEqual(status(f"{flags} tagged.png plain.png"), 0)
        for tags in gamma(100000), coded(16):
            done = run("check", "-", "--scene", 2, input=png(rows, **tags))
            self.assertEqual((done.returncode, done.stdout), (verdict.returncode, verdict.stdout))

    def test_a_renders_png_matches_its_pfm(self):
        for encoding in "srgb", "gamma2":
            for name in "a.png", "a.pfm", "a.hdr":
                output("--scene", 1, *SMALL, "--encoding", encoding, "-o", name)
            self.assertEqual(b"sRGB" in Path("a.png").read_bytes(), encoding == "srgb")
            for pair in "a.png a.pfm", "a.hdr a.png", "--statistical a.pfm a.png":
                self.assertEqual(status(pair), 0, (encoding, pair))

    def test_curves_that_cannot_be_undone_are_refused(self):
        for tags, reason in (coded(16), "curve 16"), (coded(13, 0), "narrow range"):
            save("a.png", png(RAMP, **tags))
            self.refused("convert a.png b.png", "a.png", reason)
            self.refused("--background a.png", "a.png", reason)

    def test_convert_keeps_alpha(self):
        rows = paint(lambda x, y: (30 * x, 30 * y, 9, 4 * (8 * y + x)))
        for content in png(rows), png(rows, sRGB=b"\0"), png(rows, **gamma(100000)), tga(rows):
            save("in", content)
            output("convert", "in", "out.png")
            self.assertEqual(status("in out.png"), 0)
            self.assertIn(b"alpha is left out", run("convert", "in", "out.ppm").stderr)
            self.assertEqual(status("in out.ppm"), 1)


ONE = bytes([128, 128, 128, 129])


def hdr(pixels, size="-Y 2 +X 4", header="FORMAT=32-bit_rle_rgbe\n"):
    save("a.hdr", f"#?RADIANCE\n{header}\n{size}\n".encode() + pixels)


class Radiance(Case):
    def test_exposure_is_undone(self):
        for header, light in [
            ("EXPOSURE=4\n", [0.25] * 3),
            ("EXPOSURE= 2.5e0\nEXPOSURE=0.1\n", [4] * 3),
            ("EXPOSURE=0\n#EXPOSURE=2\n\tEXPOSURE=2\n", [1] * 3),
            ("EXPOSURE=2\nCOLORCORR=1 2 4\n", [0.5, 0.25, 0.125]),
        ]:
            hdr(ONE * 8, header=header)
            for got, wanted in zip(light_of("a.hdr"), light * 8, strict=True):
                self.assertAlmostEqual(got, wanted * 128.5 / 128, places=6)

    def test_an_exposed_value_stands_for_its_own_step(self):
        hdr(ONE * 8, header="EXPOSURE=3\n")
        for level, wanted in (127.9, 1), (128.1, 0), (128.9, 0), (129.1, 1):
            save("b.pfm", pfm(flat(*[level / 128 / 3] * 3, width=4, height=2)))
            self.assertEqual(status("a.hdr b.pfm"), wanted, level)

    def test_every_orientation(self):
        ways = {"+X": [0, 1, 2], "-X": [2, 1, 0], "-Y": [0, 1], "+Y": [1, 0]}
        lights = []
        for outer, inner in ((a, b) for a in ways for b in ways if a[1] != b[1]):
            places = [(a, b) if "X" in outer else (b, a) for a in ways[outer] for b in ways[inner]]
            pixels = b"".join(bytes([200, 50 * x, 50 * y, 128]) for x, y in places)
            hdr(pixels, f"{outer} {len(ways[outer])} {inner} {len(ways[inner])}")
            output("convert", "a.hdr", "a.pfm")
            lights.append(Path("a.pfm").read_bytes())
        wanted = paint(lambda x, y: [(v + 0.5) / 256 for v in (200, 50 * x, 50 * y)], 3, 2)
        self.assertEqual(lights, [pfm(wanted)] * 8)

    def test_what_is_refused_gets_its_true_reason(self):
        runs = b"\2\2\0\x08" + b"\x88\x80" * 4
        for arguments, reason in [
            ((runs + ONE * 8, "-Y 2 +X 8"), "mixes run-length rows"),
            ((ONE * 8 + runs, "-Y 2 +X 8"), "mixes run-length rows"),
            (((ONE + b"\1\1\1\3") * 2,), "old kind of run-length"),
            ((ONE * 7,), "cut short"),
            ((runs + runs[:-1], "-Y 2 +X 8"), "cut short"),
            ((ONE * 8, "-Y 2 +Y 4"), "no size"),
            ((ONE * 8, "+X 40000 -Y 2"), "40000x2 is past the limit"),
            ((ONE * 8, "-Y 2 +X 4", "FORMAT=32-bit_rle_xyze\n"), "XYZE"),
            ((ONE * 8, "-Y 2 +X 4", "EXPOSURE=-1\n"), "EXPOSURE"),
            ((ONE * 8, "-Y 2 +X 4", "EXPOSURE=1,5\n"), "EXPOSURE"),
            ((ONE * 8, "-Y 2 +X 4\r", "\r\n"), "CRLF"),
        ]:
            hdr(*arguments)
            self.refused("convert a.hdr a.pfm", "a.hdr", reason)
        hdr(ONE * 8)
        Path("a.hdr").write_bytes(Path("a.hdr").read_bytes().replace(b"\n", b"\r"))
        self.refused("convert a.hdr a.pfm", "a.hdr", "CR line ends")


class Skies(Case):
    def test_a_name_stands_for_its_file(self):
        for name in "afternoon", "sunset":
            by_path = output("--background", ROOT / f"scenes/skies/{name}.hdr", *SMALL)
            self.assertEqual(output("--background", name, *SMALL), by_path)
        self.refused("--background sunrise", "afternoon, sunset")

    def test_the_hills_have_no_steps(self):
        output("convert", ROOT / "scenes/skies/sunset.hdr", "a.pfm")
        width, height, light = read_pfm(Path("a.pfm").read_bytes())
        # Away from the sun, the light of a column falls as more of it is hill.
        rows = range(height // 2 - 30, height // 2 + 30)
        columns = range(-width // 3, width // 3)
        sums = [sum(light[3 * (y * width + x % width)] for y in rows) for x in columns]
        self.assertLess(max(abs(a - b) for a, b in zip(sums, sums[1:])), 0.5)
