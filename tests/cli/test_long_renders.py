import re
import signal
import subprocess
import time
from pathlib import Path

from support import PROGRAM, Case, output, run

TINY = ["--scene", "8", "--width", "8"]


def stopped_by(number, *flags):
    """Starts an endless render, and signals it once it has saved. Gives its status and samples."""
    Path("c").unlink(missing_ok=True)
    command = [
        PROGRAM,
        *TINY,
        "--spp",
        "1000000",
        "--checkpoint",
        "c",
        "--checkpoint-every",
        "0",
        *flags,
    ]
    with subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) as process:
        while not Path("c").exists() and process.poll() is None:
            time.sleep(0.005)
        process.send_signal(number)
    return process.returncode, int.from_bytes(Path("c").read_bytes()[56:64], "little")


class LongRenders(Case):
    def test_resuming_after_any_signal(self):
        for number in [signal.SIGINT, signal.SIGTERM, signal.SIGKILL]:
            status, samples = stopped_by(number)
            self.assertEqual(status, -number)
            flags = [*TINY, "--spp", samples + 9]
            self.assertEqual(
                output(*flags, "--checkpoint", "c", "--simd", "scalar", "-j1"), output(*flags)
            )

    def test_ctrl_c_writes_only_a_new_file(self):
        samples = stopped_by(signal.SIGINT, "-o", "a.ppm")[1]
        self.assertEqual(Path("a.ppm").read_bytes(), output(*TINY, "--spp", samples))
        Path("a.ppm").write_text("old")
        stopped_by(signal.SIGINT, "-o", "a.ppm")
        self.assertEqual(Path("a.ppm").read_text(), "old")

    def test_time_limit(self):
        done = run(*TINY, "--spp", 1000000, "--time-limit", 0.05)
        samples = int(re.search(rb"at (\d+) of", done.stderr)[1])
        self.assertEqual((done.returncode, done.stdout), (0, output(*TINY, "--spp", samples)))

    def test_other_sampling_methods_gain_samples_too(self):
        method = [*TINY, "--light-sampling", "--sampler", "lattice"]
        output(*method, "--spp", 5, "--checkpoint", "c")
        self.refused([*TINY, "--checkpoint", "c"], "sampling method")
        self.assertEqual(
            output(*method, "--spp", 21, "--checkpoint", "c"), output(*method, "--spp", 21)
        )
