import json
import os
import re
import shlex
import shutil
import signal
import subprocess
import sys
import time
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "cli"))
from slow_scenes import samples_in, thin_noisy_media, wait_for  # noqa: E402
from support import ROOT, Case, output  # noqa: E402

SCENE = ["--scene", "9", "--width", "50", "--spp"]


# The ranks talk through shared memory alone.
LAUNCHER = [
    shutil.which("mpirun"),
    *"--oversubscribe --mca pml ob1 --mca btl self,vader --mca oob_tcp_if_include lo".split(),
    *["--allow-run-as-root"] * (os.geteuid() == 0),
]
ENDLESS = [*SCENE, "1000000", "--checkpoint-every", "0"]

# Through the profiling interface, no send is done until it has been received.
SYNCHRONOUS_SENDS = """#include <mpi.h>
int MPI_Send(const void *b, int n, MPI_Datatype t, int to, int tag, MPI_Comm c)
{ return PMPI_Ssend(b, n, t, to, tag, c); }
int MPI_Isend(const void *b, int n, MPI_Datatype t, int to, int tag, MPI_Comm c, MPI_Request *r)
{ return PMPI_Issend(b, n, t, to, tag, c, r); }
"""


def command_for(*jobs):
    """Each job is a count of ranks and their flags."""
    command = list(LAUNCHER)
    for ranks, *flags in jobs:
        command += ["-n", str(ranks), ROOT / "raytracer-mpi", *flags, ":"]
    return command[:-1]


def mpirun(*jobs):
    return subprocess.run(command_for(*jobs), capture_output=True, text=True, timeout=120)


def write_script(name, text):
    Path(name).write_text(f"#!/bin/sh\n{text}\n")
    Path(name).chmod(0o755)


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

    def test_very_bright_light_is_added_up(self):
        emit = {"type": "formula", "value": "1e15 * fract(9*x)"}
        lamp = {"type": "diffuse_light", "emit": emit}
        ball = {"type": "sphere", "center": [0, 1, -3], "radius": 0.5, "material": lamp}
        camera = {"lookfrom": [0, 0, 0], "lookat": [0, 0, -1], "vfov": 90, "width": 32}
        Path("s.json").write_text(json.dumps({"version": 2, "camera": camera, "objects": [ball]}))
        for samples in "1", "40":
            flags = ["--scene", "s.json", "--spp", samples]
            done = mpirun([3, *flags, "-o", "a.pfm", "--checkpoint", "c"])
            self.assertEqual(done.returncode, 0, done.stderr)
            output(*flags, "-o", "b.pfm")
            self.assertEqual(Path("a.pfm").read_bytes(), Path("b.pfm").read_bytes())

    def test_no_send_counts_on_buffering(self):
        Path("sync.c").write_text(SYNCHRONOUS_SENDS)
        subprocess.run("mpicc -shared -fPIC sync.c -o sync.so".split(), check=True)
        program = ROOT / "raytracer-mpi"
        write_script("rank", f'LD_PRELOAD=./sync.so exec {shlex.quote(str(program))} "$@"')
        for flags in [*SCENE, "7"], [*SCENE, "1000000", "--time-limit", "1"], ["--version"]:
            command = [*LAUNCHER, "--timeout", "60", "-n", "3", "./rank", *flags, "-o", "a.ppm"]
            done = subprocess.run(command, capture_output=True, text=True)
            self.assertEqual(done.returncode, 0, done.stderr)

    def test_a_slow_rank_gets_less(self):
        flags = [*SCENE, "1500", "-o", "a.ppm", "--stats"]
        done = mpirun([1, *flags], [1, *flags, "--simd", "scalar"])
        fast, slow = map(int, re.findall(r"traced (\d+)", done.stderr))
        self.assertGreater(fast, 1.3 * slow)

    def test_ctrl_c_writes_the_picture_and_the_checkpoint(self):
        flags = [*ENDLESS, "-o", "a.ppm", "--checkpoint", "c"]
        with subprocess.Popen(command_for([2, *flags]), stderr=subprocess.DEVNULL) as process:
            wait_for("c", process)
            process.send_signal(signal.SIGINT)
        self.assertEqual(Path("a.ppm").read_bytes(), output(*SCENE, samples_in("c")))
        more = [*SCENE, str(samples_in("c") + 3)]
        self.assertEqual(output(*more, "--checkpoint", "c"), output(*more))

    def test_every_rank_leaves_a_long_sample_at_the_time_limit(self):
        """With one row, some ranks have no share and only wait."""
        flags = [*thin_noisy_media(), "-o", "a.ppm", "--time-limit", "0.1"]
        for window in [[], ["--crop", "0,0,64,1"]]:
            done = mpirun([3, *flags, *window])
            self.assertEqual(done.returncode, 2)
            self.assertIn("before one whole sample", done.stderr)
            self.assertFalse(Path("a.ppm").exists())

    def test_ctrl_c_ends_a_long_sample_before_mpirun_kills(self):
        command = command_for([2, *thin_noisy_media(), "-o", "a.ppm", "--checkpoint", "c"])
        with subprocess.Popen(command, stderr=subprocess.DEVNULL) as process:
            wait_for(".c.*", process)
            time.sleep(0.5)
            process.send_signal(signal.SIGINT)
        self.assertEqual(os.listdir(), ["noisy.json"])  # a killed rank would leave its lock

    def test_the_manuals_slurm_script_saves_and_requeues(self):
        page = (ROOT / "docs/long-renders.md").read_text()
        Path("job").write_text(re.search(r"#!/bin/sh\n#SBATCH[^`]*", page)[0])
        program = shlex.join([str(ROOT / "raytracer-mpi"), *ENDLESS[2:]])
        write_script("raytracer-mpi", f'exec {program} "$@"')
        write_script("mpirun", f'exec {shlex.join(LAUNCHER)} -n 2 "$@"')
        write_script("scontrol", 'echo "$@" > asked')
        slurm = {**os.environ, "PATH": f"{Path.cwd()}:{os.environ['PATH']}", "SLURM_JOB_ID": "7"}
        with subprocess.Popen(["sh", "job"], env=slurm, stderr=subprocess.DEVNULL) as job:
            wait_for("final.checkpoint", job)
            job.send_signal(signal.SIGUSR1)
        self.assertEqual(Path("asked").read_text(), "requeue 7\n")
        output(*SCENE, samples_in("final.checkpoint"), "-o", "right.png")
        self.assertEqual(Path("final.png").read_bytes(), Path("right.png").read_bytes())

    def test_mistakes(self):
        done = mpirun([3, "--scnee", "9"])
        self.assertEqual((done.returncode, done.stderr.count("did you mean")), (2, 1))
        self.assertIn("different scene", mpirun([1, "-o", "a.png"], [1, "--seed", "1"]).stderr)
