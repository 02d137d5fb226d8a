"""`quiz` and a reader's program: how it may write its numbers, and how it may misbehave."""
import fcntl
import json
import re
import signal
import subprocess
import sys
import xml.etree.ElementTree as xml
from pathlib import Path

from support import PROGRAM, Case, output, run

NUMBER = r"-?[\d.]+(?:e[-+]\d+)?"
SKIP_ALL = "for line in sys.stdin: print('skip')"
# The lock is free again only when the program and its child are both gone.
HANG_WITH_CHILD = """
import fcntl
lock = open('lock', 'w')
fcntl.flock(lock, fcntl.LOCK_EX)
if os.fork() and sys.argv[1:]:
    print('ready', file=sys.stderr, flush=True)
time.sleep(3600)
"""


def questions(*options):
    return output("quiz", "--questions", *options).decode().splitlines()


def right_answers(only):
    return output("quiz", "--answer", input=output("quiz", "--questions", "--only", only)).decode()


def python(code):
    # -E, as PYTHONUNBUFFERED would keep a crash from losing any answers.
    return ["--", sys.executable, "-E", "-c", "import os, signal, sys, time\n" + code]


def with_first_line(text, line):
    return line + "\n" + text.split("\n", 1)[1]


class Answers(Case):
    def judged(self, only, text):
        data = text if isinstance(text, bytes) else text.encode()
        done = run("quiz", "--only", only, "--json", "--answers", "-", input=data)
        self.assertEqual(done.stderr, b"", data[:80])
        report = json.loads(done.stdout)
        self.assertEqual(done.returncode, 0 if report["verdict"] == "right" else 1)
        return report

    def refused_answers(self, only, text, *phrases):
        Path("answers.txt").write_bytes(text.encode())
        self.refused(["quiz", "--only", only, "--answers", "answers.txt"], "answers.txt", *phrases)

    def test_ways_to_write_right_answers(self):
        only = "reflect,reflectance,sphere,random_in_unit_disk,camera"
        clean = right_answers(only)
        commas = clean.replace(".", ",")

        def wrapped(start, between, end):
            return "".join(start + between.join(x.split()) + end for x in clean.splitlines())

        exponents = re.sub(NUMBER, lambda m: f"{float(m[0]):+.8E}", clean)
        for name, text in {
            "clean": clean,
            "CRLF": clean.replace("\n", "\r\n"),
            "CR": clean.replace("\n", "\r"),
            "no last break": clean.rstrip(),
            "blank lines": "\n" + clean.replace("\n", " \n\t\n"),
            "BOM": clean.encode("utf-8-sig"),
            "UTF-16": clean.replace("\n", "\r\n").encode("utf-16"),
            "upper case": clean.upper(),
            "tuples": wrapped("(", ", ", ")\n"),
            "arrays": wrapped("[", ",", "]\n"),
            "braces": wrapped("{", "\t", "}\n"),
            "angles": wrapped("<", "; ", ">\n"),
            "exponents": exponents,
            "no leading zero": re.sub(r"\b0\.", ".", clean),
            "Unicode minus": exponents.replace("-", "\u2212"),
            "decimal commas": commas,
            "decimal commas and semicolons": commas.replace(" ", ";"),
            "decimal commas and commas": commas.replace(" ", ", "),
            "decimal commas and exponents": exponents.replace(".", ","),
        }.items():
            with self.subTest(name):
                self.assertEqual(self.judged(only, text)["verdict"], "right")

    def test_words_for_flags(self):
        clean = right_answers("aabb")
        for yes, no in [("true", "false"), ("True", "FALSE"), ("1", "miss")]:
            text = clean.replace("1", yes).replace("0", no)
            self.assertEqual(self.judged("aabb", text)["verdict"], "right")

    def test_nan_and_infinity(self):
        clean = right_answers("reflect")
        for plain, spellings in {
            "nan": "NaN -nan -nan(ind) nan(snan) nan(0x8000) -1.#IND 1.#QNAN0 -1,#IND00",
            "inf": "+Inf Infinity INF 1.#INF 1.#INF00e+000 \u221e 1e999",
            "-inf": "-Inf -Infinity -1.#INF00 -\u221e \u2212\u221e",
        }.items():
            expected = self.judged("reflect", with_first_line(clean, f"{plain} 0 {plain}"))
            self.assertEqual(expected["verdict"], "wrong")
            for word in spellings.split():
                text = with_first_line(clean, f"({word}, 0, {word})")
                self.assertEqual(self.judged("reflect", text), expected, word)

    def test_a_lone_nan_fills_the_answer(self):
        clean = right_answers("reflect")
        self.assertEqual(
            self.judged("reflect", with_first_line(clean, "NaN")),
            self.judged("reflect", with_first_line(clean, "nan nan nan")),
        )

    def test_nothing_answered(self):
        skips = "Skip\n" * len(questions("--only", "reflect"))
        for text in ["", "\r\n\r\n", "\ufeff", skips]:
            self.assertEqual(self.judged("reflect", text)["verdict"], "not-judged")

    def test_lines_that_are_no_answers(self):
        clean, first = right_answers("reflect"), questions("--only", "reflect")[0]
        for line, *phrases in [
            ("miss", "is a miss", f"question 1 ({first})", "a vector"),
            ("1 2", "has 2 numbers", f"question 1 ({first})", "takes 3"),
            ("1 " * 500, "has 500 numbers", "...'"),
            ("1,5,2,5,3,5", "decimal commas"),
            ("1 2 3x", "standard error"),
            ("1-2 3", "not numbers"),
            ("1 2 1e", "not numbers"),
            ("skipped", "not numbers"),
            ("\x1b[2J\0", "'?[2J?'"),
            ("Scanlines remaining: 12", "progress", "standard error"),
            ("P3", "PPM", "not render"),
            (first, "question's word"),
        ]:
            self.refused_answers(
                "reflect", "\r\n" + with_first_line(clean, line), "line 2", *phrases
            )

    def test_commas_in_doubt(self):
        only = "random_in_unit_disk"
        clean = right_answers(only)
        self.refused_answers(only, with_first_line(clean, "0,5 0"), "line 1", "decimal commas")
        self.assertEqual(
            self.judged(only, with_first_line(clean.replace(".", ","), "0,5 0")),
            self.judged(only, with_first_line(clean, "0.5 0")),
        )
        commas = right_answers("reflect").replace(".", ",")
        self.refused_answers("reflect", with_first_line(commas, "1,5 2"), "has 2 numbers")

    def test_too_few_and_too_many(self):
        clean = right_answers("reflect")
        count = clean.count("\n")
        short = clean.split("\n", 1)[1]
        self.refused_answers("reflect", short, "too few", f"question {count} ", "--seed and --only")
        self.refused_answers("reflect", clean + "skip\n", "too many", "--seed and --only")
        self.refused_answers("dot,reflect", clean, "too few", "line 1", "--seed and --only")


