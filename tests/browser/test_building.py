"""`./build.sh playground` on a machine that has only some tools, and no way to install more."""
import shutil
import subprocess
from pathlib import Path

from browsers import support


class Building(support.Case):
    def build(self, tools, **environment):
        """CMake only prints its arguments, and then fails."""
        folder = Path("bin").resolve()
        shutil.rmtree(folder, ignore_errors=True)
        folder.mkdir()
        for tool in ["dirname", "make", "cc", "python3", "clang", "wasm-ld", *tools]:
            (folder / tool).symlink_to(shutil.which(tool))
        (folder / "cmake").write_text('#!/bin/sh\necho cmake "$@" >&2; exit 1\n')
        (folder / "cmake").chmod(0o755)
        command = [support.ROOT / "build.sh", "playground"]
        environment["PATH"] = str(folder)
        return subprocess.run(command, env=environment, capture_output=True, text=True).stderr

    def test_the_archiver_is_asked_for(self):
        self.assertIn("missing packages: llvm\n", self.build([]))
        self.assertIn("cmake -S . -B build-playground", self.build(["llvm-ar"]))

    def test_wasi_libc_may_lie_anywhere(self):
        root = Path("wasi sysroot").resolve()
        (root / "include/wasi").mkdir(parents=True)
        self.assertIn("missing packages: wasi-libc\n", self.build(["llvm-ar"], WASI_SYSROOT=root))
        (root / "include/wasi/api.h").touch()
        self.assertIn(f"-DCMAKE_SYSROOT={root}", self.build(["llvm-ar"], WASI_SYSROOT=root))
