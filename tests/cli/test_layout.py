import re

from support import ROOT, Case


class Layout(Case):
    def test_the_lesson_stands_alone(self):
        files = list((ROOT / "src/tracer").rglob("*.[ch]"))
        self.assertTrue(files)
        for file in files:
            text = file.read_text()
            folders = set(re.findall(r'#include "(\w+)/', text))
            self.assertLessEqual(folders, {"tracer", "simd", "base"}, file.name)
            self.assertNotRegex(text, r"#if[^n]|\b_mm\d*_|\bdefault:", file.name)
