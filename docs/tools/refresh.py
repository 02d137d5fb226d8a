#!/usr/bin/env python3
"""Bring the manual's listings, command outputs and figures up to date with the source.

A fenced block after one of these comments is rewritten:

    <!-- listing FILE [FUNCTION...] -->   those functions with their comments, or the whole file
    <!-- run -->                          each "$ ./raytracer ..." line, and what it prints
    <!-- values STEP -->                  each "expression = value" line: see values.py
"""
import re
import shlex
import subprocess
from pathlib import Path

import cookbook
import figures
import gallery
import mistakes
import values

ROOT = Path(__file__).resolve().parents[2]
BLOCK = re.compile(r"(<!-- (listing|run|values)([^>]*)-->\n```\w*\n)(.*?)(?=^```$)", re.S | re.M)


def cut_function(source: str, name: str) -> str:
    """clang-format puts a function's braces, and no others, alone in the first column."""
    comment = r"(?:^/\*(?:(?!\*/).)*\*/\n)?(?:^// NOLINT[^\n]*\n)?"
    found = re.search(
        rf"{comment}^\w[^\n;(]*\b{name}\([^;{{]*\)\n{{\n.*?^}}\n", source, re.S | re.M
    )
    if not found:
        raise SystemExit(f"there is no function named {name}")
    return re.sub(r"^// NOLINT.*\n", "", found[0], flags=re.M)


def listing(file: str, *names: str) -> str:
    source = (ROOT / file).read_text()
    return "\n".join(cut_function(source, name) for name in names) if names else source


def transcript(old: str, program: str) -> str:
    text = ""
    for line in old.splitlines():
        if line.startswith("$ ./raytracer"):
            done = subprocess.run(
                [program, *shlex.split(line)[2:]],
                cwd=ROOT,
                text=True,
                stdout=subprocess.PIPE,
                stderr=subprocess.STDOUT,
            )
            text += f"{line}\n{done.stdout}"
    return text


def refreshed(page: Path, program: str) -> str:
    def rewrite(block: re.Match[str]) -> str:
        if block[2] == "listing":
            return block[1] + listing(*block[3].split())
        if block[2] == "values":
            before = block.string[: block.start()]
            return block[1] + values.worked_out(block[4], block[3].strip(), before, program)
        return block[1] + transcript(block[4], program)

    if page.name == "raytracer.1":
        return man_page(program)
    if page.name == "scene.schema.json":
        return transcript("$ ./raytracer --schema", program).split("\n", 1)[1]
    if page.name == "gallery.md":
        return gallery.gallery_page(program)
    if page.name == "mistakes.md":
        return mistakes.page(program)
    return BLOCK.sub(rewrite, page.read_text())


def man_page(program: str) -> str:
    lines = [
        '.TH RAYTRACER 1 "" raytracer',
        ".SH NAME",
        r"raytracer \- a path tracer that follows Ray Tracing: The Next Week",
    ]
    for command in ["", "check", "compare", "convert", "noise", "quiz"]:
        lines += [f".SH {command.upper() or 'RENDERING'}", ".nf"]
        text = transcript(f"$ ./raytracer {command} --help", program)
        usage, options = text.replace("-", r"\-").split("\n\nOptions:\n")
        lines += [*usage.splitlines()[1:], ".fi"]
        for option in options.splitlines():
            parts = re.match(r"  ((?:\\-\w, )?\S+(?: \S+)?) +(.*)", option)
            lines += [".TP", f".B {parts[1]}", parts[2]] if parts else []
    return "\n".join(
        [
            *lines,
            ".SH EXIT STATUS",
            "0 on success, 1 for a difference or a wrong " "picture, and 2 for an error.\n",
        ]
    )


def pages() -> list[Path]:
    return [
        ROOT / "README.md",
        *sorted((ROOT / "docs").glob("*.md")),
        ROOT / "packaging/raytracer.1",
        ROOT / "scenes/scene.schema.json",
    ]


if __name__ == "__main__":
    figures.draw_all(str(ROOT / "raytracer"), ROOT / "docs/figures")
    mistakes.draw_all(str(ROOT / "raytracer"), ROOT / "docs/mistakes")
    cookbook.draw_all(str(ROOT / "raytracer"), ROOT / "docs/cookbook")
    for path in pages():
        path.write_text(refreshed(path, str(ROOT / "raytracer")))
