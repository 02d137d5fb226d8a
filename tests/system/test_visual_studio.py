"""As near as Linux comes to Visual Studio: clang-cl compiles, against MinGW's headers.

Nothing is linked or run, as that needs Microsoft's libraries.
"""
import json
import re
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "cli"))
from support import ROOT, Case  # noqa: E402

LLVM = Path(shutil.which("clang")).resolve().parent
HEADERS = "/usr/x86_64-w64-mingw32/include"
# What it takes for those headers, which expect GCC, to stand in for Microsoft's.
PRELUDE = """
#include <_mingw.h>
#undef __forceinline
#define __MINGW_IMPORT extern __declspec(dllimport)
#define STBI_NO_SIMD
"""
SETTINGS = {
    "CMAKE_SYSTEM_NAME": "Windows",
    "CMAKE_SYSTEM_PROCESSOR": "AMD64",
    "CMAKE_C_COMPILER": LLVM / "clang-cl",
    "CMAKE_AR": LLVM / "llvm-lib",
    "CMAKE_RC_COMPILER": LLVM / "llvm-rc",
    "CMAKE_BUILD_TYPE": "Unoptimised",
    "CMAKE_TRY_COMPILE_TARGET_TYPE": "STATIC_LIBRARY",
    "CMAKE_EXPORT_COMPILE_COMMANDS": "ON",
    "STB_INCLUDE_DIR": "/usr/include/stb",
    "RAYTRACER_YAML": "OFF",
    "RAYTRACER_WERROR": "ON",
}


def printed(*command):
    return subprocess.check_output(command, text=True)


class ClangCl(Case):
    def setUp(self):
        super().setUp()
        Path("mingw.h").write_text(PRELUDE)
        flags = f"/clang:-fgnuc-version=12 -imsvc{HEADERS} -FI{Path.cwd()}/mingw.h"
        options = [f"-D{name}={value}" for name, value in SETTINGS.items()]
        printed("cmake", "-S", ROOT, "-B", "b", f"-DCMAKE_C_FLAGS={flags}", *options)

    def test_it_compiles_and_needs_nothing_that_visual_studio_lacks(self):
        subprocess.run(["make", "-sj2", "-Cb", "cli"], check=True, stdout=subprocess.DEVNULL)
        needed = printed(LLVM / "llvm-nm", "--undefined-only", *Path("b").rglob("*.lib"))
        self.assertIn("_beginthreadex", needed)
        self.assertEqual(re.findall(r"pthread\w*|__cpu\w*", needed), [])
        linked = Path("b/src/CMakeFiles/raytracer.dir/link.txt").read_text()
        self.assertIn("shell32.lib", linked)
        self.assertNotRegex(linked, r"\b(m|pthread)\.lib")

    def test_no_file_may_fuse_a_multiply_and_an_add(self):
        Path("probe.c").write_text("float f(float a, float b, float c) { return a * b + c; }\n")

        def fuses(*command):
            printed(*command, "/O2", "-mfma", "/c", "probe.c", "/Foprobe.obj")
            return "vfmadd" in printed(LLVM / "llvm-objdump", "-d", "probe.obj")

        self.assertTrue(fuses(LLVM / "clang-cl"), "left alone it fuses, or this proves nothing")
        entries = json.loads(Path("b/compile_commands.json").read_text())
        for command in {entry["command"].split(" /Fo")[0] for entry in entries}:
            self.assertFalse(fuses(*shlex.split(command)), command)
