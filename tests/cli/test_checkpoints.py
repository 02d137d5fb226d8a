import json
import os
import struct
import zlib
from pathlib import Path

from support import ROOT, SMALL, Case, needs_yaml, output, read_ppm, run

# Each was made with these options, --width 6 and --spp 2. All are of version 1 but the last.
BOOKS_OWN = {
    "scene-9": "--scene 9",
    "scene-4-options": "--scene 4 --rand msvc --set perlin.scale=2 --sampler lattice "
    "--crop 1,1,4,2",
    "scene-4-texture": "--scene 4 --texture noise(p)",
    "book-1": "--book 1",
    "book-3": "--book 3",
    "scene-7-version-2": "--scene 7 --exposure 1 --tone soft",
}
SCHEME_WORD, SUMS_WORD = 8, 15


def stored(name):
    content = (ROOT / f"tests/stored/{name}.checkpoint").read_bytes()
    Path("c").write_bytes(content)
    return content


def with_words(content, words):
    """With a checksum to match."""
    body = bytearray(content[:-8])
    for index, value in words.items():
        struct.pack_into("<Q", body, 8 * index, value)
    return bytes(body) + struct.pack("<Q", zlib.crc32(body))


class Resuming(Case):
    def is_refused(self, content, flags, *phrases):
        Path("c").write_bytes(content)
        self.refused([*flags, "--checkpoint", "c"], *phrases)
        self.assertEqual(Path("c").read_bytes(), content)
        self.assertFalse(Path("c.old").exists())

    @needs_yaml
    def test_stored_checkpoints_of_the_books_scenes_gain_samples(self):
        for name, options in BOOKS_OWN.items():
            content = stored(name)
            flags = [*options.split(), "--width", 6, "--spp", 5]
            done = run(*flags, "--checkpoint", "c")
            self.assertIn(b"resuming from 2 samples", done.stderr, name)
            self.assertEqual(done.stdout, output(*flags), name)
            if content[8] == 1:
                self.assertIn(content, [copy.read_bytes() for copy in Path().glob("c.old*")])
        self.assertEqual(Path("c.old").read_bytes(), stored("scene-9"))

    def test_version_1_of_another_picture_is_refused(self):
        for name, options in [
            ("scene-16", "--scene 16"),  # which has changed since
            ("scene-9", "--scene 9 --seed 1"),
            ("scene-9", "--scene 7"),
        ]:
            flags = [*options.split(), "--width", 6, "--spp", 5]
            self.is_refused(stored(name), flags, "not those that this render draws", "convert")

    def test_wrong_checkpoints_are_refused_and_kept(self):
        output("--checkpoint", "c", *SMALL)
        good = Path("c").read_bytes()
        for flags, phrase in [
            ("--scene 4.8", "another scene"),
            ("--seed 1", "another scene"),
            ("--crop 0,0,2,2", "another scene"),
            ("--spp 2", "already holds"),
        ]:
            self.is_refused(good, [*SMALL, *flags.split()], phrase, "convert")
        self.is_refused(b"notes", SMALL, "not a checkpoint")
        self.is_refused(b"", SMALL, "not a checkpoint")

    def test_a_changed_renderer_is_caught(self):
        output("--checkpoint", "c", *SMALL)
        changed = with_words(Path("c").read_bytes(), {SUMS_WORD + 30: 1})
        self.is_refused(changed, SMALL, "not those that this render draws", "convert")

    def test_a_large_film_is_sampled(self):
        flags = ["--scene", 2, "--width", 400, "--spp", 16]
        whole = output(*flags, "--checkpoint", "c")
        good = Path("c").read_bytes()
        self.assertEqual(output(*flags, "--checkpoint", "c"), whole)
        patch = {SUMS_WORD + 3 * (400 * y + x): 1 for y in range(200, 220) for x in range(380, 400)}
        self.is_refused(with_words(good, patch), flags, "not those that this render draws")

    def test_a_release_that_hashes_in_another_way_resumes(self):
        output("--checkpoint", "c", *SMALL)
        foreign = with_words(Path("c").read_bytes(), {2: 1, SCHEME_WORD: 1})
        self.is_refused(foreign, [*SMALL, "--seed", 1], "convert")
        more = [*SMALL, "--spp", 20]
        self.assertEqual(output(*more, "--checkpoint", "c"), output(*more))
        self.assertEqual(Path("c.old").read_bytes(), foreign)
        output(*more, "--spp", 21, "--checkpoint", "c")
        self.assertEqual(sorted(os.listdir()), ["c", "c.old"])

    @needs_yaml
    def test_an_edit_that_no_pixel_shows_is_noticed(self):
        def hidden(radius=1, fuzz=0.5, scale=1, turn=10):
            checks = {"type": "checker", "scale": scale, "even": [1, 1, 1], "odd": [0, 0, 0]}
            metal = {"type": "metal", "albedo": checks, "fuzz": fuzz}
            ball = {"type": "sphere", "center": [0, 0, 99], "radius": radius, "material": metal}
            group = {"type": "group", "rotate_x": turn, "objects": [ball]}
            camera = {"width": 4, "samples": 1, "lookfrom": [0, 0, 0], "lookat": [0, 0, -1]}
            scene = {"version": 1, "camera": camera, "objects": [group]}
            Path("s.json").write_text(json.dumps(scene))
            return ["--scene", "s.json"]

        output(*hidden(), "--checkpoint", "c")
        good = Path("c").read_bytes()
        for key in ["radius", "fuzz", "scale", "turn"]:
            self.is_refused(good, hidden(**{key: 0.75}), "another scene, size")


