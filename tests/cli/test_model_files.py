"""What is made of a model's materials, and what is said when it cannot be used as it stands."""
from pathlib import Path

from picture_files import flat, png, save
from support import Case, read_pfm, run

SQUARE = b"v -1 0 0\nv 1 0 0\nv 1 2 0\nv -1 2 0\nvt 0 0\nusemtl a\nf 1/1 2/1 3/1 4/1\n"
GREEN = png(flat(0, 255, 0))
EXR = b"v/1\x01" + bytes(40)


class Materials(Case):
    def seen(self, mtl, *options, name=b"m.mtl"):
        """The colour in the middle of the picture, and the notes."""
        Path("m.obj").write_bytes(b"mtllib " + name + b"\n" + SQUARE)
        Path(name.decode("cp1252")).write_bytes(b"newmtl a\n" + mtl)
        done = run("--scene", "m.obj", "--width", 15, "--spp", 1, "-q", "-o", "a.pfm", *options)
        self.assertEqual(done.returncode, 0, done.stderr)
        values = read_pfm(Path("a.pfm").read_bytes())[2]
        return [round(v, 3) for v in values[3 * 97 : 3 * 98]], done.stderr.decode()

    def albedo(self, mtl, **options):
        return self.seen(mtl, "--aov", "albedo", **options)

    def test_a_faint_glow_leaves_a_surface_matte(self):
        save("t.png", GREEN)
        for mtl, wanted in [
            (b"Kd .5 0 0\nKe .01", [0.5, 0, 0]),
            (b"Kd 1\nKe .9\nmap_Kd t.png", [0, 1, 0]),
        ]:
            color, notes = self.albedo(mtl)
            self.assertEqual(color, wanted)
            self.assertIn("m.mtl: Ke is dimmer than the colour of 'a'", notes)
        self.assertEqual(self.seen(b"Kd .25\nKe .5 0 0"), ([0.5, 0, 0], ""))

    def test_an_image_that_cannot_be_read_gives_way_to_kd(self):
        for content in [b"II*\0" + bytes(40), GREEN[:-20], b"", EXR]:
            Path("t.png").write_bytes(content)
            color, notes = self.albedo(b"Kd 0 0 .5\nmap_Kd t.png")
            self.assertEqual(color, [0, 0, 0.5])
            self.assertRegex(notes, r"m\.mtl: cannot read 't\.png': .*plain colour")

    def test_names_as_windows_saves_them(self):
        save("Tür €.png", GREEN)
        for encoding in ["cp1252", "utf-8"]:
            mtl = "map_Kd Tür €.png".encode(encoding)
            self.assertEqual(self.albedo(mtl, name=b"\xe4.mtl"), ([0, 1, 0], ""))
        self.assertIn("cannot find 'é.png'", self.albedo(b"map_Kd \xe9.png")[1])


class Messages(Case):
    def test_another_format(self):
        Path("a.obj").write_bytes(b"glTF\2\0\0\0")
        self.refused("--scene a.obj", "name it model.glb")

    def test_a_model_that_is_cut_short(self):
        Path("a.obj").write_bytes(SQUARE[:25])
        self.refused("--scene a.obj", "vertices but no faces", "cut short")

    def test_an_exr_sky(self):
        Path("a.exr").write_bytes(EXR)
        self.refused("--scene 1 --background a.exr", "'a.exr'", "OpenEXR")

    def test_a_colour_is_called_by_its_key(self):
        glass = "objects.0.material={type: dielectric, refraction_index: 1.5, tint: [-1, 0, 0]}"
        self.refused(["--scene", "3", "--set", glass], "tint takes a finite number")
