"""Installs from a clone of the last commit, and deletes the clone."""
import json
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import jsonschema
import yaml

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "cli"))
from support import ROOT, SMALL, Case, every_scene, output  # noqa: E402


def shell(command):
    return subprocess.run(["bash", "-ec", command], stdout=subprocess.PIPE, check=True).stdout


class Install(Case):
    def use_library(self, name, finding):
        Path(name).mkdir()
        Path(name, "CMakeLists.txt").write_text(
            f"cmake_minimum_required(VERSION 3.16)\nproject(user C)\n{finding}\n"
            "add_executable(user ../first_noise.c)\ntarget_link_libraries(user raytracer::noise)\n"
        )
        shell(f"cd {name}; cmake -B b -DCMAKE_PREFIX_PATH=$PWD/../usr; cmake --build b -j2")
        self.assertEqual(shell(f"{name}/b/user"), b"0.136920\n")

    def open_the_doors(self, programs):
        """The first command of each of the README's three sections for users."""
        commands = re.findall(r"^## .*\n\n```sh\n[.]/(.*)", (ROOT / "README.md").read_text(), re.M)
        self.assertEqual(len(commands), 3)
        shell("rm -f answer.py mine.yaml")
        shown = [shell(f"PATH='{programs}':$PATH; {command}") for command in commands]
        self.assertEqual(shown[0], output("--scene", 4.1))
        self.assertEqual(Path("answer.py").read_bytes(), output("quiz", "--starter", "python"))
        self.assertEqual(Path("mine.yaml").read_bytes(), output("--scene", 5, "--dump-scene"))

    def test_the_package_stands_alone(self):
        shell(
            f"git clone -q '{ROOT}' clone && cmake -S clone -B clone/b -DRAYTRACER_TESTS=OFF "
            "-DCMAKE_BUILD_TYPE=Debug && cmake --build clone/b -j2 "
            "&& cmake --install clone/b --prefix plain "
            "&& (cd clone/b && cpack) && dpkg -x clone/b/raytracer_*.deb ."
        )
        self.assertNotIn(b"mpi", shell("dpkg -f clone/b/raytracer_*.deb Depends"))
        # The pkg-config file is in lib, beside the library, and not in Debian's multiarch folder.
        allowed = "pkg-config-unavailable-for-cross-compilation"
        shell(f"lintian --fail-on error,warning --suppress-tags {allowed} clone/b/*.deb >&2")
        exported = shell("nm -g --defined-only -j usr/lib/libraytracer_noise.a").decode().split()
        self.assertIn("noise_create", exported)
        self.assertEqual([name for name in exported if not name.startswith("noise_")], [])
        shutil.copy(ROOT / "docs/examples/first_noise.c", ".")
        self.use_library(
            "fetched",
            f"include(FetchContent)\nFetchContent_Declare(raytracer GIT_REPOSITORY "
            f"file://{os.getcwd()}/clone "
            f"GIT_TAG {shell('git -C clone rev-parse HEAD').decode()})\n"
            "FetchContent_MakeAvailable(raytracer)",
        )
        shutil.rmtree("clone")

        for prefix, scene in [("usr", "3"), ("plain", "3"), ("usr", "4")]:
            self.assertEqual(
                shell(f"{prefix}/bin/raytracer --scene {scene} {' '.join(SMALL)}"),
                output("--scene", scene, *SMALL),
            )
        self.assertEqual(
            shell(f"usr/bin/raytracer --background sunset {' '.join(SMALL)}"),
            output("--background", "sunset", *SMALL),
        )
        for prefix in ["usr", "plain"]:
            self.open_the_doors(Path(prefix, "bin").resolve())
        for version in [1, 2]:
            self.use_library(f"found-{version}", f"find_package(raytracer {version} REQUIRED)")
        self.assertEqual(
            shell(
                "cc first_noise.c $(PKG_CONFIG_PATH=usr/lib/pkgconfig pkg-config --cflags "
                "--libs raytracer-noise) && ./a.out"
            ),
            b"0.136920\n",
        )
        self.assertTrue(Path("usr/share/man/man1/raytracer.1.gz").exists())
        self.assertTrue(Path("plain/share/man/man1/raytracer.1").exists())
        self.assertEqual(
            shell(
                ". usr/share/bash-completion/completions/raytracer; COMP_WORDS=(r noise --oc); "
                "COMP_CWORD=2; _raytracer usr/bin/raytracer --oc noise; echo $COMPREPLY"
            ),
            b"--octaves\n",
        )

    def test_scene_files_fit_the_schema(self):
        schema = json.loads(output("--schema"))
        texts = [path.read_text() for path in (ROOT / "scenes").glob("*.yaml")]
        for text in texts + [output(*scene, "--dump-scene") for scene in every_scene()]:
            jsonschema.validate(yaml.safe_load(text), schema)
        with self.assertRaises(jsonschema.ValidationError):
            jsonschema.validate({"version": 1, "objects": [{"type": "sphere"}]}, schema)
