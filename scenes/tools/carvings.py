"""The models of urn.yaml, in centimetres."""
from math import atan2, cos, pi, pow, sin, sqrt, tau
from random import Random

from sculpt import GOLDEN_ANGLE, Mesh, Ring, Vec
from sculpt import angles, bezier, curve, lathe, line, pillow, steps, tube

SWAGS, GADROONS, EGGS = 6, 24, 36  # round the urn
BELLY = ((2.4, 11.3), (8, 11.6), (11.2, 14), (10.7, 18))
WALL = ((10.6, 19.2), (10.2, 25), (10.6, 30), (14.2, 32))
WALL_PROFILE = curve(60, *WALL)


def lobe(angle: float, count: int) -> float:
    """Runs from -1 to 1 across each of `count` equal parts of a turn."""
    return 2 * (angle * count / tau % 1) - 1


def dome(x: float, y: float = 0) -> float:
    return sqrt(max(1 - x * x - y * y, 0))


def gadroons(mesh: Mesh) -> None:
    """Plump ribs with round heads, which lie side by side on the belly."""

    def rib(x: float, y: float, z: float) -> Vec:
        t = (y + 1) / 2
        middle, ahead = bezier(t, *BELLY), bezier(t + 0.01, *BELLY)
        along, blunt = (ahead - middle).unit(), pow(1.001 - y * y, -0.36)
        width = middle.x * pi / GADROONS * blunt
        return middle + (Vec(along.y, -along.x) * (0.85 * z) + Vec(0, 0, 1.04 * x)) * width

    rings = pillow(rib, 24, 16)
    for angle in angles(GADROONS):
        mesh.solid([[p.turned(angle) for p in ring] for ring in rings])


def flutes(angle: float, t: float) -> float:
    return -0.38 * dome(lobe(angle, 20) * 1.2, max(abs(2 * t - 1) - 0.75, 0) / 0.22)


def egg_and_dart(mesh: Mesh, turn: float) -> None:
    """One egg in its shell, and the dart beside it, on the lip's curve."""

    def on_lip(p: Vec) -> Vec:
        """x is along the lip, y from -1 at its foot to 1 at its top, and z out of it."""
        tilt = 0.95 * p.y + 0.2
        return (Vec(14.5, 33.7) + Vec(cos(tilt), sin(tilt)) * (1.75 + p.z)).turned(turn + p.x / 16)

    def egg(x: float, y: float, z: float) -> Vec:
        return on_lip(Vec(0.8 * x * (1 + 0.15 * y), 0.12 + 0.78 * y, 0.62 * z))

    def dart(x: float, y: float, z: float) -> Vec:
        return on_lip(Vec(16 * pi / EGGS + 0.26 * x * (1 - 0.6 * y), 0.7 * y - 0.3, 0.32 * z))

    shell = curve(18, (-1.1, 1), (-1.55, -0.7), (0, -1.9), (1.55, -0.7), (1.1, 1))
    cord = tube([Vec(p.x, 1.7 * p.y, 0.1) for p in shell], 10, lambda a, t: 0.19)
    mesh.solid([[on_lip(Vec(p.x, p.y / 1.7, p.z)) for p in ring] for ring in cord])
    mesh.solid(pillow(egg, 12, 16))
    mesh.solid(pillow(dart, 8, 6))


def beads(mesh: Mesh, radius: float, height: float, count: int) -> None:
    size = pi * radius / count
    for a in angles(count):
        mesh.solid(
            pillow(lambda x, y, z: (Vec(x, y, z) * size + Vec(radius, height)).turned(a), 5, 10)
        )


def plinth(mesh: Mesh) -> None:
    profile = line((8.5, 0), (8.6, 0.1), (8.6, 2.1), (8.5, 2.2), (8.2, 2.2))
    profile += curve(6, (8.2, 2.35), (7.7, 2.4), (7.6, 3)) + line((7.5, 3.1))
    corners = [Vec(1, 0, 0.985), Vec(0.985, 0, 1)]
    square = [c.turned(-a) for a in angles(4) for c in corners]
    mesh.solid([[c * p.x + Vec(0, p.y) for c in square] for p in profile])


def foot(mesh: Mesh) -> None:
    torus = curve(10, (6.4, 3), (7.5, 3.1), (7.5, 4.6), (6.4, 4.6)) + line((6.2, 4.6), (6.2, 5))
    stem = curve(22, (5.9, 5), (3.4, 5.5), (2.5, 7), (2.6, 9.2))
    collar = line((3.2, 9.25), (3.2, 9.5), (2.9, 9.55), (2.9, 10.3), (3.3, 10.35), (3.3, 10.6))
    collar += curve(4, (2.9, 10.65), (2.8, 11.2), (3.8, 11.8))
    mesh.solid(lathe(torus, 64))
    mesh.solid(lathe([Vec(5.9, 4.8)] + stem, 160, flutes))
    mesh.solid(lathe([Vec(2.4, 9.1)] + collar, 48))
    beads(mesh, 3.15, 9.92, 24)


