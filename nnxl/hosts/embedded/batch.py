"""Solving a column of like NN_ calls as one call on a range, which costs far less."""

import math
from collections import defaultdict
from typing import TypeAlias

import nnxl
from nnxl.sheet.cells import Cell, Value

Call: TypeAlias = tuple[str, *tuple[Cell, ...]]


class Postponed(Exception):
    """The formula must be tried again once the batch is solved."""


class Batch:
    def __init__(self) -> None:
        self.wanted: dict[Call, None] = {}
        self._known: dict[Call, Value] = {}

    def call(self, name: str, *arguments: Value, postpone: bool = False) -> Value:
        cells = [a for a in arguments if isinstance(a, float | str | None)]
        if len(cells) == len(arguments):
            call: Call = (name, *cells)
            if call in self._known:
                return self._known[call]
            if postpone:
                self.wanted[call] = None
                raise Postponed
        return nnxl.call(name, *arguments)

    def solve(self) -> None:
        # Only numbers may differ within a group, and 0 can mean an omitted argument.
        groups = defaultdict(list)
        for call in self.wanted:
            groups[tuple(float if isinstance(a, float) and a else a for a in call)].append(call)
        self.wanted.clear()
        for calls in groups.values():
            self._known |= zip(calls, _solved(calls), strict=True)


def _solved(calls: list[Call]) -> list[Value]:
    first = nnxl.call(*calls[0])
    if len(calls) > 1 and isinstance(first, float | str):
        _, *columns = zip(*calls, strict=True)
        ranges = [[[cell] for cell in c] if len(set(c)) > 1 else c[0] for c in columns]
        rows = nnxl.call(calls[0][0], *ranges)
        # A function that takes a range as one set of data gives something else, and is caught here.
        if isinstance(rows, list) and len(rows) == len(calls) and _same(rows[0], first):
            # An error's reason should speak of its own cell, not of a row of a range.
            return [
                cell if isinstance(cell, float | str) else nnxl.call(*call)
                for (cell,), call in zip(rows, calls, strict=True)
            ]
    return [first, *(nnxl.call(*call) for call in calls[1:])]


def _same(row: list[Cell], cell: float | str) -> bool:
    if len(row) == 1 and isinstance(row[0], float) and isinstance(cell, float):
        return math.isclose(row[0], cell)
    return row == [cell]
