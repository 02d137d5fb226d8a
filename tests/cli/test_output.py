import math
import os
import resource
import subprocess
from pathlib import Path

from support import PROGRAM, SMALL, Case, output, read_pfm, read_png, read_ppm

ENDLESS = ["--spp", "1000000"]  # an error that came after the render would time out


class Output(Case):
    def test_formats(self):
        plain = output(*SMALL)
        for name, start in [
            ("a.ppm", plain),
            ("a.PNG", b"\x89PNG"),
            ("a.jpg", b"\xff\xd8"),
            ("a.hdr", b"#?RADIANCE"),
            ("a.pfm", b"PF\n40 22\n-1.0\n"),
        ]:
            self.assertEqual(output("-o", name, *SMALL), b"")
            self.assertTrue(Path(name).read_bytes().startswith(start))
        self.assertEqual(read_png(Path("a.PNG").read_bytes()), read_ppm(plain))
        top_left = read_pfm(Path("a.pfm").read_bytes())[2][-120]
        self.assertEqual(int(256 * math.sqrt(top_left)), read_ppm(plain)[2][0])

    def test_bad_paths_are_found_before_rendering(self):
        os.mkdir("folder.png")
        Path("file").touch()
        for path, phrase in [
            ("a.pgn", "'.png'"),
            ("a", "extension"),
            ("no/a.png", "No such"),
            ("folder.png", "directory"),
            ("", "No such"),
            ("a" * 300 + ".png", "too long"),
        ]:
            self.refused(["-o", path, *ENDLESS], phrase, timeout=20)
        self.refused(["--all", "file/sub", *ENDLESS], "file/sub", timeout=20)
        self.assertEqual(sorted(os.listdir()), ["file", "folder.png"])

    def test_a_full_disk_is_an_error_and_keeps_the_old_file(self):
        def limit():
            resource.setrlimit(resource.RLIMIT_FSIZE, (200, 200))

        for name in ["a.ppm", "a.png", "a.jpg", "a.hdr", "a.pfm"]:
            Path(name).write_text("old")
            self.refused(["-o", name, *SMALL], name, preexec_fn=limit)
            self.assertEqual(Path(name).read_text(), "old")
        self.assertEqual(len(os.listdir()), 5)
        with open("redirected", "wb") as file:
            self.refused(SMALL, "standard output", stdout=file, preexec_fn=limit)

    def test_links_and_permissions_survive(self):
        Path("real.ppm").touch(0o600)
        os.symlink("real.ppm", "link.ppm")
        output("-o", "link.ppm", *SMALL)
        self.assertEqual(Path("real.ppm").read_bytes(), output(*SMALL))
        self.assertEqual(Path("real.ppm").stat().st_mode & 0o777, 0o600)

    def test_devices_and_pipes(self):
        self.assertEqual(output("-o", "/dev/stdout", *SMALL), output(*SMALL))
        os.mkfifo("pipe.ppm")
        with subprocess.Popen([PROGRAM, "-o", "pipe.ppm", *SMALL]):
            self.assertEqual(Path("pipe.ppm").read_bytes(), output(*SMALL))

    def test_a_closed_pipe_ends_quietly(self):
        pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
        with subprocess.Popen([PROGRAM, "--spp", "1"], **pipes) as process:
            self.assertEqual(process.stdout.readline(), b"P3\n")
            process.stdout.close()
            self.assertEqual((process.stderr.read(), process.wait()), (b"", 0))
