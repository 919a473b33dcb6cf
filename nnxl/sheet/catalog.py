"""Every function by name, and `call`, through which every host reaches them."""

from nnxl.sheet.calls import run
from nnxl.sheet.cells import Value
from nnxl.sheet.declaration import Function
from nnxl.sheet.errors import NAME, CellError, SheetError
from nnxl.sheet.functions import (
    ducts,
    fits,
    fluids,
    helping,
    lines,
    pipe,
    report,
    tables,
    temperature,
    tubes,
)
from nnxl.sheet.lookup import find_function

FUNCTIONS: dict[str, Function] = {}
_MODULES = (fluids, tables, pipe, report, fits, tubes, temperature, lines, ducts)
for _group in (*(module.GROUP for module in _MODULES), helping.group(FUNCTIONS)):
    FUNCTIONS.update((function.name, function) for function in _group.functions)


def call(name: str, *arguments: object) -> Value:
    """The value of `=name(arguments…)` in a sheet: one cell, or a list of rows.

    Arguments are numbers, text, None for a blank, or lists of rows. A failure is returned as a
    `CellError` with its reason, in the cell that it concerns; nothing is raised.

    >>> round(call("NN_DELTAP", "power-law K=3 n=0.5 rho=1075", "2500 kg/h", 0.025, 10, "kPa"), 2)
    110.13
    """
    try:
        function = FUNCTIONS.get(name) or find_function(FUNCTIONS, name)
    except SheetError as failure:
        return CellError(NAME, failure.error.reason)
    return run(function, arguments)
