"""Moving a scene far from the origin changes only the grain."""
import math
import random
from pathlib import Path

from support import Case, needs_yaml, output, read_pfm
from test_rounding import GLASS, WHITE, ball, box, flat, floor, matte, mean, render, saved

SURVEY = [500000.3, 100.7, 4000000.1]
GREY = matte([0.6, 0.6, 0.6])


def plus(a, b):
    return [x + y for x, y in zip(a, b)]


def scene(objects, at, lookfrom=(1, 3, 9), lookat=(0, 0.5, 0), **more):
    camera = {"aspect_ratio": 1, "width": 32, "samples": 16, "vfov": 40, "background": "sky"}
    camera.update(lookfrom=plus(at, lookfrom), lookat=plus(at, lookat), **more)
    return {"version": 2, "camera": camera, "objects": objects}


def write_ball(at, radius=0.7, rings=8):
    lines, around = [], 2 * rings
    for i in range(rings + 1):
        for j in range(around):
            down, turn = math.pi * (i + 0.1) / (rings + 0.2), math.pi * j / rings
            p = math.sin(down) * math.cos(turn), math.cos(down), math.sin(down) * math.sin(turn)
            lines.append("v %.8f %.8f %.8f" % tuple(plus(at, [radius * x for x in p])))
    for row in range(1, rings * around, around):
        for j in range(around):
            a, b = row + j, row + (j + 1) % around
            lines.append(f"f {a} {b} {b + around} {a + around}")
    Path("ball.obj").write_text("\n".join(lines))


def checker(scale, **more):
    return {"type": "checker", "scale": scale, "even": WHITE, "odd": [0.1, 0.2, 0.1], **more}


def formula(value, **more):
    return {"type": "formula", "value": value, **more}


def everything(seed, at):
    """Every shape, placed in every way, in a seeded order."""
    rng = random.Random(seed)
    spots = [[x, 0.8, z] for x in (-2.4, -0.8, 0.8, 2.4) for z in (-2, 0, 2)]
    rng.shuffle(spots)
    p = [plus(at, [x + rng.uniform(0, 0.1) for x in spot]) for spot in spots]
    tilt = {"rotate_x": rng.uniform(0, 90), "rotate_y": rng.uniform(0, 90)}
    waves, smoke = formula("0.5 + 0.5*sin(9*p.x)", space="object"), {"type": "isotropic"}
    smoke["albedo"] = [0.9, 0.3, 0.3]
    low, high, u, v = [-0.4] * 3, [0.4] * 3, [0.9, 0, 0.1], [0, 0.9, 0]
    inner = {"type": "group", "objects": [box(low, high, GREY, translate=[0.1, 0, 0])]}
    write_ball(p[0])
    objects = [
        {**floor(matte(checker(1, space="object")), half=6), "corner": plus(at, [-6, 0, -6])},
        {"type": "mesh", "file": "ball.obj", "material": matte(waves)},
        ball(p[1], 0.5, GLASS),
        ball(p[2], 0.5, matte(waves), motion=[0, 0.4, 0]),
        box(plus(p[3], low), plus(p[3], high), matte(WHITE, bump=waves, bump_height=0.05)),
        flat(p[4], u, v, GREY, kind="triangle"),
        {"type": "disk", "center": p[5], "u": u, "v": v, "material": GREY},
        box(low, high, GREY, translate=p[6], **tilt),
        {"type": "group", "objects": [inner], "rotate_y": 25, "translate": p[7]},
        ball([0, 0, 0], 0.5, GREY, scale=[1, 0.5, 1.4], translate=p[8], **tilt),
        ball(p[9], 0.6, smoke, density=3),
        ball(p[10], 0.6, smoke, density=5, shaped_by=waves),
        ball(p[11], 0.3, {"type": "diffuse_light", "emit": [4, 4, 4]}),
    ]
    return scene(objects, at, defocus_angle=0.5)


def apart(a, b):
    return mean([abs(x - y) for x, y in zip(a, b)])


