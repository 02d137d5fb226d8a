"""The manual's figures, from the program's own output."""
import subprocess
import zlib
from pathlib import Path


def write_grey_png(path: Path, rows: list[list[float]]) -> None:
    def chunk(content: bytes) -> bytes:
        return (len(content) - 4).to_bytes(4, "big") + content + zlib.crc32(content).to_bytes(4, "big")

    size = len(rows[0]).to_bytes(4, "big") + len(rows).to_bytes(4, "big")
    pixels = b"".join(bytes([0, *(round(255 * min(max(v, 0), 1)) for v in row)]) for row in rows)
    path.write_bytes(b"\x89PNG\r\n\x1a\n" + chunk(b"IHDR" + size + bytes([8, 0, 0, 0, 0]))
                     + chunk(b"IDAT" + zlib.compress(pixels)) + chunk(b"IEND"))


def blur_and_transpose(rows: list[list[float]]) -> list[list[float]]:
    return [[sum(row[(x + i) % len(row)] for i in range(-3, 4)) / 7 for row in rows]
            for x in range(len(rows[0]))]


class Studio:
    """Draws into one folder."""

    def __init__(self, program: str, folder: Path):
        self.program, self.folder = program, folder

    def noise(self, name: str, flags: str) -> Path:
        path = self.folder / name
        subprocess.run([self.program, "noise", "--size", "160x160", *flags.split(), "-o", path],
                       check=True)
        return path

    def noise_values(self, flags: str) -> list[list[float]]:
        path = self.noise("values.csv", flags)
        rows = [[float(value) for value in line.split(",")] for line in path.read_text().split()]
        path.unlink()
        return rows


def draw_noise_figures(studio: Studio) -> None:
    studio.noise("white.png", "--kind white --span 160")
    studio.noise("perlin.png", "--span 14")
    rows = studio.noise_values("--kind white --span 160")
    for _ in range(6):
        rows = blur_and_transpose(rows)
    write_grey_png(studio.folder / "blurred.png", [[0.5 + 3 * v for v in row] for row in rows])

    for kind in ["white", "value", "classic", "improved", "simplex"]:
        studio.noise(f"kind-{kind}.png", f"--kind {kind}")
    for name in ["fbm", "turbulence", "billow", "ridged"]:
        studio.noise(f"sum-{name}.png", f"--kind simplex --span 3 --octaves 5 --sum {name}")
    studio.noise("warp.png", "--kind simplex --span 3 --octaves 5 --warp 0.4")
    for ramp in ["fire", "terrain", "clouds"]:
        studio.noise(f"ramp-{ramp}.png", f"--span 4 --octaves 6 --ramp {ramp}")
    studio.noise("line.svg", "--size 600x40 --kind simplex --octaves 3 --style line")


def draw_all(program: str, folder: Path) -> None:
    draw_noise_figures(Studio(program, folder))
