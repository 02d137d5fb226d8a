#!/usr/bin/env python3
"""Find the smallest fault of each kind that `compare --statistical` sees in 9 of 10 places."""
import array
import random
import subprocess
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path

PROGRAM = str(Path(__file__).resolve().parents[2] / "raytracer")
WIDTH = 400
Fault = Callable[[list[float], float, random.Random], None]


def patch(light: list[float], side: float, dice: random.Random, colour: list[float]) -> None:
    left, top = dice.randrange(WIDTH - 32), dice.randrange(len(light) // 3 // WIDTH - 32)
    for y in range(top, top + int(side)):
        at = 3 * (y * WIDTH + left)
        light[at : at + 3 * int(side)] = colour * int(side)


def darker(light: list[float], percent: float, dice: random.Random) -> None:
    light[:] = [value * (1 - percent / 100) for value in light]


def black_pixels(light: list[float], count: float, dice: random.Random) -> None:
    for _ in range(int(count)):
        patch(light, 1, dice, [0, 0, 0])


def firefly(light: list[float], brightness: float, dice: random.Random) -> None:
    patch(light, 1, dice, [brightness] * 3)


def red_square(light: list[float], side: float, dice: random.Random) -> None:
    patch(light, side, dice, [1, 0, 0])


FAULTS: dict[str, tuple[Fault, list[float]]] = {
    "darker, in percent": (darker, [0.5, 1, 2, 3, 5, 10]),
    "black pixels": (black_pixels, [1, 2, 3, 5, 10, 30, 100, 1000, 10000]),
    "one firefly's light": (firefly, [1, 2, 3, 5, 10, 20, 50, 100]),
    "a red square's side": (red_square, [1, 2, 3, 4, 5, 6, 8, 12, 16]),
}


def main(scene: str) -> None:
    with tempfile.TemporaryDirectory() as folder:
        right, other = Path(folder, "a.pfm"), Path(folder, "b.pfm")
        for seed, path in enumerate([right, other]):
            flags = f"--scene {scene} --width {WIDTH} --spp 100 --seed {seed}".split()
            subprocess.run([PROGRAM, *flags, "-o", path], check=True)
        *header, values = other.read_bytes().split(b"\n", 3)

        def is_seen(fault: Fault, size: float, seed: int) -> bool:
            light = array.array("f", values).tolist()
            fault(light, size, random.Random(seed))
            other.write_bytes(b"\n".join([*header, array.array("f", light).tobytes()]))
            command = [PROGRAM, "compare", "--statistical", str(right), str(other)]
            return subprocess.run(command, capture_output=True).returncode == 1

        for name, (fault, sizes) in FAULTS.items():
            seen = (s for s in sizes if sum(is_seen(fault, s, seed) for seed in range(10)) >= 9)
            print(f"{name}: {next(seen, 'none')}", flush=True)


if __name__ == "__main__":
    main(sys.argv[1])
