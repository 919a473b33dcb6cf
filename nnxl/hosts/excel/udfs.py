"""Every declared function as an xlwings UDF, for our VBA and for xlwings' Import Functions."""

from collections.abc import Callable
from inspect import Parameter, Signature
from typing import Any

import xlwings

from nnxl.hosts.excel.parameters import CATEGORY, parameters, shortened
from nnxl.sheet.catalog import FUNCTIONS, call
from nnxl.sheet.declaration import Function
from nnxl.sheet.errors import VALUE, CellError

# COM gives Excel's error n as the integer 0x800A0000 + n, and every true number as a float.
# xlwings names the seven classic errors and lets the newer ones through as those integers.
_ERROR_ZERO = 0x800A0000 - 2**32
_ERROR_NUMBERS = range(2000, 2100)
_NEWER_ERRORS = {2043: "#GETTING_DATA", 2045: "#SPILL!", 2050: "#CALC!"}


def _received(value: object) -> object:
    if isinstance(value, list):
        return [_received(item) for item in value]
    if isinstance(value, int) and value - _ERROR_ZERO in _ERROR_NUMBERS:
        return CellError(_NEWER_ERRORS.get(value - _ERROR_ZERO, VALUE))
    return value


def _sent(value: object) -> object:
    """COM can't carry an error back, so its code goes as text, which our VBA makes an error."""
    if isinstance(value, list):
        return [_sent(item) for item in value]
    return value.code if isinstance(value, CellError) else value


def as_udf(function: Function) -> Callable[..., Any]:
    def calculate(*arguments: Any) -> Any:
        return _sent(call(function.name, *map(_received, arguments)))

    declared = parameters(function)
    udf: Any = calculate
    udf.__name__ = udf.__qualname__ = function.name
    udf.__doc__ = shortened(function.summary)
    udf.__annotations__ = {}  # xlwings would choose converters by them.
    udf.__signature__ = Signature(
        [
            Parameter(
                name, Parameter.POSITIONAL_OR_KEYWORD, default=None if optional else Parameter.empty
            )
            for name, _, optional in declared
        ]
    )
    for parameter in declared:
        udf = xlwings.arg(parameter.name, ndim=2, err_to_str=True, doc=parameter.help)(udf)
    # Last, because xlwings.arg resets the category.
    decorated: Callable[..., Any] = xlwings.func(category=CATEGORY)(udf)
    return decorated


UDFS = {name: as_udf(function) for name, function in FUNCTIONS.items()}
__all__ = list(UDFS)
globals().update(UDFS)
