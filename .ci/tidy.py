"""Run clang-tidy on a build's files: once each, and lane code in scalar and in vector form."""
import json
import os
import re
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

# The analyser follows paths through each function. Its default of 225,000 steps is too slow for CI.
BUDGET = [
    f"--extra-arg={word}" for word in "-Xclang -analyzer-config -Xclang max-nodes=40000".split()
]


def findings(entry: dict[str, str]) -> list[str]:
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "compile_commands.json").write_text(json.dumps([entry]))
        done = subprocess.run(
            ["clang-tidy", "--quiet", *BUDGET, "-p", folder, entry["file"]],
            capture_output=True,
            text=True,
        )
    if done.returncode == 0:
        return []
    return [line for line in done.stdout.splitlines() if "error:" in line] or [done.stderr]


def is_worth_reading(entry: dict[str, str]) -> bool:
    """What differs by width is in headers, which the main kernels include."""
    if entry["file"].endswith("/stb.c"):  # it only compiles stb's own code
        return False
    is_main_kernel = entry["file"].endswith(
        ("engine/kernel.c", "noise/kernel.c", "tracer/texture.c")
    )
    return is_main_kernel or not re.search("-DISA_SUFFIX=(sse2|avx512)", entry["command"])


def main() -> int:
    entries = json.loads(Path(sys.argv[1], "compile_commands.json").read_text())
    chosen = {
        (entry["file"], entry["command"] if "/src/" in entry["file"] else ""): entry
        for entry in entries
        if is_worth_reading(entry)
    }
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        found = {line for lines in pool.map(findings, chosen.values()) for line in lines}
    print(*sorted(found), sep="\n")
    return 1 if found else 0


if __name__ == "__main__":
    sys.exit(main())
