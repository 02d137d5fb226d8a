import subprocess

from support import ROOT, SMALL, Case, instruction_sets, on_terminal, output, read_ppm, run


class Options(Case):
    def test_scene_4_is_the_marble_and_the_default(self):
        marble = output("--scene", "4.9", *SMALL)
        for same in ([], ["--scene", "4"], ["--scene=marble"], ["--rand", "msvc:rtl"], ["-j1"]):
            self.assertEqual(output(*same, *SMALL), marble)

    def test_each_override_changes_the_picture(self):
        changes = [
            "",
            "--scene 4.0",
            "--seed 1",
            "--rand glibc",
            "--rand glibc:ltr",
            "--depth 2",
            "--rand macos",
            "--rand mt19937",
            "--spp 4",
            "--background 0.7,0.8,1",
        ]
        self.assertEqual(len({output(*SMALL, *c.split()) for c in changes}), len(changes))

    def test_plain_ppm(self):
        done = run(*SMALL)
        self.assertRegex(done.stdout, rb"\AP3\n40 22\n255\n(\d+ \d+ \d+\n){880}\Z")
        self.assertEqual(done.stderr, b"")
        self.assertEqual(read_ppm(output("--width", 1))[:2], (1, 1))

    def test_mistakes(self):
        for arguments, *phrases in [
            ("--scnee 4", "'--scnee'", "'--scene'"),
            ("--scene marbel", "'marble'"),
            ("--scene 4.10", "'4.10'"),
            ("--scene", "needs a value"),
            ("--spp --quiet", "--spp"),
            ("--width 0", "--width", "'0'"),
            ("--width 12x", "'12x'"),
            ("--spp 1e3", "'1e3'"),
            ("--spp 1000001", "1000000"),
            ("--depth -1", "--depth"),
            ("--seed -1", "--seed"),
            ("--width 99999999999999999999", "--width"),
            ("--width 32768", "limit"),
            ("--rand glbc", "'glibc'"),
            ("--rand msvc:up", "ltr or rtl"),
            ("-j 0", "--threads"),
            ("--background 1,2", "R,G,B"),
            ("--background nan,0,0", "nan"),
            ("--simd avx", "avx2"),
            ("--preset tset", "'test'"),
            ("--quiet=1", "no value"),
            ("out.png", "'out.png'"),
            ("--all d -o x.png", "--all", "--output"),
            (["--scene", "a\nb"], "unknown scene"),
        ]:
            with self.subTest(arguments):
                self.refused(arguments, *phrases)

    def test_a_lacking_instruction_set_is_an_error(self):
        self.assertIn("scalar", instruction_sets())
        for name in {"sse2", "avx2", "avx512", "neon"} - set(instruction_sets()):
            self.refused(["--simd", name], "lacks")
        foreign = "sse2" if "neon" in instruction_sets() else "neon"
        self.refused(["--simd", foreign], f"this build lacks {foreign}", "./build.sh all")

    def test_only_native_instruction_sets_are_offered(self):
        self.refused("--simd bogus", "unknown instruction set", "avx512", "neon")
        self.assertNotIn(b"wasm", run("--simd", "bogus").stderr)

    def test_the_build_script_has_help(self):
        done = subprocess.run(["sh", ROOT / "build.sh", "--help"], capture_output=True, text=True)
        self.assertEqual((done.returncode, done.stderr), (0, ""))
        self.assertRegex(done.stdout, r"\A(\./build\.sh .*\n){9}\Z")

    def test_information(self):
        self.assertRegex(output("--version"), rb"^raytracer 2\.\d+\.\d+")
        self.assertIn(b"--background sky|R,G,B", output("--help"))
        self.assertRegex(output("--list"), rb"4\.5 +gradient +5\.5 +\w")
        self.assertRegex(
            run("--stats", "-j2", "--simd=scalar", *SMALL).stderr,
            rb"scalar, 2 threads, [\d.]+ s, [\d.]+ million rays a second",
        )

    def test_terminal(self):
        drawn = on_terminal("stdout", "--spp", 1)
        self.assertIn("\N{UPPER HALF BLOCK}", drawn)
        self.assertLess(drawn.count("\n"), 24)
        self.assertIn("left", on_terminal("stderr", *SMALL))
        self.assertEqual(on_terminal("stderr", "--quiet", *SMALL), "")
