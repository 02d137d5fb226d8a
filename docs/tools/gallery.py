#!/usr/bin/env python3
"""Draw the golden and gallery pictures: all, BOOK SCENE..., or examples NAME...

refresh.py writes their page."""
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
CLEANER = ["--light-sampling", "--sampler", "lattice"]
PAST_THE_CUT = ["--set", "lookfrom.1=3.6", "--set", "lookfrom.2=8.5", "--set", "lookat.2=-2"]
FINER = {  # their defaults are grainy, and 12's camera sees where its box cuts the land
    ("2", "11"): [*CLEANER, "--spp", "300"],
    ("2", "12"): [*CLEANER, *PAST_THE_CUT],
    ("2", "13"): CLEANER,
}
INTRODUCTION = """\
Draw any of these as in `./raytracer --book 2 --scene 4.9 -o out.png`. `--list` gives each scene's
name and section."""
EXAMPLES = {
    "urn": "Carved marble on varnished walnut. The veins and the grain are formulas of noise",
    "crystal": "Cut glass, with wine and gems that absorb light with depth",
    "lavender": "3,600 copies of one bush, lit only by a sky map and its sun",
}


def folder(book: str, kind: str) -> str:
    """`kind` is gallery or golden."""
    return f"images/{kind}" if book == "2" else f"images/book-{book}/{kind}"


def scenes(program: str, book: str) -> list[list[str]]:
    """Number, name, section and summary."""
    listing = subprocess.check_output([program, "--book", book, "--list"], text=True)
    return [row.split(maxsplit=3) for row in listing.splitlines()[1:]]


def own_flags(book: str, number: str) -> list[str]:
    return {**SHORTER, **FINER}.get((book, number), [])


def flags(book: str, number: str) -> list[str]:
    return ["--book", book, "--scene", number, *own_flags(book, number)]


def examples_section() -> list[str]:
    lines = ["", "## After the book", ""]
    lines += [
        "These use [meshes](meshes.md), [skies and finishes](light.md). Their models and skies are",
        "made by [models.py](../scenes/tools/models.py) and [skies.py](../scenes/tools/skies.py).",
    ]
    for name, summary in EXAMPLES.items():
        lines += ["", f"![{name}](../images/examples/{name}.jpg)", ""]
        lines += [f"**[{name}](../scenes/{name}.yaml)**. {summary}.", ""]
        lines += ["```sh", f"./raytracer --scene scenes/{name}.yaml -o {name}.png", "```"]
    return lines


def gallery_page(program: str) -> str:
    lines = ["# Gallery", "", INTRODUCTION]
    for book, title in BOOKS.items():
        lines += ["", f"## {title} (`--book {book}`)", ""]
        lines += ["| picture | `--scene` | shows |", "| --- | --- | --- |"]
        for number, name, _, summary in scenes(program, book):
            picture = f"![{name}](../{folder(book, 'gallery')}/scene-{number}.png)"
            words = " ".join([number, *own_flags(book, number)])
            lines.append(f"| {picture} | `{words}` | {summary} |")
    return "\n".join([*lines, *examples_section()]) + "\n"


def draw(book: str, only: list[str]) -> None:
    program = str(ROOT / "raytracer")
    (ROOT / folder(book, "gallery")).mkdir(parents=True, exist_ok=True)
    if not only:
        golden = str(ROOT / folder(book, "golden"))
        subprocess.run([program, "--book", book, "--all", golden, "--preset", "test"], check=True)
    for number in only or [scene[0] for scene in scenes(program, book)]:
        picture = ROOT / folder(book, "gallery") / f"scene-{number}.png"
        subprocess.run([program, *flags(book, number), "-o", picture], check=True)


def draw_examples(only: list[str]) -> None:
    for name in only or EXAMPLES:
        scene, picture = ROOT / f"scenes/{name}.yaml", ROOT / f"images/examples/{name}.jpg"
        subprocess.run([ROOT / "raytracer", "--scene", scene, "-o", picture], check=True)


if __name__ == "__main__":
    for part in sys.argv[1:2] or [*BOOKS, "examples"]:
        if part == "examples":
            draw_examples(sys.argv[2:])
        else:
            draw(part, sys.argv[2:])
