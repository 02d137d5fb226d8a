"""Media along a path, and the glass material."""

import json
import math
import random
import struct
from pathlib import Path

from support import Case, instruction_sets, output, read_pfm

SEEDS = 1, 2, 3
NO_ROULETTE = "--set", "render.light_sampling=false"
WHITE, HALF, BLACK = [1, 1, 1], [0.5, 0.5, 0.5], [0, 0, 0]
CUBE = "".join(f"v {x} {y} {z}\n" for x in (-1, 1) for y in (-1, 1) for z in (-1, 1)) + (
    "f 1 2 4 3\nf 5 7 8 6\nf 1 5 6 2\nf 3 4 8 7\nf 1 3 7 5\nf 2 6 8 4\n"
)


def glass(index, kind="glass", **more):
    return {"type": kind, "refraction_index": index, **more}


def ball(center, radius, material):
    return {"type": "sphere", "center": center, "radius": radius, "material": material}


def box(low, high, material):
    return {"type": "box", "from": low, "to": high, "material": material}


def quad(corner, u, v, material):
    return {"type": "quad", "corner": corner, "u": u, "v": v, "material": material}


def level(half, y, material):
    """A square that faces up."""
    return quad([-half, y, -half], [0, 0, 2 * half], [2 * half, 0, 0], material)


def mesh_box(low, high, material):
    Path("cube.obj").write_text(CUBE)
    place = {
        "scale": [(b - a) / 2 for a, b in zip(low, high)],
        "translate": [(a + b) / 2 for a, b in zip(low, high)],
    }
    return {"type": "mesh", "file": "cube.obj", "material": material, **place}


def lamp(center, radius=1, emit=1):
    return ball(center, radius, {"type": "diffuse_light", "emit": [emit] * 3})


def render(objects, *flags, version=2, **camera):
    """Every channel of every pixel. By default the camera looks down the z axis at white."""
    view = {"lookfrom": [0, 0, 10], "lookat": [0, 0, 0], "vfov": 0.01, "background": WHITE}
    size = {"width": 8, "aspect_ratio": 1, "samples": 256, "depth": 200}
    scene = {"version": version, "camera": {**view, **size, **camera}, "objects": objects}
    Path("scene.json").write_text(json.dumps(scene))
    output("--scene", "scene.json", *flags, "-o", "picture.pfm")
    return read_pfm(Path("picture.pfm").read_bytes())[2]


def mean(*arguments, **camera):
    values = render(*arguments, **camera)
    return sum(values) / len(values)


def nest(dice, tinted):
    """Balls, boxes and meshes, smooth or rough, that hold and overlap each other."""
    objects = []
    for _ in range(5):
        material = glass(dice.choice([1, 1.33, 1.5]), roughness=dice.choice([0, 0.3, 0.8]))
        if tinted:
            material.update(tint=[dice.uniform(0.6, 1) for _ in range(3)], tint_depth=2)
        at, size = [dice.uniform(-1, 1) for _ in range(3)], dice.uniform(0.5, 2)
        corners = [x - size for x in at], [x + size for x in at]
        shape = dice.choice([ball, box, mesh_box])
        objects.append(ball(at, size, material) if shape is ball else shape(*corners, material))
    return objects


