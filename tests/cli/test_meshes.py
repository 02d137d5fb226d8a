"""Meshes as people have them: wound either way, coarse, and with T-junctions."""
import itertools
import json
import math
import random
from pathlib import Path

from support import Case, output, read_pfm

BLACK, WHITE = [0, 0, 0], [1, 1, 1]
GLASS = {"type": "dielectric", "refraction_index": 1.5}
TINTED = {**GLASS, "tint": [0.5] * 3}
MATTE = {"type": "lambertian", "albedo": [0.8] * 3}
SEEDS = range(3)
CUBE_FACES = [(0, 1, 3, 2), (6, 7, 5, 4), (0, 4, 5, 1), (2, 3, 7, 6), (0, 2, 6, 4), (1, 5, 7, 3)]


def cube(half=1, x=0):
    """A model is a list of faces, each a list of points."""
    points = [(x + a, b, c) for a, b, c in itertools.product((-half, half), repeat=3)]
    return [[points[i] for i in face] for face in CUBE_FACES]


def ball(rings, segments):
    def point(ring, segment):
        down, around = math.pi * ring / rings, 2 * math.pi * (segment % segments) / segments
        radius = round(math.sin(down), 9)
        return radius * math.cos(around), math.cos(down), radius * math.sin(around)

    return [
        [point(i, j), point(i, j + 1), point(i + 1, j + 1), point(i + 1, j)]
        for i in range(rings)
        for j in range(segments)
    ]


def reversed_faces(faces):
    return [face[::-1] for face in faces]


def mixed(faces, rng):
    return [face[:: rng.choice((1, -1))] for face in faces]


def in_strips(faces, rng):
    """Each face is cut at places of its own, so its vertices lie on its neighbours' edges."""

    def between(a, b, share):
        return a if share == 0 else b if share == 1 else [p + (q - p) * share for p, q in zip(a, b)]

    strips = []
    for a, b, c, d in faces:
        cuts = [0, *sorted(rng.random() for _ in range(3)), 1]
        for s, t in zip(cuts, cuts[1:]):
            strips.append([between(a, b, s), between(a, b, t), between(d, c, t), between(d, c, s)])
    return strips


def mesh(faces, material, has_normals=False, **more):
    """The normals are those of a ball."""
    lines = []
    for face in faces:
        for kind in ("v", "vn") if has_normals else ("v",):
            lines += [f"{kind} {x:.6g} {y:.6g} {z:.6g}" for x, y, z in face]
        corners = [f"{i}//{i}" if has_normals else str(i) for i in range(-len(face), 0)]
        lines.append("f " + " ".join(corners))
    Path("model.obj").write_text("\n".join(lines) + "\n")
    return {"type": "mesh", "file": "model.obj", "material": material, **more}


def draw(objects, seed, *flags, **camera):
    usual = {"width": 16, "aspect_ratio": 1, "samples": 64, "background": WHITE, "vfov": 20}
    camera = {**usual, "lookfrom": [0, 0, 6], "lookat": BLACK, **camera}
    Path("scene.json").write_text(json.dumps({"version": 1, "camera": camera, "objects": objects}))
    output("--scene", "scene.json", "--seed", seed, "-o", "picture.pfm", *flags)
    return read_pfm(Path("picture.pfm").read_bytes())[2][::3]


def mean(values):
    return sum(values) / len(values)


class Winding(Case):
    def assert_glass_is_thick(self, thickness, model, seed):
        """Seen head on, each unit of glass halves the light; an index of 1 reflects none."""
        model["material"] = {**TINTED, "refraction_index": 1}
        seen = draw([model], seed, lookfrom=[0, 0, 10], vfov=1, samples=4)
        self.assertAlmostEqual(mean(seen), 0.5**thickness, delta=0.003)

    def test_clockwise_glass_is_as_bright_as_any(self):
        for seed in SEEDS:
            model = mesh(reversed_faces(cube()), TINTED)
            self.assertAlmostEqual(mean(draw([model], seed, vfov=1)), 0.275, delta=0.01)

    def test_any_faces_of_any_shells_may_be_reversed(self):
        shapes = {
            2: [cube()],
            1: [cube(), cube(0.5)],
            1.5: [cube(), cube(0.5), cube(0.25)],
            0.5: [cube(1, 3), cube(0.25), cube(0.5, 3)],
        }
        for seed, (thickness, shells) in itertools.product(SEEDS, shapes.items()):
            rng = random.Random(seed)
            by_shell = sum((rng.choice((list, reversed_faces))(shell) for shell in shells), [])
            for faces in by_shell, mixed(by_shell, rng), mixed(in_strips(by_shell, rng), rng):
                with self.subTest(seed=seed, thickness=thickness):
                    mirror = [rng.choice((1, -1)), 1, 1]
                    self.assert_glass_is_thick(thickness, mesh(faces, None, scale=mirror), seed)

    def test_reversing_faces_changes_only_the_grain(self):
        for seed, has_normals in itertools.product(SEEDS, (False, True)):
            rng, faces = random.Random(seed), ball(8, 12)
            turn = {"rotate_x": rng.uniform(0, 360), "scale": [rng.choice((1, -1)), 0.8, 1]}
            right = draw([mesh(faces, TINTED, has_normals, **turn)], seed)
            for other in reversed_faces(faces), mixed(faces, rng):
                seen = draw([mesh(other, TINTED, has_normals, **turn)], seed + 10)
                self.assertAlmostEqual(mean(seen), mean(right), delta=0.01)
                self.assertLess(mean([abs(a - b) for a, b in zip(seen, right)]), 0.04)

    def test_a_one_sided_lamp_shines_as_its_author_made_it(self):
        lamp = {"type": "one_sided_light", "emit": WHITE}
        for faces in cube(), cube()[:-1] + cube(0.5)[-1:]:
            for wound, light in (faces, 1), (reversed_faces(faces), 0):
                seen = draw([mesh(wound, lamp)], 0, vfov=1, background=BLACK, samples=1)
                self.assertEqual(set(seen), {light})


