"""Which columns of a block hold a flow curve, and in which units."""

import contextlib
import functools
import re
from bisect import bisect
from collections import defaultdict
from typing import NamedTuple

from nnxl.engine.oilfield import RATE_PER_RPM, STRESS_PER_DEGREE
from nnxl.errors import UserError
from nnxl.readers.blocks import Block
from nnxl.readers.records import Choices
from nnxl.readers.vocabulary import (
    DIAL,
    OSCILLATION_COLUMN,
    RATE,
    SPEED,
    STRESS,
    VISCOSITY,
    quantity_of,
    says,
)
from nnxl.sheet import headers
from nnxl.sheet.cells import Misread, quote

_DIAL_FACTORS = {SPEED: RATE_PER_RPM, DIAL: STRESS_PER_DEGREE}
FLAG_OF = {RATE: RATE, SPEED: RATE, STRESS: STRESS, DIAL: STRESS, VISCOSITY: VISCOSITY}


class Column(NamedTuple):
    place: int
    quantity: str
    label: str
    factor: float  # to SI
    unit_source: str  # "file", "flag", or "" if SI was assumed


class Pair(NamedTuple):
    rate: Column
    value: Column  # stress, dial reading or viscosity
    check: Column | None  # a viscosity beside the stress


def pairs(block: Block, choices: Choices) -> list[Pair]:
    found = _quantities(block, choices)

    @functools.cache
    def of(*wanted: str) -> list[int]:
        """The columns of the first of these quantities that the block has."""
        each = ([place for place, name in found.items() if name == one] for one in wanted)
        return next((sorted(places) for places in each if places), [])

    rates = of(RATE) or (of(SPEED) if of(DIAL) else [])
    values = of(STRESS, VISCOSITY, DIAL) if of(RATE) else of(DIAL)
    if not (rates and values):
        return []
    # Side by side, each rate stands before its values, unless the first value comes first.
    side = 1 if rates[0] < values[0] else -1

    def rate_of(place: int) -> int:
        after = bisect(rates, place)
        beside = rates[max(after - 1, 0) : after + 1]
        return min(beside, key=lambda rate: (side * (place - rate) < 0, abs(place - rate)))

    def column(place: int) -> Column:
        return _column(block, place, found[place], choices)

    def readable(place: int | None) -> Column | None:
        """A column that would only have served as a check need not stop the import."""
        try:
            return None if place is None else column(place)
        except UserError:
            if choices.viscosity_unit:
                raise
            return None

    viscosities = defaultdict(list)
    for place in of(VISCOSITY):
        viscosities[rate_of(place)].append(place)
    result = []
    for value in values:
        checks = viscosities[rate_of(value)] if found[value] == STRESS else []
        check = min(checks, key=lambda place: (place < value, abs(place - value)), default=None)
        result.append(Pair(column(rate_of(value)), column(value), readable(check)))
    return result


def _quantities(block: Block, choices: Choices) -> dict[int, str]:
    filled = sorted(frozenset().union(*(row.numeric for row in block.rows)))
    found = {place: name for place in filled if (name := _named(block, place))}
    if RATE not in found.values() and DIAL not in found.values():
        found = _by_unit(block, [place for place in filled if place not in found]) | found
    if not block.header and len(_usual_columns(block)) == 2:
        taken = {_place(block, text) for name in FLAG_OF.values() if (text := choices.column(name))}
        free = [place for place in _usual_columns(block) if place not in taken]
        wanted = [STRESS] if choices.rate_column else [RATE, STRESS]
        found = dict(zip(free, wanted, strict=False))
    if choices.viscosity_column and not choices.stress_column:
        found = {place: name for place, name in found.items() if name not in (STRESS, DIAL)}
    for name in (RATE, STRESS, VISCOSITY):
        if text := choices.column(name):
            place = _place(block, text)
            own = found.get(-1 if place is None else place, name)
            keeps = own if FLAG_OF[own] == name and not choices.unit(name) else name
            found = {p: n for p, n in found.items() if FLAG_OF[n] != name}
            if place in filled:
                found[place] = keeps
    return found


def _usual_columns(block: Block) -> list[int]:
    shapes = [row.numeric for row in block.rows[:50] if len(row.numeric) > 1]
    return sorted(max(shapes, key=shapes.count))


def _named(block: Block, place: int) -> str | None:
    name = block.name_of(place)
    # A name may run over two rows: "Normal" above "Stress".
    if block.above and str(block.above.at(place)).lower() in ("normal", "complex", "oscillation"):
        return None
    in_rpm = any(quantity_of(text) == SPEED for text in block.texts_over(place))
    return SPEED if in_rpm else quantity_of(name)


def _by_unit(block: Block, places: list[int]) -> dict[int, str]:
    """Columns that only their unit or a symbol describes, such as "D [1/s]"."""
    found = {}
    for place in places:
        symbol = re.split(r"[\s(\[/]", block.name_of(place))[0]
        for name in (RATE, STRESS, VISCOSITY):
            for text in block.texts_over(place):
                with contextlib.suppress(Misread):
                    is_plain = len(symbol) <= 2 or symbol == text
                    hertz = "hz" in text.lower() or says(OSCILLATION_COLUMN, symbol)
                    if (
                        is_plain
                        and not hertz
                        and headers.unit_named(text, [headers.DIMENSIONS[name]])
                    ):
                        found[place] = name
    return found if RATE in found.values() else {}


def _place(block: Block, choice: str) -> int | None:
    names = [block.name_of(place).lower() for place in range(block.width)]
    wanted = choice.strip().lower()
    if wanted.isdecimal():
        return int(wanted) - 1
    if wanted in names:
        return names.index(wanted)
    if re.fullmatch("[a-z]", wanted):
        return ord(wanted) - ord("a")
    starts = [place for place, name in enumerate(names) if name.startswith(wanted)]
    within = starts or [place for place, name in enumerate(names) if wanted in name]
    return within[0] if len(within) == 1 else None


def _column(block: Block, place: int, quantity: str, choices: Choices) -> Column:
    dimension, flag = headers.DIMENSIONS[quantity], f"--{FLAG_OF[quantity]}-unit"
    name = block.name_of(place)
    label = f"column {place + 1} {quote(name)}" if name else f"column {place + 1}"
    factor, source, shown = 1.0, "", dimension.si
    if chosen := choices.unit(FLAG_OF[quantity]):
        try:
            factor = headers.DIMENSIONS[FLAG_OF[quantity]].scale(chosen).factor
        except Misread as misread:
            raise UserError(f"{flag} is {quote(chosen)}, {misread}.") from None
        return Column(place, quantity, f"{label} in {chosen}", factor, "flag")
    for text in reversed(block.texts_over(place)):
        try:
            if found := headers.unit_named(
                text, [dimension], expect_unit=text != name and " " not in text
            ):
                factor, source, shown = (
                    found[1].factor,
                    "file",
                    "" if text == name else text.strip("[]()"),
                )
                break
        except Misread as misread:
            raise UserError(
                f"The header over {label} has {quote(text)}, {misread}, "
                f"or state the unit with {flag}."
            ) from None
    if quantity in _DIAL_FACTORS:
        factor, source = factor * _DIAL_FACTORS[quantity], "file"
    return Column(place, quantity, f"{label} in {shown}" if shown else label, factor, source)
