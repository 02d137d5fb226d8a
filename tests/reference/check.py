#!/usr/bin/env python3
"""Hold ./raytracer against a folder of reference tables: check.py FOLDER"""
import csv
import gzip
import json
import runpy
import subprocess
import sys
import tempfile
from pathlib import Path

PROGRAM = str(Path(__file__).resolve().parents[2] / "raytracer")


def run(*arguments: str | Path) -> str:
    return subprocess.run([PROGRAM, *arguments], stdout=subprocess.PIPE, text=True).stdout


def rows(path: Path) -> list[dict[str, str]]:
    return list(csv.DictReader(path.read_text().splitlines()))


def agree(found: list[str], expected: list[str], tolerance: float) -> bool:
    return len(found) == len(expected) > 0 and all(
        abs(float(a) - float(b)) <= tolerance for a, b in zip(found, expected)
    )


def is_diagnosed(folder: Path, row: dict[str, str], scratch: Path) -> bool:
    picture = folder / row["file"]
    if picture.suffix == ".gz":
        picture = scratch / "unpacked"
        picture.write_bytes(gzip.decompress((folder / row["file"]).read_bytes()))
    found = json.loads(run("check", "--json", picture))
    return [found["scene"], found["rand"], found["mistakes"]] == [
        row["scene"],
        row["rand"],
        row["mistake"].split(),
    ]


def mesh_blocks_match(reference: Path, scratch: Path) -> bool:
    """The Cornell box, with its two blocks as copies of one cube."""
    corners = [f"v {n & 1} {n >> 1 & 1} {n >> 2}" for n in range(8)]
    faces = ["f 1 5 7 3", "f 2 4 8 6", "f 1 2 6 5", "f 3 7 8 4", "f 1 3 4 2", "f 5 6 8 7"]
    (scratch / "cube.obj").write_text("\n".join(corners + faces))
    dump = run("--scene", "7", "--dump-scene")
    scene = dump.replace("type: box, from: [0, 0, 0], to:", "type: mesh, file: cube.obj, scale:")
    (scratch / "blocks.yaml").write_text(scene)
    match = runpy.run_path(str(reference / "book/match"))
    picture = scratch / "blocks.pfm"
    size = ["--width", "80", "--spp", str(match["SPP"]), "--integrator", "production"]
    run("--scene", scratch / "blocks.yaml", *size, "-o", picture)
    agrees, figures = match["against_converged"](picture, reference / "book/converged/scene-7")
    print("mesh blocks:", figures)
    return scene.count("type: mesh") == 2 and bool(agrees)


def results(reference: Path, scratch: Path) -> dict[str, bool]:
    improved = reference / "noise/improved.csv"
    run("noise", "-o", scratch / "patch.rib")
    heights = (scratch / "patch.rib").read_text().split("[")[1].split()[:-1]
    readers = reference / "book/readers"
    run("-o", scratch / "marble.png")
    return {
        **{
            row["file"]: is_diagnosed(readers, row, scratch)
            for row in rows(readers / "expected.csv")
        },
        "printed marble": run(
            "compare",
            "--statistical",
            scratch / "marble.png",
            reference / "book/figures/scene-4.9.png",
        ).startswith("match"),
        "mesh blocks": mesh_blocks_match(reference, scratch),
        "improved noise": agree(
            run("noise", "--points", improved).split(),
            [row["value"] for row in rows(improved)],
            1e-12,
        ),
        "height field": agree(
            heights, (reference / "noise/height-field.txt").read_text().split(), 0
        ),
    }


def main() -> int:
    with tempfile.TemporaryDirectory() as scratch:
        outcome = results(Path(sys.argv[1]), Path(scratch))
    failed = [name for name, passed in outcome.items() if not passed]
    print(*failed, f"{len(outcome) - len(failed)} passed, {len(failed)} failed", sep="\n")
    return 1 if failed else 0


if __name__ == "__main__":
    sys.exit(main())
