"""The manual's figures, from the program's own output."""
import re
import subprocess
import zlib
from pathlib import Path

import mistakes


def write_grey_png(path: Path, rows: list[list[float]]) -> None:
    def chunk(content: bytes) -> bytes:
        return (
            (len(content) - 4).to_bytes(4, "big") + content + zlib.crc32(content).to_bytes(4, "big")
        )

    size = len(rows[0]).to_bytes(4, "big") + len(rows).to_bytes(4, "big")
    pixels = b"".join(bytes([0, *(round(255 * min(max(v, 0), 1)) for v in row)]) for row in rows)
    path.write_bytes(
        b"\x89PNG\r\n\x1a\n"
        + chunk(b"IHDR" + size + bytes([8, 0, 0, 0, 0]))
        + chunk(b"IDAT" + zlib.compress(pixels))
        + chunk(b"IEND")
    )


def blur_and_transpose(rows: list[list[float]]) -> list[list[float]]:
    return [
        [sum(row[(x + i) % len(row)] for i in range(-3, 4)) / 7 for row in rows]
        for x in range(len(rows[0]))
    ]


class Studio:
    """Draws into one folder."""

    def __init__(self, program: str, folder: Path):
        self.program, self.folder = program, folder

    def noise(self, name: str, flags: str) -> Path:
        path = self.folder / name
        subprocess.run(
            [self.program, "noise", "--size", "160x160", *flags.split(), "-o", path], check=True
        )
        return path

    def render(self, name: str, flags: str) -> None:
        subprocess.run(
            [
                self.program,
                "--width",
                "240",
                "--spp",
                "24",
                *flags.split(),
                "-o",
                self.folder / name,
            ],
            check=True,
        )

    def working(self, flags: str) -> list[list[str]]:
        text = subprocess.check_output(
            [self.program, "noise", "--explain", *flags.split()],
            text=True,
            stderr=subprocess.DEVNULL,
        )
        return [line.split() for line in text.splitlines()]

    def svg(self, name: str, width: int, height: int, parts: list[str]) -> None:
        (self.folder / name).write_text(
            "\n".join(
                [
                    f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" '
                    'font-family="sans-serif" font-size="13">',
                    '<rect width="100%" height="100%" fill="white"/>',
                    *parts,
                    "</svg>\n",
                ]
            )
        )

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
    for kind in ["cellular", "cellular-second", "cellular-difference"]:
        studio.noise(f"kind-{kind}.png", f"--kind {kind} --span 6")
    studio.noise(
        "normal-map.png", "--kind cellular-difference --repeat 5 --normal-map --strength 0.5"
    )
    studio.noise(
        "ramp-own.png", "--kind cellular-difference --span 5 --ramp 0:fe8,0.06:d30,0.2:211,1:544"
    )
    for name in ["fbm", "turbulence", "billow", "ridged"]:
        studio.noise(f"sum-{name}.png", f"--kind simplex --span 3 --octaves 5 --sum {name}")
    studio.noise("warp.png", "--kind simplex --span 3 --octaves 5 --warp 0.4")
    for ramp in ["fire", "terrain", "clouds"]:
        studio.noise(f"ramp-{ramp}.png", f"--span 4 --octaves 6 --ramp {ramp}")
    studio.noise("line.svg", "--size 600x40 --kind simplex --octaves 3 --style line")


def draw_lattice(studio: Studio) -> None:
    """The plane z = 0 of the chapter's noise, with the part of each vector that lies in it."""
    cell, margin = 120, 40
    rows = studio.noise_values("--kind vectors --size 48x36 --span 4")
    parts = [
        f'<path d="M{margin + 10 * x} {margin + 10 * y}h10v10h-10z" shape-rendering="crispEdges" '
        f'fill="#{f"{round(128 + 200 * value):02x}" * 3}"/>'
        for y, row in enumerate(rows)
        for x, value in enumerate(row)
    ]
    parts.append(
        '<marker id="tip" orient="auto" overflow="visible">'
        '<path d="M-2-2l4 2-4 2z" fill="#d30"/></marker>'
    )
    for i, j in ((i, j) for i in range(5) for j in range(4)):
        corner = next(
            line for line in studio.working(f"--kind vectors --at {i},{j},0") if line[0] == "corner"
        )
        x, y, along, down = margin + cell * i, margin + cell * j, float(corner[5]), float(corner[6])
        parts.append(
            f'<circle cx="{x}" cy="{y}" r="4" fill="#d30"/><path stroke="#d30" stroke-width="2.5" '
            f'marker-end="url(#tip)" d="M{x} {y}l{34 * along:.1f} {34 * down:.1f}"/>'
        )
    studio.svg("lattice.svg", 4 * cell + 2 * margin, 3 * cell + 2 * margin, parts)


