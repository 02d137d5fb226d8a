"""A stop acts inside a sample. These samples take so long that any timeout would show it."""
import os
import signal
import subprocess
import time
from pathlib import Path

import slow_scenes
from slow_scenes import WHITE, ball, wait_for, write_scene
from support import PROGRAM, Case, instruction_sets, output, run

PATIENCE = 30


class Stopping(Case):
    def setUp(self):
        super().setUp()
        if b"libyaml" in run("--set", "octaves=3", "--dump-scene").stderr:
            self.skipTest("this build reads no scene files")

    def slow_renders(self):
        sets = instruction_sets()
        for scene in [
            slow_scenes.thin_noisy_media(),
            slow_scenes.dense_media(),
            slow_scenes.nested_mirrors(),
        ]:
            for simd in {sets[0], sets[-1]}:
                yield [*scene, "--simd", simd]

    def test_a_time_limit_before_any_sample_keeps_the_old_picture(self):
        Path("a.png").write_text("old")
        for flags in self.slow_renders():
            flags += ["--time-limit", 0.01, "-o", "a.png", "--checkpoint", "c"]
            self.refused(flags, "before one whole sample", timeout=PATIENCE)
            self.assertEqual(Path("a.png").read_text(), "old")
            self.assertFalse(Path("c").exists())

    def test_signals_before_any_sample_write_nothing(self):
        for flags in self.slow_renders():
            for number, method in [(signal.SIGINT, []), (signal.SIGTERM, ["--light-sampling"])]:
                command = [PROGRAM, *flags, *method, "-o", "a.png", "--checkpoint", "c"]
                with subprocess.Popen(command, stderr=subprocess.PIPE) as process:
                    try:
                        wait_for(".c.*", process)
                        time.sleep(0.2)
                        process.send_signal(number)
                        message = process.communicate(timeout=PATIENCE)[1]
                    finally:
                        process.kill()
                self.assertEqual(process.returncode, -number)
                self.assertIn(b"stopped at 0 samples; no picture", message)
                self.assertEqual([name for name in os.listdir() if ".json" not in name], [])

    def test_a_short_time_limit_still_gives_a_quick_first_sample(self):
        done = run("--width", 40, "--spp", 1000000, "--time-limit", 0.001)
        self.assertEqual(done.returncode, 0)
        self.assertTrue(done.stdout.startswith(b"P3"))

    def test_watching_for_a_stop_changes_no_byte(self):
        """More media than are tried between two looks, of both kinds, and a lamp to aim at."""
        objects = [ball(0.1, {"type": "diffuse_light", "emit": [4, 3, 2]})]
        for i in range(11):
            shape = {"shaped_by": {"type": "field", "seed": i}} if i % 3 else {}
            objects.append(ball(0.3 + i / 10, {**WHITE, "albedo": [0.9, i / 11, 0.5]}, density=0.5))
            objects[-1].update(shape)
        scene = [*write_scene("s.json", objects, 16), "--spp", 5]
        for method in [[], ["--light-sampling"], ["--sampler", "lattice"]]:
            unwatched = output(*scene, *method, "--simd", "scalar")
            for simd in instruction_sets():
                watched = output(*scene, *method, "--simd", simd, "--time-limit", 1000)
                self.assertEqual(watched, unwatched, (method, simd))
