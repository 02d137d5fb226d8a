"""glTF, FBX, STL, PLY and Collada, which only a build with libassimp reads."""
import base64
import json
import math
import queue
import random
import resource
import struct
import subprocess
import threading
import unittest
from pathlib import Path

from picture_files import flat, paint, png, save
from support import PROGRAM, ROOT, Case, instruction_sets, needs_yaml, output, read_pfm, run

MODELS = ROOT / "tests/cli/models"
ANSWER = subprocess.run(
    [PROGRAM, "--scene", MODELS / "duck.glb", "--dump-scene"], capture_output=True
)
HAS_ASSIMP = b"no libassimp" not in ANSWER.stderr
needs_assimp = unittest.skipUnless(HAS_ASSIMP, "this build has no libassimp")

RED, GREEN, BLUE, WHITE, BLACK = [1, 0, 0], [0, 1, 0], [0, 0, 1], [1, 1, 1], [0, 0, 0]
CORNERS = [(-1, -1, 0), (1, -1, 0), (1, 1, 0), (-1, 1, 0)]
FACES = [(0, 1, 2), (0, 2, 3)]
PLY = """ply\nformat ascii 1.0\nelement vertex 4\nproperty float x\nproperty float y
property float z\nproperty uchar red\nproperty uchar green\nproperty uchar blue\nelement face 1
property list uchar int vertex_indices\nend_header\n%s4 0 1 2 3\n""" % "".join(
    "%d %d %d 255 128 0\n" % corner for corner in CORNERS
)
STL = "solid a\n%sendsolid a\n" % "".join(
    "facet normal 0 0 1\nouter loop\n%sendloop\nendfacet\n"
    % "".join("vertex %d %d %d\n" % CORNERS[i] for i in face)
    for face in FACES
)
BINARY_STL = struct.pack("<80sI", b"", 2) + b"".join(
    struct.pack("<12fH", 0, 0, 1, *(x for i in face for x in CORNERS[i]), 0) for face in FACES
)
# These two have z up, and lie in the plane y = 0.
COLLADA = """<?xml version="1.0"?>
<COLLADA xmlns="http://www.collada.org/2005/11/COLLADASchema" version="1.4.1">
<asset><up_axis>Z_UP</up_axis></asset>
<library_effects><effect id="e"><profile_COMMON><technique sid="t"><lambert>
<diffuse><color>0 0.5 0 1</color></diffuse></lambert></technique></profile_COMMON></effect>
</library_effects>
<library_materials><material id="m"><instance_effect url="#e"/></material></library_materials>
<library_geometries><geometry id="g"><mesh><source id="p">
<float_array id="f" count="12">-1 0 -1 1 0 -1 1 0 1 -1 0 1</float_array><technique_common>
<accessor source="#f" count="4" stride="3"><param name="X" type="float"/>
<param name="Y" type="float"/><param name="Z" type="float"/></accessor></technique_common></source>
<vertices id="v"><input semantic="POSITION" source="#p"/></vertices>
<triangles count="2" material="s"><input semantic="VERTEX" source="#v" offset="0"/>
<p>0 1 2 0 2 3</p></triangles></mesh></geometry></library_geometries>
<library_visual_scenes><visual_scene id="w"><node><instance_geometry url="#g"><bind_material>
<technique_common><instance_material symbol="s" target="#m"/></technique_common></bind_material>
</instance_geometry></node></visual_scene></library_visual_scenes>
<scene><instance_visual_scene url="#w"/></scene></COLLADA>
"""
FBX = """; FBX 7.4.0 project file
FBXHeaderExtension: {\nFBXVersion: 7400\n}
GlobalSettings: {\nProperties70: {\nP: "UpAxis", "int", "Integer", "",2\n}\n}
Objects: {
Geometry: 1, "Geometry::g", "Mesh" {
Vertices: *12 {\na: -1,0,-1,1,0,-1,1,0,1,-1,0,1\n}\nPolygonVertexIndex: *4 {\na: 0,1,2,-4\n}
LayerElementMaterial: 0 {\nMappingInformationType: "AllSame"
ReferenceInformationType: "IndexToDirect"\nMaterials: *1 {\na: 0\n}\n}
Layer: 0 {\nLayerElement: {\nType: "LayerElementMaterial"\nTypedIndex: 0\n}\n}\n}
Model: 2, "Model::o", "Mesh" {\nVersion: 232\n}
Material: 3, "Material::m", "" {\nShadingModel: "lambert"
Properties70: {\nP: "DiffuseColor", "Color", "", "A",0,0,0.5\n}\n}\n}
Connections: {\nC: "OO",2,0\nC: "OO",1,2\nC: "OO",3,2\n}
"""


