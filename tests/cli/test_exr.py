"""OpenEXR files. The tests write their own, and OpenEXR's tools compress them."""
import math
import random
import shutil
import struct
import subprocess
import unittest
from pathlib import Path

from support import SMALL, Case, has_openexr, output, read_pfm, read_ppm, run

COLOR = {"R": 0.5, "G": 0.25, "B": 8}


def exr(channels, data=(0, 0, 1, 0), shown=None, half=False, rows=None, **more):
    """Uncompressed. A channel is a number, or a function of x and y."""

    def attribute(name, kind, value):
        return f"{name}\0{kind}\0".encode() + struct.pack("<i", len(value)) + value

    names = sorted(channels)
    listed = b"".join(n.encode() + struct.pack("<x4i", 1 if half else 2, 0, 1, 1) for n in names)
    head = b"v/1\x01\x02\0\0\0" + b"".join(
        [
            attribute("channels", "chlist", listed + b"\0"),
            attribute("compression", "compression", b"\0"),
            attribute("dataWindow", "box2i", struct.pack("<4i", *data)),
            attribute("displayWindow", "box2i", struct.pack("<4i", *(shown or data))),
            attribute("lineOrder", "lineOrder", b"\0"),
            attribute("pixelAspectRatio", "float", struct.pack("<f", 1)),
            attribute("screenWindowCenter", "v2f", bytes(8)),
            attribute("screenWindowWidth", "float", struct.pack("<f", 1)),
            *(attribute(name, name, value) for name, value in more.items()),
            b"\0",
        ]
    )
    lines = []
    for y in range(data[1], data[3] + 1)[:rows]:
        line = b"".join(
            struct.pack("<e" if half else "<f", value(x, y) if callable(value) else value)
            for value in map(channels.get, names)
            for x in range(data[0], data[2] + 1)
        )
        lines.append(struct.pack("<2i", y, len(line)) + line)
    start = len(head) + 8 * len(lines)
    offsets = b"".join(struct.pack("<q", start + n * len(line)) for n, line in enumerate(lines))
    return head + offsets + b"".join(lines)


def save(name, *arguments, **options):
    Path(name).write_bytes(exr(*arguments, **options))
    return name


def values(name):
    """Bottom row first."""
    output("convert", name, "read.pfm")
    return list(read_pfm(Path("read.pfm").read_bytes())[2])


@unittest.skipIf(has_openexr(), "this build has OpenEXR")
class Without(Case):
    def test_one_line_says_what_to_run(self):
        save("a.exr", COLOR)
        for command in ["-o b.exr", "noise -o b.exr", "convert a.exr b.png", "--background a.exr"]:
            self.refused(command, "OpenEXR", "./build.sh full")

    def test_compare_takes_bytes(self):
        said = output("compare", save("a.exr", COLOR), save("b.exr", COLOR))
        self.assertIn(b"as bytes", said)


