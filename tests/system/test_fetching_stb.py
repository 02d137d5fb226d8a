"""A system with no package for stb. The repository is a local one, made of Debian's headers."""
import os
import shutil
import subprocess
import sys
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "cli"))
from support import ROOT, SMALL, Case, output  # noqa: E402

HEADERS = "/usr/include/stb"


def git(*arguments):
    author = ["-c", "user.name=test", "-c", "user.email=test@example.invalid"]
    return subprocess.check_output(["git", "-C", "stb", *author, *arguments], text=True).strip()


class FetchingStb(Case):
    def setUp(self):
        super().setUp()
        shutil.copytree(HEADERS, "stb")
        git("init", "-q")
        git("add", ".")
        git("commit", "-qm", "The pinned commit")
        self.pin = git("rev-parse", "HEAD")
        Path("stb/stb_image.h").write_text("#error this is not the pinned commit\n")
        git("commit", "-qam", "A later commit")
        self.url = Path("stb").resolve().as_uri()

    def configure(self, url, commit):
        settings = {"CMAKE_IGNORE_PATH": HEADERS, "STB_GIT_URL": url, "STB_GIT_COMMIT": commit}
        options = [f"-D{name}={value}" for name, value in settings.items()]
        return subprocess.run(
            ["cmake", "-S", ROOT, "-B", "b", "-DRAYTRACER_MPI=OFF", *options],
            capture_output=True,
            text=True,
        )

    def test_build_sh_needs_neither_apt_nor_stb(self):
        unwanted = shutil.ignore_patterns("build", "build-*", ".git", "gallery", "raytracer-mpi")
        shutil.copytree(ROOT, "source", ignore=unwanted)
        Path("source/raytracer").unlink(missing_ok=True)
        Path("bin").mkdir()
        for program in Path("/usr/bin").iterdir():
            if program.name != "apt-get":
                Path("bin", program.name).symlink_to(program)
        Path("system.cmake").write_text(
            f"set(CMAKE_IGNORE_PATH {HEADERS})\nset(STB_GIT_COMMIT {self.pin})\n"
        )
        system = {
            "PATH": os.path.abspath("bin"),
            "CMAKE_TOOLCHAIN_FILE": os.path.abspath("system.cmake"),
            "STB_GIT_URL": self.url,
        }
        said = subprocess.check_output(["source/build.sh", "debug"], env=system, text=True)
        self.assertIn(f"fetching commit {self.pin}", said)
        earth = ["--scene", "3", *SMALL]
        self.assertEqual(subprocess.check_output(["source/raytracer", *earth]), output(*earth))

    def test_a_failed_fetch_names_the_way_forward_and_a_good_one_is_kept(self):
        for url, commit in [(f"{self.url}-gone", self.pin), (self.url, "1" * 40)]:
            done = self.configure(url, commit)
            self.assertNotEqual(done.returncode, 0)
            self.assertIn(url, done.stderr)
            self.assertIn("STB_INCLUDE_DIR", done.stderr)
        self.assertEqual(self.configure(self.url, self.pin).returncode, 0)
        shutil.rmtree("stb")
        self.assertEqual(self.configure(self.url, self.pin).returncode, 0)
