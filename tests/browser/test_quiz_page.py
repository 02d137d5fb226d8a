"""The quiz in the playground. What it hands out and what it reports must be the command's."""
from pathlib import Path

from browsers import DOWNLOADS, support
from selenium.webdriver.support.select import Select
from test_playground import DROP, STICKING_OUT, Reader

# Value noise, as in section 5.3. CELL turns a coordinate into its cell.
NOISE = """
const table = Array.from({ length: 256 }, (_, n) => Math.abs(Math.sin(n + 1) * 43758.5453) % 1);
const perm = [1, 2, 3].map((seed) =>
  [...table.keys()].sort((a, b) => (table[a] * 997 * seed) % 1 - (table[b] * 997 * seed) % 1));
function noise(p) {
  const cell = p.map(CELL);
  const t = p.map((x) => x - Math.floor(x)).map((u) => u * u * (3 - 2 * u));
  let sum = 0;
  for (let corner = 0; corner < 8; corner++) {
    let [index, weight] = [0, 1];
    for (let axis = 0; axis < 3; axis++) {
      const step = (corner >> axis) & 1;
      index ^= perm[axis][(cell[axis] + step) & 255];
      weight *= step ? t[axis] : 1 - t[axis];
    }
    sum += weight * table[index];
  }
  return sum;
}
"""

GREYS = (
    "[...arguments[0].getContext('2d').getImageData(0, 0, 64, 64).data].filter((_, n) => !(n % 4))"
)

HURRY = """const wait = setTimeout;
window.setTimeout = (task, delay) => wait(task, delay === 10000 ? 2000 : delay);"""


def quiz(*arguments, **options):
    return support.run("quiz", *arguments, **options).stdout.decode()


def port(answer, code=""):
    """The starter, with that in place of its first skip, which is the noise's."""
    starter = quiz("--starter", "javascript", "--only", "perlin")
    return code + starter.replace('return "skip";', answer, 1)


def noise_port(cell):
    return port("return say(noise(p));", NOISE.replace("CELL", cell))


class QuizReader(Reader):
    def open_quiz(self, **options):
        self.open("page=quiz", **options)
        self.shows("#starter", "quizAnswer")

    def content(self, selector):
        return self.find(selector).get_property("textContent")

    def downloaded(self, button, name):
        self.click(button)
        path = DOWNLOADS / name
        self.until(
            lambda: path.exists() and path.stat().st_size and not [*DOWNLOADS.glob("*.part")]
        )
        content = path.read_bytes()
        path.unlink()
        return content

    def report(self):
        self.until(lambda: self.content("#quiz-report"))
        return self.content("#quiz-report")

    def hand_in(self, answers):
        Path("answers.txt").write_bytes(answers)
        self.evaluate("document.getElementById('quiz-report').replaceChildren()")
        self.find("#answers").send_keys(str(Path("answers.txt").resolve()))
        return self.report()

    def start(self, code):
        self.evaluate("arguments[0].value = arguments[1]", self.find("#port"), code)
        self.click("#run-port")

    def marked_cells(self):
        """By where they are on the screen."""
        whole, *marks = (
            self.evaluate("arguments[0].getBoundingClientRect().toJSON()", element)
            for element in self.find_all("#their-slice, #their-cells rect")
        )
        cell = whole["width"] / 4
        return [
            (round((m["x"] - whole["x"]) / cell) - 2, 1 - round((m["y"] - whole["y"]) / cell))
            for m in marks
        ]

    def run_port(self, code):
        self.start(code)
        return self.report()


