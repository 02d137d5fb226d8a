"""What the models are made with: vectors, curves, and closed meshes that are saved as OBJ."""
from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from math import cos, pi, sin, sqrt, tau
from pathlib import Path

GOLDEN_ANGLE = pi * (3 - sqrt(5))  # as between the leaves of a plant: no two ever line up


@dataclass(frozen=True)
class Vec:
    x: float
    y: float
    z: float = 0

    def __add__(self, other: Vec) -> Vec:
        return Vec(self.x + other.x, self.y + other.y, self.z + other.z)

    def __sub__(self, other: Vec) -> Vec:
        return Vec(self.x - other.x, self.y - other.y, self.z - other.z)

    def __mul__(self, k: float) -> Vec:
        return Vec(self.x * k, self.y * k, self.z * k)

    def dot(self, other: Vec) -> float:
        return self.x * other.x + self.y * other.y + self.z * other.z

    def cross(self, b: Vec) -> Vec:
        a = self
        return Vec(a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x)

    def unit(self) -> Vec:
        return self * (1 / sqrt(self.dot(self)))

    def turned(self, angle: float) -> Vec:
        """About y, as a scene's rotate_y does."""
        c, s = cos(angle), sin(angle)
        return Vec(c * self.x + s * self.z, self.y, c * self.z - s * self.x)


UP = Vec(0, 1, 0)
ASIDE = Vec(0.01, 0.02, 1)
Ring = list[Vec]


def steps(count: int) -> list[float]:
    """From 0 to 1, with both ends."""
    return [i / count for i in range(count + 1)]


def angles(count: int) -> list[float]:
    return [tau * i / count for i in range(count)]


def smoothstep(low: float, high: float, x: float) -> float:
    t = min(max((x - low) / (high - low), 0), 1)
    return t * t * (3 - 2 * t)


def mean(points: Sequence[Vec]) -> Vec:
    return sum(points, Vec(0, 0)) * (1 / len(points))


def line(*points: tuple[float, ...]) -> list[Vec]:
    return [Vec(*point) for point in points]


def bezier(t: float, *controls: tuple[float, ...]) -> Vec:
    """By de Casteljau's repeated blending."""
    points = line(*controls)
    while len(points) > 1:
        points = [a * (1 - t) + b * t for a, b in zip(points, points[1:])]
    return points[0]


def curve(pieces: int, *controls: tuple[float, ...]) -> list[Vec]:
    return [bezier(t, *controls) for t in steps(pieces)]


def tangents(path: Sequence[Vec]) -> list[Vec]:
    last = len(path) - 1
    return [(path[min(i + 1, last)] - path[max(i - 1, 0)]).unit() for i in range(last + 1)]


def across(direction: Vec, aside: Vec = ASIDE) -> tuple[Vec, Vec]:
    """Two unit vectors at right angles to `direction` and to each other."""
    side = direction.cross(aside).unit()
    return side, direction.unit().cross(side)


def lathe(
    profile: Sequence[Vec], sides: int, relief: Callable[[float, float], float] = lambda a, t: 0
) -> list[Ring]:
    """Spins a profile of (radius, height). relief(angle, 0 to 1 along it) raises the surface."""
    return [
        [(point + Vec(along.y, -along.x) * relief(a, t)).turned(a) for a in angles(sides)]
        for point, along, t in zip(profile, tangents(profile), steps(len(profile) - 1))
    ]


def tube(
    path: Sequence[Vec], sides: int, radius: Callable[[float, float], float], aside: Vec = ASIDE
) -> list[Ring]:
    """radius(angle, 0 to 1 along the path). The path must never head toward `aside`."""
    rings = []
    for point, along, t in zip(path, tangents(path), steps(len(path) - 1)):
        u, v = across(along, aside)
        rings.append([point + (u * cos(a) + v * sin(a)) * radius(a, t) for a in angles(sides)])
    return rings


def pillow(shape: Callable[[float, float, float], Vec], rows: int, sides: int) -> list[Ring]:
    """The unit ball, with each point (x, y, z) moved to shape(x, y, z). Its poles are on y."""
    tilts = [pi * (row + 0.5) / rows for row in range(rows)]
    return [
        [shape(sin(t) * cos(a), -cos(t), sin(t) * sin(a)) for a in angles(sides)] for t in tilts
    ]


class Mesh:
    def __init__(self) -> None:
        self.points: list[Vec] = []
        self.faces: list[list[int]] = []
        self.flat: set[int] = set()  # the faces that are facets, and so are not smoothed

    def add(self, points: Iterable[Vec]) -> list[int]:
        first = len(self.points)
        self.points += points
        return list(range(first, len(self.points)))

    def face(self, corners: list[int], flat: bool = False) -> None:
        if flat:
            self.flat.add(len(self.faces))
        self.faces.append(corners)

    def sheet(self, *corners: Vec) -> None:
        """One face by itself, such as a leaf."""
        self.face(self.add(corners))

    def fan(self, ring: list[int], apex: Vec | None = None, flat: bool = False) -> None:
        [tip] = self.add([apex or mean([self.points[i] for i in ring])])
        for a, b in zip(ring, ring[1:] + ring[:1]):
            self.face([a, b, tip], flat)

    def join(self, low: list[int], high: list[int], flat: bool = False) -> None:
        for i in range(len(low)):
            self.face([low[i - 1], low[i], high[i], high[i - 1]], flat)

    def solid(self, rings: Sequence[Ring]) -> None:
        """A closed body: a skin over the rings, and a lid on each end."""
        first = len(self.faces)
        rows = [self.add(ring) for ring in rings]
        self.fan(rows[0][::-1])
        for low, high in zip(rows, rows[1:]):
            self.join(low, high)
        self.fan(rows[-1])
        self.close(first)

    def close(self, first: int) -> None:
        """Checks that the faces from `first` on are watertight, and turns them outward."""
        faces = self.faces[first:]
        edges = Counter(edge for face in faces for edge in zip(face, face[1:] + face[:1]))
        assert all(count == edges[b, a] == 1 for (a, b), count in edges.items())
        p = self.points
        volume = sum(p[f[0]].dot(p[b].cross(p[c])) for f in faces for b, c in zip(f[1:], f[2:]))
        if volume < 0:
            for face in faces:
                face.reverse()

    def save(self, path: Path, digits: int) -> None:
        """Each point comes just before its first face, so that relative indices stay short."""
        lines = ["# Made by scenes/tools/models.py"]
        written: dict[int, int] = {}
        was_flat = False
        for number, face in enumerate(self.faces):
            if (number in self.flat) != was_flat:
                was_flat = not was_flat
                lines.append("s off" if was_flat else "s 1")
            for i in face:
                if i not in written:
                    written[i] = len(written)
                    p = self.points[i]
                    lines.append(
                        "v " + " ".join(f"{round(c, digits) + 0:g}" for c in (p.x, p.y, p.z))
                    )
            lines.append("f " + " ".join(str(written[i] - len(written)) for i in face))
        path.write_bytes(("\n".join(lines) + "\n").encode())
