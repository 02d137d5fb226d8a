"""The cookbook's pictures, from the formulas on its page."""
import re
import subprocess
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
RECIPE = re.compile(r"\(cookbook/(\S+\.png)\)\n\n```glsl\n(.*?)```", re.S)


def recipes() -> dict[str, str]:
    """Each picture's name, and its formula."""
    return dict(RECIPE.findall((ROOT / "docs/cookbook.md").read_text()))


def pictures() -> dict[str, list[str]]:
    """Each picture's name, and the options that draw it."""
    swatch = ["--scene", str(ROOT / "scenes/swatch.yaml"), "--texture"]
    return {
        **{name: [*swatch, formula] for name, formula in recipes().items()},
        "beyond-colour.png": ["--scene", str(ROOT / "scenes/formulas.yaml")],
    }


def draw_all(program: str, folder: Path) -> None:
    folder.mkdir(exist_ok=True)
    for name, options in pictures().items():
        subprocess.run([program, *options, "-o", folder / name], check=True)
