"""Functions that choose among their arguments, or that take or give references.

These can't be handed plain values: IF must leave its other branch alone, and a look-up must
pass on the very cell that it finds, blank or error included.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import TYPE_CHECKING

from nnxl.hosts.embedded import library
from nnxl.hosts.embedded.addresses import Area, area_at
from nnxl.hosts.embedded.book import CannotCalculate
from nnxl.hosts.embedded.search import match, xmatch
from nnxl.hosts.embedded.syntax import Node, is_omitted
from nnxl.hosts.embedded.values import (
    INFIX,
    REF,
    Passed,
    checked,
    each,
    first_cell,
    simplest,
    to_grid,
    to_number,
    to_text,
    to_truth,
)
from nnxl.sheet.cells import Cell, Grid, Value
from nnxl.sheet.errors import NA, VALUE, CellError, SheetError

if TYPE_CHECKING:
    from nnxl.hosts.embedded.evaluator import Evaluator, Operand

_SUBTOTALS = [
    "AVERAGE",
    "COUNT",
    "COUNTA",
    "MAX",
    "MIN",
    "PRODUCT",
    "STDEV",
    "STDEVP",
    "SUM",
    "VAR",
    "VARP",
]


@dataclass
class Arguments:
    """A call's arguments, each calculated only when it is asked for."""

    evaluator: Evaluator
    nodes: list[Node]
    arrays: bool

    def given(self, index: int) -> bool:
        return index < len(self.nodes) and not is_omitted(self.nodes[index])

    def operand(self, index: int) -> Operand:
        return self.evaluator.operand(self.nodes[index], self.arrays) if self.given(index) else 0.0

    def value(self, index: int, absent: Cell = 0.0) -> Value:
        if index >= len(self.nodes):
            return absent
        return self.evaluator.read(self.operand(index), self.arrays)

    def single(self, index: int, absent: Cell = 0.0) -> Cell:
        value = simplest(to_grid(self.value(index, absent)))
        if isinstance(value, list):
            raise CannotCalculate("it gives an array to an argument that nnxl takes only singly")
        return value

    def table(self, index: int) -> Area | Grid:
        operand = self.evaluator.operand(self.nodes[index], True)
        if isinstance(operand, CellError):
            raise Passed(operand)
        return operand if isinstance(operand, Area) else to_grid(operand)

    def area(self, index: int) -> Area:
        table = self.table(index)
        if not isinstance(table, Area):
            raise SheetError(VALUE, "A value stands where a reference to cells is needed.")
        return table

    def for_each(self, pick: Callable[..., Operand], *values: Value) -> Operand:
        """`pick` may give a reference for single values; arrays get a value for each cell."""
        values = tuple(simplest(to_grid(value)) for value in values)
        if not any(isinstance(value, list) for value in values):
            return pick(*values)
        return each(lambda *cells: self.evaluator.read(pick(*cells), True), values)


def call(evaluator: Evaluator, name: str, nodes: list[Node], arrays: bool) -> Operand:
    form, fewest, most = FORMS[name]
    if not fewest <= len(nodes) <= most:
        raise CannotCalculate(f"{name} has the wrong number of arguments")
    try:
        return form(Arguments(evaluator, nodes, arrays))
    except (Passed, SheetError) as failure:
        return failure.error


def _choice(arguments: Arguments, test: Value, branch: Callable[[Cell], int | None]) -> Operand:
    """The argument that `branch` names for `test`; None or a missing argument gives FALSE."""
    count = len(arguments.nodes)
    if not isinstance(test, list):
        index = branch(test) or count
        return arguments.operand(index) if index < count else False
    choices = [test, *(arguments.value(index) for index in range(1, count)), False]
    return each(lambda *cells: cells[min(branch(cells[0]) or count, count)], choices)


def _if(arguments: Arguments) -> Operand:
    return _choice(arguments, arguments.value(0), lambda cell: 1 if to_truth(cell) else 2)


def _choose(arguments: Arguments) -> Operand:
    def branch(cell: Cell) -> int:
        if not 1 <= (index := int(to_number(cell))) < len(arguments.nodes):
            raise SheetError(VALUE, f"CHOOSE has no choice number {index}.")
        return index

    return _choice(arguments, arguments.value(0), branch)


def _if_error(code: str | None, arguments: Arguments) -> Operand:
    def caught(cell: Cell) -> bool:
        return isinstance(cell, CellError) and code in (None, cell.code)

    value = arguments.value(0)
    if not any(caught(cell) for row in to_grid(value) for cell in row):
        return value
    return each(lambda cell, other: other if caught(cell) else cell, [value, arguments.value(1)])


