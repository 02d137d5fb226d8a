"""Neither a terminal that ends nor another output costs a checkpoint."""
import signal
import subprocess
import time
from pathlib import Path

from slow_scenes import samples_in, wait_for
from support import PROGRAM, SMALL, Case, output, run


def started(checkpoint, hangup):
    def set_signals():
        signal.signal(signal.SIGHUP, hangup)
        signal.signal(signal.SIGQUIT, signal.SIG_DFL)

    flags = f"--width 16 --spp 1000000 --threads 1 -o a.png --checkpoint {checkpoint}".split()
    process = subprocess.Popen([PROGRAM, *flags], stderr=subprocess.DEVNULL, preexec_fn=set_signals)
    wait_for(f".{checkpoint}.*", process)
    time.sleep(1)
    return process


class Kept(Case):
    def test_a_terminal_that_ends_its_job(self):
        for number in signal.SIGHUP, signal.SIGQUIT:
            with started(number.name, signal.SIG_DFL) as process:
                process.send_signal(number)
            self.assertEqual(process.returncode, -number)
            self.assertGreater(samples_in(number.name), 0)

    def test_nohup_still_keeps_a_render_going(self):
        with started("c", signal.SIG_IGN) as process:
            process.send_signal(signal.SIGHUP)
            time.sleep(0.5)
            process.terminate()
        self.assertEqual(process.returncode, -signal.SIGTERM)

    def test_no_output_replaces_a_checkpoint(self):
        output(*SMALL, "-o", "a.png", "--checkpoint", "c-0001.png")
        output(*SMALL, "-o", "b.png", "--seed", 1)
        saved = Path("c-0001.png").read_bytes()
        for command in [
            "--width 8 -o @",
            "--width 8 --frames 2 -o c.png",
            "convert a.png @",
            "noise --size 8x8 -o @",
            "noise --size 8x8 --frames 2 -o c.png",
            *(f"compare a.png b.png --{name} @" for name in ["diff", "junit", "html"]),
            *(f"check a.png --{name} @" for name in ["diff", "junit", "html"]),
            "quiz --junit @ -- true",
        ]:
            self.refused(command.replace("@", "c-0001.png"), "holds a checkpoint")
        self.assertNotEqual(run("compare", "--update", "c-0001.png", "a.png").returncode, 0)
        self.assertEqual(Path("c-0001.png").read_bytes(), saved)
        output(*SMALL, "-o", "b.png", "--checkpoint", "c-0001.png")
