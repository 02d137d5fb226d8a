"""Each test of this folder again, in Firefox."""
import importlib
from pathlib import Path

from browsers import BrowserCase, firefox


def load_tests(loader, suite, _):
    for path in sorted({*Path(__file__).parent.glob("test_*.py")} - {Path(__file__)}):
        for name, case in vars(importlib.import_module(path.stem)).items():
            if isinstance(case, type) and issubclass(case, BrowserCase):
                members = {"launch": staticmethod(firefox), "__module__": __name__}
                suite.addTests(loader.loadTestsFromTestCase(type(name, (case,), members)))
    return suite