def handles(mesh: Mesh) -> None:
    """A reeded loop on each side of the belly, which springs from two round bosses."""
    half = [(9, 15, 3), (17.5, 14.5, 2.6), (14.5, 25.5, 9)]
    loop = curve(48, *half, *[(x, y, -z) for x, y, z in half[::-1]])

    def reeds(angle: float, t: float) -> float:
        return (0.7 + 1.3 * (t - 0.5) ** 2) * (0.88 + 0.2 * abs(sin(4 * angle)))

    for side in angles(2):
        rings = tube(loop, 32, reeds, aside=Vec(1, -0.75))
        mesh.solid([[p.turned(side) for p in ring] for ring in rings])
        for root in (loop[4], loop[-5]):
            mesh.solid(
                pillow(lambda x, y, z: (root + Vec(0.8 * y, 1.5 * x, 1.5 * z)).turned(side), 10, 16)
            )


def urn() -> Mesh:
    mesh = Mesh()
    plinth(mesh)
    foot(mesh)
    gadroons(mesh)
    handles(mesh)
    waist = curve(6, (11, 17.95), (11.9, 18), (11.9, 18.9), (11, 18.95)) + line((11, 19.2))
    lip = [
        Vec(14.5 + 1.75 * cos(t), 33.7 + 1.75 * sin(t)) for t in [2.4 * s - 1.2 for s in steps(8)]
    ]
    lip += line((15.1, 35.7), (14, 35.7))
    inside = curve(10, (13.8, 35.5), (9.5, 33), (9.2, 28), (9, 20))
    mesh.solid(lathe(curve(12, *BELLY)[:-1] + waist + WALL_PROFILE[::3] + lip + inside, 96))
    return mesh


def on_wall(p: Vec) -> Vec:
    """Wraps a flat carving round the urn: x is along the wall, y up, and z out of it."""
    for low, high in zip(WALL_PROFILE, WALL_PROFILE[1:]):
        if p.y < high.y:
            break
    radius = low.x + (high.x - low.x) * (p.y - low.y) / (high.y - low.y)
    return Vec(0, p.y, radius + p.z).turned(p.x / 10.6)


def leaf(root: Vec, heading: float, length: float, lift: float) -> list[Ring]:
    """A laurel leaf, folded along its rib. Its tip stands `lift` higher than its root."""

    def shape(x: float, y: float, z: float) -> Vec:
        along, side = (y + 1) / 2 * length, 0.24 * length * x * sqrt(1.02 - y * y) * (1 - 0.25 * y)
        out = 0.16 * z + 0.55 * abs(side) + lift * sin((y + 1) * 0.95)
        c, s = cos(heading), sin(heading)
        return on_wall(root + Vec(c * along - s * side, s * along + c * side, out))

    return pillow(shape, 8, 8)


def rose(mesh: Mesh, centre: Vec, size: float, petals: int) -> None:
    """Cupped petals on a spiral, each wider and more open than the last."""
    for number in range(petals):
        age = (number + 1) / petals

        def shape(x: float, y: float, z: float) -> Vec:
            t = (y + 1) / 2
            radius = (0.08 + 0.92 * age) * (0.3 + 0.7 * t) + 0.06 * z
            out = (0.95 - 0.62 * age * age) * sin(t * (1.4 + 0.6 * age))
            angle = number * GOLDEN_ANGLE + x * (1.7 - 0.85 * age)
            return on_wall(centre + Vec(radius * cos(angle), radius * sin(angle), out) * size)

        mesh.solid(pillow(shape, 7, 14))


