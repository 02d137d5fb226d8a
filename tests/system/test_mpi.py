import os
import re
import subprocess
import sys
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "cli"))
from support import ROOT, Case, output  # noqa: E402

SCENE = ["--scene", "9", "--width", "50", "--spp"]


def mpirun(*jobs):
    """Each job is a count of ranks and their flags. They talk through shared memory alone."""
    command = [
        "mpirun",
        "--oversubscribe",
        "--mca",
        "pml",
        "ob1",
        "--mca",
        "btl",
        "self,vader",
        "--mca",
        "oob_tcp_if_include",
        "lo",
        *["--allow-run-as-root"] * (os.geteuid() == 0),
    ]
    for ranks, *flags in jobs:
        command += ["-n", str(ranks), ROOT / "raytracer-mpi", *flags, ":"]
    return subprocess.run(command[:-1], capture_output=True, text=True, timeout=120)


class Mpi(Case):
    def test_any_count_of_ranks_adds_to_one_checkpoint(self):
        for ranks, samples in [(1, "7"), (2, "60"), (3, "161")]:
            done = mpirun(
                [
                    ranks,
                    *SCENE,
                    samples,
                    "-o",
                    "a.ppm",
                    "--checkpoint",
                    "c",
                    "--checkpoint-every",
                    "0",
                ]
            )
            self.assertEqual(done.returncode, 0, done.stderr)
            self.assertEqual(Path("a.ppm").read_bytes(), output(*SCENE, samples))

    def test_a_slow_rank_gets_less(self):
        flags = [*SCENE, "1500", "-o", "a.ppm", "--stats"]
        done = mpirun([1, *flags], [1, *flags, "--simd", "scalar"])
        fast, slow = map(int, re.findall(r"traced (\d+)", done.stderr))
        self.assertGreater(fast, 1.3 * slow)

    def test_mistakes(self):
        done = mpirun([3, "--scnee", "9"])
        self.assertEqual((done.returncode, done.stderr.count("did you mean")), (2, 1))
        self.assertIn("different scene", mpirun([1, "-o", "a.png"], [1, "--seed", "1"]).stderr)
