import struct
from pathlib import Path

from support import SMALL, Case, on_terminal, output, read_ppm, run

PIXELS = (2, 1, bytes([0, 51, 255, 10, 13, 10]))
PLAIN = "P3\n2 1\n255\n0 51 255\n10 13 10\n"


def converted(content):
    done = run("convert", "-", "-", input=content)
    assert done.returncode == 0, done.stderr
    return read_ppm(done.stdout), done.stderr.decode()


class Convert(Case):
    def test_ppm_as_it_is_really_written(self):
        words = b"".join(bytes([v, v]) for v in PIXELS[2])
        for content in [
            PLAIN.encode(),
            PLAIN.replace("\n", "\r\n").encode(),
            PLAIN.strip().encode(),
            b" P3 # by me\r2\t1#size\n255 0 51 255 10 13 10",
            b"P6\n2 1\n255\n" + PIXELS[2],
            b"P6\r\n2 1\r\n255\r\n" + PIXELS[2],
            b"P6 2 1 65535\n" + words + b"\n",
            b"P3 2 1 1000 0 200 1000 39 51 39",
        ]:
            self.assertEqual(converted(content), (PIXELS, ""), content)
        for grey in [b"P2 1 1 5 1", b"P5 1 1 255\n\x33", b"Pf 1 1 1.0\n" + struct.pack(">f", 0.04)]:
            self.assertEqual(converted(grey)[0][2], bytes([51] * 3))

    def test_oddities_are_read_and_told_once(self):
        text_mode = (b"P6\n2 1\n255\n" + PIXELS[2]).replace(b"\n", b"\r\n")
        for content, phrase in [
            (PLAIN.encode("utf-16"), "PowerShell"),
            (text_mode, "CRLF"),
            (b"\xfe\xff" + PLAIN.encode("utf-16-be"), "UTF-16"),
            (PLAIN.encode("utf-16-le"), "UTF-16"),
            (PLAIN.encode("utf-16-be"), "UTF-16"),
            (f"\r\n# \N{EARTH GLOBE AMERICAS}\n{PLAIN}".encode("utf-16-be"), "UTF-16"),
            (PLAIN.encode("utf-8-sig"), "BOM"),
        ]:
            pixels, message = converted(content)
            self.assertEqual((pixels, message.count("\n")), (PIXELS, 1))
            self.assertIn(phrase, message)
        pixels, message = converted(b"P3 2 1 255 -2147483648 256 nan -nan(ind) 1.#INF 7.5")
        self.assertEqual(pixels[2], bytes([0, 255, 0, 0, 255, 7]))
        self.assertRegex(message, "1 value below 0.*2 values above.*2 values not a number")

    def test_a_tga_that_starts_like_utf16(self):
        header = struct.pack("<3B9x2H2B", 32, 0, 10, 2, 1, 24, 0) + b"its name".ljust(32)
        packet = b"\x01" + PIXELS[2][2::-1] + PIXELS[2][:2:-1]
        self.assertEqual(converted(header + packet), (PIXELS, ""))

    def test_bad_files(self):
        output("-o", "a.hdr", *SMALL)
        for content, *phrases in [
            (PLAIN[:-5], "cut short after 1 of 2"),
            ("P6 2 2 255\nabcdefg", "row 2 of 2"),
            (PLAIN.replace("10 13", "\rScanlines remaining: 1 10 13"), "line 5", "'Scanlines'"),
            ("Rendering...\n" + PLAIN, "line 1", "progress"),
            (PLAIN + "Done.", "'Done.'"),
            (PLAIN + "1 2 3", "more values"),
            ("P3 2 1 255" + " 7" * 12, "more values", "one row too many"),
            ("P3 99999 99999 255", "limit"),
            ("P3 0 1 255", "no pixels"),
            ("P3 1 1 70000 0 0 0", "65535"),
            ("P3 1", "header"),
            ("", "empty"),
            ("GIF89a", "not a PNG"),
            (Path("a.hdr").read_bytes()[:-30], "cut short"),
            ("P6 1 1 255\nabc".encode("utf-16"), "UTF-16"),
            ("P6 1 1 255\nabc".encode("utf-16-le"), "UTF-16"),
            (PLAIN[:-5].encode("utf-16-be"), "cut short after 1 of 2"),
            (bytes(40), "not a PNG"),
        ]:
            Path("in").write_bytes(content if isinstance(content, bytes) else content.encode())
            self.refused("convert in out.png", "'in'", *phrases)
        self.refused("convert in", "missing")
        self.assertFalse(Path("out.png").exists())

    def test_round_trips(self):
        output("-o", "a.ppm", *SMALL)
        for extension, tolerance in [
            ("png", "--max-error=0"),
            ("pfm", "--max-error=0"),
            ("hdr", "--max-error=2"),
            ("jpg", "--min-psnr=30"),
        ]:
            output("convert", "a.ppm", f"b.{extension}")
            Path(f"b.{extension}").rename("misnamed.ppm")
            output("compare", tolerance, "a.ppm", "misnamed.ppm")
        self.assertIn("\N{UPPER HALF BLOCK}", on_terminal("stdout", "convert", "a.ppm", "-"))
