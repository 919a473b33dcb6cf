"""One pair of columns → its flow curves, in SI and checked."""

import difflib
import itertools
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from nnxl.engine.fitting.problem import overall_slope
from nnxl.engine.oilfield import RATE_PER_RPM, STRESS_PER_DEGREE
from nnxl.errors import UserError
from nnxl.readers import points, vocabulary
from nnxl.readers.blocks import Block, Row
from nnxl.readers.columns import FLAG_OF, Column, Pair
from nnxl.readers.numbers import read_number
from nnxl.readers.points import Run
from nnxl.readers.records import Choices, FlowCurve
from nnxl.readers.vocabulary import DIAL, SPEED, VISCOSITY, says

# Rounded columns may disagree by this much, as a logarithm.
_AGREEMENT = 0.05
_USUAL_VISCOSITY_UNITS = {1e-3: "mPa·s", 0.1: "poise"}
_MOST_LISTED = 6


class Source(NamedTuple):
    file: str
    block: Block
    marks: set[str]  # the sheet's decimal marks
    choices: Choices

    def place(self, first: int, last: int) -> str:
        sheet = f', sheet "{self.block.sheet}"' if self.block.sheet else ""
        return f"{self.file}{sheet}, " + (
            f"rows {first}–{last}" if last > first else f"row {first}"
        )

    def read(self, rows: list[Row], column: Column) -> list[float]:
        return [
            column.factor * read_number(row.at(column.place), self.marks, self.place(row.number, 0))
            for row in rows
        ]


class Candidate(NamedTuple):
    """A curve, or what looked like one, with the reason to doubt it if there is one."""

    curve: FlowCurve
    oscillates: bool
    is_time_log: bool
    conflict: str


def candidates(source: Source, pair: Pair, heading: str, *, alone: bool) -> Iterator[Candidate]:
    """`heading` names this pair of columns among others."""
    block = source.block
    for run in _joined(source, pair, alone):
        rates = source.read(run.rows, pair.rate)
        places = points.label_columns(block, pair, run.rows, rates) if block.header else []
        for index, (label, rows) in enumerate(_by_label(run.rows, places)):
            title = run.title or ("" if label else block.title)
            name = " ".join(filter(None, [title, heading, label]))
            yield _candidate(source, pair, name, rows, [] if index else run.skipped)


def _joined(source: Source, pair: Pair, alone: bool) -> list[Run]:
    joined: list[Run] = []
    rates: list[float] = []
    for run in points.runs(source.block, pair, alone=alone):
        following = source.read(run.rows, pair.rate)
        goes_on = run.after_gap and not points.starts_again(rates, following)
        if joined and (goes_on or not run.rows):
            joined[-1].rows += run.rows
            joined[-1].skipped += run.skipped
            # Only their span matters, and a long list would be searched at every gap.
            rates = sorted(rates + following)
            del rates[2:-1]
        elif run.rows:
            joined.append(run)
            rates = following
    return joined


def _by_label(rows: list[Row], places: list[int]) -> list[tuple[str, list[Row]]]:
    columns = [points.labels_in(rows, place) for place in places]
    labelled = [
        (" ".join(filter(None, labels)), row) for row, *labels in zip(rows, *columns, strict=True)
    ]
    stretches = [
        (label, [row for _, row in group])
        for label, group in itertools.groupby(labelled, lambda pair: pair[0])
    ]
    if 2 * len(stretches) <= len(rows):
        return _without_strays(stretches)
    # The table is sorted by rate, so its curves are interleaved.
    merged: dict[str, list[Row]] = {}
    for label, row in labelled:
        merged.setdefault(label, []).append(row)
    return list(merged.items())


def _without_strays(stretches: list[tuple[str, list[Row]]]) -> list[tuple[str, list[Row]]]:
    """One row whose label is a slip of its neighbours' belongs with them."""
    labels = [label for label, _ in stretches]
    for index, (label, rows) in enumerate(stretches):
        if len(rows) == 1:
            others = [name for name, more in stretches[max(index - 1, 0) : index + 2] if more[1:]]
            labels[index] = next(iter(difflib.get_close_matches(label, others, cutoff=0.8)), label)
    groups = itertools.groupby(zip(labels, stretches, strict=True), lambda pair: pair[0])
    return [(label, [row for _, (_, rows) in group for row in rows]) for label, group in groups]


