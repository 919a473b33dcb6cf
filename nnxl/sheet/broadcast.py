"""Solves a function over ranges: like cells in one array call, and each bad cell on its own."""

import contextlib
import functools
import gc
import math
import struct
from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from nnxl.engine.refusal import Refusal
from nnxl.engine.rows import Array
from nnxl.sheet.cells import Cell, Grid, Value, as_cell, flatten
from nnxl.sheet.declaration import Argument, Function
from nnxl.sheet.errors import NUM, VALUE, CellError, SheetError
from nnxl.sheet.evaluation import evaluate, refusal_error
from nnxl.sheet.kinds import Reading

MAX_RESULT_CELLS = 5_000_000
_BLOCK_CELLS = 131_072
_NUMBER_TYPES = frozenset({float, int})
_UNREADABLE = -1


class Column:
    """One argument's cells, read. `key_index` is -1 where `errors` holds the cell's error."""

    def __init__(self, argument: Argument, value: Value | Reading) -> None:
        self.keys: list[Any] = [None]
        self.errors: Array | None = None
        self.key_index: Array | None = None  # None while every cell has keys[0]
        self.shape = _shape(value)
        self.cells = flatten(value) if isinstance(value, list) else [value]
        self.numbers: list[Array] = []
        self.widths = [1]
        if isinstance(value, Reading):
            self.keys, self.widths = [value.key], [0]
        else:
            self._read(argument)

    def _read(self, argument: Argument) -> None:
        numbers = _bare_numbers(self.cells)
        plain = argument.kind.plain_numbers(numbers)
        if argument.optional:
            plain = plain & (numbers != 0)
        self.numbers = [numbers]
        if not np.all(plain):
            self._read_singly(argument, np.flatnonzero(~np.broadcast_to(plain, numbers.shape)))

    def _read_singly(self, argument: Argument, positions: Array) -> None:
        """Each distinct cell is read once."""
        distinct: dict[tuple[type, Cell], int] = {}
        cells = (as_cell(self.cells[position]) for position in positions.tolist())
        which = np.array([distinct.setdefault((type(c), c), len(distinct)) for c in cells])
        key_indices = {(None, 1): 0}
        outcomes: list[Any] = []
        for _, cell in distinct:
            try:
                key, numbers = argument.read(cell)
                index = key_indices.setdefault((key, len(numbers)), len(key_indices))
                outcomes.append((index, numbers, None))
            except SheetError as failure:
                outcomes.append((_UNREADABLE, (), failure.error))
        self.keys, self.widths = map(list, zip(*key_indices, strict=True))
        indices, all_numbers, errors = zip(*outcomes, strict=True)
        self.key_index = np.zeros(len(self.cells), dtype=np.intp)
        self.key_index[positions] = np.array(indices)[which]
        self.errors = np.empty(len(self.cells), dtype=object)
        self.errors[positions] = np.array(errors, dtype=object)[which]
        self.numbers += [np.zeros(len(self.cells)) for _ in range(max(self.widths) - 1)]
        for place, column in enumerate(self.numbers):
            found = [row[place] if place < len(row) else 0.0 for row in all_numbers]
            column[positions] = np.array(found)[which]

    def positions(self, rows: Array, shape: tuple[int, int]) -> Array | int:
        """Where in this column lie the cells for these cells of the result."""
        if self.shape == (1, 1):
            return 0
        if self.shape == shape:
            return rows
        return rows // shape[1] if self.shape[1] == 1 else rows % shape[1]

    def reading(self, rows: Array, shape: tuple[int, int]) -> Reading:
        """The reading for these cells of the result, which share one key."""
        positions = self.positions(rows, shape)
        index = 0 if self.key_index is None else self.key_index[np.ravel(positions)[0]]
        selection = _selection(rows) if positions is rows else positions
        numbers = [column[selection] for column in self.numbers[: self.widths[index]]]
        return Reading(self.keys[index], numbers)


def _selection(rows: Array) -> Array | slice:
    """Rows, which are in rising order, as a slice if they have no gap: that copies nothing."""
    return slice(rows[0], rows[-1] + 1) if rows[-1] - rows[0] + 1 == rows.size else rows


def _bare_numbers(cells: Sequence[Any]) -> Array:
    """The cells as floats, with NaN for whatever is no number."""
    with contextlib.suppress(struct.error, OverflowError):
        # Three times as fast as numpy's own conversion, and it refuses text.
        numbers = np.frombuffer(struct.pack(f"{len(cells)}d", *cells)).copy()
        # TRUE and FALSE have passed for 1 and 0, so those cells get a closer look.
        suspects = np.flatnonzero((numbers == 0) | (numbers == 1)).tolist()
        numbers[[i for i in suspects if type(cells[i]) not in _NUMBER_TYPES]] = np.nan
        return numbers
    return np.array(
        [cell if type(cell) in _NUMBER_TYPES and abs(cell) < 1e308 else np.nan for cell in cells],
        dtype=np.float64,
    )


