import math
from pathlib import Path

from support import Case, instruction_sets, output, read_pfm, scene_numbers


class SameBytes(Case):
    def test_every_instruction_set_and_thread_count(self):
        """Linear floats, which show differences that eight bits would hide."""
        sets = instruction_sets()
        other_methods = [(n, "--light-sampling", "--sampler", "lattice") for n in ["4", "6", "9"]]
        for scene, *method in [(n,) for n in scene_numbers()] + other_methods:
            seen = set()
            for threads, name in enumerate(sets, 1):
                output(
                    "--scene",
                    scene,
                    "--width",
                    45,
                    "--spp",
                    19,
                    "--simd",
                    name,
                    "-j",
                    threads,
                    "-o",
                    "a.pfm",
                    *method
                )
                seen.add(Path("a.pfm").read_bytes())
            self.assertEqual(len(seen), 1, scene)
            self.assertTrue(all(map(math.isfinite, read_pfm(seen.pop())[2])), scene)