class Glass(Case):
    def assert_mean(self, right, tolerance, objects, *flags, **camera):
        for seed in SEEDS:
            found = mean(objects, "--seed", seed, *flags, **camera)
            self.assertAlmostEqual(found, right, delta=tolerance)

    def test_tints_dim_every_ray_inside(self):
        for kind, version in ("dielectric", 1), ("glass", 2):
            tinted, clear = glass(1, kind, tint=HALF), glass(1, kind)
            textured = glass(1, kind, tint={"type": "formula", "value": "0.5"})
            for block in box, mesh_box:
                with self.subTest(kind=kind, block=block.__name__):
                    inside = {"lookfrom": [0, 0, 0], "lookat": [0, 0, -1], "version": version}
                    room = block([-5] * 3, [5] * 3, tinted)
                    self.assert_mean(0.125, 0.002, [room, lamp([0, 0, -4])], **inside)
                    room = block([-5] * 3, [5] * 3, textured)
                    self.assert_mean(0.0625, 0.002, [room, lamp([0, 0, 0])], version=version)
            bubbles = [ball([0, 0, z], 0.1, clear) for z in (-0.7, 0.7)]
            objects = [ball([0, 0, 0], 1, tinted), *bubbles]
            self.assert_mean(0.5**1.6, 0.0002, objects, *NO_ROULETTE, version=version)

    def test_a_floor_in_a_tank(self):
        floor = {"type": "quad", "corner": [-0.5, 0, -0.5], "u": [1, 0, 0], "v": [0, 0, 1]}
        objects = [
            box([-6, -1, -6], [6, 6, 1], glass(1, "dielectric", tint=HALF)),
            {**floor, "material": {"type": "lambertian", "albedo": WHITE}},
            lamp([0, 4, 0], emit=16),
        ]
        view = {"lookfrom": [0, 1, 8], "background": BLACK, "samples": 1024, "version": 1}
        for flags in [], ["--light-sampling"]:
            self.assert_mean(0.052, 0.004, objects, *flags, **view)

    def test_the_smaller_object_wins(self):
        large = box([-3, -3, -2], [3, 3, 1], glass(1, tint=HALF))
        small = box([-1, -1, 0], [1, 1, 2], glass(1, tint=HALF, tint_depth=2))
        for objects in [large, small], [small, large]:
            self.assert_mean(0.125, 0.0002, objects, *NO_ROULETTE)

    def test_fresnels_share_between_true_indices(self):
        for outer, inner, degrees in (1, 1.5, 60), (1.33, 2.4, 0), (1.5, 1, 35), (1.5, 1, 45):
            cosine, sine = math.cos(math.radians(degrees)), math.sin(math.radians(degrees))
            beyond = math.sqrt(max(1 - (sine * outer / inner) ** 2, 0))
            pairs = (outer * cosine, inner * beyond), (inner * cosine, outer * beyond)
            share = sum(((a - b) / (a + b)) ** 2 for a, b in pairs) / 2
            objects = [
                ball([0, 0, 0], 50, glass(outer)),
                box([-9, -9, -9], [9, 9, 0], glass(inner, tint=BLACK, tint_depth=0.01)),
            ]
            self.assert_mean(share, 0.012, objects, lookfrom=[5 * sine, 0, 5 * cosine])

    def test_touching_glass_has_no_air_between(self):
        # From inside, at 60 degrees, a film of air would turn every ray back from the lamp.
        view = {"lookfrom": [-1.732, 0, 1], "background": BLACK, "samples": 16}
        for block in box, mesh_box:
            for depth in 4, 5:
                upper = block([-5, -5, 0], [5, 5, 4], glass(1.5))
                lower = block([-5, -5, -depth], [5, 5, 0], glass(1.5, roughness=0.5))
                objects = [upper, lower, lamp([1.732, 0, -1], 0.1)]
                self.assert_mean(1, 1e-4, objects, **view)

    def test_glass_within_the_same_glass_is_unseen(self):
        objects = [ball([0, 0, 0], 1, glass(1.5, tint=HALF))]
        core = ball([0.3, 0, 0], 0.5, glass(1.5, tint=HALF, roughness=0.5))
        self.assert_mean(mean(objects, vfov=6), 0.004, [*objects, core], vfov=6)

    def test_a_frosted_ball_keeps_the_light(self):
        self.assert_mean(1, 0.005, [ball([0, 0, 0], 1, glass(1.5, roughness=0.3))], vfov=8)

    def test_any_nest_of_clear_glass_stays_white(self):
        for seed in range(8):
            objects = nest(random.Random(seed), tinted=False)
            found = mean(objects, "--seed", seed, vfov=20, samples=64, depth=1000)
            self.assertAlmostEqual(found, 1, delta=0.002)

    def test_rays_get_through_the_faces_of_a_moved_mesh(self):
        for axis in range(3):
            for distance in -300, -10, 10, 40, 300:
                at = [distance * (i == axis) for i in range(3)]
                cube = mesh_box([x - 1 for x in at], [x + 1 for x in at], glass(1, tint=HALF))
                eye = [x + (5 if i == axis else 0.1) for i, x in enumerate(at)]
                with self.subTest(at=at):
                    found = mean([cube], *NO_ROULETTE, lookfrom=eye, lookat=at, vfov=5, samples=4)
                    self.assertAlmostEqual(found, 0.5**2, delta=0.005)

    def test_light_sampling_on_and_off_agree(self):
        view = {"vfov": 20, "background": BLACK, "samples": 2048, "depth": 12}
        for seed in range(4):
            frosted = ball([0, 0, 0], 4, glass(1.4, roughness=0.5, tint=[0.9] * 3))
            lamps = [lamp([0, 9, 0], 4), lamp([0, -2.5, 0])]
            objects = [*nest(random.Random(seed), tinted=True), frosted, *lamps]
            on, off = (
                mean(objects, "--seed", seed, "--set", f"render.light_sampling={way}", **view)
                for way in ("true", "false")
            )
            self.assertAlmostEqual(on / off, 1, delta=0.04)

    def test_one_lane_gives_the_same_bytes(self):
        for seed in SEEDS:
            water = ball([0, 0, 0], 12, glass(1.33, tint={"type": "formula", "value": "0.9+x/99"}))
            objects = [*nest(random.Random(seed), tinted=True), water, lamp([0, 4, 0], emit=9)]
            for flags in [], ["--aov", "normal"]:
                view = {"vfov": 30, "samples": 9}
                narrow = render(objects, *flags, "--simd", "scalar", **view)
                self.assertEqual(narrow, render(objects, *flags, **view))

    def test_normal_and_albedo_show_the_same_surface(self):
        red = ball([-0.6, 0, 0], 1, {"type": "lambertian", "albedo": [1, 0, 0]})
        for kind in "dielectric", "glass":
            objects = [box([-3, -3, 2], [3, 3, 2.1], glass(1.5, kind)), red]
            normal, albedo = (
                render(objects, "--aov", aov, background=BLACK) for aov in ("normal", "albedo")
            )
            self.assertGreater(min(albedo[::3]), 0.8)
            for x, share in zip(normal[::3], albedo[::3]):
                self.assertAlmostEqual(x, 0.6 * share, delta=0.002)


