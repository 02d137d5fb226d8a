"""The quiz's report, on answers worked out here. test_quiz_programs.py has the exchange."""
import json
import math
import sys
import xml.etree.ElementTree as xml
from pathlib import Path

from support import PROGRAM, Case, output, run


def dot(*n):
    return [sum(a * b for a, b in zip(n[:3], n[3:]))]


def dot_without_z(*n):
    return [n[0] * n[3] + n[1] * n[4]]


def reflect_by(product):
    return lambda *n: [v - 2 * product(*n)[0] * normal for v, normal in zip(n[:3], n[3:])]


class Report(Case):
    def take(self, *options, digits=9, **functions):
        only = ["--only", ",".join(functions)]
        lines = []
        for line in output("quiz", "--questions", *only).decode().splitlines():
            word, *numbers = line.split()
            parts = functions[word](*map(float, numbers)) if functions.get(word) else None
            lines.append(" ".join(f"{x:.{digits}f}" for x in parts) if parts else "skip")
        Path("answers.txt").write_text("\n".join(lines) + "\n")
        return run("quiz", "--answers", "answers.txt", *only, *options)

    def judged(self, **functions):
        done = self.take("--json", **functions)
        report = json.loads(done.stdout)
        self.assertEqual(done.returncode, int(report["verdict"] != "right"))
        return report["verdict"], {f["name"]: f for f in report["functions"]}

    def test_the_lesson_passes_with_any_seed(self):
        for seed in range(4):
            answerer = ["--", PROGRAM, "quiz", "--answer"]
            report = json.loads(output("quiz", "--json", "--seed", seed, *answerer))
            self.assertEqual({f["status"] for f in report["functions"]}, {"right"})
            self.assertEqual(report["perlin_step"], "5.7")

    def test_answers_to_the_playgrounds_slices_are_taken_and_not_judged(self):
        def judge(only, extra):
            answers = output(
                "quiz", "--answer", input=output("quiz", "--questions", "--only", only)
            )
            done = run("quiz", "--only", only, "--answers", "-", input=answers + b"9\n" * extra)
            return done.returncode, done.stdout

        slices = 4 * 64 * 64
        self.assertEqual(judge("perlin", slices), (0, judge("perlin", 0)[1]))
        for only, extra in [("perlin", slices - 1), ("perlin", slices + 1), ("dot", slices)]:
            self.assertEqual(judge(only, extra), (2, b""))

    def test_no_checker_question_lies_on_a_wall(self):
        for seed in range(590, 630):  # two of these draw a point on two walls at once
            lines = output("quiz", "--questions", "--only", "checker", "--seed", seed).splitlines()
            for scale, *p in (map(float, line.split()[1:]) for line in lines):
                self.assertGreater(min(abs(math.remainder(x, scale)) for x in p), 1e-4)

    def test_one_fault_gives_one_complaint(self):
        verdict, found = self.judged(dot=dot_without_z, reflect=reflect_by(dot_without_z))
        self.assertEqual(verdict, "wrong")
        self.assertEqual([f["status"] for f in found.values()], ["wrong", "not-judged"])
        self.assertEqual(found["dot"]["question"], "dot 0 0 1 0 0 2")
        self.assertEqual((found["dot"]["expected"], found["dot"]["came"]), ("2", "0"))

    def test_an_untested_cause_is_named(self):
        _, found = self.judged(dot=None, reflect=reflect_by(dot_without_z))
        self.assertEqual(found["dot"]["status"], "skipped")
        self.assertIn("not tested: dot", found["reflect"]["message"])

    def test_an_unknown_fault_is_described_and_not_named(self):
        def checker(scale, x, y, z):
            return [sum(math.floor(part / scale) for part in (x, abs(y), z)) % 2]

        _, found = self.judged(checker=checker)
        self.assertIsNone(found["checker"]["slip"])
        self.assertIn("only where p has a y below 0", found["checker"]["message"])

    def test_nothing_answered_is_not_judged(self):
        self.assertEqual(self.judged(dot=None, noise=None)[0], "not-judged")

    def test_too_few_digits_are_neither_passed_nor_blamed(self):
        verdict, found = self.judged(digits=2, reflect=reflect_by(dot))
        self.assertEqual(verdict, "not-judged")
        self.assertIn("only 2 decimals", found["reflect"]["message"])

    def test_junit_has_a_case_for_each_function(self):
        self.take("--junit", "quiz.xml", dot=dot, cross=None, reflect=lambda *n: n[:3])
        cases = xml.parse("quiz.xml").iter("testcase")
        outcomes = {case.get("name"): [child.tag for child in case] for case in cases}
        self.assertEqual(outcomes, {"dot": [], "cross": ["skipped"], "reflect": ["failure"]})
        self.assertIn("\n  expected  ", xml.parse("quiz.xml").find(".//failure").text)

    def test_a_crash_names_a_wrong_function_before_it(self):
        Path("answer.py").write_text(
            "import sys\nfor line in sys.stdin: print(1 // line.startswith('dot'), flush=True)"
        )
        done = run("quiz", "--only", "dot,cross", "--", sys.executable, "answer.py")
        self.assertEqual(done.returncode, 2)
        self.assertIn("see --only dot", done.stderr.decode())
