#!/usr/bin/env python3
"""Draw the golden and gallery pictures: all, or BOOK SCENE... refresh.py writes their page."""
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
BOOKS = {"2": "The Next Week", "1": "In One Weekend", "3": "The Rest of Your Life"}
SHORTER = {  # their defaults take minutes
    ("2", "9"): ["--width", "600", "--spp", "1000"],
    ("1", "23"): ["--width", "600", "--spp", "200"],
    **{("3", n): ["--width", "300"] for n in ["3", "5", "8", "9", "11", "12", "15"]},
}


def folder(book: str, kind: str) -> str:
    """`kind` is gallery or golden."""
    return f"images/{kind}" if book == "2" else f"images/book-{book}/{kind}"


def scenes(program: str, book: str) -> list[list[str]]:
    """Number, name, section and summary."""
    listing = subprocess.check_output([program, "--book", book, "--list"], text=True)
    return [row.split(maxsplit=3) for row in listing.splitlines()[1:]]


def flags(book: str, number: str) -> list[str]:
    chosen = [] if book == "2" else ["--book", book]
    return [*chosen, "--scene", number, *SHORTER.get((book, number), [])]


def gallery_page(program: str) -> str:
    lines = ["# Gallery"]
    for book, title in BOOKS.items():
        lines += ["", f"## {title}", "", "| picture | shows | command |", "| --- | --- | --- |"]
        for number, name, section, summary in scenes(program, book):
            where = "" if section == "-" else f" (section {section})"
            lines.append(
                f"| ![{name}](../{folder(book, 'gallery')}/scene-{number}.png) | **{name}**{where}."
                f" {summary}. | `./raytracer {' '.join(flags(book, number))} -o {name}.png` |"
            )
    return "\n".join(lines) + "\n"


def draw(book: str, only: list[str]) -> None:
    program = str(ROOT / "raytracer")
    (ROOT / folder(book, "gallery")).mkdir(parents=True, exist_ok=True)
    if not only:
        golden = str(ROOT / folder(book, "golden"))
        subprocess.run([program, "--book", book, "--all", golden, "--preset", "test"], check=True)
    for number in only or [scene[0] for scene in scenes(program, book)]:
        picture = ROOT / folder(book, "gallery") / f"scene-{number}.png"
        subprocess.run([program, *flags(book, number), "-o", picture], check=True)


if __name__ == "__main__":
    for chosen_book in sys.argv[1:2] or BOOKS:
        draw(chosen_book, sys.argv[2:])
