"""The GitHub Action's script, run on the sample port as a runner would run it."""
import os
import shlex
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
PROGRAM = os.environ.get("RAYTRACER", str(ROOT / "raytracer"))
PORT = ROOT / "tests/port/port.py"


class Action(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.picture = subprocess.check_output([sys.executable, PORT])

    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.addCleanup(os.chdir, os.getcwd())
        os.chdir(folder.name)
        os.mkdir("new")
        Path("new/quads.ppm").write_bytes(self.picture)

    def act(self, command, arguments):
        runner = dict(RUNNER_TEMP=".", GITHUB_OUTPUT="output", GITHUB_STEP_SUMMARY="summary")
        inputs = dict(INPUT_COMMAND=command, INPUT_ARGUMENTS=arguments)
        script = [sys.executable, ROOT / "packaging/action.py", PROGRAM]
        done = subprocess.run(script, env={**os.environ, **runner, **inputs}, capture_output=True)
        return done.returncode

    def reports(self):
        folder = Path(Path("output").read_text().splitlines()[-1].removeprefix("report="))
        return {path.name: path.read_text() for path in folder.iterdir()}

    def test_quiz(self):
        self.assertEqual(self.act("quiz", shlex.join(["--", "python3", str(PORT), "answer"])), 0)
        self.assertIn("2 right", self.reports()["report.txt"])
        Path("slip.py").write_text(PORT.read_text().replace("+ a[2] * b[2]", "- a[2] * b[2]"))
        self.assertEqual(self.act("quiz", "-- python3 slip.py answer"), 1)
        self.assertIn('failures="1"', self.reports()["junit.xml"])

    def test_check(self):
        self.assertEqual(self.act("check", "new"), 0)
        self.assertEqual(
            set(self.reports()), {"junit.xml", "report.html", "report.csv", "report.txt"}
        )
        header, *pixels = self.picture.splitlines()
        Path("new/turned.ppm").write_bytes(b"\n".join([header, *reversed(pixels)]))
        self.assertEqual(self.act("check", "new"), 1)
        self.assertIn("1 of 2 right", Path("summary").read_text())

    def test_an_unknown_generator_is_skipped(self):
        draw = "--scene 4 --width 200 --spp 30 --set textures.perlin.draws_before=77 -o marble.png"
        subprocess.run([PROGRAM, *draw.split()], check=True, capture_output=True)
        self.assertEqual(self.act("check", "marble.png --scene 4"), 0)
        self.assertIn('<skipped message="unknown-generator"', self.reports()["junit.xml"])

    def test_compare(self):
        os.mkdir("golden")
        subprocess.run([PROGRAM, "convert", "new/quads.ppm", "golden/quads.png"], check=True)
        self.assertEqual(self.act("compare", "golden new --max-pixels 1%"), 0)
        Path("new/quads.ppm").write_bytes(self.picture.replace(b"255\n", b"250\n"))
        self.assertEqual(self.act("compare", "golden new --max-pixels 1%"), 1)
        self.assertIn("1 of 1 picture failed", self.reports()["report.html"])

    def test_inputs_stay_text(self):
        name = "$(touch ran); <b> *.ppm"
        os.rename("new/quads.ppm", name)
        self.assertEqual(self.act("check", f'"{name}" $HOME'), 2)
        self.assertIn(f"{name}: right", self.reports()["report.txt"])
        self.assertIn("'$HOME'", self.reports()["report.txt"])
        self.assertNotIn("<b>", Path("summary").read_text())
        self.assertEqual((self.act("check; touch ran", "new"), self.act("check", "'new")), (2, 2))
        self.assertFalse(Path("ran").exists())
        self.assertNotRegex((ROOT / "action.yml").read_text(), r"run:.*\$\{\{")
