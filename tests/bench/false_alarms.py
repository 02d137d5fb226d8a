#!/usr/bin/env python3
"""Count how often `compare --statistical` fails two renders that differ only in their samples."""
import itertools
import json
import subprocess
import tempfile
from pathlib import Path

PROGRAM = str(Path(__file__).resolve().parents[2] / "raytracer")
RENDERS = [f"--spp {samples}" for samples in [10, 10, 25, 25, 100, 400]]
RENDERS += ["--spp 25 --light-sampling", "--spp 64 --sampler lattice"]


def run(*arguments: object) -> str:
    command = [PROGRAM, *map(str, arguments)]
    return subprocess.run(command, stdout=subprocess.PIPE, text=True).stdout


def largest_z(first: Path, second: Path) -> float:
    pair = json.loads(run("compare", "--statistical", "--json", first, second))["files"][0]
    return float(max(pair["brightness_z"], pair["pattern_z"], pair["stray_z"]))


def main() -> None:
    found: dict[str, list[float]] = {".pfm": [], ".png": []}
    with tempfile.TemporaryDirectory() as folder:
        paths = [Path(folder, f"{seed}.pfm") for seed in range(len(RENDERS))]
        for scene, *_ in map(str.split, run("--list").splitlines()[1:]):
            for seed, (path, flags) in enumerate(zip(paths, RENDERS)):
                run("--scene", scene, "--width", 160, "--seed", seed, "-o", path, *flags.split())
                run("convert", path, path.with_suffix(".png"))
            for kind, scores in found.items():
                files = [path.with_suffix(kind) for path in paths]
                own = [largest_z(*pair) for pair in itertools.combinations(files, 2)]
                print(f"scene {scene} as {kind}: largest z {max(own)}", flush=True)
                scores += own
    for kind, scores in found.items():
        print(f"{kind}: {sum(z >= 6 for z in scores)} alarms in {len(scores)} pairs")


if __name__ == "__main__":
    main()
