#!/usr/bin/env python3
"""Write the benchmarks' model and sky: big_model.py FOLDER [TRIANGLES]

knot.obj is a closed, lumpy trefoil that stands on y = 0. sky.hdr has a sun about a degree wide.
"""
import math
import sys
from collections.abc import Iterator
from pathlib import Path

Vector = tuple[float, float, float]


def along(a: Vector, b: Vector, t: float) -> Vector:
    return a[0] + t * b[0], a[1] + t * b[1], a[2] + t * b[2]


def unit(v: Vector) -> Vector:
    return along((0, 0, 0), v, 1 / math.hypot(*v))


def cross(a: Vector, b: Vector) -> Vector:
    return a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]


def spine(t: float) -> Vector:
    reach = 2 + math.cos(3 * t)
    return reach * math.cos(2 * t), 1.75 + math.sin(3 * t), reach * math.sin(2 * t)


def ring(t: float, sides: int) -> Iterator[Vector]:
    middle = spine(t)
    forward = unit(along(spine(t + 1e-4), middle, -1))
    across = unit(cross(forward, (0, 1, 0)))
    up = cross(across, forward)
    for side in range(sides):
        a = math.tau * side / sides
        lumps = math.sin(5 * a + 21 * t) + 0.5 * math.sin(83 * t - 7 * a) * math.sin(13 * a)
        radius = 0.65 + 0.07 * lumps
        yield along(along(middle, across, radius * math.cos(a)), up, radius * math.sin(a))


def write_knot(path: Path, triangles: int) -> None:
    sides = round(math.sqrt(triangles / 16))
    rings = triangles // (2 * sides)
    with path.open("w") as file:
        for i in range(rings):
            file.writelines("v %.6f %.6f %.6f\n" % p for p in ring(math.tau * i / rings, sides))
        for i in range(rings):
            here, ahead = 1 + i * sides, 1 + (i + 1) % rings * sides
            for j in range(sides):
                k = (j + 1) % sides
                file.write(f"f {here + j} {ahead + j} {ahead + k}\n")
                file.write(f"f {here + j} {ahead + k} {here + k}\n")


def rgbe(color: Vector) -> bytes:
    exponent = math.frexp(max(color))[1]
    return bytes([*(int(math.ldexp(part, 8 - exponent)) for part in color), exponent + 128])


def write_sky(path: Path) -> None:
    width, height = 1024, 512
    with path.open("wb") as file:
        file.write(f"#?RADIANCE\nFORMAT=32-bit_rle_rgbe\n\n-Y {height} +X {width}\n".encode())
        for y in range(height):
            haze = min(1, 2 * y / height) ** 2
            row = [rgbe((0.15 + 0.3 * haze, 0.25 + 0.25 * haze, 0.5))] * width
            if 140 <= y < 143:
                row[100:104] = [rgbe((7000, 6200, 5000))] * 4
            file.write(b"".join(row))


if __name__ == "__main__":
    if len(sys.argv) < 2:
        sys.exit(__doc__)
    Path(sys.argv[1]).mkdir(parents=True, exist_ok=True)
    write_knot(Path(sys.argv[1], "knot.obj"), int(sys.argv[2]) if sys.argv[2:] else 1_000_000)
    write_sky(Path(sys.argv[1], "sky.hdr"))
