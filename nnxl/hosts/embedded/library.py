"""Ordinary spreadsheet functions: formualizer's, with ours in place of those it gets wrong."""

from __future__ import annotations

import itertools
import math
from collections.abc import Callable, Sequence
from functools import cache
from typing import TYPE_CHECKING, Any

import formualizer

from nnxl.hosts.embedded.addresses import LAST_ROW, Area, area_at
from nnxl.hosts.embedded.book import CannotCalculate
from nnxl.hosts.embedded.overrides import OVERRIDES
from nnxl.hosts.embedded.signatures import SIGNATURES, kind_of
from nnxl.hosts.embedded.syntax import Node, is_omitted
from nnxl.hosts.embedded.values import (
    DIV0,
    REF,
    each,
    simplest,
    to_grid,
    to_number,
    to_text,
)
from nnxl.sheet.cells import Cell, Grid, Value
from nnxl.sheet.errors import NA, NAME, NUM, VALUE, CellError

if TYPE_CHECKING:
    from nnxl.hosts.embedded.evaluator import Evaluator, Operand

_CODES = {"Value": VALUE, "Num": NUM, "Na": NA, "Div": DIV0, "Ref": REF, "Name": NAME}
_CODES |= {"Null": "#NULL!", "Spill": "#SPILL!", "Calc": "#CALC!"}
_KINDS = {code: kind for kind, code in _CODES.items()}
_CONVERSIONS: dict[str, Callable[[Cell], Cell]] = {"n": to_number, "t": to_text}
_DATED = {"DATE", "YEAR", "MONTH", "DAY", "WEEKDAY", "EDATE", "EOMONTH", "TODAY", "NOW", "TEXT"}
# These count the blank cells of a whole column too.
_COUNTING_BLANKS = {"COUNTBLANK", "COUNTIF", "COUNTIFS"}
_KEEPING_BLANKS = {"TAKE", "DROP", "CHOOSEROWS", "CHOOSECOLS", "VSTACK", "HSTACK", "TRANSPOSE"}
_KEEPING_BLANKS |= {"SORT", "SORTBY", "UNIQUE", "TEXTJOIN"}
# Every other function's result is the first error among its arguments.
_BEARING_ERRORS = {"COUNT", "COUNTA", "FILTER", "SUMIF", "SUMIFS", "AVERAGEIF", "AVERAGEIFS"}
_BEARING_ERRORS |= {"MAXIFS", "MINIFS", *_COUNTING_BLANKS, *_KEEPING_BLANKS}
_LARGEST_BESSEL_ARGUMENT = 10_000


def call(evaluator: Evaluator, name: str, nodes: list[Node], arrays: bool) -> Value:
    signature, override = OVERRIDES.get(name) or (SIGNATURES.get(name, ""), None)
    if not signature:
        raise CannotCalculate(f"nnxl has no function {name}", NAME)
    if name in _DATED and evaluator.cells.book.dates_from_1904:
        raise CannotCalculate(f"nnxl's {name} can't count dates from 1904")
    kinds = [kind_of(signature, index) for index in range(len(nodes))]
    operands = [evaluator.operand(n, arrays or k == "r") for n, k in zip(nodes, kinds, strict=True)]
    # A summary of ranges alone, such as MAX(A:A), is often filled down a whole column.
    areas = [o for o, k in zip(operands, kinds, strict=True) if isinstance(o, Area) and k in "rs"]
    key = (name, *areas) if areas and len(areas) == len(operands) else None
    if key in evaluator.cells.summaries:
        return evaluator.cells.summaries[key]
    values, unread = _read(evaluator, name, operands, kinds, arrays)
    for index, node in enumerate(nodes):
        if is_omitted(node):
            values[index] = _default(name, index, values)
    single = [index for index, kind in enumerate(kinds) if kind not in "rs"]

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
        result = apply(name, arguments)
        if unread and name in _COUNTING_BLANKS and isinstance(result, float):
            blank: Grid = [[None], [None]]
            arguments[::2] = [blank] * len(arguments[::2])
            result += unread * bool(apply(name, arguments))
        return result

    value = each(once, [simplest(to_grid(values[index])) for index in single])
    if key and not isinstance(value, list):
        evaluator.cells.summaries[key] = value
    return value


def _read(
    evaluator: Evaluator, name: str, operands: list[Operand], kinds: list[str], arrays: bool
) -> tuple[list[Value], int]:
    """The arguments' values, and how many blank cells were left off the end of the first."""
    match name, operands:
        case "SUMIF" | "AVERAGEIF", [Area() as tested, _, Area() as summed]:
            operands[2] = area_at(summed.corner, tested.height, tested.width)
    whole = [operand for operand, kind in zip(operands, kinds, strict=True) if kind == "r"]
    # An array made from a whole column is as long as the sheet, and ranges must then match it.
    trim = name not in _KEEPING_BLANKS and not any(isinstance(o, list) for o in whole)
    values: list[Value] = []
    for operand, kind in zip(operands, kinds, strict=True):
        value = evaluator.read(operand, arrays or kind in "rs", trim=trim and kind in "rs")
        if kind == "s" and isinstance(operand, Area | list) and len(grid := to_grid(value)) == 1:
            # One column crosses over quickest. With the blank, formualizer won't take a single
            # cell as typed in, and so count its text.
            value = [[cell] for cell in (*grid[0], None)]
        values.append(value)
    if trim and whole and isinstance(first := whole[0], Area):
        return values, first.size - evaluator.cells.trimmed(first).size
    return values, 0


def _default(name: str, index: int, values: list[Value]) -> Value:
    """What an argument left empty stands for; formualizer would take every one as 0."""
    match name, index:
        case "LINEST" | "LOGEST" | "TREND" | "GROWTH", 1:
            counter = itertools.count(1.0)
            return [[next(counter) for _ in row] for row in to_grid(values[0])]
        case "TREND" | "GROWTH", 2:
            return values[1]
        case "SUMIF" | "AVERAGEIF", 2:
            return values[0]
        case (
            ("LINEST" | "LOGEST", 2) | ("TREND" | "GROWTH", 3) | ("CEILING.MATH" | "FLOOR.MATH", 1)
        ):
            return 1.0
        case ("SEQUENCE" | "SORTBY", _) | ("SORT", 1 | 2):
            return 1.0
        case "TAKE", _:
            return float(LAST_ROW)
        case ("RATE", 5) | ("IRR", 1):
            return 0.1
    return None


def apply(name: str, arguments: Sequence[Value]) -> Value:
    if name.startswith("BESSEL") and any(
        isinstance(number, float) and abs(number) > _LARGEST_BESSEL_ARGUMENT for number in arguments
    ):
        # It would take hours, during which it can't be interrupted.
        raise CannotCalculate(f"nnxl's {name} can't take numbers so large", NUM)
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

    def sent_grid(grid: Grid) -> object:
        types = set(map(type, itertools.chain.from_iterable(grid)))
        plain = not any(issubclass(kind, CellError) for kind in types)
        return grid if plain else [[sent(cell) for cell in row] for row in grid]

    items = [sent_grid(a) if isinstance(a, list) else sent(a) for a in arguments]
    if errors and name not in _BEARING_ERRORS:
        return next(iter(errors.values()))
    result = _engine().run(name, items)
    if not isinstance(result, list):
        return received(result)
    if not (result and result[0]):
        return CellError("#CALC!", f"{name} gives an empty array.")
    return simplest([[received(item) for item in row] for row in result])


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

    def run(self, name: str, arguments: Sequence[object]) -> Any:
        self._arguments = arguments
        listed = ",".join(f"GIVEN({i})" for i in range(len(arguments)))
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
