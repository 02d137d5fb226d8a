#!/usr/bin/env python3
"""The time and memory that it takes to load a mesh and build its tree, and to add copies.

mesh_loading.py [ENDING...] takes obj, or any of glb, fbx, stl, ply and dae. Those need the full
build, and the `assimp` command to write them. RAYTRACER names another program than ./raytracer.
"""
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from big_model import write_knot

PROGRAM = os.environ.get("RAYTRACER", str(Path(__file__).resolve().parents[2] / "raytracer"))
EXPORTERS = {"glb": "glb2", "fbx": "fbxa", "stl": "stlb", "ply": "plyb", "dae": "collada"}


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


def converted(knot: Path, ending: str) -> Path:
    model = knot.with_suffix("." + ending)
    if model != knot:
        command = ["assimp", "export", str(knot), str(model), "-f" + EXPORTERS[ending], "-jiv"]
        subprocess.run(command, check=True, stdout=subprocess.DEVNULL)
    return model


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        knot = Path(folder, "knot.obj")
        for triangles in 100_000, 1_000_000:
            write_knot(knot, triangles)
            for ending in sys.argv[1:] or ["obj"]:
                model = converted(knot, ending)
                for copies in [1, 1001] if ending == "obj" else [1]:
                    seconds, megabytes = sorted(measure(model, copies) for _ in range(5))[2]
                    print(
                        f"{ending}, {triangles} triangles, {copies} copies: "
                        f"{seconds:.2f} s, {megabytes:.1f} MB"
                    )


if __name__ == "__main__":
    main()