class Programs(Case):
    def verdict(self, *arguments):
        done = run("quiz", "--json", *arguments)
        self.assertIn(done.returncode, (0, 1), done.stderr)
        return json.loads(done.stdout)["verdict"], done.returncode

    def assert_none_is_left(self):
        with open("lock") as lock:
            fcntl.flock(lock, fcntl.LOCK_EX)

    def test_the_lesson_passes(self):
        for seed in range(3):
            verdict = self.verdict("--seed", seed, "--", PROGRAM, "quiz", "--answer")
            self.assertEqual(verdict, ("right", 0))

    def test_the_lesson_skips_only_unknown_words(self):
        asked = "\n".join(["teapot 1 2", *questions()])
        answers = output("quiz", "--answer", input=asked.encode()).splitlines()
        self.assertEqual(len(answers), asked.count("\n") + 1)
        self.assertEqual((answers[0], answers.count(b"skip")), (b"skip", 1))

    def test_the_lesson_refuses_bad_questions(self):
        for line in ["dot 1 2", "dot 1 2 3 4 5 6 7", "dot x", "list 99 1", "turb 0 0 0 1.5"]:
            self.refused("quiz --answer", "line 2", input=b"random_double\n" + line.encode())

    def test_any_order_of_reading_and_writing(self):
        for code in [
            "for line in sys.stdin: print('skip' + ' ' * 200, flush=True)",
            "print('skip\\n' * len(sys.stdin.readlines()))",
            f"print('skip\\n' * {len(questions())})",
            "if not os.fork(): time.sleep(3600)\n" + SKIP_ALL,
            "pass",
        ]:
            self.assertEqual(self.verdict(*python(code)), ("not-judged", 1), code)

    def test_arguments_and_standard_error_pass_untouched(self):
        words = ["a b", "$HOME;*", "", "--help", "--"]
        done = run("quiz", *python("print(sys.argv[1:], file=sys.stderr)"), *words)
        self.assertEqual(done.stderr.decode(), f"{words}\n")

    def test_programs_that_cannot_start(self):
        for name, text, mode in [
            ("plain", b"#!/bin/sh\n", 0o644),
            ("source", b"echo skip\n", 0o755),
            ("saved-on-windows", b"#!/bin/sh\r\n", 0o755),
        ]:
            Path(name).write_bytes(text)
            Path(name).chmod(mode)
        self.refused("quiz -- ./absent", "'./absent'", "no such program")
        self.refused("quiz -- ./plain", "not executable")
        self.refused("quiz -- ./source", "not executable")
        self.refused("quiz -- ./saved-on-windows", "CRLF")
        self.refused("quiz -- saved-on-windows", "./ before")

    def test_a_crash_is_laid_on_its_question(self):
        asked = questions()
        fatal = [line for line in asked if line.startswith("refract ")][-1]
        place = f"at question {asked.index(fatal) + 1} ({fatal})"
        for ending, phrase in [
            ("os.kill(os.getpid(), signal.SIGKILL)", "crashed"),
            ("os._exit(3)", "status 3"),
            ("sys.exit(4)", "status 4"),
        ]:
            code = (
                f"for line in sys.stdin:\n if line.strip() == '{fatal}': {ending}\n print('skip')"
            )
            self.refused(["quiz", *python(code)], phrase, place)

    def test_only_the_first_run_is_heard(self):
        done = run("quiz", *python("for line in sys.stdin: sys.exit('oh dear')"))
        self.assertEqual((done.returncode, done.stderr.count(b"oh dear")), (2, 1))
        self.assertIn(b"at question 1 (", done.stderr)

    def test_crashes_that_have_no_one_question(self):
        once = "if not os.path.exists('ran'): open('ran', 'w'); os._exit(3)\n" + SKIP_ALL
        self.refused(["quiz", *python(once)], "at or after question 1 ", "did not repeat")
        tired = "for n, line in enumerate(sys.stdin): os._exit(3) if n == 99 else print('skip')"
        self.refused(["quiz", *python(tired)], "somewhere from", "did not repeat")
        self.refused(["quiz", *python("sys.exit(3)")], "status 3", "asked nothing")
        self.refused(["quiz", *python(SKIP_ALL + "\nsys.exit(3)")], "every question", "status 3")

    def test_an_early_end(self):
        self.refused(["quiz", *python("print('skip')")], "too few", "before question 2 ")

    def test_a_hang(self):
        phrases = ["no answer for 1 s", "question 1 ", "buffered"]
        self.refused(["quiz", "--timeout", 1, *python(HANG_WITH_CHILD)], *phrases)
        if Path("lock").exists():  # a slow machine may not have got that far
            self.assert_none_is_left()
        for script, phrase in [
            ("echo skip; exec sleep 3600", "question 2 "),
            ("exec sleep 3600 >&-", "question 1 "),
            ("while sleep 0.1; do echo; done", "question 1 "),
            ("sed 's/.*/skip/'; exec sleep 3600", "did not end"),
        ]:
            self.refused(
                ["quiz", "--only", "dot", "--timeout", 1, "--", "sh", "-c", script], phrase
            )

    def test_ctrl_c_ends_the_program_too(self):
        command = [PROGRAM, "quiz", *python(HANG_WITH_CHILD), "say-when-ready"]
        with subprocess.Popen(command, stderr=subprocess.PIPE) as quiz:
            self.assertEqual(quiz.stderr.readline(), b"ready\n")
            quiz.send_signal(signal.SIGINT)
        self.assertEqual(quiz.returncode, -signal.SIGINT)
        self.assert_none_is_left()

    def test_floods_and_other_output(self):
        for code, phrase in [
            ("while True: print('skip\\n' * 9999)", "too many answers"),
            ("while True: print(end='1' * 99999)", "more than 32 MB"),
            ("print('P3\\n9 9\\n255', flush=True); time.sleep(3600)", "PPM"),
            ("print('\\rScanlines remaining: 9 ', end='')\n" + SKIP_ALL, "progress"),
            ("print('error CS1002'); sys.exit(1)", "'error CS1002'"),
        ]:
            self.refused(["quiz", *python(code)], phrase)

    def test_an_error_replaces_the_junit_report(self):
        output("quiz", "--only", "dot", "--junit", "r.xml", "--", PROGRAM, "quiz", "--answer")
        self.assertIsNone(xml.parse("r.xml").find(".//error"))
        self.refused(["quiz", "--junit", "r.xml", *python("print('<&>')")], "<&>")
        self.assertIn("<&>", xml.parse("r.xml").find(".//error").get("message"))

    def test_the_image(self):
        output("quiz", "--image", "picture.png")
        self.assertEqual(output("convert", "picture.png", "-"), output("quiz", "--image", "-"))

    def test_mistakes_in_the_command(self):
        Path("mine").write_text("skip\n")
        for arguments, phrase in [
            ("", "--starter"),
            ("--", "--starter"),
            ("./answer", "put -- before"),
            ("--list --questions", "cannot be used with"),
            ("--answers mine -- true", "cannot be used with a program"),
            ("--questions --json", "cannot be used with"),
            ("--answer --seed 1", "cannot be used with"),
            ("--only reflct --questions", "did you mean 'reflect'"),
            ("--answers absent", "cannot read 'absent'"),
            ("--answers mine --junit mine", "would overwrite"),
            ("--junit mine -- sh mine", "would overwrite"),
        ]:
            self.refused("quiz " + arguments, phrase)
        both = questions("--only", "dot", "--only", "cross")
        self.assertEqual(both, questions("--only", "cross,dot"))
