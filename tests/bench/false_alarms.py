#!/usr/bin/env python3
"""Count how often `compare --statistical` fails two renders that differ only in their seeds."""
import itertools
import json
import subprocess
import tempfile
from pathlib import Path

PROGRAM = str(Path(__file__).resolve().parents[2] / "raytracer")
SCENES = ["1", "2", "3", "4.1", "4.9", "5", "6", "7", "8", "9"]
SAMPLES = [10, 10, 25, 25, 25, 100, 100, 100, 400]


def largest_z(first: Path, second: Path) -> float:
    done = subprocess.run(
        [PROGRAM, "compare", "--statistical", "--json", first, second], stdout=subprocess.PIPE
    )
    pair = json.loads(done.stdout)["files"][0]
    return float(max(pair["brightness_z"], pair["pattern_z"]))


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        paths = [Path(folder, f"{seed}.png") for seed in range(len(SAMPLES))]
        for scene in SCENES:
            for seed, samples in enumerate(SAMPLES):
                subprocess.run(
                    [
                        PROGRAM,
                        "--scene",
                        scene,
                        "--width",
                        "160",
                        "--spp",
                        str(samples),
                        "--seed",
                        str(seed),
                        "-o",
                        paths[seed],
                    ],
                    check=True,
                )
            found = [largest_z(*pair) for pair in itertools.combinations(paths, 2)]
            print(
                f"scene {scene}: {sum(z >= 6 for z in found)} alarms in {len(found)} pairs, "
                f"largest z {max(found)}"
            )


if __name__ == "__main__":
    main()