class Quiz(QuizReader):
    maxDiff = None

    def test_each_starter_is_the_commands(self):
        self.open_quiz()
        self.click("[data-group=book3]")
        self.click("#quiz-page summary")
        self.click("#functions [value=image]")
        languages = Select(self.find("#language"))
        self.assertEqual(len(languages.options), len([*support.ROOT.glob("src/quiz/starters/*")]))
        for name in [option.get_property("value") for option in languages.options]:
            languages.select_by_value(name)
            starter = quiz("--starter", name, "--only", "book3,image")
            self.until(lambda: self.content("#starter") == starter, name)
        Path("saved.png").write_bytes(self.downloaded("#save-image", "quiz.png"))
        quiz("--image", "quiz.png")
        support.output("compare", "quiz.png", "saved.png")

    def test_every_functions_questions_and_report_are_the_commands(self):
        self.open_quiz()
        self.click("[data-group=all]")
        questions = self.downloaded("#save-questions", "questions.txt")
        own = quiz("--questions").encode()
        self.assertTrue(questions.startswith(own))
        answers = quiz("--answer", input=questions).encode()
        report = self.hand_in(answers)
        Path("own.txt").write_bytes(b"".join(answers.splitlines(True)[: own.count(b"\n")]))
        self.assertEqual(report, quiz("--answers", "own.txt"))
        self.assertEqual(report, quiz("--answers", "answers.txt"))
        self.assertRegex(report, r"right: \d+ right, 0 wrong, 0 not judged, 0 skipped")
        self.assertTrue(self.find("#their-slice").is_displayed())
        # The command's own questions have no slice.
        self.assertEqual(self.hand_in(Path("own.txt").read_text().encode("utf-16")), report)
        self.assertFalse(self.find("#their-slice").is_displayed())

    def test_a_dropped_file_is_judged_and_stays_text(self):
        self.open_quiz()
        self.browser.execute_script(DROP, "<img src=x>\n", "<b>answers")
        self.assertIn("line 1, '<img src=x>', is not numbers", self.report())
        self.assertEqual(self.text("#quiz-source"), "<b>answers")
        self.assertIn("The same functions must be picked", self.hand_in(b"1\n2\n"))
        self.click("#quiz-page summary")
        for word in ["noise", "turb", "texture"]:
            self.click(f"#functions [value={word}]")
        self.assertEqual(self.hand_in(b"1\n"), "no function is picked")
        self.click("#functions [value=reflect]")
        halved = support.ROOT / "docs/examples/halved-reflection.txt"
        report = self.hand_in(halved.read_bytes())
        self.assertIn("reflect-halved", report)
        self.assertEqual(report, quiz("--only", "reflect", "--answers", halved))

    def test_a_right_port_is_drawn_from_its_own_answers(self):
        self.open_quiz()
        address = self.browser.current_url
        self.assertIn("You have reached section 5.3", self.run_port(noise_port("Math.floor")))
        self.assertEqual(self.text("#quiz-headline"), "What you answered is right")
        self.assertEqual(self.find_all("#their-cells rect"), [])
        self.run_port(port("return say(p[0] > 0 && p[1] > 1);"))
        expected = [255 * (x >= 32 and y < 16) for y in range(64) for x in range(64)]
        self.assertEqual(self.evaluate(GREYS, self.find("#their-slice")), expected)
        self.assertEqual(self.browser.current_url, address)

    def test_a_wrong_port_gets_the_commands_report_and_its_bad_cell(self):
        self.open_quiz(on_phone=True)
        code = noise_port("Math.trunc")
        report = self.run_port(code)
        self.assertIn("truncated-floor", report)
        answers = self.browser.execute_script(
            f"{code}; return arguments[0].map((line) => line.split(' '))"
            ".map(([word, ...words]) => quizAnswer(word, quizGiven(words))).join('\\n')",
            quiz("--questions", "--only", "perlin").splitlines(),
        )
        self.assertEqual(report, quiz("--only", "perlin", "--answers", "-", input=answers.encode()))
        self.assertIn("noise 0.0009765625 0.625 0.375", report)
        self.assertNotRegex(
            self.text("#quiz-report"), r"\n +(?!question|expected|came|slip|cure)\w"
        )
        self.assertIn("\n  expected", self.text("#quiz-report"))
        self.assertIn("(-1, 0, 0) and (0, 0, 0), as marked", self.text("#their-words"))
        self.assertEqual(self.marked_cells(), [(-1, 0), (0, 0)])
        self.click("#quiz-page summary")
        self.assertEqual(self.evaluate(STICKING_OUT), [])
        self.assert_accessible()

    def test_a_negative_remainder_as_an_index_is_blamed(self):
        self.open_quiz()
        code = noise_port("Math.floor").replace("& 255", "% 256")
        self.assertIn("index-negative", self.run_port(code))

    def test_one_bad_cell_is_found_in_its_own_layer(self):
        self.open_quiz()
        for cell, words, marks in [
            ("1,-2,-1", "(1, -2, -1), as marked", [(1, -2)]),
            ("32,0,0", "(32, 0, 0), outside this slice", []),
        ]:
            dent = f"0.2 * (p.map(Math.floor) == '{cell}') * Math.sin(9 * p[0])"
            self.run_port(
                port(f"return say(noise(p) + {dent});", NOISE.replace("CELL", "Math.floor"))
            )
            self.assertIn(f"The first bad cell is {words}", self.text("#their-words"))
            self.assertEqual(self.marked_cells(), marks)

    def test_a_port_that_fails_is_told_why(self):
        self.open_quiz()
        for code, *phrases in [
            ("let a;\nlet b = ;\nlet c;", "syntax error", "Line 2: let b = ;"),
            ("function f() {", "syntax error", "still open"),
            ("import x from 'y';", "syntax error", "as one script"),
            ("\nmissing();", "as it started", "missing", "Line 2"),
            (port("throw new Error('<i>no');"), "question “noise 0.", "<i>no", "Line "),
            (port("return 1;"), "return say("),
            (port("return say(1, 2);"), "Its answer, '1 2', has 2 numbers"),
            ("let a;", "lacks quizAnswer"),
            (port('return "skip";'), "nothing was answered"),
        ]:
            report = self.run_port(code)
            for phrase in phrases:
                self.assertIn(phrase, report)

    def test_an_endless_loop_is_stopped_by_the_reader_or_the_page(self):
        self.open_quiz()
        self.start(port("for (;;);"))
        self.until(lambda: self.find("#stop-port").get_attribute("aria-disabled") == "false")
        self.click("#stop-port")
        self.assertIn("You stopped it", self.report())
        self.browser.execute_script(HURRY)
        self.assertIn("in “noise”. Look for an endless loop", self.run_port(port("for (;;);")))
        self.assertIn("before its first answer", self.run_port("for (;;);"))
