#!/usr/bin/env python3
"""Paint the maps in scenes/skies: all, or those that are named.

A painter gives the light from a bearing and an elevation, in degrees. Bearing 0 is the map's
middle, which faces +x, and bearings grow to the right. Vec holds red, green and blue here."""
import sys
from collections.abc import Callable
from functools import cache
from itertools import groupby
from math import acos, cos, degrees, exp, floor, frexp, radians, sin, tau
from pathlib import Path
from random import Random

from sculpt import Vec, smoothstep

FOLDER = Path(__file__).resolve().parents[1] / "skies"
GROUND = Vec(0.1, 0.07, 0.12)
Painter = Callable[[float, float], Vec]

_random = Random(1)
SLOPES = [(cos(a), sin(a)) for a in (tau * _random.random() for _ in range(64 * 64))]


def noise(x: float, y: float) -> float:
    """Perlin's, in two dimensions."""
    i, j, total = floor(x), floor(y), 0.0
    u, v = smoothstep(0, 1, x - i), smoothstep(0, 1, y - j)
    for column, across in ((i, 1 - u), (i + 1, u)):
        for row, down in ((j, 1 - v), (j + 1, v)):
            dx, dy = SLOPES[row % 64 * 64 + column % 64]
            total += across * down * (dx * (x - column) + dy * (y - row))
    return total


def fbm(x: float, y: float, octaves: int) -> float:
    return sum(
        0.55**k * noise(x * 2**k + 7.3 * k, y * 2**k + 3.1 * k) for k in range(octaves)
    )


def mix(a: Vec, b: Vec, share: float) -> Vec:
    return a * (1 - share) + b * share


def apart(bearing: float, elevation: float, other: tuple[float, float]) -> float:
    """The angle between two directions."""
    a, b = radians(elevation), radians(other[1])
    return degrees(
        acos(min(sin(a) * sin(b) + cos(a) * cos(b) * cos(radians(bearing - other[0])), 1))
    )


def afternoon(bearing: float, elevation: float) -> Vec:
    """A hazy sun for soft-edged shadows, in a pale sky."""
    from_sun = apart(bearing, elevation, (0, 24))
    sky = mix(Vec(0.95, 0.95, 1), Vec(0.55, 0.7, 1), smoothstep(0, 50, elevation))
    sky = sky * (0.16 + 0.9 * exp(-from_sun / 50))
    sky += Vec(2300, 1950, 1500) * smoothstep(1.9, 0.9, from_sun)
    return mix(Vec(0.3, 0.24, 0.18), sky, smoothstep(-4, 2, elevation))


def clouded(sky: Vec, bearing: float, elevation: float, from_sun: float) -> Vec:
    """A level sheet of cloud, seen in perspective and lit from below."""
    distance = 1 / (radians(elevation) + 0.075)
    x, y = 1.5 * distance * sin(radians(bearing)), 1.25 * distance * cos(radians(bearing))
    x, y = 1.1 * x + 11, y + 0.3 * x + 5
    vapour = fbm(x + 0.4 * noise(x, y + 20), y, 5)
    cover = smoothstep(-0.12, 0.3, vapour) * smoothstep(2.5, 6, elevation)
    lit = mix(Vec(0.95, 0.4, 0.36), Vec(2.2, 1.15, 0.45), exp(-from_sun / 15))
    shaded = mix(Vec(0.3, 0.2, 0.34), Vec(0.8, 0.36, 0.28), exp(-from_sun / 15))
    cloud = mix(lit, shaded, smoothstep(0.15, 0.6, vapour))
    return mix(
        sky, cloud, cover * smoothstep(50, 30, abs(bearing - 12)) * smoothstep(26, 18, elevation)
    )


@cache
def ridge(bearing: float, number: int) -> float:
    """How far a range of hills stands above its mean. It meets itself at the map's edges."""
    here, round_about = (
        1.3 * fbm(b / 13 + 9 * number, 4.4 * number + 0.5, 4) for b in (bearing, bearing - 360)
    )
    return here + (round_about - here) * smoothstep(150, 180, bearing)


def sunset(bearing: float, elevation: float) -> Vec:
    """Only the part that lavender.yaml looks at has clouds, which keeps the file small."""
    if elevation < -1:
        return GROUND
    from_sun = apart(bearing, elevation, (0, 4.2))
    sky = mix(Vec(0.17, 0.26, 0.55), Vec(1.05, 0.56, 0.36), exp(-max(elevation, 0) / 7))
    sky += Vec(1.5, 0.7, 0.16) * exp(-from_sun / 8)
    sky += Vec(0.5, 0.42, 0.55) * smoothstep(35, 80, from_sun)  # a photographer's fill light
    if 2.5 < elevation < 26 and abs(bearing - 12) < 50:
        sky = clouded(sky, bearing, elevation, from_sun)
    for number, (height, haze) in enumerate(((2.5, 0.62), (1.6, 0.36), (0.7, 0.18))):
        if elevation < 5:
            crest = height + ridge(bearing, number)
            hill = mix(Vec(0.08, 0.07, 0.2), sky, haze * (0.55 + 0.45 * exp(-from_sun / 15)))
            sky = mix(sky, hill, smoothstep(0.1, -0.1, elevation - crest))
    glare = Vec(5, 2.6, 0.6) * exp(-from_sun / 1.5) + Vec(900, 700, 400) * exp(
        -((from_sun / 0.36) ** 2)
    )
    return sky + glare + Vec(190000, 100000, 36000) * smoothstep(0.38, 0.17, from_sun)


def rgbe(light: Vec) -> tuple[int, ...]:
    """Three bytes that share an exponent."""
    exponent = frexp(max(light.x, light.y, light.z))[1]
    scaled = light * 2.0 ** (8 - exponent)
    return int(scaled.x), int(scaled.y), int(scaled.z), exponent + 128


def run_lengths(channel: tuple[int, ...]) -> bytes:
    packed, loose = bytearray(), bytearray()

    def flush() -> None:
        while loose:
            packed.extend([len(loose[:128]), *loose[:128]])
            del loose[:128]

    for value, run in groupby(channel):
        count = len(list(run))
        while count > 2:
            flush()
            packed.extend([128 + min(count, 127), value])
            count -= min(count, 127)
        loose.extend([value] * count)
    flush()
    return bytes(packed)


def save(path: Path, paint: Painter, width: int) -> None:
    """As a Radiance picture."""
    height, step = width // 2, 360 / width
    data = bytearray(f"#?RADIANCE\nFORMAT=32-bit_rle_rgbe\n\n-Y {height} +X {width}\n".encode())
    for row in range(height):
        elevation = 90 - (row + 0.5) * step
        texels = [rgbe(paint((column + 0.5) * step - 180, elevation)) for column in range(width)]
        data += bytes([2, 2, width >> 8, width & 255])
        data += b"".join(run_lengths(channel) for channel in zip(*texels))
    path.write_bytes(data)


SKIES = {"afternoon": (afternoon, 512), "sunset": (sunset, 2048)}

if __name__ == "__main__":
    for name in sys.argv[1:] or SKIES:
        save(FOLDER / f"{name}.hdr", *SKIES[name])