def draw_fades(studio: Studio) -> None:
    steps, levels = 40, [0.25, 0.25, 0.8, 0.8, 0.35, 0.7, 0.25]
    parts = [
        '<path d="M30 10v200h300" fill="none" stroke="#888"/><text x="14" y="214">0</text>'
        '<text x="14" y="16">1</text><text x="326" y="226">1</text>'
    ]
    strips: list[list[float]] = []
    curves = [
        ("linear", "trilinear", "#777"),
        ("Hermite", "hermite", "#d30"),
        ("quintic", "improved", "#06c"),
    ]
    for n, (label, kind, colour) in enumerate(curves):
        weights = [
            float(studio.working(f"--kind {kind} --at {i / steps},0,0")[2][1]) for i in range(steps)
        ]
        points = " ".join(
            f"{30 + 300 * i / steps},{210 - 200 * w:.1f}" for i, w in enumerate([*weights, 1])
        )
        parts.append(
            f'<polyline points="{points}" fill="none" stroke="{colour}" stroke-width="2"/>'
            f'<text x="50" y="{30 + 18 * n}" fill="{colour}">{label}</text>'
        )
        strip = [
            a + w * (b - a) for a, b in zip(levels, levels[1:]) for w in weights for _ in range(2)
        ]
        strips += [strip] * 44 + [[1.0] * len(strip)] * 6
    studio.svg("curves.svg", 345, 232, parts)
    write_grey_png(studio.folder / "mach-bands.png", strips)


def draw_chapter_figures(studio: Studio) -> None:
    draw_lattice(studio)
    draw_fades(studio)
    for octaves in [1, 2, 3, 7]:
        studio.render(f"octaves-{octaves}.png", f"--scene 4.8 --set octaves={octaves}")
    for turbulence in [0, 1, 4, 10]:
        studio.render(f"phase-{turbulence}.png", f"--scene 4.9 --set turbulence={turbulence}")
    for source in ["msvc", "glibc", "glibc:ltr", "macos"]:
        studio.render(f"rand-{source.replace(':', '-')}.png", f"--rand {source}")

    tool = mistakes.tool_beside(studio.program)
    page = (Path(__file__).parents[1] / "perlin.md").read_text()
    for name, scene, mistake in re.findall(r"figures/(mistake-([\d.]+)-([a-z-]+)\.png)", page):
        subprocess.run([tool, scene, mistake, studio.folder / name], check=True, cwd=mistakes.ROOT)


def draw_speed_chart(studio: Studio) -> None:
    """From the first table of performance.md."""
    page = (Path(__file__).parents[1] / "performance.md").read_text()
    rows = re.findall(r"^\| (\d+ [\w ]+) \| ([\d.]+)x \| ([\d.]+)x \| [\d.]+x \|", page, re.M)
    parts = []
    for n, (scene, *ratios) in enumerate(rows):
        parts.append(f'<text x="8" y="{32 + 46 * n}">{scene}</text>')
        for k, (ratio, name, colour) in enumerate(
            zip(ratios, ["AVX-512", "AVX2"], ["#06c", "#7ab"])
        ):
            y, length = 10 + 46 * n + 19 * k, round(8 * float(ratio))
            parts.append(
                f'<path d="M140 {y}h{length}v16H140z" fill="{colour}"/>'
                f'<text x="{146 + length}" y="{y + 13}">{ratio}x {name}</text>'
            )
    studio.svg("speed.svg", 640, 10 + 46 * len(rows), parts)


def draw_all(program: str, folder: Path) -> None:
    for draw in [draw_noise_figures, draw_chapter_figures, draw_speed_chart]:
        draw(Studio(program, folder))
