import os
import xml.etree.ElementTree as xml
from pathlib import Path

from support import SMALL, Case, output, read_png, run


def noise(arguments, **options):
    return output("noise", *arguments.split(), **options).decode()


def table(path):
    return [[float(value) for value in row.split(",")] for row in Path(path).read_text().split()]


class Noise(Case):
    def test_values(self):
        self.assertEqual(noise("--kind improved --at 3.14,42,7"), "0.13691995878400012\n")
        self.assertAlmostEqual(float(noise("--at 3.14,42,7 --unit")), 0.568459979392)
        self.assertEqual(noise("--at -0.25,1.5"), noise("--at -0.25,1.5,0"))
        self.assertEqual(noise("--at 0.5,0.25 --repeat 3,5"), noise("--at -2.5,5.25 --repeat 3,5"))
        self.assertAlmostEqual(float(noise("--kind turbulence --at 0.3,0.6,0.9")), 0.280044073, 8)

    def test_the_working_adds_up(self):
        for kind in "white value classic improved simplex blocks trilinear hermite vectors".split():
            lines = [
                line.split()
                for line in noise(f"--kind {kind} --at 0.3,-1.6,2.9 --explain").splitlines()
            ]
            total = sum(float(line[-3]) * float(line[-1]) for line in lines if line[0] == "corner")
            self.assertAlmostEqual(total, float(lines[-1][0]), 4, kind)

    def test_points_as_people_save_them(self):
        expected = noise("--at 0.5,1.25") + noise("--at -3,0.75")
        for text, encoding in [
            ("0.5,1.25\n-3,0.75", "ascii"),
            ("x,y\r\n0.5,1.25\r\n\r\n-3,0.75\r\n", "utf-8-sig"),
            ("0,5;1,25\n-3;0,75\n;\n", "ascii"),
            ("0.5\t1.25\r-3\t.75\r", "utf-16"),
            ("0.5,1.25\n-3,.75\n", "utf-16-le"),
            ('name, Y ,"x"\n"a,\n""b"";",1.25,0.5\n\N{DEGREE SIGN},0.75,-3\n', "cp1252"),
            ("sep=;\nx;y\n0,5;1,25\n-3;0,75\n", "ascii"),
            (" 0.5  1.25\n-3 7.5e-1 \n", "ascii"),
        ]:
            self.assertEqual(noise("--points -", input=text.encode(encoding)), expected, text)

    def test_bad_rows(self):
        for text, *phrases in [
            ("1,2\n\n1,b\n", "line 3", "'b'"),
            ("1,2\n3\n", "line 2"),
            ("1,2\r\n1,2,3", "line 2"),
            ("x,z\n1,2", "named y"),
            ("", "no points"),
            ("a,b\n1,2", "named x"),
            ("1\nnan", "line 2"),
            ("x,y\n#DIV/0!,1\n2,3", "line 2"),
            ("1\n\0", "line 2"),
        ]:
            self.refused("noise --points -", *phrases, input=text.encode())

    def test_a_hint_for_points_on_the_lattice(self):
        self.assertIn(b"lattice", run("noise", "--points", "-", input=b"1,2\n3,4\n").stderr)
        self.assertEqual(run("noise", "--points", "-", input=b"1,2\n3,4.5\n").stderr, b"")

    def test_mistakes(self):
        for arguments, phrase in [
            ("", "--at"),
            ("--at 1,2,3,4,5", "dimensions"),
            ("--at 1 --kind simplx", "'simplex'"),
            ("--at 1 --repeat 3 --octaves 2 --lacunarity 1.5", "cannot tile"),
            ("--at 1,2 --kind simplex --repeat 4", "cannot tile"),
            ("--at 1 --repeat 2,2", "2 periods"),
            ("--at 1 --rand glibc", "--seed"),
            ("--at 1 --kind blocks --seed 1", "--seed"),
            ("--size 9 -o a.png", "WxH"),
            ("--size 9x9", "--output"),
            ("-o a.bmp", ".bmp"),
            ("-o a.png --bits 16 --ramp fire", "--bits"),
            ("--at 1 --octaves 25", "24"),
        ]:
            self.refused("noise " + arguments, phrase)

    def test_maps_hold_the_same_values(self):
        for name in ["a.csv", "a.png", "b.png --bits 16", "a.pfm", "c.png --ramp terrain"]:
            noise(f"--size 16x4 --span 4 --unit -o {name}")
        value = table("a.csv")[1][2]
        self.assertAlmostEqual(value, float(noise("--at 0.625,0.375 --unit")), 6)
        self.assertEqual(read_png(Path("a.png").read_bytes())[2][3 * 18], round(255 * value))
        deep = read_png(Path("b.png").read_bytes())[2]
        self.assertEqual(int.from_bytes(deep[36:38], "big"), round(65535 * value))
        self.assertTrue(Path("a.pfm").read_bytes().startswith(b"Pf\n16 4\n"))

    def test_curves_and_patches(self):
        for style in ["plot", "line"]:
            noise(f"--size 50x20 --style {style} -o a.svg")
            self.assertEqual(len(xml.parse("a.svg").getroot()[-1].get("points").split()), 50)
        noise("-o a.rib")
        head, heights = Path("a.rib").read_text().rstrip("]\n").split("[")
        self.assertIn('PatchMesh "bicubic" 30 "nonperiodic" 30 "nonperiodic" "Pz"', head)
        self.assertEqual(len(heights.split()), 900)

    def test_frames_loop(self):
        noise("--size 8x8 --frames 40 --loop -o f.csv")
        frames = [sum(table(name), []) for name in sorted(os.listdir())]
        steps = [max(abs(a - b) for a, b in zip(frames[i - 1], frames[i])) for i in range(40)]
        self.assertTrue(0 < steps[0] < 0.2, steps)

    def test_scenes_move_with_time(self):
        for scene in ["fire", "ocean"]:
            output(
                "--scene",
                scene,
                "--time",
                1,
                "--frames",
                13,
                "-o",
                "f.ppm",
                "--width",
                16,
                "--spp",
                2,
            )
            later = output("--scene", scene, "--time", 1.5, "--width", 16, "--spp", 2)
            self.assertEqual(Path("f-0012.ppm").read_bytes(), later)
            self.assertNotEqual(Path("f-0000.ppm").read_bytes(), later)
        self.refused(["--frames", 2, *SMALL], "--output")
