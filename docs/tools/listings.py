"""Write what the playground takes from the manual: listings.py OUT.json

For each step of perlin.md, that is its idea, what changed, and its code. For each recipe of
cookbook.md, it is the title, the picture, the formula and the explanation.
"""
import json
import re
import sys
from pathlib import Path

import cookbook
import refresh
from refresh import ROOT


def paragraphs(text: str) -> list[str]:
    return [" ".join(part.split()) for part in text.strip().split("\n\n")]


def marked(section: str, kind: str) -> list[str]:
    found = re.search(rf"<!-- {kind} [\d.]+ -->(.*?)<!-- /{kind} -->", section, re.S)
    if not found:
        raise SystemExit(f"perlin.md: '{section.splitlines()[0]}' has no <!-- {kind} --> comment")
    return paragraphs(found[1])


def code_of(section: str) -> list[str]:
    blocks = refresh.BLOCK.finditer(section)
    listings = [refresh.listing(*block[3].split()) for block in blocks if block[2] == "listing"]
    return "\n".join(listings).splitlines()


def steps() -> dict[str, object]:
    """A line is new if it says something, and no earlier step has shown it."""
    sections = {
        found[1]: section
        for section in (ROOT / "docs/perlin.md").read_text().split("\n## ")
        if (found := re.search(r"<!-- lesson ([\d.]+) -->", section))
    }
    shown: set[str] = set()
    lessons: dict[str, object] = {}
    for number, section in sections.items():
        code = code_of(section)
        says_something = re.compile(r"\s*(?!/\*)\w").match
        lessons[number] = {
            "idea": marked(section, "lesson"),
            "changed": marked(section, "changed"),
            "code": code,
            "newLines": [
                index
                for index, line in enumerate(code)
                if says_something(line) and line not in shown
            ],
        }
        shown.update(code)
    return lessons


def recipes() -> list[dict[str, object]]:
    return [
        {
            "name": Path(found[1]).stem,
            "title": section.splitlines()[0],
            "formula": found[2].strip(),
            "idea": paragraphs(section[found.end() :]),
        }
        for section in (ROOT / "docs/cookbook.md").read_text().split("\n## ")
        if (found := cookbook.RECIPE.search(section))
    ]


if __name__ == "__main__":
    Path(sys.argv[1]).write_text(json.dumps({"steps": steps(), "recipes": recipes()}))
