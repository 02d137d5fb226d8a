"""The models of crystal.yaml, in centimetres.

A vessel is solid glass up to the level of its wine. The wine is a second body inside that glass,
so the two never share a surface, and no air comes between them."""
from collections.abc import Sequence
from math import pi, sqrt

from sculpt import Mesh, Ring, Vec, angles, curve, lathe, line, mean

DECANTER_BELLY = ((5.2, 0.5), (11.2, 2.4), (11, 9.5), (6.4, 13))
GOBLET_BOWL = ((1.3, 8.3), (4, 8.7), (4.6, 11), (4.45, 13))
FILM = 0.01  # of glass, over the wine


def staggered(profile: Sequence[Vec], sides: int) -> list[Ring]:
    """Each ring is turned half a side further than the last."""
    return [
        [p.turned(a + pi * row / sides) for a in angles(sides)] for row, p in enumerate(profile)
    ]


def cut_diamonds(mesh: Mesh, rows: list[list[int]], height: float) -> None:
    """Covers staggered rings with pyramids. `height` is a share of their width."""
    for i in range(len(rows[0])):
        mesh.face([rows[0][i - 1], rows[0][i], rows[1][i - 1]], flat=True)
        mesh.face([rows[-1][i], rows[-1][i - 1], rows[-2][i]], flat=True)
        for below, middle, above in zip(rows, rows[1:], rows[2:]):
            diamond = [below[i], middle[i], above[i - 1], middle[i - 1]]
            south, east, north, west = corners = [mesh.points[k] for k in diamond]
            out = (east - west).cross(north - south).unit()
            width = sqrt((east - west).dot(east - west))
            mesh.fan(diamond, mean(corners) + out * (height * width), flat=True)


def cut_vessel(
    below: list[Vec], band: list[Vec], panels: list[Vec], rest: list[Vec], sides: int
) -> Mesh:
    """From the foot up: a round part, a band of diamonds, flat panels, and the lip and inside."""
    mesh, turn = Mesh(), pi * (len(band) - 1) / sides

    def rings(profile: list[Vec], count: int, turn: float) -> list[list[int]]:
        return [mesh.add(p.turned(a + turn) for a in angles(count)) for p in profile]

    def skin(rows: list[list[int]], flat: bool = False) -> None:
        for low, high in zip(rows, rows[1:]):
            mesh.join(low, high, flat)

    def refine(coarse: list[int], fine: list[int], upward: bool) -> None:
        """Joins a ring to one with three times the points."""
        for i in range(len(coarse)):
            a, b, near = coarse[i - 1], coarse[i], [fine[3 * i - k] for k in range(4)]
            for face in ([a, near[2], near[3]], [a, b, near[1], near[2]], [b, near[0], near[1]]):
                mesh.face(face if upward else face[::-1], flat=True)

    foot, inside = rings(below, 3 * sides, 0), rings(rest, 3 * sides, turn)
    cut = [mesh.add(ring) for ring in staggered(band, sides)]
    neck = cut[-1:] + rings(panels, sides, turn)
    mesh.fan(foot[0][::-1])
    skin(foot)
    refine(cut[0], foot[-1], upward=False)
    cut_diamonds(mesh, cut, 0.1)
    skin(neck, flat=True)
    refine(neck[-1], inside[0], upward=True)
    skin(inside)
    mesh.fan(inside[-1])
    mesh.close(0)
    return mesh


def wine(profile: list[Vec]) -> Mesh:
    mesh = Mesh()
    mesh.solid(lathe(profile[:-1] + [profile[-1] - Vec(0, FILM)], 48))
    return mesh


DECANTER_HOLLOW = curve(24, (3.6, 1.3), (9.8, 2.5), (9.9, 9.3), (5.8, 12.7))
DECANTER_LEVEL = 18
GOBLET_HOLLOW = curve(12, (0.3, 8.9), (3.3, 9.1), (4.1, 11.2), (4.1, 13)) + line((4.08, 14.2))


def decanter() -> Mesh:
    belly = curve(9, *DECANTER_BELLY)
    neck = curve(7, (6.4, 13), (3, 15.5), (1.7, 17.5), (2, 24))[1:]
    lip = curve(10, (2.1, 24.2), (2.4, 25), (4.6, 25.5), (3, 26.1), (1.6, 25.4))
    throat = curve(14, (1.5, 24), (1.3, 17.4), (2.6, 15.2), (5.8, 12.7))[:-1]
    hollow = DECANTER_HOLLOW[DECANTER_LEVEL:][::-1]
    base = line((5.2, 0), (5.4, 0.15), (5.2, 0.4))
    return cut_vessel(base, belly[:8], belly[9:] + neck, lip + throat + hollow, 16)


def decanter_wine() -> Mesh:
    return wine(DECANTER_HOLLOW[: DECANTER_LEVEL + 1])


def stopper() -> Mesh:
    mesh = Mesh()
    peg = line((1.25, 23), (1.45, 25.6), (1, 26.3))
    drop = line((1, 26.7), (2.1, 27.7), (2.7, 29), (2.55, 30.4), (1.7, 31.8), (0.6, 32.8))
    rows = [mesh.add(ring) for ring in lathe(peg, 10) + staggered(drop, 10)]
    mesh.fan(rows[0][::-1])
    for low, high in zip(rows, rows[1:4]):
        mesh.join(low, high, flat=True)
    cut_diamonds(mesh, rows[3:], 0.02)
    mesh.fan(rows[-1], Vec(0, 33.1), flat=True)
    mesh.close(0)
    return mesh


def goblet() -> Mesh:
    stem = line((3.7, 0), (3.8, 0.12)) + curve(8, (3.7, 0.28), (1, 0.5), (0.4, 0.8), (0.42, 3))
    stem += curve(8, (0.45, 4), (0.5, 5.4), (1.6, 6.2), (0.9, 6.9), (0.5, 7))
    stem += curve(4, (0.47, 7.2), (0.5, 7.9), (1, 8.2))
    outside = curve(10, (4.4, 13.15), (4.35, 15), (3.8, 16.4), (3.75, 18))
    rim = outside + line((3.75, 18.05), (3.69, 18.11), (3.63, 18.05))
    rim += [p - Vec(0.12, 0) for p in outside[:4:-1]]
    level = [Vec(4.1, 14.3), GOBLET_HOLLOW[-1]]
    return cut_vessel(stem, curve(5, *GOBLET_BOWL), [], rim + level, 12)


def goblet_wine() -> Mesh:
    return wine(GOBLET_HOLLOW)


def brilliant() -> Mesh:
    """A round brilliant of radius 1, with its point at the origin."""
    mesh = Mesh()

    def ring(radius: float, height: float, half_turns: int) -> list[int]:
        return mesh.add(Vec(radius, height).turned(a + half_turns * pi / 8) for a in angles(8))

    [point] = mesh.add([Vec(0, 0)])
    low, star, table = ring(0.27, 0.215, 1), ring(0.78, 1.053, 1), ring(0.55, 1.178, 0)
    main, between = ring(1, 0.86, 0), ring(1, 0.86, 1)
    mesh.face(table, flat=True)
    for i in range(8):
        j = i - 1
        pavilion = [[point, low[i], main[i], low[j]]]
        pavilion += [[low[j], between[j], main[j]], [low[j], main[i], between[j]]]
        crown = [[main[i], star[i], table[i], star[j]], [star[j], table[i], table[j]]]
        crown += [[main[j], between[j], star[j]], [between[j], main[i], star[j]]]
        for face in pavilion + crown:
            mesh.face(face, flat=True)
    mesh.close(0)
    return mesh
