import math
from pathlib import Path

from support import Case, every_scene, instruction_sets, output, read_pfm


class SameBytes(Case):
    def test_every_instruction_set_and_thread_count(self):
        """Linear floats, which show differences that eight bits would hide."""
        sets = instruction_sets()
        other_methods = [
            f"--book {book} --scene {scene} --light-sampling --sampler lattice".split()
            for book, scene in [(2, 4), (2, 6), (2, 9), (3, 8), (3, 15)]
        ]
        for flags in [*every_scene(), *other_methods]:
            seen = set()
            for threads, name in enumerate(sets, 1):
                output(*flags, *f"--width 45 --spp 19 --simd {name} -j {threads} -o a.pfm".split())
                seen.add(Path("a.pfm").read_bytes())
            self.assertEqual(len(seen), 1, flags)
            self.assertTrue(all(map(math.isfinite, read_pfm(seen.pop())[2])), flags)
