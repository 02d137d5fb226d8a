"""What a picture's file says about its own pixels, as a texture and when it is converted."""
import struct
from pathlib import Path

from picture_files import flat, paint, pfm, png, save, status, values
from support import Case, output, read_pfm, read_ppm, run

LAMP = """
version: 1
camera: {width: 1, aspect_ratio: 1, samples: 1, lookfrom: [0, 0, 5], lookat: [0, 0, 0], vfov: 1}
objects:
  - {type: sphere, center: [0, 0, 0], radius: 1,
     material: {type: diffuse_light, emit: {type: image, file: texture}}}
"""


def exif(orientation, order):
    entries = struct.pack(order + "HHII", 0x100, 4, 1, 7)
    entries += struct.pack(order + "HHIH2x", 0x112, 3, 1, orientation)
    return (b"II" if order == "<" else b"MM") + struct.pack(order + "HIH", 42, 8, 2) + entries


def segment(code, data):
    return bytes([255, code]) + struct.pack(">H", len(data) + 2) + data


def shown(rows, orientation):
    """Exif names the sides on which the stored top row and left column are seen."""
    if orientation >= 5:
        rows = list(zip(*rows))
    if orientation in (2, 3, 6, 7):
        rows = [row[::-1] for row in rows]
    return rows[::-1] if orientation in (3, 4, 7, 8) else rows


def converted(content):
    done = run("convert", "-", "-", input=content)
    assert done.returncode == 0, done.stderr
    return read_ppm(done.stdout), done.stderr.decode()


def small_jpeg():
    save("a.png", png(paint(lambda x, y: (50 * x, 100 * y, 9), 5, 3)))
    output("convert", "a.png", "a.jpg")
    return Path("a.jpg").read_bytes()


class ImageFiles(Case):
    def emits(self, content, light, delta=2e-6):
        save("texture", content)
        done = run("--scene", "-", "-o", "a.pfm", "-q", input=LAMP.encode())
        self.assertEqual(done.returncode, 0, done.stderr)
        for got, wanted in zip(read_pfm(Path("a.pfm").read_bytes())[2], light):
            self.assertAlmostEqual(got, wanted, delta=delta)
        return done.stderr.decode()

    def test_linear_textures_keep_their_light(self):
        self.emits(pfm(flat(0.25, 0.05, 4)), (0.25, 0.05, 4))
        output("convert", "a.pfm", "a.hdr")
        self.emits(Path("a.hdr").read_bytes(), (0.25, 0.05, 4), delta=0.02)
        self.emits(pfm(flat(-1, float("nan"), 2.0**70)), (0, 0, 2.0**70))

    def test_a_checkpoint_tells_bright_textures_apart(self):
        save("s.yaml", LAMP.encode())
        save("texture", pfm(flat(4, 4, 4)))
        output("--scene", "s.yaml", "--checkpoint", "c")
        save("texture", pfm(flat(5, 5, 5)))
        self.refused("--scene s.yaml --checkpoint c", "another scene")

    def test_a_pngs_gamma(self):
        for stored, power in [(100000, 1), (50000, 2), (55556, 1.8), (44999, 1e5 / 44999)]:
            light = [(v / 255) ** power for v in (64, 128, 255)]
            self.emits(png(flat(64, 128, 255), gAMA=struct.pack(">I", stored)), light, delta=1e-5)
        linear = struct.pack(">I", 100000)
        self.emits(png(flat(100, 30000, 0), 16, gAMA=linear), (100 / 65535, 30000 / 65535, 0))
        self.emits(
            png(flat(51, 0, 255), gAMA=linear, sRGB=b"\0"), (((0.2 + 0.055) / 1.055) ** 2.4, 0, 1)
        )

    def test_every_orientation(self):
        jpeg = small_jpeg()
        stored = converted(jpeg)[0][2]
        rows = paint(lambda x, y: tuple(stored[15 * y + 3 * x :][:3]), 5, 3)
        for orientation in range(10):
            upright = shown(rows, orientation if orientation <= 8 else 1)
            wanted = (len(upright[0]), len(upright), bytes(values(upright)))
            for order in "<>":
                block = exif(orientation, order)
                tagged = jpeg[:2] + segment(0xE1, b"Exif\0\0" + block) + jpeg[2:]
                self.assertEqual(converted(tagged), (wanted, ""), orientation)
                self.assertEqual(converted(png(rows, eXIf=block)), (wanted, ""), orientation)
        for size in range(len(block) - 4):
            cut = jpeg[:2] + segment(0xE1, b"Exif\0\0" + exif(6, ">")[:size]) + jpeg[2:]
            self.assertEqual(converted(cut)[0], (5, 3, stored))

    def test_alpha_and_textures_turn_too(self):
        rows = paint(lambda x, y: (x, y, 0, 9000 * (x + 2 * y)), 2, 3)
        save("a.png", png(rows, 16, eXIf=exif(6, "<")))
        save("b.png", png(shown(rows, 6), 16))
        self.assertEqual(status("a.png b.png"), 0)
        # The lamp shows the texture a quarter of the way across.
        halves = paint(lambda x, y: (255 * x, 0, 255 - 255 * x), 2, 1)
        self.emits(png(halves, eXIf=exif(2, ">")), (1, 0, 0))

    def test_jpeg_tables_that_would_mislead_the_decoder(self):
        jpeg = small_jpeg()
        tables, frame, scan = (jpeg.index(bytes([255, code])) for code in b"\xc4\xc0\xda")
        too_many = segment(0xC4, bytes(1) + bytes([17] * 16) + bytes(272))

        def with_byte(at, value):
            return jpeg[:at] + bytes([value]) + jpeg[at + 1 :]

        for content, phrase in [
            (with_byte(tables + 20, 255), "more than 256 codes"),
            (jpeg[:-2] + too_many + jpeg[-2:], "more than 256 codes"),
            (with_byte(tables + 4, 0x24), "malformed Huffman"),
            (with_byte(scan + 6, 0x33), "Huffman table that the file lacks"),
            (with_byte(frame + 12, 3), "quantization table that the file lacks"),
            (jpeg[: frame + 11] + b"\x31\0\2\x21" + jpeg[frame + 15 :], "sampling rates"),
            (with_byte(scan + 7, 1), "channel is missing"),
        ]:
            self.refused("convert - -", phrase, input=content)

    def test_the_first_of_several_pictures(self):
        text_mode = b"P6\r\n1 1\r\n255\r\na\r\nc"
        for first, pixels in [
            (b"P6\n1 1\n255\nabc", b"abc"),
            (b"P5 1 1 255\na\n", b"aaa"),
            (b"P3 1 1 255 1 2 3\n", b"\1\2\3"),
            (text_mode, b"a\nc"),
            (pfm(flat(0, 1, 0, width=1, height=1)), b"\0\xff\0"),
        ]:
            picture, message = converted(first + b"P6\n1 1\n255\ndef")
            self.assertEqual((picture, message.count("\n")), ((1, 1, pixels), 1))
            self.assertIn("first of its pictures", message)
        self.assertIn("first of", self.emits(b"P3 1 1 1 1 0 0\nP3 1 1 1 0 0 1", (1, 0, 0)))
        self.refused("convert - -", "progress", input=b"P6 1 1 255\nabcPass 2")

    def test_a_pfms_scale(self):
        for order, scale in [("<", -2), (">", 0.5)]:
            content = f"PF\n1 1\n{scale}\n".encode() + struct.pack(order + "3f", 0.5, 1, 4)
            message = self.emits(content, [value / abs(scale) for value in (0.5, 1, 4)])
            self.assertIn(f"divided its values by {abs(scale)}", message)
