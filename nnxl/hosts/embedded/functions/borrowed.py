"""Calling one of formualizer's functions on our values."""

import itertools
import math
from collections.abc import Sequence
from functools import cache
from typing import Any

import formualizer

from nnxl.hosts.embedded.book import CannotCalculate
from nnxl.hosts.embedded.functions.signatures import BEARING_ERRORS
from nnxl.hosts.embedded.values import DIV0, REF, simplest
from nnxl.sheet.cells import Cell, Grid, Value
from nnxl.sheet.errors import NA, NAME, NUM, VALUE, CellError

_CODES = {"Value": VALUE, "Num": NUM, "Na": NA, "Div": DIV0, "Ref": REF, "Name": NAME}
_CODES |= {"Null": "#NULL!", "Spill": "#SPILL!", "Calc": "#CALC!"}
_KINDS = {code: kind for kind, code in _CODES.items()}
_LARGEST_BESSEL_ARGUMENT = 10_000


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
    if errors and name not in BEARING_ERRORS:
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
