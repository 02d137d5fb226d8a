"""The bash completion. COMPLETION_BASH may name another bash to try it in."""
import os
import shutil
import subprocess
import unittest

from support import PROGRAM, ROOT, Case

BASH = os.environ.get("COMPLETION_BASH") or shutil.which("bash")
# A newer bash is made to lack what 3.2, the one that macOS has, lacks.
SCRIPT = """
enable -n mapfile readarray compopt 2>/dev/null
BASH_COMPAT=32
set -u
. "$0"
COMP_WORDS=("$@")
COMP_CWORD=$(($# - 1))
_raytracer "$1" "${COMP_WORDS[COMP_CWORD]}" "${COMP_WORDS[COMP_CWORD - 1]}"
echo "${COMPREPLY[*]-}"
"""


@unittest.skipUnless(BASH, "there is no bash")
class Completion(Case):
    def test_words(self):
        for typed, offered in [
            ("co", "compare convert"),
            ("--dump-s", "--dump-scene"),
            ("noise --oc", "--octaves"),
            ("noise --norm", "--normalize --normal-map"),
            ("noise --kind ce", "cellular cellular-second cellular-difference"),
            ("noise --green d", "down"),
            ("--rand m", "msvc macos mt19937"),
            ("--scene 7", "7 7.1 7.2"),
            ("--book 1 --scene 2", "2 20 21 22 23"),
            ("-o picture", ""),
        ]:
            done = subprocess.run(
                [BASH, "-c", SCRIPT, ROOT / "packaging/completion.bash", PROGRAM, *typed.split()],
                capture_output=True,
                text=True,
            )
            self.assertEqual(done.stderr, "", typed)
            self.assertEqual(set(done.stdout.split()), set(offered.split()), typed)