class FlatGlass(Case):
    AT_LAMP = {"lookfrom": [0, 0, 0], "lookat": [0, 0, -1]}
    DARK = {"type": "lambertian", "albedo": BLACK}

    def test_a_camera_under_one_quad_is_in_the_water(self):
        walls = [
            quad(corner, u, [0, 20, 0], self.DARK)
            for corner, u in [
                ([-5, -10, -5], [10, 0, 0]),
                ([-5, -10, -5], [0, 0, 10]),
                ([5, -10, 5], [-10, 0, 0]),
                ([5, -10, 5], [0, 0, -10]),
            ]
        ]
        for version, kind in (2, "glass"), (1, "dielectric"):
            water = glass(1.33, kind, tint=HALF)
            upright = quad([-500, -500, 2], [1000, 0, 0], [0, 1000, 0], water)
            for surface in [level(50, 2, water)], [level(5, 9, water), *walls], [upright]:
                seen = mean([*surface, lamp([0, 0, -4])], version=version, **self.AT_LAMP)
                self.assertAlmostEqual(seen, 0.125, 3)

    def test_a_camera_by_a_window_is_in_the_air(self):
        pane = glass(1.5, tint=HALF)
        for window in (
            [quad([-3, -3, 1], [6, 0, 0], [0, 6, 0], pane)],
            [quad([-3, -3, 1], [0, 6, 0], [6, 0, 0], pane)],
            [level(1, 2, pane), level(50, 2.01, self.DARK)],  # a skylight
            [level(50, -2, pane)],  # a lake
            [level(6, 2, pane)],  # a canopy
            [level(50, 2, pane)],
            [level(50, 2.1, pane), quad([-50, 2, -50], [100, 0, 0], [0, 0, 100], pane)],  # a roof
        ):
            self.assertEqual(mean([*window, lamp([0, 0, -4])], **self.AT_LAMP), 1)

    def test_a_quad_tints_the_sky(self):
        for version, kind in (2, "glass"), (1, "dielectric"):
            pane = quad([-1, -1, 0], [2, 0, 0], [0, 2, 0], glass(1, kind, tint=HALF))
            self.assertAlmostEqual(mean([pane], version=version), 0.5, 3)

    def test_shadow_rays_to_the_sky_are_tinted_alike(self):
        Path("sky.pfm").write_bytes(b"PF\n2 1\n-1\n" + struct.pack("<6f", 1, 1, 1, 3, 3, 3))
        sky = {"type": "image", "file": "sky.pfm"}
        frosted = glass(1.5, tint=HALF, roughness=0.6)
        pane = [quad([-1, -1, 0], [2, 0, 0], [0, 2, 0], frosted)]
        for seed in SEEDS:
            sampled = render(pane, "--seed", seed, background=sky)
            by_chance = mean(pane, "--seed", seed, *NO_ROULETTE, background=sky)
            self.assertAlmostEqual(sum(sampled) / len(sampled) / by_chance, 1, delta=0.03)
            one_lane = render(pane, "--seed", seed, "--simd", instruction_sets()[0], background=sky)
            self.assertEqual(one_lane, sampled)
