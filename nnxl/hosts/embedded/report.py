"""What `nnxl calc` prints of a recalculated workbook."""

import re
from collections.abc import Iterator
from itertools import groupby
from typing import NamedTuple

from nnxl.hosts.embedded.addresses import Area, full_name, parse_area
from nnxl.hosts.embedded.book import CannotCalculate, Uncalculated
from nnxl.hosts.embedded.display import aligned, printable, show
from nnxl.hosts.embedded.workbook import Recalculation
from nnxl.sheet.cells import Cell

DIGITS = 6
_MOST_ROWS, _MOST_COLUMNS = 24, 8
_LONGEST_UNIT = 16
_CALLS_OURS = re.compile(r"NN_\w+\(", re.IGNORECASE)


class _Entry(NamedTuple):
    heading: list[str]
    area: Area


def result_lines(calculation: Recalculation, *, everything: bool) -> list[str]:
    """The named results; failing those the NN_ cells, and failing those every formula."""
    named = list(_named(calculation))
    sections = [named]
    if everything or not named:
        formulas = calculation.book.formulas
        ours = [p for p, formula in formulas.items() if _CALLS_OURS.search(formula.text)]
        areas = map(calculation.reach, formulas if everything or not ours else ours)
        sections.append(
            [_Entry([printable(full_name(a.corner)), _label(calculation, a)], a) for a in areas]
        )
    lines: list[str] = []
    for entries in filter(None, sections):
        lines += [""] * bool(lines) + _section(calculation, entries, everything)
    return lines or ["The workbook has no formulas."]


def failure_lines(calculation: Recalculation) -> list[str]:
    failures = calculation.failures
    rows = []
    for failure in failures:
        area = parse_area(failure.sheet, failure.cell)
        assert area, "a failure names a cell"
        rows.append([printable(t) for t in (full_name(area.corner), failure.code, failure.reason)])
    count = "1 cell has" if len(failures) == 1 else f"{len(failures):,} cells have"
    return [f"{count} no result:", *aligned(rows, "  ")]


def _named(calculation: Recalculation) -> Iterator[_Entry]:
    found = []
    order = {sheet: index for index, sheet in enumerate(calculation.book.parts)}
    for name in calculation.book.names.values():
        if name.hidden or name.name.startswith("_"):
            continue
        try:
            area = calculation.evaluator(name.sheet).target(name.text)
        except CannotCalculate:
            continue
        if isinstance(area, Area) and any(calculation.formulas_in(area)):
            title = f"{name.sheet}!{name.name}" if name.sheet else name.name
            found.append(_Entry([printable(title)], calculation.cells.trimmed(area)))
    yield from sorted(found, key=lambda entry: (order[entry.area.sheet], entry.area))


def _label(calculation: Recalculation, area: Area) -> str:
    """The nearest typed text to the left."""
    for column in range(area.left - 1, max(area.left - 20, 0), -1):
        position = area.sheet, area.top, column
        text = calculation.cells.values.get(position)
        if isinstance(text, str) and text and position not in calculation.formula_values:
            return printable(text[:60])
    return ""


def _unit(calculation: Recalculation, area: Area) -> str:
    values = calculation.cells.values
    text = values.get((area.sheet, area.top, area.right + 1))
    numeric = isinstance(values.get(area.corner), int | float)
    return (
        printable(text) if numeric and isinstance(text, str) and len(text) <= _LONGEST_UNIT else ""
    )


def _shown(cell: Cell) -> str:
    return "not calculated" if isinstance(cell, Uncalculated) else show(cell, DIGITS)


def _section(calculation: Recalculation, entries: list[_Entry], in_full: bool) -> list[str]:
    lines = []
    for single, group in groupby(entries, key=lambda entry: entry.area.size == 1):
        if single:
            lines += aligned([_line(calculation, entry) for entry in group])
            continue
        for entry in group:
            lines.append("  ".join(filter(None, entry.heading)))
            lines += _table(calculation, entry.area, in_full)
    return lines


def _line(calculation: Recalculation, entry: _Entry) -> list[str]:
    value = _shown(calculation.cells.values.get(entry.area.corner))
    return [*entry.heading, f"{value} {_unit(calculation, entry.area)}".rstrip()]


def _table(calculation: Recalculation, area: Area, in_full: bool) -> list[str]:
    def picked(first: int, count: int, most: int) -> list[int | None]:
        if count <= most or (in_full and area.size <= len(calculation.cells.values)):
            return [*range(first, first + count)]
        return [*range(first, first + 4), None, first + count - 1]

    rows = picked(area.top, area.height, _MOST_ROWS)
    columns = picked(area.left, area.width, _MOST_COLUMNS)
    values = calculation.cells.values
    table = [
        [_shown(values.get((area.sheet, row, c))) if row and c else "..." for c in columns]
        for row in rows
    ]
    lines = [line for line in aligned(table, "    ") if line]
    if None in rows or None in columns:
        lines.append(f"    ({area.height:,} by {area.width:,} cells; --all prints them)")
    return lines
