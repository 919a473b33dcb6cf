"""Ordinary spreadsheet functions: formualizer's, with ours in place of those it gets wrong."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from functools import cache
from typing import TYPE_CHECKING, Any

import formualizer

from nnxl.hosts.embedded.addresses import Area
from nnxl.hosts.embedded.book import CannotCalculate
from nnxl.hosts.embedded.overrides import OVERRIDES
from nnxl.hosts.embedded.signatures import SIGNATURES, kind_of
from nnxl.hosts.embedded.syntax import Node, is_omitted
from nnxl.hosts.embedded.values import (
    DIV0,
    REF,
    check_size,
    checked,
    each,
    simplest,
    to_grid,
    to_number,
    to_text,
)
from nnxl.sheet.cells import Cell, Grid, Value
from nnxl.sheet.errors import NA, NAME, NUM, VALUE, CellError, SheetError

if TYPE_CHECKING:
    from nnxl.hosts.embedded.evaluator import Evaluator

_CODES = {"Value": VALUE, "Num": NUM, "Na": NA, "Div": DIV0, "Ref": REF, "Name": NAME}
_CODES |= {"Null": "#NULL!", "Spill": "#SPILL!", "Calc": "#CALC!"}
_KINDS = {code: kind for kind, code in _CODES.items()}
_CONVERSIONS: dict[str, Callable[[Cell], Cell]] = {"n": to_number, "t": to_text}
_DATED = {"DATE", "YEAR", "MONTH", "DAY", "WEEKDAY", "EDATE", "EOMONTH", "TODAY", "NOW", "TEXT"}
# These count the blank cells of a whole column too.
_COUNTING_BLANKS = {"COUNTBLANK", "COUNTIF", "COUNTIFS"}


def call(evaluator: Evaluator, name: str, nodes: list[Node], arrays: bool) -> Value:
    signature, override = OVERRIDES.get(name) or (SIGNATURES.get(name, ""), None)
    if not signature:
        raise CannotCalculate(f"nnxl has no function {name}", NAME)
    if name in _DATED and evaluator.cells.book.dates_from_1904:
        raise CannotCalculate(f"nnxl's {name} can't count dates from 1904")
    kinds = [kind_of(signature, index) for index in range(len(nodes))]
    operands = [evaluator.operand(n, arrays or k == "r") for n, k in zip(nodes, kinds, strict=True)]
    # An array made from a whole column is as long as the sheet, and ranges must then match it.
    trim = not any(isinstance(o, list) and k == "r" for o, k in zip(operands, kinds, strict=True))
    values: list[Value] = []
    for operand, kind in zip(operands, kinds, strict=True):
        value = evaluator.read(operand, arrays or kind in "rs", trim=trim and kind in "rs")
        if kind == "s" and isinstance(operand, Area | list) and len(grid := to_grid(value)) == 1:
            # formualizer would take a single cell as typed in, and so count its text.
            value = [*grid, [None] * len(grid[0])]
        values.append(value)
    single = [index for index, kind in enumerate(kinds) if kind not in "rs"]
    omitted = {index for index, node in enumerate(nodes) if is_omitted(node)}
    first = operands[0] if operands else None
    unread = 0
    if name in _COUNTING_BLANKS and trim and isinstance(first, Area):
        unread = first.size - evaluator.cells.trimmed(first).size

    def once(*cells: Cell) -> Value:
        arguments = list(values)
        for index, cell in zip(single, cells, strict=True):
            convert = _CONVERSIONS.get(kinds[index])
            arguments[index] = convert(cell) if convert else cell
        if override:
            try:
                return override(*arguments)
            except TypeError:
                raise CannotCalculate(f"{name} has the wrong arguments") from None
        result = apply(name, arguments, omitted)
        if unread and isinstance(result, float):
            blanks = [
                [[None], [None]] if k == "r" else a for a, k in zip(arguments, kinds, strict=True)
            ]
            result += unread * bool(apply(name, blanks))  # type: ignore[arg-type]
        return result

    return each(once, [simplest(to_grid(values[index])) for index in single])


def position(function: str, keys: Grid, modes: Sequence[float], key: Cell) -> int:
    """Where MATCH or XMATCH finds `key`, counting from 1."""
    if checked(key) is not None or function == "XMATCH":
        place = apply(function, [key, keys, *modes])
        if isinstance(place, float):
            return int(place)
        if isinstance(place, CellError) and place.code != NA:
            raise SheetError(place.code, place.reason)
    if key is None:
        raise SheetError(NA, "The value to look up is blank.", from_blank=True)
    raise SheetError(NA, f'The look-up does not find "{to_text(key)[:40]}" in its range.')


def apply(name: str, arguments: Sequence[Value], omitted: Sequence[int] | set[int] = ()) -> Value:
    _check_effort(name, arguments)
    errors: dict[str, CellError] = {}

    def sent(cell: Cell) -> object:
        if not isinstance(cell, CellError):
            return cell
        errors.setdefault(cell.code, cell)
        return {"type": "Error", "kind": _KINDS.get(cell.code, "Value")}

    def received(item: Any) -> Cell:
        if isinstance(item, dict):
            if item["kind"] not in _CODES or (item["kind"] == "Name" and NAME not in errors):
                raise CannotCalculate(f"nnxl's {name} can't take these arguments")
            code = _CODES[item["kind"]]
            return errors.get(code) or CellError(code, f"{name} has no result for its arguments.")
        if isinstance(item, bool | str | None):
            return item
        return float(item) if math.isfinite(item) else CellError(NUM, f"{name} is out of range.")

    items = [
        [[sent(cell) if isinstance(cell, CellError) else cell for cell in row] for row in argument]
        if isinstance(argument, list)
        else sent(argument)
        for argument in arguments
    ]
    result = _engine().run(name, items, omitted)
    if not isinstance(result, list):
        return received(result)
    if not (result and result[0]):
        return CellError("#CALC!", f"{name} gives an empty array.")
    return simplest([[received(item) for item in row] for row in result])


def _check_effort(name: str, arguments: Sequence[Value]) -> None:
    """formualizer would end the whole process on a result that doesn't fit in memory."""
    if name == "SEQUENCE":
        height, width, *_ = (
            *(int(to_number(a)) for a in arguments if not isinstance(a, list)),
            1,
            1,
        )
        check_size(height or 1, width or 1)
    elif name == "MMULT" and len(arguments) == 2:
        check_size(len(to_grid(arguments[0])), len(to_grid(arguments[1])[0]))


