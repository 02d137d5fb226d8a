#!/usr/bin/env python3
"""Time ./raytracer beside another program, whole process, as the median of paired runs.

    tests/bench/against_peer.py --peer ./book -- --scene 4

Flags after -- go to ./raytracer. Give the peer the same size, samples and depth.
"""
import argparse
import shlex
import statistics
import subprocess
import time
from pathlib import Path

PROGRAM = str(Path(__file__).resolve().parents[2] / "raytracer")


def seconds(*commands: list[str]) -> float:
    """The time until all the commands, started together, have ended."""
    start = time.perf_counter()
    try:
        running = [
            subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
            for command in commands
        ]
    except OSError as error:
        raise SystemExit(f"cannot run {error.filename}: {error.strerror}")
    for command, process in zip(commands, running):
        if process.wait() != 0:
            raise SystemExit(f"failed; run it alone to see why: {shlex.join(command)}")
    return time.perf_counter() - start


def instruction_sets() -> list[str]:
    return [
        name
        for name in ["avx512", "avx2", "neon", "scalar"]
        if not subprocess.run(
            [PROGRAM, "--simd", name, "--version"], capture_output=True
        ).returncode
    ]


def summary(values: list[float]) -> str:
    return f"{statistics.median(values):.2f} ({min(values):.2f} to {max(values):.2f})"


def compare_with_peer(peer: list[str], ours: list[str], sets: list[str], pairs: int) -> None:
    theirs: list[float] = []
    times: dict[str, list[float]] = {name: [] for name in sets}
    for _ in range(pairs):
        theirs.append(seconds(peer))
        for name in sets:
            times[name].append(seconds([*ours, "--simd", name]))
    print(f"peer: {summary(theirs)} s")
    for name, taken in times.items():
        ratios = [a / b for a, b in zip(theirs, taken)]
        print(f"{name}: {statistics.median(taken):.3f} s, ratio {summary(ratios)}")


def compare_with_processes(ours: list[str], pairs: int) -> None:
    alone = [*ours, "-j1"]
    shares = [seconds(alone, alone) / (2 * seconds([*ours, "-j2"])) for _ in range(pairs)]
    print(f"two threads over two processes: {summary(shares)}")


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("--peer", help="its command; without one, measure thread scaling")
    parser.add_argument("--simd", help="such as avx2,scalar (default: those that run here)")
    parser.add_argument("--threads", default="1", help="ours, beside a peer")
    parser.add_argument("--pairs", type=int, default=5, help="how many paired runs")
    parser.add_argument("flags", nargs="*")
    asked = parser.parse_args()
    ours = [PROGRAM, *asked.flags]
    if asked.peer:
        compare_with_peer(
            shlex.split(asked.peer),
            [*ours, "-j", asked.threads],
            asked.simd.split(",") if asked.simd else instruction_sets(),
            asked.pairs,
        )
    else:
        compare_with_processes(ours, asked.pairs)


if __name__ == "__main__":
    main()
