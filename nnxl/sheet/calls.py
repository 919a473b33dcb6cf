"""One call of a function, from cell values to cell values."""

from collections.abc import Sequence

import numpy as np

from nnxl.engine.refusal import Refusal
from nnxl.sheet.broadcast import solve_ranges
from nnxl.sheet.cells import Value, as_value
from nnxl.sheet.declaration import Function
from nnxl.sheet.errors import VALUE, SheetError
from nnxl.sheet.evaluation import evaluate, refusal_error
from nnxl.sheet.kinds import Reading


def run(function: Function, given: Sequence[object]) -> Value:
    try:
        values = _gather(function, given)
        ranges = [
            a.name for a, v in zip(function.arguments, values, strict=True) if type(v) is list
        ]
        if not ranges:
            return _run_once(function, values)
        if function.gives_table:
            raise SheetError(
                VALUE,
                f"{ranges[0]} is a range, but {function.name} takes one cell there; pick one.",
            )
        return solve_ranges(function, values)
    except SheetError as failure:
        return failure.error


def _gather(function: Function, given: Sequence[object]) -> list[Value | Reading]:
    count = len(function.arguments)
    if any(as_value(extra) is not None for extra in given[count:]):
        raise SheetError(
            VALUE, f"{len(given)} arguments are too many; the form is {function.signature}."
        )
    values = [*map(as_value, given[:count]), *[None] * (count - len(given))]
    return [
        argument.kind.gather(argument.name, value)
        for argument, value in zip(function.arguments, values, strict=True)
    ]


def _run_once(function: Function, values: list[Value | Reading]) -> Value:
    readings = [
        value if isinstance(value, Reading) else argument.read(value)  # type: ignore[arg-type]
        for argument, value in zip(function.arguments, values, strict=True)
    ]
    try:
        result = evaluate(function, readings)
    except Refusal as refusal:
        cells = {argument.name: v for argument, v in zip(function.arguments, values, strict=True)}
        typed = cells.get(getattr(refusal, "name", ""))
        return refusal_error(refusal, refusal.first, typed if isinstance(typed, str) else None)
    cell: Value = result.item() if isinstance(result, np.generic | np.ndarray) else result
    return cell
