#!/usr/bin/env python3
"""Count how often `compare --statistical` fails two renders that differ only in their samples."""
import itertools
import json
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
PROGRAM = str(ROOT / "raytracer")
SAMPLES = [10, 24, 24, 24, 64]


def run(*arguments: object) -> str:
    command = [PROGRAM, *map(str, arguments)]
    return subprocess.run(command, stdout=subprocess.PIPE, text=True).stdout


def is_alarm(first: Path, second: Path) -> bool:
    pair = json.loads(run("compare", "--statistical", "--json", first, second))["files"][0]
    return {"match": False, "different": True}[pair["status"]]


def scenes() -> Iterator[list[object]]:
    for book in [1, 2, 3]:
        for scene, *_ in map(str.split, run("--book", book, "--list").splitlines()[1:]):
            yield ["--book", book, "--scene", scene]
    for file in sorted(ROOT.glob("scenes/*.yaml")):
        yield ["--scene", file]


def main(first_seed: int) -> None:
    found: dict[str, list[bool]] = {".pfm": [], ".png": []}
    seeds = itertools.count(first_seed)
    for scene, lights in itertools.product(scenes(), ["--light-sampling", "--no-light-sampling"]):
        with tempfile.TemporaryDirectory() as folder:
            paths = [Path(folder, f"{i}.pfm") for i in range(len(SAMPLES))]
            for path, samples, seed in zip(paths, SAMPLES, seeds):
                run(*scene, lights, "--width", 120, "--spp", samples, "--seed", seed, "-o", path)
                run("convert", path, path.with_suffix(".png"))
            for kind, alarms in found.items():
                files = [path.with_suffix(kind) for path in paths]
                own = [is_alarm(*pair) for pair in itertools.combinations(files, 2)]
                print(*scene, lights, f"as {kind}: {sum(own)} alarms", flush=True)
                alarms += own
    for kind, alarms in found.items():
        print(f"{kind}: {sum(alarms)} alarms in {len(alarms)} pairs")


if __name__ == "__main__":
    main(int(sys.argv[1]) if len(sys.argv) > 1 else 1000)
