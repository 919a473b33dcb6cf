"""Everything that users' workbooks and programs can depend on, one fact a line.

`python -m tests.promises.surface` adds what is new to surface.txt. No line may ever leave it.
"""

import argparse
import dataclasses
import inspect
from importlib import import_module
from pathlib import Path

from nnxl import call
from nnxl.books.catalog import TEMPLATES
from nnxl.cli import build_parser
from nnxl.engine import Method
from nnxl.engine.fittings import FULL_NAMES
from nnxl.sheet.catalog import FUNCTIONS

RELEASED = Path(__file__).with_name("surface.txt")

PYTHON = {
    "nnxl": None,
    "nnxl.engine": None,
    "nnxl.engine.fitting": None,
    "nnxl.readers": None,
    "nnxl.engine.pipe": "pressure_drop flow_rate startup_pressure mean_velocity reynolds regime "
    "wall_stress wall_rate fanning plug_radius velocity",
    "nnxl.engine.sizing": "diameter flow_at_wall_rate flow_at_reynolds",
    "nnxl.engine.duct": "pressure_drop flow_rate",
    "nnxl.engine.slit": "Slit film_thickness",
    "nnxl.engine.annulus": "Annulus",
    "nnxl.engine.line": "Segment pressure_drop",
    "nnxl.engine.pump": "operating_flow shaft_power",
}
# The rows of these follow the data; those of every other table have fixed names.
ROWS_VARY = {"NN_CAPILLARY", "NN_BAGLEY", "NN_MOONEY", "NN_FIT_COMPARE", "NN_HELP"}


def functions():
    for name, function in FUNCTIONS.items():
        required = sum(not argument.optional for argument in function.arguments)
        yield f"{name} needs {required} arguments"
        for place, argument in enumerate(function.arguments, 1):
            yield f"{name} argument {place}: {argument.name}"


def tables():
    for name, function in FUNCTIONS.items():
        if function.gives_table:
            table = call(name, *([] if name == "NN_HELP" else function.example.arguments))
            corner = 1 if "=" in table[0][0] else 0
            for place, title in list(enumerate(table[0], 1))[corner:]:
                yield f"{name} column {place}: {title}"
            for place, row in enumerate([] if name in ROWS_VARY else table[1:], 2):
                yield f"{name} row {place}: {row[0]}"


def commands():
    (choices,) = (
        a.choices for a in build_parser()._actions if isinstance(a, argparse._SubParsersAction)
    )
    for name, parser in choices.items():
        for action in parser._actions:
            for word in action.option_strings or [action.dest]:
                yield f"nnxl {name} {word}"
                yield from (f"nnxl {name} {word} {choice}" for choice in action.choices or ())


def python():
    for module_name, names in PYTHON.items():
        module = import_module(module_name)
        for name in names.split() if names else module.__all__:
            yield f"{module_name}.{name}"
            thing = getattr(module, name)
            if inspect.isfunction(thing) or dataclasses.is_dataclass(thing):
                for place, parameter in enumerate(inspect.signature(thing).parameters, 1):
                    yield f"{module_name}.{name} parameter {place}: {parameter}"


def today():
    words = {"template": TEMPLATES, "method": Method, "fitting": FULL_NAMES}
    names = (f"{kind} {name}" for kind, each in words.items() for name in each)
    return [*functions(), *tables(), *commands(), *python(), *names]


def released():
    return RELEASED.read_text(encoding="utf-8").splitlines()


if __name__ == "__main__":
    lines = dict.fromkeys([*released(), *today()])
    RELEASED.write_text("\n".join(lines) + "\n", encoding="utf-8")
