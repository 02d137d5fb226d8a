#!/usr/bin/env python3
"""Build the playground into build-playground/site. With --serve, also serve it on localhost."""
import argparse
import functools
import http.server
import json
import os
import re
import shutil
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[1]
BUILD = ROOT / "build-playground"
SITE = BUILD / "site"
CLANG = ["clang", "--target=wasm32-wasi", "-O3", "-msimd128"]
FLAGS = [
    "-std=c11",
    "-ffp-contract=off",
    "-fno-math-errno",
    "-Wall",
    "-Wextra",
    "-Wconversion",
    "-Isrc",
    "-I.",
    "-Isrc/noise/include",
    "-isystem",
    os.environ.get("STB_INCLUDE_DIR", "/usr/include/stb"),
]
FOLDERS = [
    "base",
    "simd",
    "noise",
    "tracer",
    "tracer/beyond",
    "render",
    "image",
    "inspect",
    "check",
]

sys.path.insert(0, str(HERE.parent))
import refresh  # noqa: E402


def sources() -> list[Path]:
    found = [path for folder in FOLDERS for path in (ROOT / "src" / folder).glob("*.c")]
    found += [
        *(ROOT / "scenes").glob("*.c"),
        ROOT / "src/compare/difference.c",
        ROOT / "src/scene_file/format.c",
        HERE / "playground.c",
    ]
    return [
        path for path in found if path.name not in ["textures.c", "checkpoint.c"]
    ]  # they need files


def compile_one(source: Path, extra: list[str]) -> Path:
    """There is only one instruction set here, so the kernels take the scalar build's place."""
    lanes = (
        ["-DLANES=4", "-mllvm", "-inline-threshold=1000"]
        if source.name.endswith("kernel.c")
        else []
    )
    result = BUILD / f"{source.parent.name}-{source.stem}.o"
    subprocess.run(
        [*CLANG, *FLAGS, *extra, *lanes, "-c", source, "-o", result], cwd=ROOT, check=True
    )
    return result


def listings() -> dict[str, str]:
    """A step shows what the companion does. Any other scene shows its own function."""
    found = {}
    for number, function in re.findall(
        r'{"([\d.]+)",[^}]*?(\w+)}', (ROOT / "scenes/catalog.c").read_text()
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


def build(extra: list[str]) -> None:
    SITE.mkdir(parents=True, exist_ok=True)
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        objects = list(pool.map(functools.partial(compile_one, extra=extra), sources()))
    subprocess.run(
        [
            *CLANG[:2],
            "-mexec-model=reactor",
            *objects,
            "-o",
            SITE / "raytracer.wasm",
            "-Wl,--export-dynamic,--export=malloc,--export=free,--strip-all",
            "-Wl,--stack-first,-z,stack-size=4194304",
        ],
        check=True,
    )
    for name in ["index.html", "style.css", "app.js", "worker.js"]:
        shutil.copy(HERE / name, SITE)
    shutil.copy(ROOT / "images/earthmap.jpg", SITE)
    (SITE / "listings.json").write_text(json.dumps(listings()))


def server(port: int) -> http.server.ThreadingHTTPServer:
    handler = functools.partial(http.server.SimpleHTTPRequestHandler, directory=str(SITE))
    return http.server.ThreadingHTTPServer(("127.0.0.1", port), handler)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--serve", type=int, metavar="PORT")
    parser.add_argument("--strict", action="store_true", help="treat warnings as errors")
    asked = parser.parse_args()
    build(["-Werror"] if asked.strict else [])
    if asked.serve is not None:
        try:
            listening = server(asked.serve)
            print(f"Open http://localhost:{listening.server_port}/  (Ctrl-C stops it)", flush=True)
            listening.serve_forever()
        except OSError as error:
            print(
                f"cannot serve on port {asked.serve}: {error.strerror}; set PORT", file=sys.stderr
            )
            sys.exit(2)
        except KeyboardInterrupt:
            pass


if __name__ == "__main__":
    main()
