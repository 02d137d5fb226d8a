#!/usr/bin/env python3
"""Time to equal error beside Blender's Cycles, on one thread: against_cycles.py cornell|knot

A renderer's error is the RMS difference between two of its seeds, after the book's gamma. Cycles is
timed from the start of its render, and ./raytracer as a whole process.
"""
import argparse
import array
import json
import math
import subprocess
import tempfile
import time
from pathlib import Path
from typing import Any

from big_model import write_knot, write_sky

HERE = Path(__file__).resolve().parent
PROGRAM = str(HERE.parents[1] / "raytracer")
Picture = list[float]


def matte(*albedo: float) -> dict[str, Any]:
    return {"type": "lambertian", "albedo": albedo}


def quad(corner: list[int], u: list[int], v: list[int], material: Any) -> dict[str, Any]:
    return {"type": "quad", "corner": corner, "u": u, "v": v, "material": material}


def cornell_box() -> dict[str, Any]:
    """Scene 7."""
    white, x, y, z = matte(0.73, 0.73, 0.73), [555, 0, 0], [0, 555, 0], [0, 0, 555]
    light = {"type": "diffuse_light", "emit": [15, 15, 15]}
    block = {"type": "box", "from": [0, 0, 0], "material": white}
    view = {"lookfrom": [278, 278, -800], "lookat": [278, 278, 0], "vfov": 40}
    return {
        "camera": {**view, "width": 400, "aspect_ratio": 1, "depth": 50, "background": [0, 0, 0]},
        "objects": [
            quad([343, 554, 332], [-130, 0, 0], [0, 0, -105], light),
            quad(x, y, z, matte(0.12, 0.45, 0.15)),
            quad([0, 0, 0], y, z, matte(0.65, 0.05, 0.05)),
            quad([0, 0, 0], x, z, white),
            quad(y, x, z, white),
            quad(z, x, y, white),
            {**block, "to": [165, 330, 165], "rotate_y": 15, "translate": [265, 0, 295]},
            {**block, "to": [165, 165, 165], "rotate_y": -18, "translate": [130, 0, 65]},
        ],
    }


def knot_in_the_sun(folder: Path) -> dict[str, Any]:
    write_knot(folder / "knot.obj", 1_000_000)
    write_sky(folder / "sky.hdr")
    view = {"lookfrom": [8, 7, 10], "lookat": [0, 1.4, 0], "vfov": 25}
    sky = {"type": "image", "file": "sky.hdr"}
    return {
        "camera": {**view, "width": 600, "aspect_ratio": 1.5, "depth": 16, "background": sky},
        "objects": [
            {"type": "mesh", "file": "knot.obj", "material": matte(0.7, 0.6, 0.5)},
            quad([-50, 0, 50], [100, 0, 0], [0, 0, -100], matte(0.5, 0.5, 0.5)),
        ],
    }


def floats(data: bytes) -> Picture:
    return array.array("f", data).tolist()


def shown(light: float) -> float:
    return 255 * math.sqrt(min(max(light, 0), 1))


def error_of(a: Picture, b: Picture) -> float:
    return math.dist(list(map(shown, a)), list(map(shown, b))) / math.sqrt(2 * len(a))


def block_means(pair: list[Picture], width: int) -> Picture:
    """Of 10 x 10 pixels, in which little noise is left."""
    sums = [0.0] * (len(pair[0]) // 100)
    for at, (a, b) in enumerate(zip(*pair)):
        y, x = divmod(at // 3, width)
        sums[(y // 10 * (width // 10) + x // 10) * 3 + at % 3] += (a + b) / 200
    return sums


def check_agreement(ours: list[Picture], theirs: list[Picture], width: int) -> None:
    a, b = block_means(ours, width), block_means(theirs, width)
    brightness, difference = sum(a) / sum(b) - 1, error_of(a, b) * math.sqrt(2)
    print(f"brightness {brightness:+.2%} of Cycles'; blocks differ by {difference:.2f} in 255")
    if abs(brightness) > 0.01 or difference > 1:
        raise SystemExit("the two do not draw the same picture, so their times mean nothing")


def render_ours(scene: Path, samples: int) -> tuple[list[Picture], float]:
    pictures, times, path = [], [], scene.with_name("ours.pfm")
    for seed in "1", "2":
        flags = ["--light-sampling", "--sampler", "lattice", "-q", "-j1", "--seed", seed]
        start = time.perf_counter()
        subprocess.run(
            [PROGRAM, "--scene", scene, *flags, "--spp", str(samples), "-o", path], check=True
        )
        times.append(time.perf_counter() - start)
        pictures.append(floats(path.read_bytes().split(b"\n", 3)[3]))
    return pictures, min(times)


def render_cycles(scene: Path, samples: int) -> tuple[list[Picture], float, float]:
    """Also the seconds for those samples, and for one."""
    script = ["--python-exit-code", "1", "--python", str(HERE / "cycles_scenes.py")]
    command = ["blender", "--background", *script, "--", str(scene), str(samples)]
    subprocess.run(command, check=True, stdout=subprocess.DEVNULL)
    pictures = [floats(scene.with_name(f"cycles-{seed}.floats").read_bytes()) for seed in (1, 2)]
    seconds, one_sample = json.loads(scene.with_name("cycles.json").read_text())
    return pictures, seconds, one_sample


def race(scene: Path, width: int, their_samples: int) -> None:
    theirs, their_time, their_start = render_cycles(scene, their_samples)
    target = error_of(*theirs)
    print(f"Cycles: {their_samples} samples, error {target:.3f}, {their_time:.2f} s")
    samples = their_samples // 4
    while True:
        ours, our_time = render_ours(scene, samples)
        error = error_of(*ours)
        if error <= target:
            break
        samples = max(samples + 1, int(samples * (error / target) ** 1.5))
    print(f"ours: {samples} samples, error {error:.3f}, {our_time:.2f} s")
    check_agreement(ours, theirs, width)
    without_start = (their_time - their_start) / (our_time - render_ours(scene, 1)[1])
    print(f"{their_time / our_time:.1f}x, or {without_start:.1f}x without each one's first sample")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("scene", choices=["cornell", "knot"])
    parser.add_argument("--spp", type=int, default=64, help="for Cycles")
    asked = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        described = cornell_box() if asked.scene == "cornell" else knot_in_the_sun(Path(folder))
        scene = Path(folder, "scene.json")
        scene.write_text(json.dumps({"version": 1, **described}))
        race(scene, described["camera"]["width"], asked.spp)


if __name__ == "__main__":
    main()
