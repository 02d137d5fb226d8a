"""What a scene file may say, and what --set, --frames and --watch make of it."""
import json
import queue
import re
import subprocess
import threading
from pathlib import Path

from picture_files import flat, png, save
from support import PROGRAM, SMALL, Case, every_scene, needs_yaml, output

BALL = "{type: sphere, center: [0, 0, -5], radius: 1, material: {type: lambertian, albedo: %s}}"
EMPTY = "version: 1\nobjects: []\n"


def dump(text, *flags, encoding="utf-8"):
    return output("--scene", "-", "--dump-scene", *flags, input=text.encode(encoding)).decode()


def balls(albedos):
    return "version: 1\nobjects:\n" + "".join(f"  - {BALL % albedo}\n" for albedo in albedos)


class Syntax(Case):
    def test_spellings_of_numbers_and_truth(self):
        for spelling in ["0x10", "0o20", "0b1_0000", "1_6", "+16", "016", "1.6e1", "32/2"]:
            self.assertIn("width: 16\n", dump(EMPTY + "camera: {width: %s}" % spelling))
        self.assertIn("time: -255\n", dump(EMPTY + "time: -0xFf"))
        for spelling in ["False", "FALSE", "no", "Off", "True", "yes", "ON"]:
            text = dump(EMPTY + "camera: {gamma: %s}" % spelling)
            self.assertEqual("gamma: false" in text, spelling.lower() in ("false", "no", "off"))
        self.assertEqual(dump(EMPTY.replace("1", "1.0")), dump(EMPTY))
        for spelling in ["0x", "0xg", "0b2", "_1", "16:9", "0x1p3"]:
            self.refused("--scene -", "time takes", input=f"{EMPTY}time: {spelling}".encode())

    def test_merges(self):
        text = (
            balls([]) + f"  - &a {BALL % '[1, 1, 1]'}\n  - &b {{<<: *a, radius: 2, rotate_y: 5}}\n"
        )
        merged = dump(text + "  - {<<: [*a, *b]}\n  - {<<: [*b, *a]}\n  - {radius: 3, <<: [*b]}")
        self.assertEqual(re.findall(r"radius: (\d)", merged), list("12123"))
        self.assertEqual(merged.count("      - {type: sphere"), 4)  # in the turned group
        for wrong, phrase in [("{<<: 3}", "<< takes"), ("{<<: *a, <<: *b}", "[*a, *b]")]:
            self.refused("--scene -", "-:5:", phrase, input=f"{text}  - {wrong}".encode())

    def test_large_merges(self):
        def colors(first, count, red):
            return ", ".join(f"t{i}: [{red}, {i}, 0]" for i in range(first, first + count))

        for count in [3, 15, 33, 500]:
            others = f"[{{{colors(0, 2 * count, 2)}}}, {{{colors(0, 3 * count, 3)}}}]"
            text = balls(f"t{i}" for i in range(3 * count))
            text += f"textures: {{{colors(0, count, 1)}, <<: {others}}}"
            reds = re.findall(r"albedo: \[(\d)", dump(text))
            self.assertEqual(reds, sorted("123" * count))
        bomb = f"a: &a {{{colors(0, 5000, 1)}}}\nb: [{'{<<: *a}, ' * 5000}]"
        self.refused("--scene -", "aliases", input=bomb.encode(), timeout=60)

    def test_all_of_json(self):
        name = '\N{EARTH GLOBE AMERICAS}/\x7f\x85\u2028"\\\t' + "long" * 300
        save("\N{EARTH GLOBE AMERICAS}.png", png(flat(1, 2, 3)))
        ball = {"type": "sphere", "center": [0, 0, 0], "radius": 1e-5, "material": name}
        albedo = {"type": "image", "file": "\N{EARTH GLOBE AMERICAS}.png"}
        scene = {"version": 1, "objects": [ball]}
        scene["materials"] = {name: {"type": "lambertian", "albedo": albedo}}
        plain = dump(json.dumps(scene))
        self.assertIn("\N{EARTH GLOBE AMERICAS}.png", plain)
        spread = "\t" + json.dumps(scene, ensure_ascii=False, separators=("\r\n,", "\n:\t"))
        for encoding in ["utf-8", "utf-8-sig", "utf-16", "utf-16-be"]:
            self.assertEqual(dump(spread, encoding=encoding), plain)
        self.refused("--scene -", "-:2:12:", input=b'{"version": 1,\r\n "objects":3}')
        self.refused("--scene -", "duplicate", input=b'{"version": 1, "versio\\u006e": 1}')

    def test_pasting_mistakes_are_named(self):
        for text, phrase in [
            (f"```yaml\n{EMPTY}```", "remove the ```"),
            ('// mine\n{"version": 1, "objects": []}', "starts with #"),
            (EMPTY.replace(" ", "\N{NO-BREAK SPACE}", 1), "no-break space"),
            (f"# \N{DEGREE SIGN}\n{EMPTY}camera:\n\tvfov: 1", "this is a tab"),
        ]:
            self.refused("--scene -", phrase, input=text.encode())
        self.refused("--scene -", "-:3:", "UTF-8", input=EMPTY.encode() + b"# 20\xb0 wide")
        with_comma = r'{"version": 1, "objects": [], "$schema": "\ud83c\udf0d",}'
        self.assertEqual(dump(with_comma), dump(EMPTY))

    def test_draws_before_pins_perlin_tables(self):
        def both_orders(first, second):
            lines = [
                f"  {n}: {{type: perlin, step: marble{k}}}\n" for n, k in zip("ab", [first, second])
            ]
            texts = [balls("a") + "textures:\n" + "".join(lines[::step]) for step in (1, -1)]
            return {output("--scene", "-", *SMALL, input=text.encode()) for text in texts}

        self.assertEqual(len(both_orders("", "")), 2)
        self.assertEqual(len(both_orders(", draws_before: 0", ", draws_before: 2000")), 1)

    def test_every_scene_loads_at_every_scale(self):
        lengths = "lookfrom|lookat|focus_dist|center|radius|motion|corner|u|v|from|to|translate"
        lengths += "|bump_height|drift"

        def scaled(text, keys, factor):
            def times(number):
                return repr(float(number[0]) * factor)

            return re.sub(
                rf"\b((?:{keys}): )(\[.*?\]|[-+.\de]+)",
                lambda found: found[1] + re.sub(r"[-+.\de]+", times, found[2]),
                text,
            )

        for scene in every_scene():
            text = output(*scene, "--dump-scene").decode()
            for factor in [1e-6, 1e6]:
                changed = scaled(
                    scaled(text, lengths, factor), "density|frequency|axes", 1 / factor
                )
                dump(scaled(changed, r"checker\n +scale", factor))


