"""No output may cost the user an input, another output, or finished work."""
import os
import resource
import shutil
import signal
import subprocess
import unittest
from pathlib import Path

from slow_scenes import samples_in, wait_for
from support import PROGRAM, SMALL, Case, output, run

TEXTURED = """version: 1
objects:
  - {type: sphere, center: [0, 0, -1], radius: 0.5,
     material: {type: lambertian, albedo: {type: image, file: %s}}}
"""
ENDLESS = ["--scene", "8", "--width", "8", "--spp", "1000000", "--checkpoint-every", "0"]


def contents():
    return {path: path.read_bytes() for path in Path().rglob("*") if path.is_file()}


def other_names(name):
    os.makedirs("folder", exist_ok=True)
    os.symlink(name, f"soft-{name}")
    os.link(name, f"hard-{name}")
    return [name, f"folder/../{name}", os.path.abspath(name), f"soft-{name}", f"hard-{name}"]


def small_disk():
    """Room for a small picture, but not for its checkpoint."""
    resource.setrlimit(resource.RLIMIT_FSIZE, (1000, 1000))


class Identity(Case):
    def setUp(self):
        super().setUp()
        output(*SMALL, "-o", "tex.png")

    def needs_scene_files(self):
        if b"libyaml" in run("--set", "octaves=3", "--dump-scene").stderr:
            self.skipTest("this build reads no scene files")

    def harmless(self, arguments, phrase, **options):
        before = contents()
        self.refused(arguments, phrase, timeout=60, **options)
        self.assertEqual(contents(), before)

    def test_picture_and_checkpoint(self):
        os.symlink("x.png", "link")
        os.symlink(".", "here")
        for _ in ["before the checkpoint exists", "after"]:
            for name in ["./x.png", "link", "here/x.png"]:
                self.harmless([*SMALL, "-o", "x.png", "--checkpoint", name], "both name")
            output(*SMALL, "--checkpoint", "x.png")

    def test_textures(self):
        self.needs_scene_files()
        Path("s.yaml").write_text(TEXTURED % "tex.png")
        for name in other_names("tex.png"):
            for flags in [["-o", name], ["--checkpoint", name], ["--watch", "-o", name]]:
                self.harmless(["--scene", "s.yaml", *SMALL, *flags], "would overwrite")

    def test_the_scene_file(self):
        self.needs_scene_files()
        Path("s.png").write_text(TEXTURED % "tex.png")
        self.harmless("--scene s.png -o ./s.png", "would overwrite")
        with open("s.png") as scene:
            self.harmless("--scene - -o s.png", "would overwrite", stdin=scene)

    def test_a_scene_number_is_no_file(self):
        for _ in range(2):
            output("--scene", 4, *SMALL, "--checkpoint", 4)
        self.assertEqual(samples_in("4"), 3)

    def test_earth_maps(self):
        for scene in [3, 4]:
            self.harmless(f"--scene {scene} --earth tex.png -o ./tex.png", "would overwrite")
        os.mkdir("images")
        shutil.copy("tex.png", "images/earthmap.jpg")
        shutil.copy(PROGRAM, "copy")
        flags = ["--scene", 3, *SMALL, "-o", "images/earthmap.jpg"]
        self.harmless(flags, "would overwrite", executable="./copy")
        output("--scene", 3, "--width", 100, "--spp", 4, "--earth", "tex.png", "-o", "mine.png")
        flags = "check mine.png --scene 3 --diff images/earthmap.jpg"
        self.harmless(flags, "would overwrite", executable="./copy")

    def test_a_middle_frame_is_refused_before_the_first_is_written(self):
        self.needs_scene_files()
        os.rename("tex.png", "f-0002.png")
        Path("s.yaml").write_text(TEXTURED % "f-0002.png")
        self.harmless("--scene s.yaml --width 8 --frames 5 -o f.png", "would overwrite")

    def test_all(self):
        os.rename("tex.png", "scene-8.png")
        self.harmless("--all . --preset test --earth scene-8.png", "would overwrite")

    def test_numbered_outputs_that_are_one_file(self):
        os.symlink("f-0003.png", "f-0001.png")
        self.harmless("--width 8 --frames 5 -o f.png", "one file")
        self.harmless("noise --size 8x8 --frames 5 -o f.png", "one file")
        os.symlink("scene-8.png", "scene-2.png")
        self.harmless("--all . --preset test", "one file")

    def test_convert(self):
        for name in other_names("tex.png"):
            self.harmless(["convert", "tex.png", name], "would overwrite")
        with open("tex.png") as picture:
            self.harmless("convert - tex.png", "would overwrite", stdin=picture)

    @unittest.skipUnless(os.geteuid() == 0, "only root can give a file away")
    def test_root_keeps_the_owner(self):
        output(*SMALL, "--checkpoint", "c")
        for name in ["tex.png", "c"]:
            os.chown(name, 1234, 5678)
            os.chmod(name, 0o640)
        output("--width", 40, "--spp", 4, "-o", "tex.png", "--checkpoint", "c")
        self.assertEqual(samples_in("c"), 4)
        for found in map(os.stat, ["tex.png", "c"]):
            self.assertEqual((found.st_uid, found.st_gid, found.st_mode), (1234, 5678, 0o100640))


