import re
import subprocess
from pathlib import Path

from support import PROGRAM, ROOT, Case

# A folder may use only those before it. `main` stands for the files directly in src.
ORDER = """
    base platform simd noise image tracer formula production scene scenes engine render inspect
    report compare check quiz playground cli main
""".split()


def folder_of(path):
    """For a path below src, or one in scenes."""
    return path.split("/")[0] if "/" in path else "main"


def sources():
    """Each file, by the path that an #include would give."""
    found = {str(file.relative_to(ROOT / "src")): file for file in ROOT.glob("src/**/*.[ch]")}
    return found | {f"scenes/{file.name}": file for file in ROOT.glob("scenes/*.[ch]")}


def object_files():
    """The path of the source of each of the build's object files."""
    known, found = sources(), {}
    build = Path(PROGRAM).parent
    for file in ((ROOT / "build-all" if build == ROOT else build) / "src").rglob("*.c.o"):
        folder, path = re.fullmatch(r".*/src/(.*?)CMakeFiles/[^/]+/(.*)\.o", str(file)).groups()
        path = path.removeprefix("__/") if path.startswith("__/") else folder + path
        if path in known:  # a build keeps the objects of deleted sources
            found[str(file)] = path
    return found


def symbols(objects, *which):
    """Pairs of a source's path and a name."""
    listing = subprocess.check_output(["nm", "-A", "-P", *which, *objects], text=True)
    return [(objects[file], name) for file, name in re.findall(r"(?m)^(.*\.o): (\S+)", listing)]


class Layout(Case):
    def assert_one_direction(self, uses):
        """`uses` holds the user's path, what it uses, and the path where that is."""
        self.assertGreater(len(uses), 100)
        backward = {
            f"{user} uses {what} of {folder_of(used)}"
            for user, what, used in uses
            if ORDER.index(folder_of(used)) > ORDER.index(folder_of(user))
        }
        self.assertEqual("\n".join(sorted(backward)), "")

    def test_every_folder_has_its_place(self):
        self.assertEqual({folder_of(path) for path in sources()}, set(ORDER))

    def test_includes_go_one_way(self):
        known = sources()
        uses = []
        for path, file in known.items():
            for header in re.findall(r'#include "(.*)"', file.read_text()):
                self.assertNotIn("..", header, path)
                if header in known:
                    uses.append((path, header, header))
        self.assert_one_direction(uses)

    def test_symbols_go_one_way(self):
        objects, homes = object_files(), {}
        for path, name in symbols(objects, "-g", "--defined-only"):
            homes.setdefault(name, []).append(path)
        wanted = symbols(objects, "-u")
        self.assert_one_direction(
            [(path, name, home) for path, name in wanted for home in homes.get(name, [])]
        )

    def test_the_lesson_stands_alone(self):
        files = list((ROOT / "src/tracer").rglob("*.[ch]"))
        self.assertTrue(files)
        for file in files:
            text = file.read_text()
            folders = set(re.findall(r'#include "(\w+)/', text))
            self.assertLessEqual(folders, {"tracer", "simd", "base"}, file.name)
            self.assertNotRegex(text, r"#if[^n]|\b_mm\d*_|\bdefault:", file.name)