def binary_ply(order="<", line_end="\n", first_byte=0):
    """`first_byte` is the lowest of a little-endian coordinate."""
    name = {"<": "binary_little_endian", ">": "binary_big_endian"}[order]
    header = PLY[: PLY.index("-1 -1")].replace("ascii", name).replace("\n", line_end)
    body = b"".join(struct.pack(order + "3f3B", *corner, 255, 128, 0) for corner in CORNERS)
    body = bytes([body[0] | first_byte]) + body[1:]
    return header.encode() + body + struct.pack(order + "B4i", 4, 0, 1, 2, 3)


def embedded(content):
    return "data:application/octet-stream;base64," + base64.b64encode(content).decode()


def halves(left, right):
    return png(paint(lambda x, y: left if x < 4 else right))


def square(material=None, images=(), nodes=({"mesh": 0},), sampler=None, uv_end=1, **pbr):
    """A glTF of a square that fills the picture. An image is a PNG's bytes, or a file's name."""
    data = struct.pack("<12f", *(x for corner in CORNERS for x in corner))
    data += struct.pack("<8f6H", 0, 1, uv_end, 1, uv_end, 0, 0, 0, *FACES[0], *FACES[1])
    primitive = {"attributes": {"POSITION": 0, "TEXCOORD_0": 1}, "indices": 2, "material": 0}
    lists = [(0, 5126, 4, "VEC3"), (48, 5126, 4, "VEC2"), (80, 5123, 6, "SCALAR")]
    keys = "byteOffset", "componentType", "count", "type"
    names = [i if isinstance(i, str) else embedded(i) for i in images]
    return {
        "asset": {"version": "2.0"},
        "extensionsUsed": ["KHR_texture_transform", "KHR_materials_transmission"],
        "scene": 0,
        "scenes": [{"nodes": [0]}],
        "nodes": list(nodes),
        "meshes": [{"primitives": [primitive]}],
        "materials": [{"pbrMetallicRoughness": {"metallicFactor": 0, **pbr}, **(material or {})}],
        "accessors": [{"bufferView": 0, **dict(zip(keys, row))} for row in lists],
        "bufferViews": [{"buffer": 0, "byteLength": len(data)}],
        "buffers": [{"byteLength": len(data), "uri": embedded(data)}],
        "images": [{"uri": name} for name in names],
        "samplers": [sampler or {}],
        "textures": [{"source": i, "sampler": 0} for i in range(len(names))],
    }


def as_glb(model):
    data = base64.b64decode(model["buffers"][0]["uri"].split(",")[1])
    text = json.dumps(model | {"buffers": [{"byteLength": len(data)}]}).encode()
    text += b" " * (-len(text) % 4)
    chunks = struct.pack("<I4s", len(text), b"JSON") + text
    chunks += struct.pack("<I4s", len(data), b"BIN") + data
    return struct.pack("<4s2I", b"glTF", 2, 12 + len(chunks)) + chunks


def write(model, name="m.gltf"):
    content = json.dumps(model) if isinstance(model, dict) else model
    Path(name).write_bytes(content.encode() if isinstance(content, str) else content)
    return name


def scene_of(name, background=WHITE, more=()):
    """A view from afar of x and y from -1 to 1, in 4 by 4 pixels."""
    camera = {"width": 4, "aspect_ratio": 1, "samples": 16, "lookfrom": [0, 0, 100]}
    camera |= {"lookat": [0, 0, 0], "vfov": 1.145, "background": background}
    objects = [{"type": "mesh", "file": str(name)}, *more]
    return "--scene", write({"version": 1, "camera": camera, "objects": objects}, "s.json")


