"""Ordinary scenes that a fixed t_min, or rounding, would get wrong."""
import json
import math
import random
from pathlib import Path

from support import Case, instruction_sets, output, read_pfm, run

BLACK, WHITE = [0, 0, 0], [1, 1, 1]
GLASS = {"type": "dielectric", "refraction_index": 1.5}
PLACES = {"lookfrom", "lookat", "center", "radius", "corner", "u", "v", "from", "to", "translate"}


def matte(albedo, **more):
    return {"type": "lambertian", "albedo": albedo, **more}


def ball(center, radius, material, **more):
    return {"type": "sphere", "center": center, "radius": radius, "material": material, **more}


def box(low, high, material, **more):
    return {"type": "box", "from": low, "to": high, "material": material, **more}


def flat(corner, u, v, material, kind="quad", **more):
    return {"type": kind, "corner": corner, "u": u, "v": v, "material": material, **more}


def floor(material, y=0, half=50):
    return flat([-half, y, -half], [2 * half, 0, 0], [0, 0, 2 * half], material)


def scene(objects, **camera):
    camera = {"aspect_ratio": 1, "width": 32, "samples": 16, "background": WHITE, **camera}
    return {"version": 1, "camera": camera, "objects": objects}


def scaled(value, factor, is_place=False):
    if isinstance(value, dict):
        return {key: scaled(item, factor, key in PLACES) for key, item in value.items()}
    if isinstance(value, list):
        return [scaled(item, factor, is_place) for item in value]
    return value * factor if is_place else value


def saved(description):
    Path("scene.json").write_text(json.dumps(description))
    return "--scene", "scene.json"


def render(description, *flags):
    output(*saved(description), *flags, "-o", "picture.pfm")
    return read_pfm(Path("picture.pfm").read_bytes())[2]


def mean(values):
    return sum(values) / len(values)


def walls(a, b, c, material, kind):
    """A closed room of flat shapes, with a corner at the origin and these three edges."""
    for u, v, w in (a, b, c), (b, c, a), (c, a, b):
        for corner in BLACK, w:
            yield flat(corner, u, v, material, kind)
            if kind == "triangle":
                opposite = [sum(parts) for parts in zip(corner, u, v)]
                yield flat(opposite, [-x for x in u], [-x for x in v], material, kind)


def rooms(material):
    """Each holds the point (0.6, 0.6, 0.6)."""
    square, leaning = ([1, 0, 0], [0, 1, 0], [0, 0, 1]), ([1, 0.25, 0], [0, 1, 0.5], [0.25, 0, 1])
    yield [box(BLACK, WHITE, material)]
    yield [box(BLACK, WHITE, material, rotate_y=15), ball([0.4, 0.1, 0.2], 0.1, GLASS)]
    yield [ball([0.5, 0.5, 0.5], 0.7, material)]
    for edges in square, leaning:
        for kind in "quad", "triangle":
            yield list(walls(*edges, material, kind))


INSIDE = {"lookfrom": [0.6, 0.6, 0.6], "lookat": BLACK, "vfov": 60}

STILL_LIFE = scene(
    [
        floor(matte([0.5, 0.5, 0.5]), half=9),
        ball([-1.2, 1, 0], 1, matte([0.7, 0.2, 0.2])),
        ball([1.2, 1, 0], 1, GLASS),
        box([-0.3, 0, 1.2], [0.3, 0.6, 1.8], GLASS, rotate_y=20),
        ball([0, 4, 0], 0.5, {"type": "diffuse_light", "emit": [4, 4, 4]}),
    ],
    lookfrom=[0, 2, 7],
    lookat=[0, 0.7, 0],
    vfov=40,
    background="sky",
)