class Checkpoints(Case):
    def test_the_picture_outlives_a_checkpoint_that_cannot_be_written(self):
        flags = ["--width", 12, "--checkpoint", "c", "-q"]
        output(*flags, "--spp", 1)
        old = Path("c").read_bytes()
        output("--width", 12, "--spp", 200, "-o", "right.png")
        for every, lines in [(60, 1), (0, 2)]:
            more = ["--spp", 200, "-o", f"{every}.png", "--checkpoint-every", every]
            done = run(*flags, *more, preexec_fn=small_disk)
            self.assertEqual((done.returncode, done.stderr.count(b"\n")), (2, lines))
            self.assertRegex(done.stderr, b"cannot write 'c'.*the picture is written")
            self.assertEqual(Path(f"{every}.png").read_bytes(), Path("right.png").read_bytes())
        self.assertEqual(Path("c").read_bytes(), old)
        self.assertEqual(sorted(os.listdir()), ["0.png", "60.png", "c", "right.png"])

    def test_sigterm_writes_the_picture_if_the_checkpoint_fails(self):
        command = [PROGRAM, *ENDLESS, "--checkpoint", "c", "-o", "a.png"]
        with subprocess.Popen(command, stderr=subprocess.PIPE, preexec_fn=small_disk) as process:
            self.assertIn(b"the render goes on", process.stderr.readline())
            process.terminate()
            self.assertIn(b"the picture so far is written", process.stderr.read())
        self.assertEqual((process.returncode, os.listdir()), (-signal.SIGTERM, ["a.png"]))

    def test_that_picture_goes_beside_one_that_exists(self):
        Path("a.png").write_text("old")
        command = [PROGRAM, *ENDLESS, "--checkpoint", "c", "-o", "a.png"]
        with subprocess.Popen(command, stderr=subprocess.PIPE, preexec_fn=small_disk) as process:
            self.assertIn(b"the render goes on", process.stderr.readline())
            process.terminate()
            self.assertIn(b"written to 'a-0000.png'", process.stderr.read())
        self.assertEqual(sorted(os.listdir()), ["a-0000.png", "a.png"])
        self.assertEqual(Path("a.png").read_text(), "old")

    def test_one_signal_ends_a_wait_for_a_pipe(self):
        command = [PROGRAM, "--spp", "1", "--checkpoint", "c"]
        with subprocess.Popen(command, stdout=subprocess.PIPE) as process:
            process.stdout.read(1)
            process.terminate()
            self.assertEqual(process.wait(60), -signal.SIGTERM)

    def test_a_second_render_is_refused_until_the_first_ends(self):
        os.symlink("c", "link")
        command = [PROGRAM, *ENDLESS, "--checkpoint", "c"]
        for number in [signal.SIGKILL, signal.SIGTERM]:
            with subprocess.Popen(command, stderr=subprocess.DEVNULL) as first:
                try:
                    wait_for("c", first)
                    for name in ["c", "./c", "link"]:
                        self.refused([*ENDLESS, "--checkpoint", name], "in use", timeout=60)
                    output(*SMALL, "--checkpoint", "another")
                finally:
                    first.send_signal(number)
            if number == signal.SIGKILL:  # it may have come in the middle of a save
                for half_written in Path().glob(".raytracer-*.tmp"):
                    half_written.unlink()
            output(*ENDLESS, "--checkpoint", "c", "--time-limit", 0.01)
            self.assertEqual(sorted(os.listdir()), ["another", "c", "link"])
            os.remove("c")

    def test_a_refused_checkpoint_leaves_no_lock(self):
        Path("c").write_text("notes")
        self.refused("--checkpoint c", "not a checkpoint")
        self.assertEqual(os.listdir(), ["c"])
