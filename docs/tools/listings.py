"""Write the code that the playground shows beside each scene: listings.py OUT.json"""
import json
import re
import sys
from pathlib import Path

import refresh
from refresh import ROOT


def listings() -> dict[str, str]:
    """A step shows what the companion does. Any other scene shows its own function."""
    found = {}
    for number, function in re.findall(
        r'{2, "([\d.]+)",[^}]*?\.build = (\w+)', (ROOT / "scenes/catalog.c").read_text()
    ):
        file = next(
            p for p in (ROOT / "scenes").glob("*.c") if f"void {function}(" in p.read_text()
        )
        found[number] = file.read_text()
    for part in (ROOT / "docs/perlin.md").read_text().split("\n## ")[1:]:
        if part.startswith("4."):
            found[part[:3]] = "\n".join(
                refresh.listing(*block[3].split())
                for block in refresh.BLOCK.finditer(part)
                if block[2] == "listing"
            )
    return found


if __name__ == "__main__":
    Path(sys.argv[1]).write_text(json.dumps(listings()))
