"""A block's rows → runs of points, with an account of every row that gives none."""

import itertools
import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from nnxl.readers import vocabulary
from nnxl.readers.blocks import Block, Row, is_data
from nnxl.readers.columns import Pair
from nnxl.readers.records import Field
from nnxl.readers.vocabulary import says
from nnxl.sheet.headers import plain_words

_SEGMENT_AND_POINT = re.compile(r"(\d+)\|\d+")
_SHORTEST_CURVE = 3


@dataclass
class Run:
    """Rows that follow one another under one title."""

    title: str
    rows: list[Row] = field(default_factory=list)
    skipped: list[int] = field(default_factory=list)
    after_gap: bool = False


def runs(block: Block, pair: Pair, *, alone: bool) -> Iterator[Run]:
    """Split at titles and at empty rows. `alone` says that no other curve stands beside this."""
    wanted = {pair.rate.place, pair.value.place}
    run = Run("")
    orphaned: dict[int, str] = {}
    for row, following in itertools.zip_longest(block.rows, block.rows[1:]):
        if wanted <= row.numeric and is_data(row, following):
            if _is_summary(row, run.rows[-1:], following):
                run.skipped.append(row.number)
            else:
                run.rows.append(_with_labels(row, orphaned))
                orphaned = {}
        elif row.first == "":
            if run.rows:
                yield run
                run = Run("", after_gap=True)
        elif _lacks_readings(block, row, following, run):
            orphaned |= row.words
            if alone or wanted & row.numeric:
                run.skipped.append(row.number)
        elif _is_title(row, following, run):
            if run.rows:
                yield run
            run = Run(
                " ".join(row.texts.values()).lstrip("# "), skipped=[] if run.rows else run.skipped
            )
            orphaned = {}
        elif row.numeric and not row.is_setting and (alone or wanted & row.numeric):
            orphaned |= row.words
            run.skipped.append(row.number)
    yield run


def _lacks_readings(block: Block, row: Row, following: Row | None, run: Run) -> bool:
    if len(row.numeric) > 1:
        return False
    if run.rows and row.is_spoiled(run.rows[-1]):
        return True
    if not (following and len(following.numeric) > 1 and row.is_spoiled(following)):
        return False
    # A label by itself is the title of what follows, unless its column is known to hold labels.
    return len(row.words) < len(row.filled) or all(
        says(vocabulary.LABEL_COLUMN, block.name_of(place)) for place in row.words
    )


def _with_labels(row: Row, labels: dict[int, str]) -> Row:
    """A merged cell's label stands only in its first row, which may have been left out."""
    if not labels:
        return row
    width = max(len(row.fields), max(labels) + 1)
    fields = [labels.get(p, "") if row.at(p) == "" else row.at(p) for p in range(width)]
    return row._replace(fields=fields)


def _is_summary(row: Row, before: list[Row], following: Row | None) -> bool:
    """A total or a mean under the readings, and not a sample that happens to be called so."""
    neighbours = [other.first for other in (*before, following) if other]
    return says(vocabulary.SUMMARY_ROW, row.first) and row.first not in neighbours


def _is_title(row: Row, following: Row | None, run: Run) -> bool:
    if len(row.numeric) > 1:
        return not row.is_setting and not is_data(row, following)
    neighbour = run.rows[-1] if run.rows else following
    like_the_data = neighbour and row.numeric and len(row.filled) == len(neighbour.filled)
    is_label = row.first == next(iter(row.texts.values()), None)
    return is_label and not row.is_setting and not like_the_data


def label_columns(block: Block, pair: Pair, rows: list[Row], rates: list[float]) -> list[int]:
    """The columns that tell the curves of a long table apart."""
    found = []
    for place in _repeating_columns(block, rows):
        if place in (pair.rate.place, pair.value.place):
            continue
        name, labels = block.name_of(place), labels_in(rows, place)
        is_segment = _SEGMENT_AND_POINT.fullmatch(str(rows[0].at(place)))
        if is_segment or says(vocabulary.LABEL_COLUMN, name) or _repeats_the_rates(labels, rates):
            found.append(place)
    return found


def _repeating_columns(block: Block, rows: list[Row]) -> list[int]:
    numbers = tuple(row.number for row in rows)
    if numbers not in block.repeating:
        distinct = ((place, set(labels_in(rows, place))) for place in block.other_columns)
        block.repeating[numbers] = [
            place for place, labels in distinct if any(labels) and 2 * len(labels) <= len(rows)
        ]
    return block.repeating[numbers]


def labels_in(rows: list[Row], place: int) -> list[str]:
    """A blank repeats the label above, as under a merged cell. Case and accents don't count."""
    labels, spellings = [""], dict[str, str]()
    for row in rows:
        label = _label(row.at(place))
        labels.append(spellings.setdefault(plain_words(label).rstrip(". "), label) or labels[-1])
    return labels[1:]


def _label(field: Field) -> str:
    if not isinstance(field, str):
        return f"{field:g}"
    segment = _SEGMENT_AND_POINT.fullmatch(field)
    return f"segment {segment[1]}" if segment else field


def _repeats_the_rates(labels: list[str], rates: list[float]) -> bool:
    """Whether each label marks one stretch of rows, and all stretches cover the same rates."""
    groups = [
        {rate for _, rate in group}
        for _, group in itertools.groupby(zip(labels, rates, strict=True), lambda pair: pair[0])
    ]
    if len(groups) < 2 or len(groups) != len(set(labels)) or not labels[0]:
        return False
    return min(map(len, groups)) >= _SHORTEST_CURVE and max(map(min, groups)) < min(
        map(max, groups)
    )


def starts_again(before: list[float], after: list[float]) -> bool:
    """Whether the rates after an empty row begin a new curve, or just go on."""
    if min(len(before), len(after)) < _SHORTEST_CURVE:
        return False
    return max(min(before), min(after)) < min(max(before), max(after))
