"""The values that a cell can hold, and how they are quoted in a reason or a formula."""

import math
import numbers
from decimal import Decimal
from typing import Any, TypeAlias

import numpy as np

from nnxl.sheet.errors import ERROR_CODES, NA, NUM, VALUE, CellError, SheetError

Cell: TypeAlias = float | int | str | bool | CellError | None
Grid: TypeAlias = list[list[Cell]]
Value: TypeAlias = Cell | Grid

MAX_TEXT = 255
# The most cells in one result, one range or one workbook.
MAX_CELLS = 5_000_000
_QUOTED_TEXT = 60
_SEQUENCES = (list, tuple)
_PLAIN_TYPES = frozenset({float, bool, type(None)})


class Misread(Exception):
    """A cell can't be used. The message completes the sentence "D is "25 kg", …"."""

    def __init__(self, clause: str, code: str = VALUE) -> None:
        super().__init__(clause)
        self.code = code

    def about(self, name: str, cell: object) -> SheetError:
        return SheetError(self.code, f"{name} is {quote(cell)}, {self}.")


def as_cell(value: object) -> Cell:
    """Whatever a host or a Python caller passed, as a cell. Empty text is a blank."""
    if isinstance(value, str):
        text = value.strip()
        return CellError(text) if text in ERROR_CODES else text or None
    if type(value) in _PLAIN_TYPES or isinstance(value, CellError):
        return value  # type: ignore[return-value]
    if isinstance(value, np.bool_):
        return bool(value)
    if isinstance(value, (int, numbers.Real, Decimal)):
        try:
            return float(value)
        except (OverflowError, ValueError):
            return math.inf
    kind = type(value).__name__
    return CellError(VALUE, f"A cell holds a {kind}, which is no number or text; enter a number.")


def as_value(value: object) -> Value:
    """A single cell, or the rows of a range with its cells as they came. A flat list is a row."""
    if type(value) is float:
        return value
    if isinstance(value, np.ndarray):
        value = value.tolist()
    if not isinstance(value, _SEQUENCES):
        return as_cell(value)
    if len(value) and not isinstance(value[0], list | tuple):
        value = [value]
    if not len(value) or not len(value[0]):
        return None
    if len(value) == 1 and len(value[0]) == 1:
        return as_cell(value[0][0])
    rows: Any = value
    return rows if type(rows) is list else list(rows)


def flatten(grid: Grid, width: int | None = None) -> list[Cell]:
    """The cells of a range, row by row. Every row must be as wide as the first, or as `width`."""
    try:
        width = width or len(grid[0])
        if width == 1:
            return [cell for (cell,) in grid]
        if set(map(len, grid)) == {width}:
            return [cell for row in grid for cell in row]
    except (TypeError, ValueError):
        pass
    raise SheetError(VALUE, "The rows of a range differ in length; give a rectangular range.")


def clean_grid(value: Value) -> Grid:
    """A range or a single cell as rows of checked cells."""
    if not isinstance(value, list):
        return [[value]]
    cells, width = [as_cell(cell) for cell in flatten(value)], len(value[0])
    return [cells[start : start + width] for start in range(0, len(cells), width)]


def passed_on(name: str, error: CellError) -> SheetError:
    reason = error.reason or f"{name} holds the error {error.code}; mend that cell first."
    return SheetError(error.code, reason, from_blank=error.from_blank)


def left_blank(name: str) -> SheetError:
    return SheetError(NA, f"{name} is blank; fill it in.", from_blank=True)


def finite_number(number: float) -> float:
    if not math.isfinite(number):
        raise Misread("which is no finite number; enter one", NUM)
    return float(number)


def quote(cell: object) -> str:
    """A cell as a reason shows it."""
    if isinstance(cell, str):
        text = " ".join(cell.split())
        return '"' + (text if len(text) <= _QUOTED_TEXT else text[:_QUOTED_TEXT] + "…") + '"'
    if isinstance(cell, bool):
        return str(cell).upper()
    if isinstance(cell, int | float):
        return f"{cell:.6g}" if math.isfinite(cell) else "out of range"
    return "blank" if cell is None else str(cell)


def literal(value: Value) -> str:
    """A value as it is typed in a formula; a range becomes an array constant."""
    if isinstance(value, list):
        rows = (",".join(literal("" if cell is None else cell) for cell in row) for row in value)
        return "{" + ";".join(rows) + "}"
    if isinstance(value, str):
        return '"' + value.replace('"', '""') + '"'
    if isinstance(value, bool | CellError):
        return str(value).upper()
    return "" if value is None else f"{value:.15g}".upper()
