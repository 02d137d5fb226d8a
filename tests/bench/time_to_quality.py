#!/usr/bin/env python3
"""How long other sampling methods take to reach the error of the book's: time_to_quality.py SCENE

Error is the RMSE of the 8-bit picture against a render with many more samples.
"""
import argparse
import json
import subprocess
import tempfile
import time
from pathlib import Path

PROGRAM = str(Path(__file__).resolve().parents[2] / "raytracer")
BEST = ["--light-sampling", "--sampler", "lattice"]
METHODS = [["--sampler", "lattice"], ["--light-sampling"], BEST]


def measure(flags: list[str], samples: int, reference: Path) -> tuple[float, float]:
    """RMSE, and seconds on one thread."""
    picture = reference.with_name("trial.ppm")
    start = time.perf_counter()
    picture.write_bytes(subprocess.check_output([PROGRAM, *flags, "-j1", "--spp", str(samples)]))
    taken = time.perf_counter() - start
    done = subprocess.run(
        [PROGRAM, "compare", "--json", reference, picture], stdout=subprocess.PIPE
    )
    return json.loads(done.stdout)["files"][0]["rmse"], taken


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("scene")
    parser.add_argument("--width", default="600")
    parser.add_argument("--spp", type=int, default=200)
    asked = parser.parse_args()
    scene = ["--scene", asked.scene, "--width", asked.width]
    with tempfile.TemporaryDirectory() as folder:
        reference = Path(folder, "reference.png")
        subprocess.run(
            [PROGRAM, *scene, *BEST, "--seed", "1", "--spp", str(2 * asked.spp), "-o", reference],
            check=True,
        )
        target, budget = measure(scene, asked.spp, reference)
        print(f"the book's method: RMSE {target:.2f} in {budget:.2f} s")
        for method in METHODS:
            samples = max(1, asked.spp // 100)
            while (found := measure(scene + method, samples, reference))[0] > target:
                samples = max(samples + 1, int(samples * min(8, (found[0] / target) ** 2)))
            print(
                f"{' '.join(method)}: {samples} samples, RMSE {found[0]:.2f}, "
                f"{budget / found[1]:.1f} times sooner"
            )


if __name__ == "__main__":
    main()
