#!/usr/bin/env python3
"""Time ./raytracer beside an earlier build on the books' scenes, and see that the bytes are equal.

    tests/bench/against_build.py ../earlier/raytracer

Each figure is the median ratio of processor time, for the whole process on one thread. The two
builds run at once on one core, so that a busy machine slows both alike. That needs Linux.
"""
import argparse
import filecmp
import os
import shlex
import statistics
import subprocess
import tempfile
from pathlib import Path

from against_peer import PROGRAM, summary

SCENES = {
    "4 marble": "--scene 4 --width 400 --spp 100",
    "1 bouncing spheres": "--scene 1 --width 400 --spp 32",
    "7 Cornell box": "--scene 7 --width 300 --spp 24",
    "8 smoke": "--scene 8 --width 300 --spp 24",
    "9 final": "--scene 9 --width 300 --spp 16 --depth 40",
    "23 of book 1": "--book 1 --scene 23 --width 400 --spp 16 --depth 20",
    "15 of book 3": "--book 3 --scene 15 --width 300 --spp 36",
}


def processor_seconds(process: subprocess.Popen[bytes], command: list[str]) -> float:
    _, status, used = os.wait4(process.pid, 0)
    process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode != 0:
        raise SystemExit(f"failed: {shlex.join(command)}")
    return float(used.ru_utime + used.ru_stime)


def gain(earlier: str, flags: list[str], folder: Path) -> float:
    pictures = [folder / "earlier.ppm", folder / "ours.ppm"]
    commands = [[program, *flags, "-q", "-j1"] for program in [earlier, PROGRAM]]
    running = []
    try:
        for command, picture in zip(commands, pictures):
            with picture.open("wb") as output:
                running.append(subprocess.Popen(command, stdout=output))
    except OSError as error:
        raise SystemExit(f"cannot run {error.filename}: {error.strerror}")
    theirs, ours = map(processor_seconds, running, commands)
    if not filecmp.cmp(pictures[0], pictures[1], shallow=False):
        raise SystemExit(f"the pictures differ: {shlex.join(flags)}")
    return theirs / ours


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("earlier", help="the other build's program")
    parser.add_argument("--simd", help="one instruction set for both (default: each one's best)")
    parser.add_argument("--pairs", type=int, default=5, help="how many paired runs")
    asked = parser.parse_args()
    if asked.pairs < 1:
        parser.error("--pairs must be at least 1")
    os.sched_setaffinity(0, {max(os.sched_getaffinity(0))})
    medians = []
    with tempfile.TemporaryDirectory() as folder:
        for name, settings in SCENES.items():
            flags = settings.split() + (["--simd", asked.simd] if asked.simd else [])
            gains = [gain(asked.earlier, flags, Path(folder)) for _ in range(asked.pairs)]
            medians.append(statistics.median(gains))
            print(f"{name}: {summary(gains)}", flush=True)
    print(f"geometric mean: {statistics.geometric_mean(medians):.2f}")


if __name__ == "__main__":
    main()