def row(name, *options, y=2, **scene):
    """The colours of one row, counted from the bottom."""
    output(*scene_of(name, **scene), "-o", "a.pfm", *options)
    values = read_pfm(Path("a.pfm").read_bytes())[2][12 * y : 12 * y + 12]
    return [[round(v, 2) for v in values[x : x + 3]] for x in range(0, 12, 3)]


def albedo(name, **scene):
    return row(name, "--aov", "albedo", **scene)


@unittest.skipIf(HAS_ASSIMP, "this build has libassimp")
class WithoutTheLibrary(Case):
    def test_one_line_says_what_to_run(self):
        for ending in "glb gltf fbx STL ply dae".split():
            self.refused(["--scene", write("", f"m.{ending}")], "libassimp", "./build.sh full")


@needs_assimp
class Materials(Case):
    def test_colours(self):
        wanted = {"duck": [0.58, 0.02, 0.02], "tint": [0.8, 0.1, 0.1], "vcolor": [0.2] * 3}
        for name, color in (wanted | {"glow": wanted["duck"]}).items():
            self.assertLess(math.dist(albedo(MODELS / f"{name}.glb")[1], color), 0.015, name)

    def test_a_black_map_of_emission_gives_no_light(self):
        self.assertEqual(row(MODELS / "glow.glb", background=BLACK), [BLACK] * 4)

    def half_lit(self):
        glow = {"emissiveFactor": [0.5, 1, 0], "emissiveTexture": {"index": 0}}
        return write(
            square(glow, [halves((255, 255, 255), (0, 0, 0))], baseColorFactor=[0, 0, 1, 1])
        )

    def test_emission_follows_its_map(self):
        self.assertEqual(row(self.half_lit(), background=BLACK)[::3], [[0.5, 1, 0], BLACK])
        self.assertEqual(albedo("m.gltf")[3], BLUE)

    def test_light_sampling_finds_the_same_light(self):
        floor = {"type": "quad", "corner": [-9, -9, 1], "u": [18, 0, 0], "v": [0, 18, 0]}
        floor["material"] = {"type": "lambertian", "albedo": WHITE}
        view = "--set camera.lookfrom=[0,0,0.5] --set camera.lookat=[0,0,1] --spp 4000 --depth 2"
        means = []
        for how in [], ["--light-sampling"]:
            seen = row(self.half_lit(), *view.split(), *how, background=BLACK, more=[floor])
            means.append(sum(pixel[1] for pixel in seen) / 4)
        for mean in means:  # the half square's form factor, from a point 1 above its edge
            self.assertAlmostEqual(mean, 0.277, delta=0.015)

    def test_metal_follows_its_map(self):
        """Only a mirror shows a lamp behind the camera at its full brightness."""
        lamp = {"type": "quad", "corner": [-9, -9, 101], "u": [18, 0, 0], "v": [0, 18, 0]}
        lamp["material"] = {"type": "diffuse_light", "emit": WHITE}
        maps = [halves((0, 0, 255), (0, 255, 0))]
        write(square(None, maps, metallicFactor=1, metallicRoughnessTexture={"index": 0}))
        seen = row("m.gltf", "--spp", 400, background=BLACK, more=[lamp])
        self.assertEqual(seen[0], WHITE)
        self.assertLess(seen[3][0], 0.05)
        for name in instruction_sets():
            asked = *scene_of("m.gltf", more=[lamp]), "--simd"
            self.assertEqual(output(*asked, name), output(*asked, "scalar"))

    def test_transmission_is_glass(self):
        wall = {"type": "quad", "corner": [-9, -9, -1], "u": [18, 0, 0], "v": [0, 18, 0]}
        wall["material"] = {"type": "diffuse_light", "emit": GREEN}
        clear = {"extensions": {"KHR_materials_transmission": {"transmissionFactor": 1}}}
        write(square(clear, roughnessFactor=0))
        self.assertGreater(row("m.gltf", "--spp", 200, background=BLACK, more=[wall])[1][1], 0.4)
        write(square(roughnessFactor=0))
        self.assertEqual(row("m.gltf", background=BLACK, more=[wall])[1], BLACK)

    def test_glass_has_its_colour_and_roughness(self):
        def slab(roughness=0, color=WHITE, **extensions):
            back = {"mesh": 0, "translation": [0, 0, -0.01], "rotation": [0, 1, 0, 0]}
            extensions["KHR_materials_transmission"] = {"transmissionFactor": 1}
            model = square(
                {"extensions": extensions},
                nodes=[{"mesh": 0, "children": [1]}, back],
                roughnessFactor=roughness,
                baseColorFactor=[*color, 1],
            )
            return write(model | {"extensionsUsed": list(extensions)})

        # Each face reflects 4%, and that light is not tinted.
        wanted = [1, 0.04 + 0.9216 * 0.25 * 1.04, 0.04]
        self.assertLess(math.dist(row(slab(color=[1, 0.25, 0]), "--spp", 999)[1], wanted), 0.03)
        volume = {"attenuationColor": [1, 0.5, 0], "attenuationDistance": 2, "thicknessFactor": 4}
        seen = row(slab(KHR_materials_volume=volume), "--spp", 999)[1]
        self.assertLess(math.dist(seen, wanted), 0.03)

        lamp = {"type": "quad", "corner": [-1, -1, -9], "u": [2, 0, 0], "v": [0, 2, 0]}
        lamp["material"] = {"type": "diffuse_light", "emit": WHITE}
        bright = lamp | {"material": {"type": "diffuse_light", "emit": [50] * 3}}
        for roughness, least, most in (0, 0.85, 1), (0.7, 0.01, 0.4):
            seen = row(slab(roughness), "--spp", 999, background=BLACK, more=[lamp])[1][0]
            self.assertTrue(least < seen < most, (roughness, seen))
        slab(0.5, [0.25, 0.25, 0.25])
        aimed, by_chance = (
            sum(map(sum, row("m.gltf", "--spp", 4000, how, background=BLACK, more=[bright])))
            for how in ("--light-sampling", "--no-light-sampling")
        )
        self.assertAlmostEqual(aimed / by_chance, 1, delta=0.1)
        asked = *scene_of(slab(0.3, [1, 0.5, 0.2]), more=[lamp]), "--light-sampling", "--simd"
        for name in instruction_sets():
            self.assertEqual(output(*asked, name), output(*asked, "scalar"))

    def test_emissive_strength(self):
        strong = {"KHR_materials_emissive_strength": {"emissiveStrength": 8}}
        coated = {"KHR_materials_clearcoat": {"clearcoatFactor": 0.5}}
        for extensions, times in (strong, 8), (coated, 1), (coated | strong, 8):
            model = square({"emissiveFactor": [1, 0.5, 0], "extensions": extensions})
            model["extensionsUsed"] = list(extensions)
            for name in write(model), write(as_glb(model), "m.glb"):
                self.assertEqual(row(name, background=BLACK)[1], [times, times / 2, 0], extensions)

    def test_alpha(self):
        leaf = [halves((0, 0, 0, 204), (0, 0, 0, 51))]
        for mode, wanted in [("OPAQUE", [0, 0]), ("MASK", [0, 1]), ("BLEND", [0.2, 0.8])]:
            look = {"alphaMode": mode, "extensions": {"KHR_materials_unlit": {}}}
            model = square(look, leaf, baseColorTexture={"index": 0})
            model["extensionsUsed"].append("KHR_materials_unlit")
            seen = row(write(model), "--spp", 2000)
            self.assertLess(math.dist([seen[0][0], seen[3][0]], wanted), 0.05, mode)

    def test_wrapping(self):
        image = [halves((255, 0, 0), (0, 0, 255))]
        for mode, beyond in [(10497, [RED, BLUE]), (33071, [BLUE, BLUE]), (33648, [BLUE, RED])]:
            write(
                square(
                    None, image, sampler={"wrapS": mode}, uv_end=2, baseColorTexture={"index": 0}
                )
            )
            self.assertEqual(albedo("m.gltf"), [RED, BLUE, *beyond])

    def test_a_transform_of_the_texture(self):
        """In glTF v runs down, and (u, v) goes to offset + rotation * scale * (u, v)."""
        image = [png(paint(lambda x, y: (255 * (x > 3), 255 * (y > 3), 0)))]
        for change, top_row in [
            ({}, [BLACK, RED]),
            ({"offset": [0.5, 0.5], "scale": [0.5, 0.25]}, [[1, 1, 0]] * 2),
            ({"offset": [0, 1], "rotation": math.pi / 2, "scale": [1, 0.5]}, [GREEN, BLACK]),
        ]:
            texture = {"index": 0, "extensions": {"KHR_texture_transform": change}}
            write(square(None, image, baseColorTexture=texture))
            self.assertEqual(albedo("m.gltf", y=3)[::3], top_row, change)

    def test_an_image_that_is_missing_or_damaged_costs_a_note(self):
        for image, note in [
            ("no.png", "cannot find 'no.png'"),
            (png(flat(0, 0, 0))[:-20], "cannot read"),
        ]:
            write(
                square(None, [image], baseColorTexture={"index": 0}, baseColorFactor=[0, 1, 0, 1])
            )
            self.assertEqual(albedo("m.gltf")[1], GREEN)
            self.assertIn(note, run(*scene_of("m.gltf")).stderr.decode())