class Leaks(Case):
    def test_sealed_rooms_are_black(self):
        for number, room in enumerate(rooms(matte([0.9, 0.9, 0.9]))):
            for factor in 1e-6, 1, 1e6:
                with self.subTest(room=number, factor=factor):
                    self.assertEqual(max(render(scaled(scene(room, **INSIDE), factor))), 0)

    def test_a_sealed_room_far_from_the_origin_is_black_or_refused(self):
        def room_at(x):
            room = box([x, x, x], [x + 4, x + 4, x + 4], matte([0.9, 0.9, 0.9]))
            return scene([room], lookfrom=[x + 2, x + 2, x + 3], lookat=[x, x, x], vfov=60)

        for x in 1e3, 1e5, 1e7:
            self.assertEqual(max(render(room_at(x))), 0)
        by_the_book = *saved(room_at(1e7)), "--integrator", "book"
        self.refused(by_the_book, "single precision", "nearer to the origin")

    def test_bumps_neither_leak_nor_lose_light(self):
        bumps = {"bump": {"type": "field", "frequency": 20}, "bump_height": 0.03}
        for room in rooms(matte([0.9, 0.9, 0.9], **bumps)):
            self.assertEqual(max(render(scene(room, **INSIDE, samples=4))), 0)
        for material in matte(WHITE, **bumps), {**GLASS, **bumps}:
            view = {"lookfrom": [0, 0, 5], "lookat": BLACK, "depth": 500}
            self.assertAlmostEqual(mean(render(scene([ball(BLACK, 1, material)], **view))), 1, 2)

    def test_no_light_comes_up_through_a_table_under_glass(self):
        view = {"lookfrom": [2, 5, 4], "lookat": [0, 0.7, 0], "vfov": 30, "background": [0, 1, 1]}
        for y in 0, 0.7:
            table = floor(matte([0.8, 0.8, 0]), y)
            lamp = floor({"type": "diffuse_light", "emit": [1, 0, 0]}, y - 0.001, half=40)
            block = box([-1, y, -1], [1, y + 1, 1], GLASS)
            for glass in block, ball([0, y + 1, 0], 1, GLASS), floor(GLASS, y, half=1):
                for objects in [glass, table, lamp], [lamp, table, glass]:
                    self.assertEqual(max(render(scene(objects, **view))[::3]), 0, glass)

    def test_glass_on_a_table_looks_as_if_just_above_it(self):
        def lifted(by):
            objects = [box([-1, by, -1], [1, 1, 1], GLASS), floor(matte([0.8, 0.8, 0.8]))]
            return mean(render(scene(objects, lookfrom=[2, 5, 4], lookat=[0, 0.5, 0])))

        self.assertAlmostEqual(lifted(0), lifted(0.002), delta=0.003)

    def test_two_panes_in_one_place_do_not_trap_light(self):
        panes = [floor(GLASS, half=1), floor(GLASS, half=1)]
        self.assertAlmostEqual(mean(render(scene(panes, lookfrom=[1, 5, 0], lookat=BLACK))), 1, 2)

    def test_a_thin_coat_is_like_a_thicker_one(self):
        def coated(radius):
            objects = [ball(BLACK, 1, matte([0.8, 0.8, 0.8])), ball(BLACK, radius, GLASS)]
            return mean(render(scene(objects, lookfrom=[0, 0, 5], lookat=BLACK, vfov=10)))

        for radius in 1.005, 1.0005, 1.00005:
            self.assertAlmostEqual(coated(radius), 0.65, delta=0.02)


class Flush(Case):
    def test_a_flat_shape_shows_on_a_larger_surface(self):
        dark, lamp = matte(BLACK), {"type": "diffuse_light", "emit": WHITE}
        for turn in 0, 30, 90:
            picture = flat([-1, -1, 2.7], [2, 0, 0], [0, 2, 0], lamp, rotate_y=turn)
            for wall in [
                flat([-5, -5, 2.7], [10, 0, 0], [0, 10, 0], dark, rotate_y=turn),
                box([-5, -5, 2.7], [5, 5, 3], dark, rotate_y=turn),
                box([-5, -5, -5], [5, 5, 2.7], dark, rotate_y=turn),
            ]:
                ahead = [math.sin(math.radians(turn)), 0, math.cos(math.radians(turn))]
                for objects in [wall, picture], [picture, wall]:
                    values = render(scene(objects, lookfrom=BLACK, lookat=ahead, samples=2))
                    self.assertEqual(min(values), 1, objects)

    def test_water_to_the_brim_is_like_water_just_below_it(self):
        def filled(top, order):
            water = box([-0.9, 0.1, -0.9], [0.9, top, 0.9], {**GLASS, "refraction_index": 0.887})
            objects = [water, box([-1, 0, -1], [1, 2, 1], GLASS)][::order]
            objects.append(floor(matte([0.3, 0.3, 0.3])))
            return mean(render(scene(objects, lookfrom=[2, 7, 4], lookat=[0, 1, 0])))

        for order in 1, -1:
            self.assertAlmostEqual(filled(2, order), filled(1.999, 1), delta=0.005)

    def test_a_thin_coat_on_a_box_far_from_the_origin(self):
        def coated(x, layer):
            core = box([x - 1, -1, -1], [x + 1, 1, 1], matte([0.3, 0.3, 0.3]))
            out = 1 + layer
            coat = box([x - out, -out, -out], [x + out, out, out], GLASS)
            return mean(render(scene([core, coat], lookfrom=[x + 9, 0, 0], lookat=[x, 0, 0])))

        for x, layer in (1000, 0.001), (0, 0.00002):
            self.assertAlmostEqual(coated(x, layer), coated(0, 0.001), delta=0.01)


