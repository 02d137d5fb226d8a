import json
import math
import random
from pathlib import Path

from support import Case, every_scene, instruction_sets, output, read_pfm


def matte(albedo):
    return {"type": "lambertian", "albedo": albedo}


def lamp(corner):
    light = {"type": "diffuse_light", "emit": [8, 8, 8]}
    return {"type": "quad", "corner": corner, "u": [2, 0, 0], "v": [0, 0, 2], "material": light}


def square_mesh(slope=0, **placement):
    """With a slope in the model itself, its triangles' boxes are thick."""
    name = f"square-{slope}.obj"
    corners = [f"v {x} {slope * x} {z}\n" for x, z in [(-1, -1), (1, -1), (1, 1), (-1, 1)]]
    Path(name).write_text("".join(corners) + "f 1 2 3 4\n")
    return {"type": "mesh", "file": name, "material": matte([0.7] * 3), **placement}


def scene_file(objects, **view):
    camera = {"lookat": [0, 0, 0], "aspect_ratio": 1, "background": [0.1] * 3, **view}
    Path("scene.json").write_text(json.dumps({"version": 1, "camera": camera, "objects": objects}))
    return "--scene", "scene.json"


class SameBytes(Case):
    def same_everywhere(self, *flags):
        """Linear floats, which show differences that eight bits would hide."""
        seen = set()
        for threads, name in enumerate(instruction_sets(), 1):
            output(*flags, *f"--width 45 --spp 19 --simd {name} -j {threads} -o a.pfm".split())
            seen.add(Path("a.pfm").read_bytes())
        self.assertEqual(len(seen), 1, flags)
        self.assertTrue(all(map(math.isfinite, read_pfm(seen.pop())[2])), flags)

    def test_a_mesh_behind_a_lamp_does_not_block_it(self):
        floor = square_mesh(scale=5, translate=[0, -1, 0])
        roof = square_mesh(slope=0.5, scale=5, translate=[0, 3, 0])
        attic = scene_file([floor, roof, lamp([-1, 2, -1])], lookfrom=[0, 0.5, 9], vfov=40)
        self.same_everywhere(*attic, "--light-sampling")
        aimed = sum(read_pfm(Path("a.pfm").read_bytes())[2])
        output(*attic, *"--width 45 --spp 200 -o a.pfm".split())
        self.assertAlmostEqual(aimed / sum(read_pfm(Path("a.pfm").read_bytes())[2]), 1, delta=0.02)

    def test_a_hit_from_afar_leaves_its_neighbours_on_a_mesh_alone(self):
        checker = {"type": "checker", "scale": 1, "even": [1, 1, 1], "odd": [0, 0, 0]}
        floor = square_mesh(scale=3, material=matte(checker))
        ball = {"type": "sphere", "center": [0, 0, 0], "radius": 1, "material": matte([1, 0, 0])}
        self.same_everywhere(*scene_file([floor, ball], lookfrom=[100, 200, 300], vfov=1))

    def test_meshes_among_lamps_and_shapes(self):
        dice = random.Random(1)

        def place():
            return [dice.randint(-3, 3) for _ in range(3)]

        for distance in [8, 8, 100, 3000]:
            objects = [lamp(place()), lamp(place())]
            for _ in range(4):
                turns = {f"rotate_{axis}": dice.choice([0, 90, 35]) for axis in "xyz"}
                slope, scale = dice.choice([0, 1]), dice.randint(1, 4)
                objects.append(square_mesh(slope, scale=scale, translate=place(), **turns))
                glass = {"type": "dielectric", "refraction_index": 1.5, "tint": [0.9, 0.5, 0.2]}
                material = dice.choice([glass, matte([0.5] * 3)])
                objects.append(
                    {"type": "sphere", "center": place(), "radius": 1, "material": material}
                )
            view = {"lookfrom": [distance / 2, distance / 3, distance], "vfov": 400 / distance}
            self.same_everywhere(*scene_file(objects, **view), "--light-sampling", "--depth", 6)

    def test_every_instruction_set_and_thread_count(self):
        other_methods = [
            f"--book {book} --scene {scene} --light-sampling --sampler lattice".split()
            for book, scene in [(2, 4), (2, 6), (2, 9), (3, 8), (3, 15)]
        ]
        for flags in [*every_scene(), *other_methods]:
            self.same_everywhere(*flags)
