"""What action.yml does: `action.py PROGRAM` runs a command, and gathers its reports."""
import html
import os
import secrets
import shlex
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import NoReturn
from xml.etree import ElementTree

REPORTS = {
    "quiz": {"--junit": "junit.xml"},
    "check": {"--junit": "junit.xml", "--html": "report.html", "--csv": "report.csv"},
    "compare": {"--junit": "junit.xml", "--html": "report.html"},
}
LONGEST_SUMMARY = 100_000  # characters; GitHub drops a summary of over 1 MiB


def fail(message: str) -> NoReturn:
    print(f"raytracer action: {message}", file=sys.stderr)
    sys.exit(2)


def tell_runner(variable: str, text: str) -> None:
    with open(os.environ[variable], "a", encoding="utf-8") as file:
        file.write(text + "\n")


def nothing_failed(junit: Path) -> bool:
    return ElementTree.parse(junit).find("testcase/failure") is None


def main(program: str) -> int:
    command = os.environ["INPUT_COMMAND"]
    if command not in REPORTS:
        fail(f"command is quiz, check or compare, not {command!r}")
    try:
        arguments = shlex.split(os.environ["INPUT_ARGUMENTS"])
    except ValueError as cause:
        fail(f"cannot split the arguments: {cause}")

    folder = Path(tempfile.mkdtemp(prefix="raytracer-", dir=os.environ["RUNNER_TEMP"]))
    tell_runner("GITHUB_OUTPUT", f"report={folder}")
    reports = [f"{option}={folder / name}" for option, name in REPORTS[command].items()]
    done = subprocess.run(
        [program, command, *reports, *arguments],
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
    )
    text = done.stdout.decode(errors="replace")
    (folder / "report.txt").write_text(text, encoding="utf-8")

    # The runner obeys lines that start with ::, as a file's name might.
    token = secrets.token_hex(16)
    print(f"::stop-commands::{token}\n{text}\n::{token}::")
    shown = html.escape(text[-LONGEST_SUMMARY:])
    tell_runner("GITHUB_STEP_SUMMARY", f"### raytracer {command}\n\n<pre>{shown}</pre>\n")

    junit = folder / "junit.xml"
    if command == "check" and done.returncode == 1 and junit.exists() and nothing_failed(junit):
        print("::warning::check skipped pictures that it could not judge")
        return 0
    return done.returncode


if __name__ == "__main__":
    sys.exit(main(sys.argv[1]))
