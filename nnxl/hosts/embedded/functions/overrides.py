"""Functions that formualizer lacks or gets wrong, and a few that are much quicker here.

Each has a signature as in `signatures`, and gets its arguments already converted.
"""

import math
from collections.abc import Callable
from datetime import datetime, timedelta
from decimal import ROUND_CEILING, ROUND_DOWN, ROUND_FLOOR, ROUND_HALF_UP, ROUND_UP
from functools import partial

from nnxl.hosts.embedded.functions import arrays
from nnxl.hosts.embedded.functions.convert import convert
from nnxl.hosts.embedded.functions.number_format import fixed, format_value, rounded
from nnxl.hosts.embedded.values import (
    DAY_ZERO,
    MAX_TEXT,
    TOO_LONG,
    as_shown,
    checked,
    is_number,
    power,
    to_grid,
    to_number,
    to_text,
    to_truth,
)
from nnxl.sheet.cells import Cell, Value
from nnxl.sheet.errors import NA, CellError

_ERROR_TYPES = ("#NULL!", "#DIV/0!", "#VALUE!", "#REF!", "#NAME?", "#NUM!", NA, "#GETTING_DATA")


def _round(mode: str, number: float, places: float = 0) -> float:
    return float(rounded(number, int(places), mode)) + 0.0


def _to_multiple(mode: str, number: float, step: float) -> float:
    if number > 0 > step or (mode == ROUND_HALF_UP and step > 0 > number):
        raise ValueError
    return as_shown(_round(mode, number / step) * step) + 0.0 if step else 0.0


def _to_any_multiple(mode: str, number: float, step: float = 1, mirrored: float = 0) -> float:
    sign = -1 if mirrored and number < 0 else 1
    return sign * _to_multiple(mode, sign * number, abs(step))


def _now() -> float:
    return (datetime.now() - DAY_ZERO) / timedelta(days=1)


def _log(number: float, base: float = 10) -> float:
    return math.log10(number) / math.log10(base)


def _error_type(cell: Cell) -> Cell:
    if not isinstance(cell, CellError):
        return CellError(NA, "ERROR.TYPE was given no error.")
    if cell.code in _ERROR_TYPES:
        return _ERROR_TYPES.index(cell.code) + 1.0
    return 9.0 if cell.code == "#SPILL!" else 14.0


def _texts(values: tuple[Value, ...]) -> list[str]:
    return [to_text(cell) for value in values for row in to_grid(value) for cell in row]


def _joined(separator: str, texts: list[str]) -> Cell:
    length = sum(map(len, texts)) + len(separator) * (len(texts) - 1)
    return TOO_LONG if length > MAX_TEXT else separator.join(texts)


def _text_join(separator: str, skip_empty: Cell, *values: Value) -> Cell:
    skip = to_truth(skip_empty)
    return _joined(separator, [text for text in _texts(values) if text or not skip])


def _is_error(cell: Cell, na: bool | None = None) -> bool:
    return isinstance(cell, CellError) and na in (None, cell.code == NA)


OVERRIDES: dict[str, tuple[str, Callable[..., Value]]] = {
    "ABS": ("n", abs),
    "EXP": ("n", math.exp),
    "LN": ("n", lambda number: math.log(number)),
    "LOG": ("n", _log),
    "LOG10": ("n", math.log10),
    "SQRT": ("n", math.sqrt),
    "POWER": ("n", power),
    "PI": ("n", lambda: math.pi),
    "ROUND": ("n", partial(_round, ROUND_HALF_UP)),
    "ROUNDUP": ("n", partial(_round, ROUND_UP)),
    "ROUNDDOWN": ("n", partial(_round, ROUND_DOWN)),
    "TRUNC": ("n", partial(_round, ROUND_DOWN)),
    "INT": ("n", lambda number: _round(ROUND_FLOOR, number)),
    "MROUND": ("n", partial(_to_multiple, ROUND_HALF_UP)),
    "CEILING": ("n", partial(_to_multiple, ROUND_CEILING)),
    "FLOOR": ("n", partial(_to_multiple, ROUND_FLOOR)),
    "CEILING.MATH": ("n", partial(_to_any_multiple, ROUND_CEILING)),
    "FLOOR.MATH": ("n", partial(_to_any_multiple, ROUND_FLOOR)),
    "SUMPRODUCT": ("r", partial(arrays.sum_over, lambda *factors: math.prod(factors))),
    "SUMXMY2": ("r", partial(arrays.sum_over, lambda x, y: (x - y) ** 2)),
    "SUMX2MY2": ("r", partial(arrays.sum_over, lambda x, y: x * x - y * y)),
    "SUMX2PY2": ("r", partial(arrays.sum_over, lambda x, y: x * x + y * y)),
    "MODE": ("r", arrays.mode),
    "MODE.SNGL": ("r", arrays.mode),
    "SEQUENCE": ("n", arrays.sequence),
    "TAKE": ("rn", arrays.take),
    "DROP": ("rn", arrays.drop),
    "GCD": ("r", partial(arrays.of_whole_numbers, math.gcd)),
    "LCM": ("r", partial(arrays.of_whole_numbers, math.lcm)),
    "NPV": ("nr", arrays.present_value),
    "MMULT": ("r", arrays.multiply),
    "MINVERSE": ("r", arrays.inverse),
    "MDETERM": ("r", arrays.determinant),
    "NOW": ("n", _now),
    "TODAY": ("n", lambda: _now() // 1),
    "LOWER": ("t", str.lower),
    "UPPER": ("t", str.upper),
    "CONVERT": ("ntt", convert),
    "TEXT": ("vt", format_value),
    "FIXED": ("n", fixed),
    "VALUE": ("v", lambda cell: to_number(str(cell) if isinstance(cell, bool) else cell)),
    "CONCAT": ("r", lambda *values: _joined("", _texts(values))),
    "TEXTJOIN": ("tvr", _text_join),
    "TRUE": ("v", lambda: True),
    "FALSE": ("v", lambda: False),
    "NOT": ("v", lambda cell: not to_truth(cell)),
    # Charts use NA() for gaps, so like a blank input it is no failure.
    "NA": ("v", lambda: CellError(NA, "NA() marks a gap.", from_blank=True)),
    "N": ("v", lambda cell: 0.0 if isinstance(cell, str) else to_number(cell)),
    "T": ("v", lambda cell: cell if isinstance(checked(cell), str) else ""),
    "ISNUMBER": ("v", is_number),
    "ISTEXT": ("v", lambda cell: isinstance(cell, str)),
    "ISNONTEXT": ("v", lambda cell: not isinstance(cell, str)),
    "ISLOGICAL": ("v", lambda cell: isinstance(cell, bool)),
    "ISBLANK": ("v", lambda cell: cell is None),
    "ISERROR": ("v", lambda cell: _is_error(cell)),
    "ISERR": ("v", partial(_is_error, na=False)),
    "ISNA": ("v", partial(_is_error, na=True)),
    "ERROR.TYPE": ("v", _error_type),
    "HYPERLINK": ("v", lambda target, label=None: target if label is None else label),
}