class _Engine:
    """A one-cell workbook that calls one function, with callbacks for the way in and out."""

    def __init__(self) -> None:
        config = formualizer.EvaluationConfig()
        config.enable_parallel = False
        self._book = formualizer.Workbook(
            config=formualizer.WorkbookConfig(eval_config=config, enable_changelog=False)
        )
        self._book.set_temporal_egress("serial")
        self._book.add_sheet("S")
        self._arguments: Sequence[object] = ()
        self._results: list[object] = []
        self._book.register_function(
            "GIVEN", lambda index: self._arguments[int(index)], min_args=1, max_args=1
        )
        self._book.register_function("KEEP", self._results.append, min_args=1, max_args=1)

    def run(self, name: str, arguments: Sequence[object], omitted: Sequence[int] | set[int]) -> Any:
        self._arguments = arguments
        listed = ",".join("" if i in omitted else f"GIVEN({i})" for i in range(len(arguments)))
        try:
            self._book.set_formula("S", 1, 1, f"=KEEP({name}({listed}))")
            refusal = self._book.evaluate_cell("S", 1, 1)
        except BaseException as error:
            # A panic in Rust arrives as no ordinary exception, and spoils the workbook.
            _engine.cache_clear()
            if isinstance(error, KeyboardInterrupt | SystemExit):
                raise
            raise CannotCalculate(f"nnxl's {name} can't take these arguments") from None
        result = self._results[-1] if self._results else refusal
        self._results.clear()
        return result


_engine = cache(_Engine)
