#!/usr/bin/env python3
"""How much sooner we reach the error of another build, or of another method.

    time_to_quality.py --against old/raytracer -- --scene scenes/urn.yaml --width 320
    time_to_quality.py --spp 200 --ours=--light-sampling -- --scene 7 --width 300

Error is the mean squared difference between two of a side's own seeds, over all pairs of them. It
is taken on the finished 8-bit picture, as that is what people see; that of the linear light is
shown too. Time is processor time on one thread, less that of loading the scene. Efficiency is 1
over their product. Even samples do not lose error in proportion to their number, so we draw twice:
with the other side's samples, and with as many as should then reach its error.
"""
import argparse
import itertools
import os
import resource
import statistics
import subprocess
import tempfile
from array import array
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

PROGRAM = os.environ.get("RAYTRACER", str(Path(__file__).resolve().parents[2] / "raytracer"))


class Drawn(NamedTuple):
    seconds: float
    finished: Sequence[float]
    linear: Sequence[float]


class Quality(NamedTuple):
    seconds: float
    finished_error: float
    linear_error: float


def processor_time(command: list[str]) -> float:
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    subprocess.run([*command, "-j1", "-q"], check=True, stdout=subprocess.DEVNULL)
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    return after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime


def draw(command: list[str], samples: int, seed: int) -> Drawn:
    """The linear picture comes from the checkpoint, so one render gives both."""
    loading = processor_time([*command, "--spp", "1", "--crop", "0,0,1,1"])
    with tempfile.TemporaryDirectory() as folder:
        saved, png, ppm, pfm = (f"{folder}/a.{end}" for end in ["checkpoint", "png", "ppm", "pfm"])
        flags = ["--spp", str(samples), "--seed", str(seed), "--checkpoint", saved, "-o", png]
        seconds = processor_time([*command, *flags]) - loading
        subprocess.run([PROGRAM, "convert", png, ppm], check=True)
        subprocess.run([PROGRAM, "convert", saved, pfm], check=True)
        finished = [float(word) for word in Path(ppm).read_text().split()[4:]]
        return Drawn(seconds, finished, array("f", Path(pfm).read_bytes()[-4 * len(finished) :]))


def error_among(pictures: list[Sequence[float]]) -> float:
    return statistics.fmean(
        statistics.fmean((a - b) ** 2 for a, b in zip(*pair))
        for pair in itertools.combinations(pictures, 2)
    )


def quality_of(runs: Sequence[Drawn]) -> Quality:
    seconds, finished, linear = zip(*runs)
    return Quality(min(seconds), error_among(list(finished)), error_among(list(linear)))


def report(name: str, samples: int, found: Quality, other: Quality) -> None:
    speed = other.seconds / found.seconds
    print(
        f"{name}, {samples} samples: {found.seconds:.2f} s; "
        f"error {found.finished_error:.3g}, linear {found.linear_error:.3g}; "
        f"efficiency {speed * other.finished_error / found.finished_error:.2f}x, "
        f"linear {speed * other.linear_error / found.linear_error:.2f}x",
        flush=True,
    )


def samples_of(command: list[str]) -> int:
    dump = subprocess.check_output([*command, "--dump-scene"], text=True)
    return int(dump.split("samples:")[1].split()[0])


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("--against", default=PROGRAM, help="the other build (default: this one)")
    parser.add_argument("--ours", default="", help="options for our side alone")
    parser.add_argument("--spp", type=int, help="the other side's (default: the scene's)")
    parser.add_argument("--seeds", type=int, default=4)
    parser.add_argument("options", nargs="+", help="for both sides")
    asked = parser.parse_args()
    theirs, ours = [asked.against, *asked.options], [PROGRAM, *asked.options, *asked.ours.split()]
    samples, seeds = asked.spp or samples_of(theirs), range(1, asked.seeds + 1)
    in_turn = [(draw(theirs, samples, seed), draw(ours, samples, seed)) for seed in seeds]
    other, own = map(quality_of, zip(*in_turn))
    report("theirs", samples, other, other)
    report("ours", samples, own, other)
    samples = max(1, round(samples * own.finished_error / other.finished_error))
    report("ours", samples, quality_of([draw(ours, samples, seed) for seed in seeds]), other)


if __name__ == "__main__":
    main()
