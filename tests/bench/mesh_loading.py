#!/usr/bin/env python3
"""The time and memory that it takes to load a mesh and build its tree, and to add copies."""
import os
import subprocess
import tempfile
import time
from pathlib import Path

from big_model import write_knot

PROGRAM = str(Path(__file__).resolve().parents[2] / "raytracer")


def measure(model: Path, copies: int) -> tuple[float, float]:
    """Seconds and megabytes, for a picture of one sample."""
    scene = model.with_suffix(".yaml")
    lines = ["version: 1", "camera: {width: 1, samples: 1, lookfrom: [0, 9, 30]}", "objects:"]
    for i in range(copies):
        place = f"rotate_x: {i}, translate: [{i % 32 * 9}, 0, {i // 32 * 9}]"
        lines.append(f"  - {{type: mesh, file: {model.name}, {place}}}")
    scene.write_text("\n".join(lines))
    start = time.perf_counter()
    process = subprocess.Popen([PROGRAM, "--scene", scene, "-j1"], stdout=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    if status:
        raise SystemExit("the render failed")
    return time.perf_counter() - start, usage.ru_maxrss * 1024 / 1e6


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        model = Path(folder, "knot.obj")
        for triangles in 100_000, 1_000_000:
            write_knot(model, triangles)
            for copies in 1, 1001:
                seconds, megabytes = sorted(measure(model, copies) for _ in range(5))[2]
                print(
                    f"{triangles} triangles, {copies} copies: {seconds:.2f} s, {megabytes:.1f} MB"
                )


if __name__ == "__main__":
    main()