def _shape(value: Value | Reading) -> tuple[int, int]:
    return (len(value), len(value[0])) if isinstance(value, list) else (1, 1)


def _result_shape(function: Function, values: Sequence[Value | Reading]) -> tuple[int, int]:
    height, width, widest = 1, 1, ""
    for argument, (rows, columns) in zip(function.arguments, map(_shape, values), strict=True):
        if (1 not in (rows, height) and rows != height) or (
            1 not in (columns, width) and columns != width
        ):
            raise SheetError(
                VALUE,
                f"{argument.name} is {rows} rows by {columns} columns, which does not fit the "
                f"{height} by {width} of {widest}; use ranges of one size, or a column and a row.",
            )
        if rows > height or columns > width:
            height, width, widest = max(height, rows), max(width, columns), argument.name
    if height * width > MAX_RESULT_CELLS:
        raise SheetError(
            NUM,
            f"{widest} makes the result {height:,} rows by {width:,} columns, over the limit of "
            f"{MAX_RESULT_CELLS:,} cells; select only the cells that hold data.",
        )
    return height, width


def solve_ranges(function: Function, values: Sequence[Value | Reading]) -> Grid:
    shape = _result_shape(function, values)
    columns = [Column(*pair) for pair in zip(function.arguments, values, strict=True)]
    result = _Result(function, columns, shape)
    size = math.prod(shape)
    for start in range(0, size, _BLOCK_CELLS):
        for rows in result.like_cells(np.arange(start, min(start + _BLOCK_CELLS, size))):
            result.solve(rows)
    with _collector_paused():
        grid: Grid = result.cells.reshape(shape).tolist()
    return grid


@contextlib.contextmanager
def _collector_paused() -> Iterator[None]:
    """Making many small lists sets off collections that take longer than the physics."""
    was_on = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_on:
            gc.enable()


class _Result:
    """The result's cells, flat, as they are filled in."""

    def __init__(self, function: Function, columns: list[Column], shape: tuple[int, int]) -> None:
        self.function, self.columns, self.shape = function, columns, shape
        self.cells: Array = np.zeros(math.prod(shape))

    def put(self, rows: Array, values: Any) -> None:
        if self.cells.dtype != object and np.asarray(values).dtype.kind != "f":
            self.cells = self.cells.astype(object)
        # A numpy scalar would stay one inside an object array.
        self.cells[_selection(rows)] = values.item() if isinstance(values, np.generic) else values

    def like_cells(self, rows: Array) -> list[Array]:
        """Fills in the unreadable cells, and groups the others by their keys."""
        group = None
        for column in self.columns:
            if column.key_index is None or column.errors is None:
                continue
            if column.shape == (1, 1) and column.key_index[0] != _UNREADABLE:
                continue
            positions = np.broadcast_to(column.positions(rows, self.shape), rows.shape)
            index = column.key_index[positions]
            if group is not None:
                combined = np.unique(group, return_inverse=True)[1] * len(column.keys) + index
            readable = index != _UNREADABLE
            if not readable.all():
                self.put(rows[~readable], column.errors[positions[~readable]])
            rows, group = rows[readable], (index if group is None else combined)[readable]
        if group is None:
            return [rows]
        order = np.argsort(group, kind="stable")
        return np.split(rows[order], np.flatnonzero(np.diff(group[order])) + 1)

    def solve(self, rows: Array) -> None:
        """Sets aside the rows that are refused, and solves the rest again."""
        while rows.size:
            readings = [column.reading(rows, self.shape) for column in self.columns]
            try:
                self.put(rows, evaluate(self.function, readings))
                return
            except SheetError as failure:
                self.put(rows, failure.error)
                return
            except Refusal as refusal:
                refused = np.broadcast_to(refusal.rows, rows.shape)
                self.put(rows[refused], self._errors(refusal, rows, refused))
                rows = rows[~refused]

    def _errors(self, refusal: Refusal, rows: Array, refused: Array) -> list[CellError]:
        values = [np.broadcast_to(v, rows.shape)[refused].tolist() for v in refusal.values]
        typed = self._texts_at_fault(refusal, rows[refused])
        error = functools.cache(lambda cell, *row: refusal_error(refusal, row, cell))
        return [error(*row) for row in zip(typed, *values, strict=True)]

    def _texts_at_fault(self, refusal: Refusal, rows: Array) -> list[Cell]:
        for argument, column in zip(self.function.arguments, self.columns, strict=True):
            if argument.name == getattr(refusal, "name", None):
                positions = np.broadcast_to(column.positions(rows, self.shape), rows.shape)
                return [as_cell(column.cells[position]) for position in positions.tolist()]
        return [None] * rows.size