class Converting(Case):
    def test_it_gives_what_the_render_wrote(self):
        for options in [
            "--scene 7 --exposure 1 --tone soft --encoding srgb",
            "--scene 4 --crop 1,1,4,2",
            "--scene 4 --aov depth",
            "--scene 4 --aov normal",
            "--book 1 --scene 5",
        ]:
            for kind in ["png", "pfm"]:
                Path("c").unlink(missing_ok=True)
                output(*SMALL, *options.split(), "--checkpoint", "c", "-o", f"a.{kind}")
                output("convert", "c", f"b.{kind}")
                self.assertEqual(Path(f"a.{kind}").read_bytes(), Path(f"b.{kind}").read_bytes())

    def test_an_option_replaces_only_its_own_setting(self):
        stored("scene-7-version-2")
        wanted = output("--scene", 7, "--width", 6, "--spp", 2, "--exposure", -2, "--tone", "soft")
        self.assertEqual(output("convert", "--exposure", -2, "c", "-"), wanted)

    def test_version_1_takes_its_finish_as_options(self):
        stored("scene-9")
        finish = ["--exposure", 2, "--tone", "soft", "--encoding", "srgb"]
        wanted = output("--scene", 9, "--width", 6, "--spp", 2, *finish)
        self.assertEqual(output("convert", *finish, "c", "-"), wanted)

    def test_version_1_takes_its_gamma_and_aov_as_options(self):
        for name, options, told in [
            ("no-gamma", "--book 1 --scene 5", "--no-gamma"),
            ("normals", "--scene 4 --aov normal", "--aov normal"),
        ]:
            stored(name)
            wanted = output(*options.split(), "--width", 6, "--spp", 2)
            self.assertEqual(output("convert", *told.split(), "c", "-"), wanted)

    def test_every_stored_checkpoint_gives_its_sums(self):
        for path in (ROOT / "tests/stored").glob("*.checkpoint"):
            content = stored(path.stem)
            width, height, samples = struct.unpack_from("<3q", content, 40)
            self.assertEqual(read_ppm(output("convert", "c", "-"))[:2], (width, height))
            output("convert", "--exposure", 0, "c", "a.pfm")
            top_right = struct.unpack("<3f", Path("a.pfm").read_bytes()[-12:])
            sums = struct.unpack_from("<3q", content[-8 - 24 * width * height :], 24 * (width - 1))
            for light, total in zip(top_right, sums):
                self.assertAlmostEqual(light, total / samples / 2**20, 5)

    def test_damage_gets_one_line(self):
        for name in ["scene-9", "scene-7-version-2"]:
            good = stored(name)
            for content in [
                *(good[:size] for size in [8, 20, 64, 100, len(good) - 1]),
                good + b"\n",
                good[:200] + b"?" + good[201:],
                *(with_words(good, {word: 2**40}) for word in [1, 3, 5, 7]),
                with_words(good, {5: 32768, 6: 4096}),
                with_words(good, {7: 0}),
            ]:
                Path("c").write_bytes(content)
                self.refused("convert c a.png", "'c'", "damaged")
                self.refused([*SMALL, "--checkpoint", "c"], "'c'", "damaged")
                self.assertEqual((os.listdir(), Path("c").read_bytes()), (["c"], content))
