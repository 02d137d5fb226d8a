#!/usr/bin/env python3
"""Time the way from a fresh clone to the marble, beside compiling and running another program.

    tests/bench/first_build.py --peer 'g++ -O3 -Isrc src/TheNextWeek/main.cc -o book' --peer ./book

The peer's commands run in turn, in this folder; choose perlin_spheres in the book's main.cc first.
Ours are those of the README, on the last commit. Install the packages beforehand.
"""
import argparse
import os
import shlex
import tempfile
from pathlib import Path

from against_peer import seconds, summary

ROOT = Path(__file__).resolve().parents[2]


def time_in_turn(name: str, commands: list[list[str]]) -> float:
    before = os.times()
    each = [seconds(command) for command in commands]
    after = os.times()
    busy = after.children_user + after.children_system
    busy -= before.children_user + before.children_system
    steps = " + ".join(f"{taken:.1f}" for taken in each)
    print(f"{name}: {steps} = {sum(each):.1f} s, with {busy:.1f} s of processor time", flush=True)
    return sum(each)


def clone_to_marble() -> float:
    with tempfile.TemporaryDirectory() as clone:
        commands = [
            ["git", "clone", str(ROOT), clone],
            [f"{clone}/build.sh"],
            [f"{clone}/raytracer", "--scene", "4"],
        ]
        return time_in_turn("ours", commands)


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("--peer", action="append", required=True, help="one of its commands")
    parser.add_argument("--pairs", type=int, default=3, help="how many paired runs")
    asked = parser.parse_args()
    if asked.pairs < 1:
        parser.error("--pairs must be 1 or more")
    os.environ["CCACHE_DISABLE"] = "1"  # a newcomer's cache is empty
    ratios = []
    for _ in range(asked.pairs):
        theirs = time_in_turn("peer", [shlex.split(command) for command in asked.peer])
        ratios.append(clone_to_marble() / theirs)
    print(f"our time over the peer's: {summary(ratios)}")


if __name__ == "__main__":
    main()
