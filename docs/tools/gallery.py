#!/usr/bin/env python3
"""Draw the gallery's pictures: all, or the scenes named. refresh.py writes its page."""
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
SHORTER = {"9": ["--width", "600", "--spp", "1000"]}  # its defaults take many minutes


def scenes(program: str) -> list[list[str]]:
    """Number, name, section and summary."""
    listing = subprocess.run([program, "--list"], capture_output=True, text=True, check=True)
    return [row.split(maxsplit=3) for row in listing.stdout.splitlines()[1:]]


def flags(number: str) -> list[str]:
    return ["--scene", number, *SHORTER.get(number, [])]


def gallery_page(program: str) -> str:
    lines = ["# Gallery", "", "| picture | shows | command |", "| --- | --- | --- |"]
    for number, name, section, summary in scenes(program):
        where = "" if section == "-" else f" (section {section})"
        lines.append(
            f"| ![{name}](../images/gallery/scene-{number}.png) | **{name}**{where}. "
            f"{summary}. | `./raytracer {' '.join(flags(number))} -o {name}.png` |"
        )
    return "\n".join(lines) + "\n"


def main(only: list[str]) -> None:
    program = str(ROOT / "raytracer")
    for number in only or [scene[0] for scene in scenes(program)]:
        picture = ROOT / f"images/gallery/scene-{number}.png"
        subprocess.run([program, *flags(number), "-o", picture], check=True)


if __name__ == "__main__":
    main(sys.argv[1:])
