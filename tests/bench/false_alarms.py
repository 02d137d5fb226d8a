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


def largest_z(first: Path, second: Path) -> float:
    pair = json.loads(run("compare", "--statistical", "--json", first, second))["files"][0]
    return float(max(pair["brightness_z"], pair["pattern_z"], pair["stray_z"]))


def scenes() -> Iterator[list[object]]:
    for book in [1, 2, 3]:
        for scene, *_ in map(str.split, run("--book", book, "--list").splitlines()[1:]):
            yield ["--book", book, "--scene", scene]
    for file in sorted(ROOT.glob("scenes/*.yaml")):
        yield ["--scene", file]


def main(first_seed: int) -> None:
    found: dict[str, list[float]] = {".pfm": [], ".png": []}
    seeds = itertools.count(first_seed)
    for scene, lights in itertools.product(scenes(), ["--light-sampling", "--no-light-sampling"]):
        with tempfile.TemporaryDirectory() as folder:
            paths = [Path(folder, f"{i}.pfm") for i in range(len(SAMPLES))]
            for path, samples, seed in zip(paths, SAMPLES, seeds):
                run(*scene, lights, "--width", 120, "--spp", samples, "--seed", seed, "-o", path)
                run("convert", path, path.with_suffix(".png"))
            for kind, scores in found.items():
                files = [path.with_suffix(kind) for path in paths]
                own = [largest_z(*pair) for pair in itertools.combinations(files, 2)]
                alarms = sum(z >= 6 for z in own)
                print(*scene, lights, f"as {kind}: {alarms} alarms, z to {max(own)}", flush=True)
                scores += own
    for kind, scores in found.items():
        print(f"{kind}: {sum(z >= 6 for z in scores)} alarms in {len(scores)} pairs")


if __name__ == "__main__":
    main(int(sys.argv[1]) if len(sys.argv) > 1 else 1000)
