"""Runs the program as a user would, and reads its pictures without its help."""
import array
import functools
import os
import pty
import subprocess
import tempfile
import unittest
import zlib
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
PROGRAM = os.environ.get("RAYTRACER", str(ROOT / "raytracer"))
SMALL = ["--width", "40", "--spp", "3"]
NO_YAML = "this build has no libyaml"


@functools.lru_cache(maxsize=None)
def has_yaml():
    done = subprocess.run([PROGRAM, "--set", "octaves=1", "--dump-scene"], capture_output=True)
    return NO_YAML.encode() not in done.stderr


@functools.lru_cache(maxsize=None)
def has_openexr():
    done = subprocess.run([PROGRAM, "convert", "-", "-"], input=b"v/1\x01", capture_output=True)
    return b"./build.sh full" not in done.stderr


def needs_yaml(test):
    """Marks a test, or a class of them, that reads scene files without going through `run`."""
    return unittest.skipUnless(has_yaml(), NO_YAML)(test)


def run(*arguments, **options):
    """Skips the test if the program was built without what these arguments need."""
    options = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "timeout": 600, **options}
    done = subprocess.run([PROGRAM, *map(str, arguments)], **options)
    if done.returncode == 2 and NO_YAML in str(done.stderr):
        raise unittest.SkipTest(NO_YAML)
    return done


def output(*arguments, **options):
    done = run(*arguments, **options)
    assert done.returncode == 0, done.stderr.decode()
    return done.stdout


def on_terminal(stream, *arguments):
    """What the program writes to `stream` when that is a terminal."""
    reader, terminal = pty.openpty()
    streams = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL, stream: terminal}
    seen = b""
    with subprocess.Popen([PROGRAM, *map(str, arguments)], **streams), open(reader, "rb", 0) as f:
        os.close(terminal)
        try:
            while chunk := f.read(65536):
                seen += chunk
        except OSError:  # how Linux reports that the other end has closed
            pass
    return seen.decode()


def every_scene():
    """The flags that choose each scene of each book."""
    for book in "213":
        for line in output("--book", book, "--list").decode().splitlines()[1:]:
            yield "--book", book, "--scene", line.split()[0]


def instruction_sets():
    names = ["scalar", "sse2", "avx2", "avx512", "neon"]
    return [name for name in names if run("--simd", name, "--version").returncode == 0]


def read_ppm(data):
    magic, width, height, most, *values = data.split()
    assert (magic, most) == (b"P3", b"255")
    return int(width), int(height), bytes(map(int, values))


def read_pfm(data):
    """The values come bottom row first."""
    _, size, _, values = data.split(b"\n", 3)
    return (*map(int, size.split()), array.array("f", values))


def read_png(data):
    width, height = (int.from_bytes(data[at : at + 4], "big") for at in (16, 20))
    step = {0: 1, 2: 3, 6: 4}[data[25]] * data[24] // 8
    packed, at = b"", 8
    while at < len(data):
        end = at + 8 + int.from_bytes(data[at : at + 4], "big")
        assert zlib.crc32(data[at + 4 : end]) == int.from_bytes(data[end : end + 4], "big")
        packed += data[at + 8 : end] if data[at + 4 : at + 8] == b"IDAT" else b""
        at = end + 4
    raw, length = zlib.decompress(packed), width * step
    rows = [[0] * (step + length)]
    for y in range(height):
        method, *deltas = raw[y * (length + 1) : (y + 1) * (length + 1)]
        row = [0] * step
        for delta, corner, up in zip(deltas, rows[-1], rows[-1][step:]):
            left = row[-step]
            guesses = [0, left, up, (left + up) // 2]
            guesses.append(min(left, up, corner, key=lambda g: abs(left + up - corner - g)))
            row.append((delta + guesses[method]) % 256)
        rows.append(row)
    return width, height, b"".join(bytes(row[step:]) for row in rows[1:])


class Case(unittest.TestCase):
    """Each test runs in an empty folder of its own."""

    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.addCleanup(os.chdir, os.getcwd())
        os.chdir(folder.name)

    def refused(self, arguments, *phrases, **options):
        """Status 2, nothing on standard output, and one line that holds every phrase."""
        done = run(*(arguments.split() if isinstance(arguments, str) else arguments), **options)
        message = done.stderr.decode()
        self.assertEqual(done.returncode, 2, (arguments, message))
        self.assertFalse(done.stdout)
        self.assertEqual(message.count("\n"), 1, message)
        for phrase in phrases:
            self.assertIn(phrase, message)