def _first_true(arguments: Arguments, index: int, test: Callable[[Value], Value]) -> Value:
    """Work through pairs of test and result from `index` on; a lone last one is the default."""
    if index + 1 >= len(arguments.nodes):
        return arguments.value(index, CellError(NA, "None of the formula's cases applies."))
    passed = test(arguments.value(index))
    if not isinstance(passed, list):
        if to_truth(passed):
            return arguments.value(index + 1)
        return _first_true(arguments, index + 2, test)
    branches = passed, arguments.value(index + 1), _first_true(arguments, index + 2, test)
    return each(lambda cell, yes, no: yes if to_truth(cell) else no, branches)


def _switch(arguments: Arguments) -> Operand:
    subject = arguments.value(0)
    return _first_true(arguments, 1, lambda case: each(INFIX["="], [subject, case]))


def _let(arguments: Arguments) -> Operand:
    evaluator, (*pairs, result) = arguments.evaluator, arguments.nodes
    if len(pairs) % 2 or any("reference" not in name for name in pairs[::2]):
        raise CannotCalculate("LET needs pairs of name and value, and then a result")
    outer = evaluator.variables
    evaluator.variables = dict(outer)
    try:
        for name, node in zip(pairs[::2], pairs[1::2], strict=True):
            evaluator.variables[name["reference"].lower()] = evaluator.operand(node, True)
        return evaluator.operand(result, True)
    finally:
        evaluator.variables = outer


def _shape(table: Area | Grid) -> tuple[int, int]:
    return (table.height, table.width) if isinstance(table, Area) else (len(table), len(table[0]))


def _part(table: Area | Grid, row: int, column: int) -> Area | Grid:
    """One cell of a table; 0 stands for every row or every column."""
    height, width = _shape(table)
    if not (0 <= row <= height and 0 <= column <= width):
        code = VALUE if min(row, column) < 0 else REF
        raise SheetError(code, f"The range has no row {row} and column {column}.")
    top, left = max(row - 1, 0), max(column - 1, 0)
    height, width = 1 if row else height, 1 if column else width
    if isinstance(table, Area):
        return area_at((table.sheet, table.top + top, table.left + left), height, width)
    return [line[left : left + width] for line in table[top : top + height]]


def _found(table: Area | Grid, row: int, column: int) -> Operand:
    part = _part(table, row, column)
    return part if isinstance(part, Area) else simplest(part)


def _index(arguments: Arguments) -> Operand:
    table = arguments.table(0)
    if _shape(table) == (1, 1):
        # A table that failed shrinks to its error, which says more than #REF! would.
        checked(first_cell(arguments.evaluator.read(table, True)))

    def pick(row: Cell, column: Cell) -> Operand:
        if len(arguments.nodes) == 2 and _shape(table)[0] == 1:
            row, column = column, row
        return _found(table, int(to_number(row)), int(to_number(column)))

    return arguments.for_each(pick, arguments.value(1), arguments.value(2))


def _keys(arguments: Arguments, table: Area | Grid) -> Grid:
    return to_grid(arguments.evaluator.read(table, True, trim=True))


def _table_lookup(vertical: bool, arguments: Arguments) -> Operand:
    table, sorted_keys = arguments.table(1), to_truth(arguments.single(3, True))
    keys = _keys(arguments, _part(table, 0, 1) if vertical else _part(table, 1, 0))

    def pick(key: Cell, offset: Cell) -> Operand:
        along, across = match(keys, key, sorted_keys), int(to_number(offset)) or -1
        return _found(table, along, across) if vertical else _found(table, across, along)

    return arguments.for_each(pick, arguments.value(0), arguments.value(2))


def _lookup(arguments: Arguments) -> Operand:
    keys = results = arguments.table(1)
    height, width = _shape(keys)
    if arguments.given(2):
        results = arguments.table(2)
    elif height >= width:
        keys, results = _part(keys, 0, 1), _part(keys, 0, width)
    else:
        keys, results = _part(keys, 1, 0), _part(keys, height, 0)
    searched = _keys(arguments, keys)

    def pick(key: Cell) -> Operand:
        place = match(searched, key, 1)
        return _found(results, place, 1) if _shape(results)[0] > 1 else _found(results, 1, place)

    return arguments.for_each(pick, arguments.value(0))


def _xlookup(arguments: Arguments) -> Operand:
    keys, results = arguments.table(1), arguments.table(2)
    axis = 0 if _shape(keys)[1] == 1 else 1
    if _shape(keys)[axis] != _shape(results)[axis]:
        raise SheetError(VALUE, "XLOOKUP's two ranges differ in length; make them alike.")
    modes = to_number(arguments.single(4)), to_number(arguments.single(5)) or 1.0
    searched = _keys(arguments, keys)

    def pick(key: Cell) -> Operand:
        try:
            place = xmatch(searched, key, *modes)
        except SheetError as failure:
            missing = failure.error.code == NA and arguments.given(3)
            return arguments.operand(3) if missing else failure.error
        return _found(results, 0, place) if axis else _found(results, place, 0)

    return arguments.for_each(pick, arguments.value(0))