def _candidate(
    source: Source, pair: Pair, name: str, rows: list[Row], skipped: list[int]
) -> Candidate:
    rate, stress = source.read(rows, pair.rate), source.read(rows, pair.value)
    origin = source.place(rows[0].number, rows[-1].number)
    if pair.value.quantity == VISCOSITY:
        stress = [viscosity * own for viscosity, own in zip(stress, rate, strict=True)]
    if not np.isfinite([rate, stress]).all():
        raise UserError(f"{origin}: a number is too large to be a measurement; mend that row.")
    notes = [*_assumptions(source, pair), *_row_notes(source.block, rows, skipped)]
    remark, conflict = _agreement(source, pair, rows)
    if not source.block.header and not source.choices.names_a_column and _falls(rate, stress):
        conflict = (
            "the second column falls as the first rises, so it is no stress; if it is a "
            f"viscosity, add --viscosity-column {pair.value.place + 1}"
        )
    columns = "; ".join(f"{FLAG_OF[c.quantity]} from {c.label}" for c in (pair.rate, pair.value))
    curve = FlowCurve(name, rate, stress, origin, columns, (*notes, *filter(None, [remark])))
    return Candidate(
        curve, _oscillates(source, name, rows), _is_time_log(source.block, rate), conflict
    )


def _falls(rate: list[float], stress: list[float]) -> bool:
    with np.errstate(all="ignore"):
        return overall_slope(np.array(rate), np.array(stress)) < 0


def _assumptions(source: Source, pair: Pair) -> Iterator[str]:
    if not source.block.header and not source.choices.names_a_column:
        yield (
            "There is no header, so the first column is assumed to be shear rate and the second "
            "stress (--rate-column, --stress-column and --viscosity-column override)."
        )
    for column in (pair.rate, pair.value):
        if not column.unit_source:
            flag = FLAG_OF[column.quantity]
            yield f"The {flag} has no unit, so SI is assumed (--{flag}-unit overrides)."
    if pair.value.quantity == VISCOSITY:
        yield "The stress is viscosity times shear rate."
    if pair.rate.quantity == SPEED or pair.value.quantity == DIAL:
        yield (
            f"A standard oilfield viscometer is assumed: {RATE_PER_RPM} 1/s per rpm and "
            f"{STRESS_PER_DEGREE} Pa per degree."
        )


def _row_notes(block: Block, rows: list[Row], skipped: list[int]) -> Iterator[str]:
    if len(rows) == 1:
        yield "This is a single point; if it belongs to another curve, mend its label."
    if skipped:
        yield f"Left out, as they hold no pair of readings: {listed_rows(skipped)}."
    flagged = [row.number for row in rows if row.number in block.invalid_rows]
    if flagged:
        yield f"Kept, although the instrument marks them invalid: {listed_rows(flagged)}."


def listed_rows(numbers: list[int]) -> str:
    more = f" and {len(numbers) - _MOST_LISTED} more" if len(numbers) > _MOST_LISTED else ""
    return f"row{'s' * (len(numbers) > 1)} {', '.join(map(str, numbers[:_MOST_LISTED]))}{more}"


def _agreement(source: Source, pair: Pair, rows: list[Row]) -> tuple[str, str]:
    """A remark and a conflict, either of which may be empty, from stress = viscosity × rate."""
    if pair.check is None:
        return "", ""
    rows = [row for row in rows if pair.check.place in row.numeric]
    rate, stress, viscosity = (np.array(source.read(rows, column)) for column in pair if column)
    with np.errstate(all="ignore"):
        logs = np.log(stress / (rate * viscosity))
    logs = logs[np.isfinite(logs)]
    if not logs.size or np.median(np.abs(logs)) < _AGREEMENT:
        return "", ""
    for factor, unit in _USUAL_VISCOSITY_UNITS.items():
        if not pair.check.unit_source and np.median(np.abs(logs - np.log(factor))) < _AGREEMENT:
            return f"The viscosity has no unit; it agrees with the stress if it is in {unit}.", ""
    finding = (
        f"the stress in {pair.value.label} disagrees with rate times the viscosity in "
        f"{pair.check.label}, by a factor of about {np.exp(np.median(logs)):.3g}"
    )
    if source.choices.names_a_column:
        return f"Note that {finding}.", ""
    return "", (
        f"{finding}; mend a unit with --stress-unit, --rate-unit or --viscosity-unit, or choose "
        "the column to trust with --stress-column or --viscosity-column"
    )


def _oscillates(source: Source, name: str, rows: list[Row]) -> bool:
    block, step = source.block, name or source.block.sheet
    if says(vocabulary.FLOW_STEP, step):
        return says(vocabulary.OSCILLATION_STEP, step) and _has_oscillation_data(block, rows)
    return says(vocabulary.OSCILLATION_STEP, step) or _has_oscillation_data(block, rows)


def _has_oscillation_data(block: Block, rows: list[Row]) -> bool:
    row = rows[len(rows) // 2]
    return any(
        p in row.numeric and str(row.at(p)).lower().split("e")[0].strip("0.,-+")
        for p in block.oscillation_columns
    )


def _is_time_log(block: Block, rates: list[float]) -> bool:
    """A record against time that dwells on each of several rates, as its averages are made from."""
    steps = sum(abs(b - a) > 0.05 * abs(a) for a, b in itertools.pairwise(rates))
    changes = sum(abs(b - a) > 0.01 * abs(a) for a, b in itertools.pairwise(rates))
    return block.has_time and steps >= 3 and len(rates) > 20 * steps and len(rates) > 3 * changes
