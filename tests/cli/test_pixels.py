"""--crop, --trace-pixel and --earth."""
import math
import re
import zlib
from pathlib import Path

from support import ROOT, SMALL, Case, instruction_sets, output, read_pfm, read_ppm


def png(width, height, depth, colour_type, pixel, palette=b""):
    def chunk(kind, data):
        return (
            len(data).to_bytes(4, "big") + kind + data + zlib.crc32(kind + data).to_bytes(4, "big")
        )

    size = width.to_bytes(4, "big") + height.to_bytes(4, "big")
    rows = zlib.compress((b"\0" + pixel * width) * height)
    return (
        b"\x89PNG\r\n\x1a\n"
        + chunk(b"IHDR", size + bytes([depth, colour_type, 0, 0, 0]))
        + (chunk(b"PLTE", palette) if palette else b"")
        + chunk(b"IDAT", rows)
        + chunk(b"IEND", b"")
    )


class Pixels(Case):
    def test_a_crop_has_the_full_pictures_pixels(self):
        full = read_ppm(output("--scene", 1, *SMALL))[2]
        window = b"".join(full[3 * (40 * y + 7) : 3 * (40 * y + 18)] for y in range(9, 14))
        self.assertEqual(
            read_ppm(output("--scene", 1, "--crop", "7,9,11,5", *SMALL)), (11, 5, window)
        )

    def test_traced_paths_add_up_to_the_pixel(self):
        for scene in ["1", "4", "8", "9"]:
            flags = ["--scene", scene, "--background", "sky", *SMALL]
            output(*flags, "--crop", "20,15,1,1", "-o", "a.pfm")
            traces = [output(*flags, "--trace-pixel", "20,15", "--sample", k) for k in range(3)]
            reds = [float(re.search(rb"colour +(\S+)", trace)[1]) for trace in traces]
            self.assertAlmostEqual(sum(reds) / 3, read_pfm(Path("a.pfm").read_bytes())[2][0], 4)
            for name in instruction_sets():
                self.assertEqual(
                    output(*flags, "--trace-pixel", "20,15", "--simd", name), traces[0]
                )
        self.assertRegex(
            output("--trace-pixel", "200,200"),
            rb"(?s)object 0, sphere.*point.*normal.*lambertian.*texture.*throughput",
        )

    def test_a_light_sampled_path_accounts_for_all_its_light(self):
        flags = ["--scene", 7, "--light-sampling", "--width", 40, "--spp", 40]
        output(*flags, "--crop", "5,20,1,1", "-o", "a.pfm")
        traces = b"".join(output(*flags, "--trace-pixel", "5,20", "--sample", k) for k in range(40))
        reds = map(float, re.findall(rb"adds +(\S+)", traces))
        self.assertAlmostEqual(sum(reds) / 40, read_pfm(Path("a.pfm").read_bytes())[2][0], 5)
        for phrase in [
            b"blocked by object",
            b"survives, with a chance of 0.",
            b"loses at roulette",
        ]:
            self.assertIn(phrase, traces)
        self.assertNotIn(b"absorbed", traces)

    def test_a_shadow_rays_weight_is_the_power_heuristics(self):
        """From the floor, the lamp is 554 higher and has an area of 130 by 105."""
        trace = output("--scene", 7, "--light-sampling", "--width", 400, "--trace-pixel", "110,380")
        point = re.search(rb"point +(\S+) 0 (\S+)", trace)
        squared = (float(point[1]) - 278) ** 2 + 554**2 + (float(point[2]) - 279.5) ** 2
        odds = math.pi * squared**2 / (554**2 * 130 * 105)
        weight = float(re.search(rb"arrives with weight (\S+)", trace)[1])
        self.assertAlmostEqual((1 - weight) * (1 + odds**2), 1, delta=0.5)

    def test_mistakes(self):
        for arguments, phrase in [
            ("--crop 1,2,3", "X,Y,W,H"),
            ("--crop 0,0,0,1", "X,Y,W,H"),
            ("--crop 399,0,2,1", "400x225"),
            ("--trace-pixel 0,225", "outside"),
            ("--trace-pixel 1.5,2", "whole"),
            ("--sample 1", "--trace-pixel"),
            ("--trace-pixel 0,0 --sample 100", "only 100"),
        ]:
            self.refused(arguments, phrase)

    def test_every_form_of_a_map_gives_one_globe(self):
        forms = [
            (8, 2, b"\x80" * 3),
            (8, 0, b"\x80"),
            (16, 2, b"\x80" * 6),
            (8, 4, b"\x80\x10"),
            (8, 6, b"\x80\x80\x80\x00"),
            (8, 3, b"\0", b"\x80" * 3),
        ]
        globes = set()
        for form in forms:
            Path("map").write_bytes(png(4, 2, *form))
            globes.add(output("--scene", 3, "--earth", "map", *SMALL))
        self.assertEqual(len(globes), 1)
        self.assertNotIn(output("--scene", 3, *SMALL), globes)

    def test_bad_maps_are_named(self):
        jpeg = (ROOT / "images/earthmap.jpg").read_bytes()
        grey = png(4, 2, 8, 0, b"\x80")
        for content, phrase in [
            (jpeg[:100000], "cut short"),
            (grey[:-20], "cut short"),
            (grey[:45] + b"?" + grey[46:], "checksum"),
            (b"", "empty"),
            (b"hello", "not a"),
            (png(30000, 30000, 8, 0, b""), "limit"),
        ]:
            Path("bad.img").write_bytes(content)
            self.refused("--scene 3 --earth bad.img", "bad.img", phrase)
        self.refused("--scene 9 --earth gone.jpg", "gone.jpg", "No such file")
        self.refused("--scene 4 --earth gone.jpg", "gone.jpg", "No such file")