class FarPlaces(Case):
    def assert_alike(self, near, far, share=0.25):
        """The same seed takes nearly the same paths, so they differ by far less than two seeds."""
        first, grain = render(near()), render(near(), "--seed", "7")
        self.assertLess(apart(first, render(far())), share * apart(first, grain))

    def test_moving_a_scene_changes_only_the_grain(self):
        for seed, distance in enumerate([1e3, 1e5, 4e6, 1e9]):
            at = [random.Random(seed + 9 * i).uniform(-1, 1) * distance for i in range(3)]
            with self.subTest(at=at):
                self.assert_alike(lambda: everything(seed, [0, 0, 0]), lambda: everything(seed, at))

    def test_a_tilted_room_is_black(self):
        edges = [[1, 0, 0], [0, 1, 0], [0, 0, 1]]
        walls = [
            flat([-side / 2] * 3, *([side * x for x in edges[k - n]] for n in (0, 1)), matte(WHITE))
            for side in (1, -1)
            for k in range(3)
        ]
        for x in 20, 100, 3000, 1e7:
            at = [x, 0.3 * x, 0.2 * x]
            room = dict(type="group", objects=walls, rotate_x=20, rotate_y=30, translate=at)
            for seed in "123":
                view = scene([room], at, [0, 0, 0], [1, 0, 0], vfov=90)
                self.assertEqual(max(render(view, "--seed", seed)), 0, x)

    def test_a_checker_stays_in_its_place(self):
        def view(at):
            ground = {**floor(matte(checker(0.4))), "corner": plus(at, [-50, 0, -50])}
            return scene([ground, ball(plus(at, [0, 1, 0]), 1, matte(checker(0.4)))], at)

        self.assert_alike(lambda: view([0.3, 0, 0]), lambda: view([500000.3, 100, 4000000]))

    def test_noise_formulas_bumps_and_media_see_the_world(self):
        def view(at):
            waves = formula(f"0.5 + 0.5*sin(4*(p.x - {at[0]}))*sin(3*(p.z - {at[2]}))")
            noise = {"type": "perlin", "step": "gradient"}  # it repeats after 256
            smoke = {"type": "isotropic", "albedo": [0.9, 0.2, 0.2]}
            objects = [
                {**floor(matte(noise)), "corner": plus(at, [-50, 0, -50])},
                ball(plus(at, [-2, 1, 0]), 1, matte(waves, bump=waves, bump_height=0.1)),
                ball(plus(at, [0, 1, 0]), 1, smoke, density=4, shaped_by=waves),
                ball(plus(at, [2, 1, 0]), 1, GREY, shaped_by=waves),
            ]
            return scene(objects, at)

        self.assert_alike(lambda: view([0, 0, 0]), lambda: view([1024, 0, -768]))

    def test_a_telephoto_view_is_sharp_wherever_its_subject_is(self):
        def view(at):
            objects = [ball(at, 0.5, GREY), ball(plus(at, [0.6, 0, 0.6]), 0.2, GLASS)]
            objects.append(ball(plus(at, [3, 0, 5e4]), 1, GREY))
            return scene(objects, at, [0, 0, 5e4], [0, 0, 0], vfov=0.002)

        self.assert_alike(lambda: view([0, 0, 0]), lambda: view(SURVEY))

    def test_a_model_in_survey_coordinates_is_as_one_at_the_origin(self):
        def picture(at, *flags):
            write_ball(at, 5)
            output("--scene", "ball.obj", "--width", "32", *flags, "-o", "ball.pfm")
            return read_pfm(Path("ball.pfm").read_bytes())[2]

        near = picture([0, 0, 0])
        grain = apart(near, picture([0, 0, 0], "--seed", "7"))
        self.assertLess(apart(near, picture(SURVEY)), 0.25 * grain)

    @needs_yaml
    def test_a_dump_is_the_same_scene(self):
        far = everything(1, SURVEY)
        picture, dump = render(far), output(*saved(far), "--dump-scene")
        self.assertIn(b"500001.3", dump)
        Path("dump.yaml").write_bytes(dump)
        self.assertEqual(output("--scene", "dump.yaml", "--dump-scene"), dump)
        output("--scene", "dump.yaml", "-o", "dump.pfm")
        self.assertEqual(read_pfm(Path("dump.pfm").read_bytes())[2], picture)

    def test_a_traced_path_is_in_the_scenes_coordinates(self):
        text = output(*saved(everything(1, SURVEY)), "--trace-pixel", "16,30").decode()
        self.assertRegex(text, r"origin +500001\.\d+ 103\.\d+ 4000009\.\d+")
        self.assertRegex(text, r"point +500000\.\d+ 100\.(7|6999)\d* 400000\d\.\d+")

    def test_depths_and_orbits_are_those_of_a_near_scene(self):
        def frames(at):
            flags = "--aov", "depth", "--orbit", "--frames", "3", "-o", "f%d.pfm"
            output(*saved(scene([ball(plus(at, [1, 0, 0]), 2, GREY)], at)), *flags)
            return [x for f in sorted(Path().glob("f*.pfm")) for x in read_pfm(f.read_bytes())[2]]

        self.assertLess(apart(frames([0, 0, 0]), frames(SURVEY)), 1e-3)

    def test_a_checkpoint_notices_a_move_too_small_for_a_float(self):
        def flags(z):
            far = scene([ball(plus(SURVEY, [0, 0, z]), 1, GREY)], SURVEY)
            return [*saved(far), "--checkpoint", "kept", "-o", "a.pfm"]

        output(*flags(0))
        output(*flags(0))
        self.refused(flags(0.01), "kept")