class Sizes(Case):
    def test_every_scale_gives_one_picture(self):
        for flags in [], ["--light-sampling"]:
            plain = render(STILL_LIFE, *flags)
            for factor in 1e-6, 1e-3, 1e3, 1e6:
                values = render(scaled(STILL_LIFE, factor), *flags)
                self.assertLess(mean([abs(a - b) for a, b in zip(values, plain)]), 1e-3, factor)

    def test_a_distant_camera_sees_what_a_nearer_one_does(self):
        def seen_from(distance):
            camera = {"lookfrom": [0, 0.6 * distance, 0.8 * distance], "lookat": BLACK}
            camera["vfov"] = math.degrees(5 / distance)
            return render(scene(STILL_LIFE["objects"][:2], **camera))

        self.assertLess(mean([abs(a - b) for a, b in zip(seen_from(1e3), seen_from(1e5))]), 0.004)

    def test_every_width_agrees_beside_a_huge_ground(self):
        dice = random.Random(1)
        spots = ([dice.uniform(-3, 3), 0.2, dice.uniform(-3, 3)] for _ in range(60))
        objects = [ball(spot, 0.2, dice.choice([GLASS, matte(WHITE)])) for spot in spots]
        objects += [ball([0, -1e8, 0], 1e8, matte([0.5, 0.5, 0.5])), ball([1e8, 1e7, 0], 1, GLASS)]
        view = scene(objects + STILL_LIFE["objects"][3:], lookfrom=[9, 2, 3], lookat=BLACK)
        pictures = {render(view, "--simd", name).tobytes() for name in instruction_sets()}
        self.assertEqual(len(pictures), 1)

    def test_a_distant_cloud_ends(self):
        shape = {"type": "field", "pattern": "blob", "axes": [5, 5, 5]}
        fog = {"type": "isotropic", "albedo": [0.1, 0.1, 0.1]}
        cloud = ball(BLACK, 1, fog, density=2800, shaped_by=shape)
        view = {"lookfrom": [0, 0, 2e5], "lookat": BLACK, "vfov": 0.001, "width": 16, "samples": 1}
        self.assertEqual(run(*saved(scene([cloud], **view)), timeout=120).returncode, 0)


class CellWalls(Case):
    def test_it_is_the_cell_on_the_positive_side(self):
        def seen(y, scale):
            checker = {"type": "checker", "scale": scale, "even": WHITE, "odd": BLACK}
            view = {"lookfrom": [0, y + 5, 3], "lookat": [0, y, 0], "samples": 1}
            return render(scene([floor({"type": "diffuse_light", "emit": checker}, y)], **view))

        for y, scale in (3.3, 1.1), (0.9, 0.3), (-0.7, 0.1), (0.6, 0.2):
            pairs = zip(seen(y, scale), seen(y + 0.0001, scale))
            self.assertLess(mean([a != b for a, b in pairs]), 0.01, y)

    def test_a_surface_in_a_cell_wall_shows_one_cell(self):
        """The view lies within one cell, so a lamp of that texture has one colour."""
        textures = [
            {"type": "checker", "scale": 1, "even": WHITE, "odd": [0.1, 0.1, 0.1]},
            {"type": "field", "kind": "white", "frequency": 1},
        ]
        for texture in textures:
            lamp = {"type": "diffuse_light", "emit": texture}
            for y in 0, 3:
                for surface in [
                    floor(lamp, y),
                    box([-5, y - 1, -5], [5, y, 5], lamp, rotate_y=30),
                    box([-5, -1, -5], [5, 0, 5], lamp, translate=[0, y, 0]),
                    ball([0, y - 1e5, 0], 1e5, lamp),
                ]:
                    view = {"lookfrom": [2, y + 7, 3], "lookat": [0.5, y, 0.5], "vfov": 3}
                    values = render(scene([surface], **view, samples=1))
                    self.assertEqual(len(set(values[::3])), 1, surface)
