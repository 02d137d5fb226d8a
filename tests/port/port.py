"""A reader's port, as far as the Next Week's quads. It prints a PPM, or answers the quiz."""
import math
import random
import sys

Vector = list[float]
SIDE, SAMPLES = 64, 32
QUADS: list[list[Vector]] = [  # q, u, v, albedo
    [[-3, -2, 5], [0, 0, -4], [0, 4, 0], [1, 0.2, 0.2]],
    [[-2, -2, 0], [4, 0, 0], [0, 4, 0], [0.2, 1, 0.2]],
    [[3, -2, 1], [0, 0, 4], [0, 4, 0], [0.2, 0.2, 1]],
    [[-2, 3, 1], [4, 0, 0], [0, 0, 4], [1, 0.5, 0]],
    [[-2, -3, 5], [4, 0, 0], [0, 0, -4], [0.2, 0.8, 0.8]],
]


def dot(a: Vector, b: Vector) -> float:
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2]


def cross(a: Vector, b: Vector) -> Vector:
    return [a[i - 2] * b[i - 1] - a[i - 1] * b[i - 2] for i in range(3)]


def along(a: Vector, t: float, b: Vector) -> Vector:
    return [x + t * y for x, y in zip(a, b)]


def unit(v: Vector) -> Vector:
    return [x / math.hypot(*v) for x in v]


def ray_color(origin: Vector, direction: Vector) -> Vector:
    hits = []
    for q, u, v, albedo in QUADS:
        n, start = cross(u, v), along(origin, -1, q)
        t = -dot(n, start) / (dot(n, direction) or 1e-30)
        p = along(start, t, direction)
        if t > 0.001 and all(0 <= dot(p, edge) <= dot(edge, edge) for edge in (u, v)):
            hits.append((t, unit(n if dot(n, direction) < 0 else cross(v, u)), albedo))
    if not hits:
        return [0.7, 0.8, 1]
    t, normal, albedo = min(hits)
    scattered = along(normal, 1, unit([random.gauss(0, 1) for _ in range(3)]))
    return [a * c for a, c in zip(albedo, ray_color(along(origin, t, direction), scattered))]


def render() -> None:
    print("P3", SIDE, SIDE, 255)
    step = 2 * math.tan(math.radians(40)) / SIDE
    for pixel in range(SIDE * SIDE):
        color = [0.0] * 3
        for _ in range(SAMPLES):
            x, y = (step * (at + random.random() - SIDE / 2) for at in divmod(pixel, SIDE)[::-1])
            color = along(color, 1 / SAMPLES, ray_color([0, 0, 9], [x, -y, -1]))
        print(*(min(int(256 * math.sqrt(c)), 255) for c in color))


def answer() -> None:
    for word, *rest in map(str.split, sys.stdin):
        a, b = [float(x) for x in rest[:3]], [float(x) for x in rest[3:6]]
        print(dot(a, b) if word == "dot" else cross(a, b) if word == "cross" else "skip")


if __name__ == "__main__":
    random.seed(0)
    (answer if sys.argv[1:] == ["answer"] else render)()
