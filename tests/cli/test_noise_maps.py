"""What texture makers ask of `raytracer noise`: cells, normals, tiles, ranges and ramps."""
import math
import struct
from pathlib import Path

from support import Case, needs_yaml, output, read_png, run
from test_noise import noise, table

CELLULAR = ["cellular", "cellular-second", "cellular-difference"]


def numbers(arguments):
    return [float(value) for value in noise(arguments).split(",")]


def remark(arguments):
    done = run("noise", *arguments.split())
    assert done.returncode == 0, done.stderr
    return done.stderr.decode()


def words(path):
    data = Path(path).read_bytes()
    return list(struct.unpack(f"<{len(data) // 2}H", data))


def pixels(path):
    data = read_png(Path(path).read_bytes())[2]
    return [tuple(data[i : i + 3]) for i in range(0, len(data), 3)]


class Values(Case):
    def test_cellular_working_names_its_points(self):
        text = noise("--kind cellular-difference --at 0.3,-1.6,2.9 --explain")
        lines = {line.split()[0]: line.split()[1:] for line in text.splitlines()}
        near, second = (
            math.dist(map(float, lines[name]), (0.3, -1.6, 2.9)) for name in ["nearest", "second"]
        )
        for kind, expected in zip(CELLULAR, [near, second, second - near]):
            self.assertAlmostEqual(numbers(f"--kind {kind} --at 0.3,-1.6,2.9")[0], expected, 7)
        self.assertLess(numbers(f"--kind cellular --at {','.join(lines['nearest'])}")[0], 1e-7)

    def test_cellular_maps_are_not_washed_out(self):
        for kind in CELLULAR:
            noise(f"--kind {kind} --size 64x64 -o a.r16")
            self.assertLess(min(words("a.r16")), 0.2 * 65535, kind)
            self.assertLess(words("a.r16").count(65535), 40, kind)

    @needs_yaml
    def test_cellular_textures(self):
        dumped = output("--scene", 10, "--dump-scene").decode()
        self.assertIn("simplex(", dumped)
        pictures = set()
        for kind in ["simplex", *CELLULAR]:
            Path("a.yaml").write_text(dumped.replace("simplex(", kind.replace("-", "_") + "("))
            pictures.add(output("--scene", "a.yaml", "--width", 32, "--spp", 1))
        self.assertEqual(len(pictures), 4)

    def test_gradients_match_differences(self):
        for flags in [
            "",
            "--unit",
            "--kind cellular-second --unit",
            "--kind cellular-difference --octaves 3 --warp 0.2",
        ]:
            value, *slopes = numbers(f"{flags} --at 0.3,0.6 --gradient")
            self.assertEqual([value], numbers(f"{flags} --at 0.3,0.6"))
            self.assertEqual(len(slopes), 2)
            for slope, moved in zip(slopes, ["0.30000001,0.6", "0.3,0.60000001"]):
                rise = numbers(f"{flags} --at {moved}")[0] - value
                self.assertAlmostEqual(slope, rise / 1e-8, 4, flags)
        listed = noise("--points - --gradient", input=b"0.3,0.6\n0.3,0.6\n")
        self.assertEqual(listed, 2 * noise("--at 0.3,0.6 --gradient"))

    def test_the_gaps_in_one_dimension_are_named(self):
        for arguments in ["--at 12.5", "--at 13.2 --sum ridged", "--span 16 -o a.svg"]:
            self.assertIn("--kind classic", remark(f"--kind improved {arguments}"))
            self.assertEqual(remark(arguments), "")
        for arguments in ["--at 0.5", "--at 12.5,0.3", "--kind classic --span 16 -o a.svg"]:
            self.assertEqual(remark(arguments), "")
        points = "".join(f"{cell + 0.3}\n" for cell in range(256)).encode()
        for seed in range(4):
            values = noise(f"--points - --seed {seed}", input=points).split()
            self.assertNotIn(0, map(float, values))
        done = run("noise", "--kind", "improved", "--points", "-", input=points)
        self.assertEqual(done.stdout.split().count(b"0"), 35)
        self.assertEqual(done.stderr.count(b"\n"), 1)