def _match(search: Callable[..., int], defaults: list[float], arguments: Arguments) -> Operand:
    keys = _keys(arguments, arguments.table(1))
    modes = [arguments.value(index, default) for index, default in enumerate(defaults, 2)]
    return each(
        lambda key, *cells: float(search(keys, key, *map(to_number, cells))),
        [arguments.value(0), *modes],
    )


def _offset(arguments: Arguments) -> Operand:
    start = arguments.area(0)
    down, across, height, width = (int(to_number(arguments.single(i))) for i in range(1, 5))
    if min(height, width) < 0:
        raise CannotCalculate("OFFSET has a negative height or width", REF)
    area = area_at(
        (start.sheet, start.top + down, start.left + across),
        height if arguments.given(3) else start.height,
        width if arguments.given(4) else start.width,
    )
    return area if area.on_sheet else CellError(REF, "OFFSET's range is empty or off the sheet.")


def _indirect(arguments: Arguments) -> Operand:
    if not to_truth(arguments.single(1, True)):
        raise CannotCalculate("nnxl has no R1C1 references", REF)
    text = to_text(arguments.single(0))
    target = arguments.evaluator.reference(text, (0, 0)) if text else None
    return target if isinstance(target, Area) else CellError(REF, f'"{text}" is no reference.')


def _numbering(rows: bool, arguments: Arguments) -> Operand:
    area = arguments.area(0) if arguments.given(0) else arguments.evaluator.extent
    grid: Grid = (
        [[float(row)] for row in range(area.top, area.bottom + 1)]
        if rows
        else [[float(column) for column in range(area.left, area.right + 1)]]
    )
    return simplest(grid) if arguments.arrays else first_cell(grid)


def _subtotal(arguments: Arguments) -> Operand:
    number, book = int(to_number(arguments.single(0))), arguments.evaluator.cells.book
    if not (1 <= number <= 11 or 101 <= number <= 111):
        raise SheetError(VALUE, f"SUBTOTAL has no function number {number}.")
    kept: Grid = []
    for index in range(1, len(arguments.nodes)):
        area = arguments.evaluator.cells.trimmed(whole := arguments.area(index))
        cells = (cell for row in arguments.evaluator.cells.grid(whole, trim=True) for cell in row)
        for position, cell in zip(area.positions(), cells, strict=True):
            hidden, formula = position[:2] in book.hidden_rows, book.formulas.get(position)
            if hidden and number < 100:
                raise CannotCalculate("SUBTOTAL's hidden rows may or may not be filtered out")
            if not hidden and not (formula and "SUBTOTAL(" in formula.text.upper()):
                kept.append([cell])
    return library.apply(_SUBTOTALS[number % 100 - 1], [[*kept, [None], [None]]])


# Each with the fewest and the most arguments that it takes.
FORMS: dict[str, tuple[Callable[[Arguments], Operand], int, int]] = {
    "IF": (_if, 2, 3),
    "IFS": (lambda arguments: _first_true(arguments, 0, lambda test: test), 2, 254),
    "IFERROR": (partial(_if_error, None), 2, 2),
    "IFNA": (partial(_if_error, NA), 2, 2),
    "CHOOSE": (_choose, 2, 255),
    "SWITCH": (_switch, 3, 254),
    "LET": (_let, 3, 253),
    "INDEX": (_index, 2, 3),
    "VLOOKUP": (partial(_table_lookup, True), 3, 4),
    "HLOOKUP": (partial(_table_lookup, False), 3, 4),
    "LOOKUP": (_lookup, 2, 3),
    "XLOOKUP": (_xlookup, 3, 6),
    "MATCH": (partial(_match, match, [1.0]), 2, 3),
    "XMATCH": (partial(_match, xmatch, [0.0, 1.0]), 2, 4),
    "OFFSET": (_offset, 3, 5),
    "INDIRECT": (_indirect, 1, 2),
    "ROW": (partial(_numbering, True), 0, 1),
    "COLUMN": (partial(_numbering, False), 0, 1),
    "ROWS": (lambda arguments: float(_shape(arguments.table(0))[0]), 1, 1),
    "COLUMNS": (lambda arguments: float(_shape(arguments.table(0))[1]), 1, 1),
    "SUBTOTAL": (_subtotal, 2, 255),
    "SINGLE": (lambda arguments: arguments.evaluator.in_line(arguments.table(0)), 1, 1),
    "ANCHORARRAY": (lambda arguments: arguments.evaluator.spill(arguments.area(0)), 1, 1),
}