class Settings(Case):
    def test_short_paths(self):
        for short, full in [
            ("lookfrom.0=3", "camera.lookfrom.0=3"),
            ("perlin.scale=2", "textures.perlin.scale=2"),
            ("lookfrom=26/2,1/2,3", "lookfrom.1=0.5"),
            ("objects.1.translate.1=2", "objects.1.translate=0,2,0"),
        ]:
            self.assertEqual(*(output("--set", change, "--dump-scene") for change in (short, full)))
        self.assertIn("lookat: [2, 0, -1]", dump(EMPTY, "--set", "lookat.0=2"))
        self.refused("--set lookfrom.3=1", "--set lookfrom.3=1", "'3'")
        self.refused("--set lookfrm.0=1", "'lookfrom'")

    def test_errors_name_the_setting_and_the_frame(self):
        for flags, start in [
            ("--set lookfrom=0,5,0 --set vfov=30", "--set lookfrom=0,5,0: the camera looks"),
            ("--set vfov=30 --set objects.1.radius=-1", "--set objects.1.radius=-1: a sphere's"),
            ("--set pdf=mixture", "--set pdf=mixture: the camera's pdf"),
            ("--set vfov=20..200 --frames 3 -o f.png", "frame 2: --set vfov=20..200: vfov"),
            (
                "--set lookfrom.2=0 --set lookfrom.0=-1..1 --frames 3 -q -o f.png",
                "frame 1: --set lookfrom.0=-1..1: the camera looks",
            ),
        ]:
            self.refused([*flags.split(), *SMALL], "raytracer: " + start)
        Path("s.yaml").write_text(EMPTY + "camera: {depth: 0}")
        self.refused("--scene s.yaml --set vfov=30", "raytracer: s.yaml:3:")

    def test_frames_from_standard_input(self):
        text = balls(["[1, 0, 0]"]).encode()
        for name in ["-", "/dev/stdin"]:
            sweep = ["--set", "vfov=20..40", "--frames", 3, "-o", "f.ppm"]
            output("--scene", name, *sweep, *SMALL, input=text)
            middle = output("--scene", "-", "--set", "vfov=30", *SMALL, input=text)
            self.assertEqual(Path("f-0001.ppm").read_bytes(), middle)

    @needs_yaml
    def test_watch_follows_images(self):
        Path("s.yaml").write_text(balls(["{type: image, file: t.png}"]))
        command = [PROGRAM, "--scene", "s.yaml", "--watch", "-o", "a.ppm", *SMALL]
        lines = queue.Queue()
        with subprocess.Popen(command, stderr=subprocess.PIPE) as watching:
            reader = threading.Thread(target=lambda: list(map(lines.put, watching.stderr)))
            reader.start()
            try:
                for _ in range(2):
                    self.assertIn(b"t.png", lines.get(timeout=60))
                    for color in [(255, 0, 0), (0, 0, 255)]:
                        save("new.png", png(flat(*color)))
                        Path("new.png").replace("t.png")
                        self.assertIn(b"finished", lines.get(timeout=60))
                        self.assertEqual(
                            Path("a.ppm").read_bytes(), output("--scene", "s.yaml", *SMALL)
                        )
                    Path("t.png").unlink()
            finally:
                watching.kill()
                reader.join()

    @needs_yaml
    def test_watch_does_not_draw_over_a_texture(self):
        save("t.png", png(flat(1, 2, 3)))
        Path("s.yaml").write_text(balls(["{type: image, file: t.png}"]))
        self.refused("--scene s.yaml --watch -o ./t.png", "t.png", timeout=60)

    def test_an_image_counts_once(self):
        for i in range(65):
            save(f"{i}.png", png(flat(255, 0, 0)))
        red = output("--scene", "-", *SMALL, input=balls(["[1, 0, 0]"]).encode())
        for names in [["0.png"] * 1500, ["./" * i + "0.png" for i in range(100)]]:
            text = balls("{type: image, file: %s}" % name for name in names)
            self.assertEqual(output("--scene", "-", *SMALL, input=text.encode()), red)
        text = balls("{type: image, file: %d.png}" % i for i in range(65))
        self.refused("--scene -", "64 different images", "64.png", input=text.encode())
