"""The gallery of mistakes, from check's own table."""
import subprocess
from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).resolve().parents[2]
TITLES = ["In One Weekend", "The Next Week", "The Rest of Your Life"]
UNPICTURED = {"no-clamp"}  # its file is invalid, and each viewer shows something else

INTRODUCTION = """\
# A gallery of mistakes

<!-- Made by ./build.sh docs from src/check/mistakes/mistake_rows.c. Edit that, not this. -->

Find the picture or the words that fit your render, or let [`check`](check.md) find them. Each
mistake stands beside a right render of a scene that shows it, and ends with its section in
version 4.0.1 of the book. If your picture differs only a little, see the
[harmless differences](#harmless-differences).
"""


class Row(NamedTuple):
    id: str
    kind: str
    book: str
    scene: str
    where: str
    symptom: str
    advice: str

    def right_picture(self) -> str:
        return f"right-{self.book}-{self.scene}.png"

    def place_in_books(self) -> list[int]:
        title, section = self.where.split(", section ")
        return [TITLES.index(title), *map(int, section.split()[0].split("."))]


def tool_beside(program: str) -> Path:
    home = Path(program).parent
    return next(
        path
        for path in [home / "tests/draw_mistake", home / "build-all/tests/draw_mistake"]
        if path.exists()
    )


def rows_of(program: str, kind: str) -> list[Row]:
    table = subprocess.check_output([tool_beside(program), "--list"], text=True)
    rows = [Row(*line.split("\t")) for line in table.splitlines()]
    return sorted((row for row in rows if row.kind == kind), key=Row.place_in_books)


def pictures(program: str) -> dict[str, list[str]]:
    """Each file's book, scene and mistake."""
    wanted = {}
    for row in rows_of(program, "wrong"):
        if row.id not in UNPICTURED:
            wanted[row.right_picture()] = [row.book, row.scene, "right"]
            wanted[f"{row.id}.png"] = [row.book, row.scene, row.id]
    return wanted


def draw_picture(program: str, words: list[str], path: Path) -> None:
    subprocess.run([tool_beside(program), *words, path], check=True, cwd=ROOT)


def draw_all(program: str, folder: Path) -> None:
    folder.mkdir(exist_ok=True)
    for name, words in pictures(program).items():
        draw_picture(program, words, folder / name)


def escaped(text: str) -> str:
    return text.replace("*", r"\*")


def entry(row: Row) -> str:
    title, section = row.where.split(", section ")
    book = "" if title == TITLES[int(row.book) - 1] else f"book {row.book}, "
    pictures = (
        f"| right ({book}scene {row.scene}) | wrong |\n| --- | --- |\n"
        f"| ![Right](mistakes/{row.right_picture()}) | ![Wrong](mistakes/{row.id}.png) |\n\n"
    )
    return (
        f"### {row.id}\n\n**{row.symptom}**\n\n{'' if row.id in UNPICTURED else pictures}"
        f"{escaped(row.advice)} (Section {section.split()[0]})\n"
    )


def page(program: str) -> str:
    parts = [INTRODUCTION]
    wrong = rows_of(program, "wrong")
    for title in TITLES:
        parts += [f"## {title}\n", *(entry(row) for row in wrong if row.where.startswith(title))]
    harmless = "".join(
        f"| `{row.id}` | {row.symptom} | {escaped(row.advice)} |\n"
        for row in rows_of(program, "harmless")
    )
    parts += [
        "## Harmless differences\n\n`check` calls these right, and adds a note.\n",
        f"| id | what you see | why |\n| --- | --- | --- |\n{harmless}",
    ]
    return "\n".join(parts)