@needs_assimp
class Files(Case):
    def test_each_format_however_it_was_saved(self):
        for ending, text, color in [
            ("gltf", json.dumps(square(baseColorFactor=[1, 0, 0, 1]), indent=1), RED),
            ("ply", PLY, [1, 0.22, 0]),
            ("stl", STL, [0.7] * 3),
            ("dae", COLLADA, [0, 0.5, 0]),
            ("fbx", FBX, [0, 0, 0.5]),
        ]:
            windows = text.replace("\n", "\r\n")
            for saved in (
                text,
                windows,
                windows.encode("utf-8-sig"),
                windows.encode("utf-16"),
                text.strip(),
                text.replace("\n", "\r"),
                text.replace("\n", "\n\n \n"),
            ):
                with self.subTest(ending=ending, start=saved[:9]):
                    self.assertEqual(albedo(write(saved, f"é m.{ending.upper()}")), [color] * 4)
        self.assertEqual(albedo(write(BINARY_STL, "m.stl")), [[0.7] * 3] * 4)

    def test_binary_ply_whatever_its_first_byte(self):
        for how in [">"], ["<", "\r\n"], *(["<", "\n", byte] for byte in b"\0\n\r\f "):
            with self.subTest(how):
                self.assertEqual(albedo(write(binary_ply(*how), "m.ply")), [[1, 0.22, 0]] * 4)

    def test_nodes_place_their_children(self):
        turn = [0, 0, math.sqrt(0.5), math.sqrt(0.5)]
        strip = {"mesh": 0, "translation": [0, 0.75, 0], "scale": [-1, 0.25, 1]}
        write(
            square(nodes=[{"rotation": turn, "children": [1]}, strip], baseColorFactor=[1, 0, 0, 1])
        )
        self.assertEqual(row("m.gltf", "--aov", "normal")[0], BLUE)
        self.assertEqual([pixel == RED for pixel in albedo("m.gltf")[::2]], [True, False])

    def test_a_far_model_keeps_its_detail(self):
        pictures = []
        for far in 0, 2**26:
            write(square(nodes=[{"mesh": 0, "translation": [far, 0, 0]}]))
            output("--scene", "m.gltf", "--width", 16, "--aov", "normal", "-o", "a.pfm")
            pictures.append(read_pfm(Path("a.pfm").read_bytes())[2])
        self.assertLess(math.dist(*pictures), 0.1)

    def test_damage_gets_one_line(self):
        beyond = PLY.replace("4 0 1 2 3", "4 0 1 2 9")
        for name, content, phrase in [
            ("m.glb", b"", "empty"),
            ("m.glb", (MODELS / "duck.glb").read_bytes()[:-99], "damaged"),
            ("m.gltf", json.dumps(square())[:-9], "damaged"),
            (
                "m.gltf",
                square() | {"buffers": [{"byteLength": 92, "uri": "a.bin"}]},
                "find 'a.bin'",
            ),
            ("m.gltf", square(nodes=[{"mesh": 0, "scale": [1e13, 1, 1]}]), "1e12"),
            ("m.stl", STL[:-40], "cut short"),
            ("m.stl", BINARY_STL[:-9], "damaged"),
            ("m.ply", beyond, "vertex that is not there"),
            ("m.ply", PLY.replace("vertex 4", "vertex 2000000000"), "cut short"),
            ("m.ply", PLY[:-3], "cut short"),
            ("m.ply", PLY[:50], "cut short"),
            ("m.ply", PLY.replace("255 128", "255\n128"), "less than its header"),
            ("m.ply", binary_ply()[:-1], "cut short"),
            ("m.dae", COLLADA[:900], "damaged"),
            ("m.fbx", FBX[:300], "damaged"),
        ]:
            with self.subTest(name=name, phrase=phrase):
                self.refused(["--scene", write(content, name)], name, phrase)
        self.refused("--scene none.glb", "cannot read 'none.glb'")

    def test_no_change_of_a_byte_ends_the_program(self):
        dice, whole = random.Random(1), (MODELS / "vcolor.glb").read_bytes()
        for _ in range(40):
            content = bytearray(whole)
            content[dice.randrange(len(whole))] = dice.choice(b"\0\xff019-")
            done = run("--scene", write(bytes(content), "m.glb"), "--width", 2, "--spp", 1, "-q")
            self.assertIn(done.returncode, [0, 2])
            self.assertTrue(done.returncode == 0 or done.stderr.count(b"\n") == 1, done.stderr)

    def test_limits(self):
        with open("m.stl", "wb") as file:
            file.truncate(2001 << 20)
        self.refused("--scene m.stl", "over the limit of 2000 MB")
        model = square(nodes=[{"children": list(range(1, 2002))}] + [{"mesh": 0}] * 2001)
        faces = struct.pack("<3H", 0, 1, 2) * 10000
        model["buffers"].append({"byteLength": len(faces), "uri": embedded(faces)})
        model["bufferViews"].append({"buffer": 1, "byteLength": len(faces)})
        model["accessors"][2] |= {"bufferView": 1, "byteOffset": 0, "count": 30000}
        self.refused(["--scene", write(model)], "limit is 20000000 triangles")

    def test_a_lower_limit_of_the_user_is_kept(self):
        def limit():
            resource.setrlimit(resource.RLIMIT_CPU, (5, 5))

        self.assertTrue(output("--scene", MODELS / "duck.glb", "--dump-scene", preexec_fn=limit))


