"""Meshes, skies, scales and tilts in scene files, and a model as the whole scene."""
import queue
import subprocess
import threading
from pathlib import Path

from picture_files import flat, pfm, png, save
from support import PROGRAM, Case, needs_yaml, output, read_pfm, read_ppm

TINY = ["--width", "20", "--spp", "2"]
SCENE = """version: 1
camera:
  lookfrom: [0, 3, 14]
  lookat: [0, 0, 0]
  background: {type: image, file: sky.pfm, rotate_y: 30, strength: 2}
materials: {red: {type: lambertian, albedo: [0.8, 0.3, 0.3]}}
objects:
  - {type: sphere, center: [0, 0, 0], radius: 1, scale: [1, 2, -1], rotate_z: 30, material: red}
  - type: group
    translate: [2, 0, 0]
    objects:
      - {type: box, from: [0, 0, 0], to: [1, 1, 1], rotate_x: 20, material: red}
      - {type: box, from: [0, -1, 0], to: [1, -2, 1], material: red}
      - type: group
        scale: 2
        objects:
          - {type: mesh, file: m.obj, translate: [-3, 0, 0]}
          - {type: mesh, file: m.obj, flat: true, rotate_y: 90, material: red}
"""


def write_model(name="m.obj", size=(1, 1, 1), offset=0):
    corners = [(0, 0, 0), (1, 0, 0), (0, 1, 0), (0, 0, 1)]
    lines = ["v %r %r %r" % tuple(c * s + offset for c, s in zip(p, size)) for p in corners]
    faces = "vt 0 0\nusemtl a\nf 1 3 2\nf 1 2 4\nf 1 4 3\nf 2/1 3/1 4/1\n"
    Path(name).write_text("\n".join(["mtllib m.mtl", *lines, faces]))
    Path(name).with_name("m.mtl").write_text("newmtl a\nKd 1 0 0\n")


def write_scene(folder="."):
    Path(folder).mkdir(exist_ok=True)
    write_model(f"{folder}/m.obj")
    Path(folder, "m.mtl").write_text("newmtl a\nmap_Kd t.png\n")
    save(f"{folder}/t.png", png(flat(0, 255, 0)))
    save(f"{folder}/sky.pfm", pfm(flat(0.25, 0.5, 4)))
    Path(folder, "s.yaml").write_text(SCENE)
    return ["--scene", f"{folder}/s.yaml", *TINY]


