"""The whole way from a file to its curves."""

import itertools
import os
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

from nnxl.errors import UserError
from nnxl.files import read_file
from nnxl.readers import text, workbooks
from nnxl.readers.blocks import Block, blocks
from nnxl.readers.columns import Pair, pairs
from nnxl.readers.numbers import MARKS, decimal_marks
from nnxl.readers.ramps import with_ramp_notes
from nnxl.readers.records import MAX_EXTENT, Choices, Contents, FlowCurve, Sheet
from nnxl.readers.series import Candidate, Source, candidates
from nnxl.sheet.cells import quote

# Fewer rows of numbers with no header are settings, not data.
_FEWEST_ROWS = 3
_MOST_TURNED_ROWS = 200
_HINT = "name the columns with --rate-column and --stress-column or --viscosity-column"


def read_curves(path: str | os.PathLike[str], **choices: str) -> list[FlowCurve]:
    """The flow curves in an instrument's file. `choices` are the fields of `Choices`.

    Raises `nnxl.errors.UserError` for a file that holds none, or that is ambiguous.
    """
    return examine(Path(path), Choices(**choices)).curves


def examine(path: Path, choices: Choices) -> Contents:
    if choices.decimal not in (None, *MARKS):
        raise UserError(f"--decimal is {quote(choices.decimal)}; choose point or comma.")
    sheets, notes = _sheets(path, choices)
    sources = list(_sources(path.name, sheets, choices))
    found = {id(source): _candidates(source) for source in sources if source.block.header}
    if not any(found.values()):
        turned = list(_sources(path.name, [_turned(sheet) for sheet in sheets], choices))
        in_rows = {id(source): _candidates(source) for source in turned if source.block.header}
        if any(in_rows.values()) and not choices.names_a_column:
            notes.append(
                "The readings run along rows, so rows and columns are named the other way."
            )
            sources, found = turned, in_rows
        else:
            found |= {
                id(s): _candidates(s)
                for s in sources
                if not s.block.header and _size(s) >= _FEWEST_ROWS
            }
    unread = [s for s in sources if not found.get(id(s)) and _size(s) >= _FEWEST_ROWS]
    notes += [f"Passed over {_whole(s)}: no columns of shear rate and stress." for s in unread]
    curves = list(_accepted([c for each in found.values() for c in each], choices, notes))
    if not curves:
        raise UserError(f"{path} holds no flow curve: {_why_none(unread, any(found.values()))}.")
    return Contents(_named_apart(with_ramp_notes(curves), path.stem), notes)


def _sheets(path: Path, choices: Choices) -> tuple[list[Sheet], list[str]]:
    data = read_file(path)
    if workbooks.is_workbook(data):
        return workbooks.sheets(data, str(path)), []
    decoded, notes = text.decode(data, str(path), choices.encoding)
    if not decoded.strip():
        raise UserError(f"{path} is empty; export the measurement again.")
    return [Sheet("", text.grid(decoded, str(path)))], notes


def _turned(sheet: Sheet) -> Sheet:
    height, width = len(sheet.rows), max(map(len, sheet.rows), default=0)
    rows = sheet.rows if height <= _MOST_TURNED_ROWS and height * width <= MAX_EXTENT else []
    return Sheet(sheet.name, [list(row) for row in itertools.zip_longest(*rows, fillvalue="")])


def _sources(file: str, sheets: list[Sheet], choices: Choices) -> Iterator[Source]:
    for sheet in sheets:
        found = list(blocks(sheet))
        rows = (row for block in found for row in block.rows if len(row.numeric) > 1)
        numbers = (row.fields[place] for row in rows for place in row.numeric)
        marks = {MARKS[choices.decimal]} if choices.decimal else decimal_marks(numbers)
        for block in found:
            block.title = block.title or (sheet.name if len(sheets) > 1 else "")
            yield Source(file, block, marks, choices)


def _size(source: Source) -> int:
    return sum(len(row.numeric) > 1 for row in source.block.rows)


def _whole(source: Source) -> str:
    rows = [row.number for row in source.block.rows if row.numeric]
    return source.place(rows[0], rows[-1])


def _candidates(source: Source) -> list[Candidate]:
    found = pairs(source.block, source.choices)
    if found and source.block.header and not source.block.sheet:
        _check_aligned(source)
    alone, users = len(found) == 1, Counter(pair.rate for pair in found)
    headings = ["" if alone else _heading(source.block, p, users[p.rate] > 1) for p in found]
    each = [
        list(candidates(source, pair, heading, alone=alone))
        for pair, heading in zip(found, headings, strict=True)
    ]
    # Of several stresses beside one viscosity, those that agree with it are the measured ones.
    one_check = len({pair.check for pair in found}) == 1
    agreeing = [curves for curves in each if curves and not any(c.conflict for c in curves)]
    kept = agreeing if one_check and agreeing else each
    return [candidate for curves in kept for candidate in curves]


def _check_aligned(source: Source) -> None:
    """A decimal comma in a file that commas separate shifts every column after it."""
    width = len(source.block.header[0].fields)
    for row in source.block.rows:
        if len(row.numeric) > 1 and max(row.numeric) >= width and not row.is_setting:
            raise UserError(
                f"{source.place(row.number, 0)} has more numbers than the header has names, so its "
                "columns can't be told apart; export with tabs or semicolons."
            )


def _heading(block: Block, pair: Pair, shares_rate: bool) -> str:
    """What tells this pair of columns from those beside it."""
    first, last = sorted([pair.rate.place, pair.value.place])
    places = [pair.value.place] if shares_rate else [*range(first, last + 1), max(first - 1, 0)]
    above = [str(block.above.at(place)) for place in places] if block.above else []
    heading = next(filter(None, above), "")
    return heading if heading and heading != block.title else block.name_of(pair.value.place)


def _accepted(found: list[Candidate], choices: Choices, notes: list[str]) -> Iterator[FlowCurve]:
    has_steady_curve = any(not (c.oscillates or c.is_time_log) for c in found)
    for curve, oscillates, is_time_log, conflict in found:
        if oscillates:
            notes.append(f"Passed over {curve.origin}: an oscillation step is no flow curve.")
        elif is_time_log and has_steady_curve and not choices.names_a_column:
            notes.append(
                f"Passed over {curve.origin}: {len(curve.rate)} raw readings against time, "
                "at a few rates (--rate-column takes them too)."
            )
        elif conflict:
            raise UserError(f"In {curve.origin}, {conflict}.")
        else:
            yield curve


def _why_none(unread: list[Source], only_oscillation: bool) -> str:
    if only_oscillation:
        return "its steps are oscillations; export a flow or viscosity curve"
    if not unread:
        return "it has no columns of numbers; export shear rate with stress or viscosity"
    block = max(unread, key=_size).block
    names = [quote(name) for place in range(min(block.width, 8)) if (name := block.name_of(place))]
    if not names:
        return f"its columns have no header to say which is which; {_HINT}"
    return f"no shear rate with a stress or viscosity is among {', '.join(names)}; {_HINT}"


def _named_apart(curves: list[FlowCurve], fallback: str) -> list[FlowCurve]:
    seen: Counter[str] = Counter()
    named = []
    for curve in curves:
        name = curve.name or fallback
        seen[name] += 1
        named.append(replace(curve, name=f"{name} ({seen[name]})" if seen[name] > 1 else name))
    return named
