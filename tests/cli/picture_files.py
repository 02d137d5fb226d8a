"""Writes pictures without the program's help. Pixels are tuples of channels, top row first."""
import json
import struct
import zlib
from pathlib import Path

from support import run


def save(path, content):
    Path(path).parent.mkdir(parents=True, exist_ok=True)
    Path(path).write_bytes(content)


def status(arguments, **options):
    return run("compare", *arguments.split(), timeout=60, **options).returncode


def outcome(arguments):
    """What the JSON says of the first pair."""
    return json.loads(run("compare", "--json", *arguments.split()).stdout)["files"][0]


def paint(pixel_at, width=8, height=8):
    return [[pixel_at(x, y) for x in range(width)] for y in range(height)]


def flat(*pixel, width=8, height=8):
    return paint(lambda x, y: pixel, width, height)


def spotted(ground, spot, places, size=8):
    return paint(lambda x, y: spot if (x, y) in places else ground, size, size)


def values(rows):
    return [value for row in rows for pixel in row for value in pixel]


def png(rows, depth=8, **chunks):
    def chunk(name, data):
        return (
            struct.pack(">I", len(data)) + name + data + zlib.crc32(name + data).to_bytes(4, "big")
        )

    kind = 3 if "PLTE" in chunks else {1: 0, 2: 4, 3: 2, 4: 6}[len(rows[0][0])]
    lines = (b"".join(v.to_bytes(depth // 8, "big") for v in values([row])) for row in rows)
    return (
        b"\x89PNG\r\n\x1a\n"
        + chunk(b"IHDR", struct.pack(">IIBBBBB", len(rows[0]), len(rows), depth, kind, 0, 0, 0))
        + b"".join(chunk(name.encode(), data) for name, data in chunks.items())
        + chunk(b"IDAT", zlib.compress(b"".join(b"\0" + line for line in lines)))
        + chunk(b"IEND", b"")
    )


def pfm(rows):
    floats = values(rows[::-1])
    return f"PF\n{len(rows[0])} {len(rows)}\n-1.0\n".encode() + struct.pack(
        f"<{len(floats)}f", *floats
    )


def blue_first(pixel):
    return bytes(pixel[2::-1] + pixel[3:])


def tga(rows, runs=False, flags=None):
    channels = len(rows[0][0])
    flags = 8 * (channels == 4) if flags is None else flags
    header = struct.pack("<2xB9xHHBB", 2 + 8 * runs, len(rows[0]), len(rows), 8 * channels, flags)
    return header + b"".join(b"\x80" * runs + blue_first(p) for row in rows[::-1] for p in row)


def bmp(rows, palette=b"", compression=0):
    lines = [b"".join(map(blue_first, row)) for row in rows[::-1]]
    pixels = b"".join(line + bytes(-len(line) % 4) for line in lines)
    start, depth = 54 + len(palette), 8 * len(rows[0][0])
    return (
        struct.pack("<2sI4xI", b"BM", start + len(pixels), start)
        + struct.pack(
            "<IiiHHII16x", 40, len(rows[0]), len(rows), 1, depth, compression, len(pixels)
        )
        + palette
        + pixels
    )