class Maps(Case):
    def test_normals_follow_the_gradient(self):
        _, dx, dy = numbers("--octaves 2 --at 0.625,0.375 --gradient")
        for flags, strength, green in [
            ("", 1, 1),
            ("--strength 0.25 --green down", 0.25, -1),
            ("--strength -3 --green up", -3, 1),
        ]:
            normal = [-strength * dx, green * strength * dy, 1]
            normal = [part / math.hypot(*normal) for part in normal]
            for name in ["a.png", "a.pfm"]:
                noise(f"--octaves 2 --size 16x4 --span 4 --normal-map {flags} -o {name}")
            self.assertEqual(pixels("a.png")[18], tuple(round(127.5 * (n + 1)) for n in normal))
            floats = struct.unpack("192f", Path("a.pfm").read_bytes()[-4 * 192 :])
            for found, expected in zip(floats[3 * 34 :], normal):  # the bottom row is first
                self.assertAlmostEqual(found, expected, 6)
        noise("--size 4x4 --span 1 --normal-map --strength 0 -o a.png")
        self.assertEqual(set(pixels("a.png")), {(128, 128, 255)})

    def test_r16_holds_the_png_s_levels(self):
        noise("--size 9x5 -o a.r16")
        noise("--size 9x5 --bits 16 -o a.png")
        deep = read_png(Path("a.png").read_bytes())[2]
        self.assertEqual(words("a.r16"), list(struct.unpack(">45H", deep)))

    def test_normalize_and_range(self):
        for flags in ["-o raw.csv", "--normalize -o full.csv", "--range 0.1,-0.1 -o part.csv"]:
            noise(f"--size 9x9 --octaves 4 {flags}")
        raw, full, part = (sum(table(f"{name}.csv"), []) for name in ["raw", "full", "part"])
        for value, stretched, clipped in zip(raw, full, part):
            self.assertAlmostEqual(stretched, (value - min(raw)) / (max(raw) - min(raw)), 6)
            self.assertAlmostEqual(clipped, min(max(0.5 - 5 * value, 0), 1), 6)

    def test_frames_are_normalized_together(self):
        noise("--size 9x9 --frames 3 --normalize -o f.r16")
        levels = sum((words(f"f-000{i}.r16") for i in range(3)), [])
        self.assertEqual((levels.count(0), levels.count(65535)), (1, 1))

    def test_tiles_share_their_edges(self):
        for kind, x in [("improved", 0), ("cellular", 4093.5), ("simplex", 1e7), ("vectors", -3)]:
            for name, at in [("a", f"{x},1"), ("right", f"{x + 3},1"), ("below", f"{x},4")]:
                noise(f"--kind {kind} --size 17x17 --span 3 --corners --at {at} -o {name}.csv")
            a = table("a.csv")
            self.assertEqual([row[-1] for row in a], [row[0] for row in table("right.csv")])
            self.assertEqual(a[-1], table("below.csv")[0])
            self.assertAlmostEqual(a[8][16], numbers(f"--kind {kind} --at {x + 3},2.5")[0], 6)
        noise("--kind cellular --size 9x5 --repeat 3,2 --corners -o a.csv")
        a = table("a.csv")
        self.assertEqual((a[0], [row[0] for row in a]), (a[-1], [row[-1] for row in a]))

    def test_a_normalized_tile_names_its_range(self):
        hint = remark("--size 17x17 --span 3 --corners --normalize -o a.r16")
        noise(f"--size 17x17 --span 3 --corners {hint[hint.index('--range'):]} -o b.r16")
        self.assertEqual(words("a.r16"), words("b.r16"))

    def test_far_maps_match_points(self):
        for far in [10**6, 10**7, -(10**12)]:
            self.assertEqual(remark(f"--size 128x128 --span 2 --at {far},{far} -o a.csv"), "")
            places = [far + (i + 0.5) / 64 for i in range(128)]
            points = "".join(f"{x!r},{x!r}\n" for x in places).encode()
            rows = table("a.csv")
            for i, value in enumerate(noise("--points -", input=points).split()):
                self.assertAlmostEqual(rows[i][i], float(value), 5)

    def test_a_flat_map_says_why(self):
        for flags in [
            "--size 64x64 --frequency 16",
            "--size 100x100 --frequency 25 --octaves 2",
            "--size 9x9 --corners --kind vectors",
            "--size 64x64 --frequency 16 --normal-map",
            "--size 100x100 --frequency 25 --normalize",
        ]:
            self.assertIn("lattice", remark(f"{flags} -o a.png"), flags)
        self.assertLessEqual(set(pixels("a.png")), {(127, 127, 127), (128, 128, 128)})
        self.assertIn("flat", remark("--size 8x8 --kind white --span 1 -o a.png"))
        for flags, cause in [
            ("--range 5,6", "outside --range"),
            ("--at 1e17,1e17 --kind cellular", "so far from 0"),
            ("--normal-map --kind value --frequency 4", "the normals miss"),
        ]:
            self.assertIn(cause, remark(f"--size 16x16 {flags} -o a.png"))
        for flags in ["--frequency 15", "--frequency 16 --kind value", "--size 1x1"]:
            self.assertEqual(remark(f"--size 64x64 {flags} -o a.png"), "", flags)

    def test_ramps_of_ones_own(self):
        def colours(ramp):
            noise(f"--size 16x16 --span 3 --normalize --ramp {ramp} -o a.png")
            return pixels("a.png")

        grey = colours("grey")
        self.assertEqual(colours("000,#FFFFFF"), grey)
        self.assertEqual(colours("f00,0f0,00f"), colours("0:ff0000,0.5:00ff00,1:0000ff"))
        for (level, _, _), colour in zip(grey, colours("0.4:102030,0.6:#c08040")):
            if not 100 < level < 155:
                self.assertEqual(colour, (16, 32, 48) if level < 128 else (192, 128, 64))

    def test_mistakes(self):
        for arguments, *phrases in [
            ("--at 1 --kind perlin", "'improved'", "'classic'"),
            ("--at 1 --kind Worley", "'cellular'"),
            ("--at 1,2,3,4,5 --kind cellular", "dimensions"),
            ("--at 1 --kind white --gradient", "derivative"),
            ("--kind hermite --normal-map -o a.png", "chapter"),
            ("--gradient -o a.png", "--gradient"),
            ("--at 1 --normalize", "--output"),
            ("--strength 2 -o a.png", "--normal-map"),
            ("--normal-map -o a.r16", ".png"),
            ("--normal-map --bits 16 -o a.png", "--bits"),
            ("--normal-map --ramp fire -o a.png", "--ramp"),
            ("--normal-map --green left -o a.png", "up or down"),
            ("--bits 8 -o a.r16", "16"),
            ("--corners --size 1x9 -o a.png", "2x2"),
            ("--corners -o a.rib", "--corners"),
            ("--range 1,1 -o a.png", "different"),
            ("--range 0,1 --normalize -o a.png", "--range"),
            ("--ramp fier -o a.png", "'fire'"),
            ("--ramp ff0000 -o a.png", "two or more"),
            ("--ramp 000,red -o a.png", "'red'"),
            ("--ramp 000,fff, -o a.png", "hex"),
            ("--ramp 000,1:fff -o a.png", "every"),
            ("--ramp 0.5:000,0.5:fff -o a.png", "rise"),
            ("--ramp 0:000,2:fff -o a.png", "'2'"),
            ("--ramp " + "000," * 8 + "fff -o a.png", "at most 8"),
        ]:
            self.refused("noise " + arguments, *phrases)
        self.assertEqual(list(Path().iterdir()), [])
