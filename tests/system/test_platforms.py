"""The Arm and Windows builds, under emulation. `.ci/run platforms` builds them first."""
import os
import subprocess
import sys
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "cli"))
from random_formulas import random_formulas  # noqa: E402
from support import PROGRAM, ROOT, Case, instruction_sets, output  # noqa: E402

ARM = ["qemu-aarch64", "-L", "/usr/aarch64-linux-gnu", ROOT / "build-arm64/raytracer"]
WINDOWS = ["wine", ROOT / "build-mingw/raytracer.exe"]
WINE = {
    "WINEPREFIX": str(ROOT / "build-mingw/wine"),
    "WINEDEBUG": "-all",
    "LC_ALL": "C.UTF-8",
    "WINEDLLOVERRIDES": "mscoree,mshtml=",
}
TINY = ["--width", "20", "--spp", "3"]


def emulated(program, *arguments):
    return subprocess.run(
        [*program, *arguments],
        env={**os.environ, **WINE},
        check=True,
        stdout=subprocess.PIPE,
        stderr=subprocess.DEVNULL,
    ).stdout


class Platforms(Case):
    def same_pixels(self, program, sets):
        for method in [[], ["--light-sampling", "--sampler", "lattice"]]:
            output("--all", "native", *TINY, *method)
            for name in sets:
                emulated(program, "--all", f"{name}{len(method)}", "--simd", name, *TINY, *method)
                output("compare", "native", f"{name}{len(method)}")
        for number, text in enumerate(random_formulas(24)):
            flags = *TINY, "--texture", text
            self.assertEqual(
                emulated(program, *flags, "--simd", sets[number % len(sets)]), output(*flags), text
            )
        self.assertEqual(emulated(program, "noise", "--at", "3.14,42,7"), b"0.13691995878400012\n")

    def test_arm(self):
        self.same_pixels(ARM, ["scalar", "neon"])

    def test_the_sets_on_offer_are_those_that_linux_reports(self):
        flags = set(Path("/proc/cpuinfo").read_text().split())
        needs = {"sse2": {"sse2"}, "avx2": {"avx2"}}
        needs["avx512"] = {f"avx512{part}" for part in ["f", "bw", "dq", "vl"]}
        for name, needed in needs.items():
            self.assertEqual(name in instruction_sets(), needed <= flags, name)

    def test_older_processors_get_a_set_that_they_run(self):
        for processor, has_avx2 in [("Nehalem", False), ("SandyBridge", False), ("Haswell", True)]:
            old = ["qemu-x86_64", "-cpu", processor, PROGRAM]
            self.assertEqual(emulated(old, *TINY), output(*TINY))
            done = subprocess.run([*old, "--simd", "avx2", "--version"], capture_output=True)
            self.assertEqual(done.returncode, 0 if has_avx2 else 2, processor)

    def test_windows(self):
        self.same_pixels(WINDOWS, instruction_sets())
        self.assertEqual(emulated(WINDOWS, *TINY), output(*TINY))
        name = "m\N{LATIN SMALL LETTER A WITH ACUTE}rmol \N{SNOWMAN}"
        for _ in range(2):
            emulated(WINDOWS, "--all", name, *TINY)
        self.assertTrue(emulated(WINDOWS, "compare", name, name).endswith(b"match\n"))
        self.assertEqual(emulated(WINDOWS, "convert", f"{name}\\scene-4.9.png", "-"), output(*TINY))
        for encoding in ["utf-16", "utf-16-be"]:
            Path("wide.ppm").write_text(output(*TINY).decode(), encoding)
            self.assertEqual(emulated(WINDOWS, "convert", "wide.ppm", "-"), output(*TINY))