def garland() -> Mesh:
    """One sixth of the urn's ornament: a swag of laurel with its roses, eggs and beads."""
    mesh, half = Mesh(), pi * 10.6 / SWAGS

    def swag(s: float) -> Vec:
        return Vec(half * s, 22.6 + 5 * abs(s) ** 2.2)

    for side in (-1, 1):
        for s in (0.36, 0.5, 0.62, 0.73, 0.83, 0.92):
            root, toward = swag(side * s), swag(side * (s - 0.15)) - swag(side * s)
            heading, fullness = atan2(toward.y, toward.x), 1.25 - 0.55 * s
            for spread, out in ((-0.62, 0), (0.62, 0), (0.2 * sin(40 * s), 0.45)):
                mesh.solid(
                    leaf(root + Vec(0, 0, out), heading + spread, 2.3 * fullness, 0.55 * fullness)
                )
    rose(mesh, swag(0), 1.75, 11)
    rose(mesh, swag(1) + Vec(0, 0.3), 1.6, 11)
    for drop in range(3):  # husks that hang between the swags
        root = swag(1) - Vec(0, 1.4 + 1.6 * drop)
        for spread in (-0.55, 0.55, 0):
            mesh.solid(leaf(root, spread - pi / 2, 2 - 0.25 * drop, 0.5 - 0.4 * abs(spread)))
    for a in angles(EGGS)[: EGGS // SWAGS]:
        egg_and_dart(mesh, a)
    for a in angles(14 * SWAGS)[:14]:
        for place in (Vec(10.85, 19.55), Vec(14.6, 35.9)):
            size = place.x * pi / (14 * SWAGS)
            mesh.solid(pillow(lambda x, y, z: (Vec(x, y, z) * size + place).turned(a), 6, 10))
    return mesh


def scallop() -> Mesh:
    """A shell that lies open side up, with its hinge at the origin."""
    ribs = 15

    def spoke(s: float) -> Ring:
        """The section at s, from -1 at one edge of the fan to 1 at the other."""
        rib = abs(cos(s * ribs * pi / 2)) ** 0.8
        reach = 15 * (1 - 0.2 * s * s - 0.12 * s**8) * (1 + 0.035 * rib)
        ring = []
        for a in angles(36):
            t = 0.02 + 0.98 * (1 - cos(a)) / 2
            bowl = 3.6 * sin(pi * t**0.8 * 0.93) * (1 - s * s * 0.85)
            height = 4.3 - bowl - 0.75 * t * rib + 0.4 * sin(a) * dome(s**9 * 0.98)
            ring.append(Vec(0, height, reach * t).turned(1.2 * s))
        return ring

    def hinge(x: float, y: float, z: float) -> Vec:
        return Vec(4.2 * y, 4.05, 0.3) + Vec(0, x, z) * pow(dome(y) + 0.01, -0.8) * (
            0.75 + 0.12 * cos(19 * y)
        )

    mesh = Mesh()
    mesh.solid([spoke(2 * t - 1) for t in steps(ribs * 10)])
    mesh.solid(pillow(hinge, 50, 12))
    return mesh


def grapes() -> Mesh:
    """A bunch that lies along z, with its stalk at the origin."""
    mesh, random, centres = Mesh(), Random(5), list[Vec]()
    for _ in range(20000):  # a grape stays if it has room
        t, angle = random.random(), random.uniform(-0.9, pi + 0.9)
        radius = 4.3 * sin(pi * (0.15 + 0.8 * t) ** 0.7) * random.uniform(0.45, 1)
        new = Vec(radius * cos(angle), radius * sin(angle) - 5 * max(t - 0.7, 0), 15 * t)
        if all((new - old).dot(new - old) > 1.8**2 for old in centres):
            centres.append(new)
    for centre in centres:
        size = random.uniform(0.95, 1.12)
        mesh.solid(pillow(lambda x, y, z: centre + Vec(x, z, 1.1 * y) * size, 10, 16))
    stalk = curve(10, (0, 1, 5), (0, 2, 0), (0.5, 3.6, -1), (1.5, 3.6, -3))
    mesh.solid(tube(stalk, 8, lambda a, t: 0.18 + 0.1 * t**6, aside=Vec(1, 0)))
    return mesh


def pear() -> Mesh:
    profile = curve(14, (0.2, 0.6), (1.5, -0.7), (4.4, 0.3), (3.9, 3.9))
    profile += curve(12, (3.9, 3.9), (3.6, 6), (2.3, 6.4), (1.9, 8.3))[1:]
    profile += curve(8, (1.9, 8.3), (1.6, 9.9), (0.7, 10.3), (0.1, 9.8))[1:]

    def lumps(a: float, t: float) -> float:
        return sin(pi * t) * (0.13 * sin(2 * a + 7 * t) + 0.08 * sin(3 * a - 11 * t))

    mesh = Mesh()
    mesh.solid([[p + Vec(0.008 * p.y**2, 0) for p in ring] for ring in lathe(profile, 40, lumps)])
    stalk = curve(8, (0.75, 9.6), (0.8, 11.5), (2, 12.6))
    mesh.solid(tube(stalk, 8, lambda a, t: 0.16 + 0.1 * t**4))
    return mesh