class Junctions(Case):
    def test_no_light_leaks_at_any_scale(self):
        for seed, size in itertools.product(SEEDS, (1e-4, 1, 1e4)):
            rng = random.Random(seed)
            axes = [[(i == j) + rng.uniform(-0.3, 0.3) for i in range(3)] for j in range(3)]

            def placed(point):
                return [size * sum(a * b for a, b in zip(axis, point)) for axis in axes]

            room = mesh([list(map(placed, face)) for face in in_strips(cube(), rng)], MATTE)
            for edge in (1, 1, 0.1), (-1, 0.2, 1), (0.3, -1, -1), (-0.4, 1, 1):
                view = {"lookfrom": placed((0.1, 0, 0)), "lookat": placed(edge), "vfov": 0.002}
                self.assertEqual(max(draw([room], seed, depth=1, **view)), 0, (seed, size, edge))


class SmoothShading(Case):
    SUN = {
        "type": "sphere",
        "center": [1000, 300, 200],
        "radius": 10,
        "material": {"type": "diffuse_light", "emit": [10000] * 3},
    }
    MATERIALS = (
        MATTE,
        {"type": "polished", "albedo": [0.8] * 3},
        {"type": "metal", "albedo": [0.8] * 3, "fuzz": 0.3},
    )

    def test_a_coarse_ball_is_shaded_as_a_true_one(self):
        view = {"background": BLACK, "vfov": 12, "width": 32, "samples": 16}
        true_ball = {"type": "sphere", "center": BLACK, "radius": 1, "material": MATTE}
        for seed, scale in itertools.product(SEEDS, (1, [-1, 1, 1])):
            coarse = mesh(ball(8, 16), MATTE, True, scale=scale, rotate_y=7 * seed)
            seen, right = (
                draw([shape, self.SUN], seed, "--light-sampling", **view)
                for shape in (coarse, true_ball)
            )
            self.assertLess(max(abs(a - b) for a, b in zip(seen, right)), 0.05)

    def test_a_convex_ball_does_not_light_itself(self):
        for seed, material in itertools.product(SEEDS, self.MATERIALS):
            coarse = [mesh(ball(8, 16), material, True)]
            shallow, deep = (mean(draw(coarse, seed, depth=depth)) for depth in (2, 50))
            self.assertAlmostEqual(shallow, deep, delta=0.0005, msg=material)

    def test_light_sampling_on_and_off_agree(self):
        """The lamp is near, and lights the ball's rim. The grain of the ratio is under 1%."""
        lamp = {**self.SUN, "center": [2.5, 0, -1], "radius": 1.2}
        lamp["material"] = {"type": "diffuse_light", "emit": [10] * 3}
        view = {"background": BLACK, "samples": 2048, "vfov": 16}
        for material in self.MATERIALS:
            objects = [mesh(ball(8, 16), material, True), lamp]
            on, off = (
                mean([mean(draw(objects, seed, *flags, **view)) for seed in SEEDS])
                for flags in (["--light-sampling"], [])
            )
            self.assertAlmostEqual(on / off, 1, delta=0.025, msg=material)

    def test_coarse_glass_under_white_light_is_white(self):
        for seed, has_normals, rings in itertools.product(SEEDS, (False, True), (6, 8, 16)):
            coarse = mesh(ball(rings, rings * 3 // 2 + 3), GLASS, has_normals, rotate_x=25 * seed)
            self.assertEqual(min(draw([coarse], seed, width=32)), 1, (seed, has_normals, rings))
