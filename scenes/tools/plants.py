"""The models of lavender.yaml, in centimetres. Leaves are single faces, so these are not closed."""
from collections.abc import Iterator
from math import cos, pi, sin, sqrt, tau
from random import Random

from sculpt import GOLDEN_ANGLE, UP, Mesh, Vec, across, angles, pillow, tube


def anywhere(random: Random) -> Vec:
    height = random.uniform(-1, 1)
    return Vec(sqrt(1 - height * height), height).turned(random.uniform(0, tau))


def leaf(mesh: Mesh, random: Random, root: Vec, length: Vec, width: float) -> None:
    side = length.cross(anywhere(random)).unit() * (width / 2)
    mesh.sheet(root - side, root + side, root + length)


def shoots() -> Iterator[tuple[Vec, Vec]]:
    """Where each stalk of a lavender bush ends, and which way its flower points."""
    random, count = Random(1), 620
    for i in range(count):
        height = 1 - 0.8 * (i + 0.5) / count
        out = Vec(sqrt(1 - height * height), height).turned(i * GOLDEN_ANGLE)
        out = (out + anywhere(random) * 0.09).unit()
        yield out * random.uniform(42, 60), (out + UP * 0.7 + anywhere(random) * 0.2).unit()


def lavender_flowers() -> Mesh:
    """Each spike is a stack of whorls, with three florets in each."""
    mesh, random = Mesh(), Random(2)
    for root, along in shoots():
        u, v = across(along)
        size = random.uniform(0.8, 1.25)
        for start, radius in ((-1.6, 0.9), (0.9, 1.1), (2.6, 1), (4.3, 0.6)):
            turn, base = random.uniform(0, tau), root + along * (start * size)
            [root_point, tip] = mesh.add([base, base + along * (2.5 * size)])
            for a in angles(3):
                out = (u * cos(a + turn) + v * sin(a + turn)) * radius + along * 1.1
                mesh.face([root_point, *mesh.add([base + out * size]), tip], flat=True)
    return mesh


def lavender_stalks() -> Mesh:
    mesh, random = Mesh(), Random(3)
    for tip, _ in shoots():
        side = tip.cross(anywhere(random)).unit() * 0.22
        joints = [mesh.add([tip * t - side, tip * t + side]) for t in (0.52, 0.68, 0.84, 1)]
        for low, high in zip(joints, joints[1:]):  # short faces have tight boxes, so trace faster
            mesh.face(low + high[::-1])
        leaf(mesh, random, tip * 0.55, (tip.unit() + anywhere(random) * 0.6) * 8, 1.8)
    mesh.solid(pillow(lambda x, y, z: Vec(x, y, z) * 29, 8, 12))
    return mesh


def cypress() -> Mesh:
    mesh, random, height = Mesh(), Random(4), 1000

    def radius(angle: float, t: float) -> float:
        lumps = 1 + 0.12 * sin(3 * angle + 23 * t) + 0.1 * sin(2 * angle - 37 * t)
        return 2 + 85 * sin(pi * t**0.6) * lumps

    mesh.solid(
        tube([UP * (height * i / 20) for i in range(21)], 8, lambda a, t: 0.7 * radius(a, t))
    )
    for _ in range(2200):
        angle, t = random.uniform(0, tau), random.uniform(0.02, 0.98)
        root = Vec(0.85 * radius(angle, t), t * height).turned(angle)
        leaf(mesh, random, root, (Vec(0.3, 1).turned(angle) + anywhere(random) * 0.3) * 45, 18)
    return mesh


def oak() -> Mesh:
    """A trunk that forks four times over, with a cloud of leaves at the end of each twig."""
    mesh, random = Mesh(), Random(12)

    def grow(root: Vec, heading: Vec, length: float, girth: float, forks: int) -> None:
        tip = root + heading * length
        path = [root, root + (heading + anywhere(random) * 0.2) * (length / 2), tip]
        mesh.solid(tube(path, 5, lambda _, t: girth * (1 - 0.35 * t)))
        for _ in range({0: 75, 1: 30}.get(forks, 0)):
            place = tip + anywhere(random) * (85 * sqrt(random.random()))
            leaf(mesh, random, place, anywhere(random) * 26, 20)
        if forks:
            u, v = across(heading)
            turn = random.uniform(0, tau)
            for a in angles(4 if forks == 4 else 3):
                out = (u * cos(a + turn) + v * sin(a + turn)) * random.uniform(0.45, 1)
                onward = (heading + out + UP * 0.08).unit()
                grow(tip, onward, length * random.uniform(0.65, 0.9), girth * 0.58, forks - 1)

    grow(Vec(0, 0), UP, 230, 36, 4)
    return mesh