@unittest.skipUnless(has_openexr(), "this build has no OpenEXR")
class Exr(Case):
    def test_it_holds_what_a_pfm_does(self):
        for flags in [[], ["--exposure", 2], ["--aov", "normal"], ["--aov", "depth"]]:
            for name in ["a.exr", "a.pfm"]:
                output("--scene", 6, *SMALL, *flags, "-o", name)
            self.assertEqual(values("a.exr"), values("a.pfm"))
            self.assertEqual(run("compare", "a.exr", "a.pfm").returncode, 0)

    def test_noise_maps(self):
        for flags in [[], ["--normal-map"]]:
            for name in ["a.exr", "a.pfm"]:
                output("noise", "--size", "9x5", *flags, "-o", name)
            self.assertEqual(values("a.exr"), values("a.pfm"))
            self.assertLess(min(values("a.exr")), 0)

    def test_skies_and_textures(self):
        save("a.exr", {"R": lambda x, y: x / 8, "G": lambda x, y: y / 4, "B": 0.5}, (0, 0, 7, 3))
        output("convert", "a.exr", "a.pfm")
        for flag in ["--background", "--earth"]:
            pictures = [output("--scene", 3, *SMALL, flag, name) for name in ["a.exr", "a.pfm"]]
            self.assertEqual(*pictures)
            self.assertGreater(len(set(read_ppm(pictures[0])[2])), 20)

    @unittest.skipUnless(shutil.which("exrmaketiled"), "OpenEXR's tools are not installed")
    def test_tiles_and_every_compression(self):
        ramps = {"R": lambda x, y: 1 + x / 64, "G": lambda x, y: 1 + y / 64, "B": 2}
        wanted = [
            v for y in range(39, -1, -1) for x in range(50) for v in (1 + x / 64, 1 + y / 64, 2)
        ]
        for half in [False, True]:
            save("a.exr", ramps, (0, 0, 49, 39), half=half)
            for method in "none rle zip piz pxr24 b44 b44a dwaa dwab".split():
                command = ["exrmaketiled", "-m", "-t", "32", "16", "-z", method, "a.exr", "b.exr"]
                subprocess.run(command, check=True)
                error = max(abs(a - b) for a, b in zip(values("b.exr"), wanted, strict=True))
                self.assertLessEqual(error, 0.04 if method[:3] in ["b44", "dwa"] else 0, method)

    def test_channels(self):
        combined = {f"View.Combined.{name}": value for name, value in COLOR.items()}
        for channels, wanted in [
            ({"Y": 3}, [3, 3, 3]),
            ({"Z": 3}, [3, 3, 3]),
            ({"N.X": -1, "N.Y": 0, "N.Z": 1}, [-1, 0, 1]),
            (COLOR | {"Z": 9}, [0.5, 0.25, 8]),
            (COLOR | {"A": 0.2}, [2.5, 1.25, 40]),
            (combined | {"View.Albedo.R": 1, "View.Depth.Z": 9}, [0.5, 0.25, 8]),
        ]:
            self.assertEqual(values(save("a.exr", channels)), 2 * wanted, channels)
        self.refused(
            ["convert", save("a.exr", {"U": 1, "V": 1}), "a.png"], "no channels R, G and B"
        )

    def test_convert_keeps_alpha(self):
        save("a.exr", {"R": 0.2, "G": 0, "B": 0, "A": 0.2})
        for name in ["b.exr", "b.png"]:
            output("convert", "a.exr", name)
            self.assertEqual(run("compare", "a.exr", name).returncode, 0, name)
        self.assertEqual(
            run("compare", "b.exr", save("c.exr", {"R": 1, "G": 0, "B": 0})).returncode, 1
        )

    def test_the_picture_is_the_display_window(self):
        save("a.exr", {"Y": lambda x, y: 10 * y + x}, data=(-3, 2, 0, 5), shown=(-1, 1, 1, 2))
        self.assertEqual(values("a.exr")[::3], [19, 20, 0, 0, 0, 0])

    def test_other_primaries_get_a_note(self):
        aces = struct.pack("<8f", 0.7347, 0.2653, 0, 1, 0.0001, -0.077, 0.32168, 0.33767)
        done = run("convert", save("a.exr", COLOR, chromaticities=aces), "a.png")
        self.assertIn(b"sRGB", done.stderr)

    def test_compare_misses_no_difference(self):
        for name, old, new in [("G", 1, 2), ("G", 0, math.nan), ("A", 1, 0.2), ("Z", 1, 2)]:
            black = {"R": 0, "G": 0, "B": 0}
            save("a.exr", black | {name: old})
            for value, status in [(old, 0), (new, 1)]:
                save("b.exr", black | {name: value})
                self.assertEqual(run("compare", "a.exr", "b.exr").returncode, status, name)

    def test_oversized_files(self):
        for data, shown in [
            ((0, 0, 99999, 99999), None),
            ((0, 0, 19999, 19999), None),
            ((0, 0, 1, 0), (0, 0, 99999, 0)),
        ]:
            save("a.exr", COLOR, data, shown, rows=int(bool(shown)))
            self.refused("convert a.exr a.png", "'a.exr'")

    def test_damaged_files(self):
        output("--width", 8, "--spp", 1, "-o", "good.exr")
        good, dice = Path("good.exr").read_bytes(), random.Random(1)
        for size in [*range(4, len(good), 41), len(good) - 1]:
            Path("a.exr").write_bytes(good[:size])
            self.refused("convert a.exr a.png", "'a.exr'", "cut short")
        for _ in range(40):
            changed = bytearray(good)
            changed[dice.randrange(len(good))] ^= 1 << dice.randrange(8)
            done = run("convert", "-", "a.pfm", input=changed)
            self.assertIn(done.returncode, [0, 2])
            self.assertLessEqual(done.stderr.count(b"\n"), 1)
