"""The "you should get" numbers of perlin.md.

In a block after <!-- values STEP -->, each line is an expression, " = " and its value. The
expression may use the page's Python up to that place, and the step's noise, turb and texture,
which come from `raytracer noise`.
"""
import math
import re
import subprocess
from typing import Any, Callable

Function = Callable[..., float]


def page_code(text: str) -> dict[str, Any]:
    """The names that a page's Python blocks define."""
    names: dict[str, Any] = {}
    exec("".join(re.findall(r"^```python\n(.*?)^```$", text, re.S | re.M)), names)
    return names


def functions_of(step: str, program: str) -> dict[str, Function]:
    def noise(kind: str, *options: str) -> Function:
        command = [program, "noise", "--kind", kind, *options, "--at"]
        return lambda *p: float(subprocess.check_output([*command, ",".join(map(str, p))]))

    def turb(x: float, y: float, z: float, depth: int) -> float:
        return noise("turbulence", "--octaves", str(depth))(x, y, z)

    def marble(x: float, y: float, z: float) -> float:
        return 0.5 * (1 + math.sin(4 * z + 10 * turb(x, y, z, 7)))

    steps: dict[str, dict[str, Function]] = {
        "hashed": {"noise": noise("blocks")},
        "trilinear": {"noise": noise("trilinear")},
        "hermite": {"noise": noise("hermite")},
        "frequency": {"texture": noise("hermite", "--frequency", "4")},
        "gradient": {
            "noise": noise("vectors"),
            "texture": noise("vectors", "--frequency", "4", "--unit"),
        },
        "turbulence": {"turb": turb},
        "marble": {"texture": marble},
    }
    return steps[step]


def shown(value: object) -> str:
    if isinstance(value, list):
        return ", ".join(map(shown, value))
    return f"{value:.6f}" if isinstance(value, float) else str(value)


def worked_out(old: str, step: str, page_so_far: str, program: str) -> str:
    names = page_code(page_so_far) | functions_of(step, program)
    expressions = [line.split(" = ")[0].strip() for line in old.splitlines()]
    width = max(map(len, expressions))
    return "".join(f"{text:{width}} = {shown(eval(text, names))}\n" for text in expressions)
