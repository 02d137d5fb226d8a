import json
import subprocess
import time
from pathlib import Path

from support import PROGRAM, ROOT, SMALL, Case, every_scene, needs_yaml, output, read_ppm, run

MARBLE = (ROOT / "scenes/marble.yaml").read_text()
BALL = "{type: sphere, center: [0, 0, -5], radius: 1, material: {type: lambertian, albedo: %s}}"


def render(text, *flags, encoding="utf-8"):
    Path("s.yaml").write_bytes(text.encode(encoding))
    return output("--scene", "s.yaml", *SMALL, *flags)


@needs_yaml
class SceneFiles(Case):
    def test_every_dump_renders_the_same_bytes(self):
        for scene in every_scene():
            flags = [*scene, "--rand", "glibc", "--time", 2]
            Path("s.yaml").write_bytes(output(*flags, "--dump-scene"))
            output("--scene", "s.yaml", "-o", "a.pfm", *SMALL)
            output(*flags, "-o", "b.pfm", *SMALL)
            self.assertEqual(Path("a.pfm").read_bytes(), Path("b.pfm").read_bytes(), scene)

    def test_the_swatch_file_is_the_dump_of_the_built_scene(self):
        dump = output("--scene", "swatch", "--dump-scene").decode()
        lines = (ROOT / "scenes/swatch.yaml").read_text().splitlines(keepends=True)
        self.assertEqual("".join(line for line in lines if not line.startswith("#")), dump)

    def test_files_as_editors_save_them(self):
        for encoding in ["utf-8", "utf-8-sig", "utf-16"]:
            self.assertEqual(
                render(MARBLE.replace("\n", "\r\n"), encoding=encoding), output(*SMALL)
            )
        self.assertEqual(
            read_ppm(render(json.dumps({"version": 1, "objects": []}, indent="\t")))[:2], (40, 22)
        )

    def test_the_examples_and_their_dumps(self):
        for example in (ROOT / "scenes").glob("*.yaml"):
            flags = ["--scene", example, "--light-sampling", *SMALL]
            dump = output(*flags, "--dump-scene").decode()
            self.assertEqual(render(dump, "--light-sampling", "--simd", "scalar"), output(*flags))

    def test_images_are_relative_to_the_file(self):
        Path("sub").mkdir()
        Path("sub/map.ppm").write_text("P3 1 1 255 255 0 0")
        Path("sub/s.yaml").write_text(
            "version: 1\nobjects: [%s]" % BALL % "{type: image, file: map.ppm}"
        )
        self.assertEqual(
            output("--scene", "sub/s.yaml", *SMALL),
            render("version: 1\nobjects: [%s]" % BALL % "[1, 0, 0]"),
        )

    def test_mistakes(self):
        bomb = "a0: &a0 [1, 1]\n" + "".join(
            f"a{i + 1}: &a{i + 1} [*a{i}, *a{i}]\n" for i in range(60)
        )
        for old, new, *phrases in [
            ("radius: 2", "raduis: 2", "s.yaml:21:39:", "'radius'"),
            ("radius: 2", "diameter: 4", "its keys are center, radius"),
            ("albedo: veins", "albedo: vains", "'veins'"),
            ("octaves: 7", "scale: 5", "s.yaml:13:5:", "duplicate"),
            ("scale: 4", "scale: .inf", "finite"),
            ("[13, 2, 3]", "[0, 5, 0]", "up vector"),
            ("version: 2", "version: 3", "version"),
            ("radius: 2", "radius: -2", "1/1.5"),
            ("step: marble", "step: hashed", "no scale"),
            ("textures:", "textures:\n  c: {type: checker, scale: 1, even: c, odd: c}", "cycle"),
            ("objects:", "objects: &o [*o]\nx:", "cycle"),
            ("version: 2", bomb, "aliases"),
            ("version: 2", "a: " + "[" * 100000, "nested"),
            ("    step", "\tstep", "s.yaml:11:"),
            (MARBLE, "", "version"),
        ]:
            Path("s.yaml").write_text(MARBLE.replace(old, new))
            self.refused("--scene s.yaml", *phrases, timeout=20)
        self.refused("--scene gone.yaml", "gone.yaml", "No such file")

    def test_set_and_sweeps(self):
        three = render(MARBLE.replace("octaves: 7", "octaves: 3"))
        for key in ["octaves", "textures.perlin.octaves"]:
            self.assertEqual(output("--set", f"{key}=3", *SMALL), three)
        output("--set", "octaves=1..7", "--frames", 4, "-o", "f.ppm", *SMALL)
        self.assertEqual(Path("f-0001.ppm").read_bytes(), three)
        self.assertEqual(
            render(MARBLE, "--set", "objects.1.center=0,3,0", "--set", "camera.depth=2"),
            render(MARBLE.replace("[0, 2, 0]", "[0, 3, 0]"), "--depth", 2),
        )
        for change, phrase in [
            ("octavs=3", "'octaves'"),
            ("octaves=0", "--set octaves=0"),
            ("octaves", "KEY=VALUE"),
            ("octaves=1..3", "--frames"),
            ("objects.9.radius=1", "'9'"),
            ("camera.fov=1", "'vfov'"),
        ]:
            self.refused(["--set", change], phrase)

    def test_watch(self):
        Path("s.yaml").write_text(MARBLE)
        with subprocess.Popen(
            [PROGRAM, "--scene", "s.yaml", "--watch", "-o", "a.ppm", *SMALL], stderr=subprocess.PIPE
        ) as watching:
            try:
                for text, phrase in [
                    ("version: [", b"finished"),
                    (MARBLE.replace("scale: 4", "scale: 1"), b"s.yaml:"),
                ]:
                    self.assertIn(phrase, watching.stderr.readline())
                    time.sleep(0.05)
                    Path("s.yaml").write_text(text)
                self.assertIn(b"finished", watching.stderr.readline())
            finally:
                watching.kill()
        self.assertEqual(Path("a.ppm").read_bytes(), run("--set", "scale=1", *SMALL).stdout)