class Keys(Case):
    def test_a_dump_is_the_same_scene(self):
        asked = write_scene("sub")
        dump = output(*asked, "--dump-scene")
        Path("d.yaml").write_bytes(dump)
        self.assertIn(b"radius: 1, scale: [1, 2, -1], rotate_z: 30", dump)
        self.assertNotIn(b"t.png", dump)
        self.assertEqual(output("--scene", "d.yaml", "--dump-scene"), dump)
        self.assertEqual(output("--scene", "d.yaml"), output(*asked))

    def test_a_checkpoint_knows_content_and_not_names(self):
        output(*write_scene("a"), "--checkpoint", "c")
        output(*write_scene("b"), "--checkpoint", "c")
        for name, content in [
            ("m.obj", Path("a/m.obj").read_bytes().replace(b"v 0 0 0", b"v 0 0 0.1")),
            ("m.mtl", b"newmtl a\nKd 0 1 0\n"),
            ("t.png", png(flat(0, 254, 0))),
            ("sky.pfm", pfm(flat(0.25, 0.5, 5))),
        ]:
            asked = write_scene("b")
            save(f"b/{name}", content)
            self.refused([*asked, "--checkpoint", "c"], "belongs to another")

    def test_a_sky_from_the_command_line(self):
        asked = [*write_scene(), "--set", "objects=[]", "-o", "out.pfm"]
        save("other.pfm", pfm(flat(1, 2, 3)))
        for options, light in [
            ("", [0.5, 1, 8]),
            ("--background 1,0,0", [1, 0, 0]),
            ("--background other.pfm", [1, 2, 3]),
            ("--background other.pfm --set background.strength=4", [4, 8, 12]),
        ]:
            output(*asked, *options.split())
            for got, wanted in zip(read_pfm(Path("out.pfm").read_bytes())[2], light):
                self.assertAlmostEqual(got, wanted, 4, options)

    def test_mistakes(self):
        asked = write_scene()
        for change, phrase in [
            ("objects.0.scale=0", "scale cannot be 0"),
            ("objects.0.scale=1,2", "one number, or a list of 3"),
            ("objects.0={type: mesh, file: m.obj, density: 1}", "unknown key 'density'"),
            ("objects.0={type: mesh}", "needs 'file'"),
            ("background.file=gone.hdr", "gone.hdr"),
            ("red={type: dielectric, refraction_index: 1.5, tint_depth: 2}", "needs a tint"),
        ]:
            self.refused([*asked, "--set", change], phrase)
        for name in ["sky.pfm", "t.png"]:
            self.refused([*asked, "-o", name], "would overwrite")
        for name in ["m.obj", "m.mtl"]:
            self.refused([*asked, "--checkpoint", name], "would overwrite")
        Path("m.STL").write_text("solid m\nendsolid\n")
        self.refused("--scene m.STL", "m.STL")

    @needs_yaml
    def test_watch_follows_every_file(self):
        asked, lines = write_scene(), queue.Queue()
        command = [PROGRAM, *asked, "--watch", "-o", "a.ppm"]
        with subprocess.Popen(command, stderr=subprocess.PIPE) as watching:
            reader = threading.Thread(target=lambda: list(map(lines.put, watching.stderr)))
            reader.start()
            try:
                self.assertIn(b"finished", lines.get(timeout=60))
                for name, content in [
                    ("m.obj", Path("m.obj").read_bytes().replace(b"v 0 1 0", b"v 0 2.5 0")),
                    ("m.mtl", b"newmtl a\nKd 0 0 1\n"),
                    ("sky.pfm", pfm(flat(0.1, 0.2, 0.3))),
                ]:
                    save("new", content)
                    Path("new").replace(name)
                    self.assertIn(b"finished", lines.get(timeout=60))
                    self.assertEqual(Path("a.ppm").read_bytes(), output(*asked), name)
            finally:
                watching.kill()
                reader.join()


class ModelByItself(Case):
    def assert_framed(self, *options):
        """The red model never touches an edge, and in some frame it spans much of the picture."""
        frames = ["--aov", "albedo", "--orbit", "--frames", 6, "-o", "f.ppm"]
        output("--scene", "m.OBJ", "--width", 60, "--spp", 2, *frames, *options)
        spans = []
        for frame in range(6):
            width, height, values = read_ppm(Path(f"f-000{frame}.ppm").read_bytes())
            red = [i for i in range(width * height) if values[3 * i] > values[3 * i + 1] + 20]
            for places, size in [
                ([i % width for i in red], width),
                ([i // width for i in red], height),
            ]:
                self.assertTrue(0 < min(places) and max(places) < size - 1, (frame, options))
                spans.append((max(places) - min(places)) / size)
        self.assertGreater(max(spans), 0.6)

    def test_any_size_shape_and_offset_is_framed(self):
        for size, offset in [((1e-5,) * 3, 0), ((900, 5000, 900), -1e5), ((9, 1, 3), 40)]:
            write_model("m.OBJ", size, offset)
            self.assert_framed()

    def test_a_turned_model_is_framed_afresh(self):
        write_model("m.OBJ", (1, 1, 3), 40)
        self.assert_framed("--set", "objects.0.rotate_x=-90", "--set", "aspect_ratio=2/3")

    def test_a_scaled_model_is_framed_afresh(self):
        write_model("m.OBJ", (5, 5, 9), 40)
        for scale in ["1", "2000", "[1,3,1]", "-1"]:
            self.assert_framed("--set", f"objects.0.scale={scale}")

    def test_paths_are_long_enough_for_glass(self):
        write_model()
        self.assertIn(b"depth: 50", output("--scene", "m.obj", "--dump-scene"))

    def test_its_dump_is_the_same_scene(self):
        write_model()
        Path("s.yaml").write_bytes(output("--scene", "m.obj", *TINY, "--dump-scene"))
        picture = output("--scene", "m.obj", *TINY)
        self.assertEqual(output("--scene", "s.yaml"), picture)
        self.assertEqual(output("--scene", "m.obj", *TINY, "--set", "tone=soft"), picture)