@needs_assimp
@needs_yaml
class SideFiles(Case):
    def changes(self):
        """Writes a model with side files, and gives a new content for each file."""
        images = ["a%20b.png", "metal.png"]
        maps = {"baseColorTexture": {"index": 0}, "metallicRoughnessTexture": {"index": 1}}
        model = square(None, images, metallicFactor=1, **maps)
        data = base64.b64decode(model["buffers"][0]["uri"].split(",")[1])
        model["buffers"][0]["uri"] = write(data, "m.bin")
        save("a b.png", png(flat(255, 0, 0)))
        save("metal.png", halves((0, 0, 255), (0, 0, 0)))
        write(model)
        model["images"][0]["uri"] = embedded(png(flat(0, 0, 255)))
        return [
            ("m.bin", struct.pack("<f", -0.5) + data[4:]),
            ("a b.png", png(flat(0, 255, 0))),
            ("metal.png", halves((0, 0, 0), (0, 0, 255))),
            ("m.gltf", model),
        ]

    def test_a_checkpoint_notices_each(self):
        asked = [*scene_of("m.gltf"), "--checkpoint", "c", "-o", "a.ppm"]
        for name, content in self.changes():
            output(*asked)
            output(*asked, "--spp", 20)
            self.refused([*scene_of("m.gltf"), "--checkpoint", name], "would overwrite")
            write(content, name)
            self.refused([*asked, "--spp", 30], "'c'")
            Path("c").unlink()

    def test_watch_notices_each(self):
        changes, lines = self.changes(), queue.Queue()
        command = [PROGRAM, *scene_of("m.gltf"), "--watch", "-o", "a.ppm"]
        with subprocess.Popen(command, stderr=subprocess.PIPE) as watching:
            reader = threading.Thread(target=lambda: list(map(lines.put, watching.stderr)))
            reader.start()
            try:
                self.assertIn(b"finished", lines.get(timeout=60))
                for name, content in changes:
                    before = Path("a.ppm").read_bytes()
                    Path(write(content, "new")).replace(name)
                    self.assertIn(b"finished", lines.get(timeout=60))
                    self.assertNotEqual(Path("a.ppm").read_bytes(), before, name)
            finally:
                watching.terminate()
                reader.join()
