"""What can be checked of xlwings Lite without running it: its entry point, and its imports."""

import subprocess
import sys
import tomllib

from packaging.requirements import Requirement

from nnxl.sheet.catalog import FUNCTIONS
from tests.support import ROOT

PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]

RUN_EXAMPLES = """
import importlib, sys
module, *absent = sys.argv[1:]
sys.modules.update(dict.fromkeys(absent))
udfs = importlib.import_module(module)
from nnxl.sheet.catalog import FUNCTIONS
for name, function in FUNCTIONS.items():
    if not str(getattr(udfs, name)(*function.example.arguments)).startswith("#"):
        print(name)
"""


def test_every_function_runs_without_the_desktop_dependencies():
    requirements = map(Requirement, PROJECT["dependencies"])
    absent = {
        r.name.lower().replace("-", "_")
        for r in requirements
        if r.marker and not r.marker.evaluate({"sys_platform": "emscripten"})
    }
    assert "formualizer" in absent
    absent.remove("xlwings")  # Lite brings its own.
    (module,) = PROJECT["entry-points"]["xlwings_lite"].values()
    printed = subprocess.check_output(
        [sys.executable, "-c", RUN_EXAMPLES, module, *absent], text=True, cwd=ROOT
    )
    assert printed.split() == list(FUNCTIONS)
