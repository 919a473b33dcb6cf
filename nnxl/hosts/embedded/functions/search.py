"""Finding a value in a row or a column, for the look-up functions.

formualizer's own search takes numbers within 1e-12 of each other as equal.
"""

import re
from array import array
from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from itertools import accumulate
from typing import Any, NamedTuple

from nnxl.hosts.embedded.book import CannotCalculate
from nnxl.hosts.embedded.listing import Listing
from nnxl.hosts.embedded.values import checked, is_number, to_text
from nnxl.sheet.cells import Cell
from nnxl.sheet.errors import NA, VALUE, SheetError

_WILDCARD = re.compile(r"~[*?~]|.", re.DOTALL)
_BEFORE_WILDCARD = re.compile(r"[^*?~]*")


class Ordered(NamedTuple):
    """The cells of one kind. A slice of `places` copies nothing."""

    values: list[Any]
    places: Sequence[int]


def kind_and_value(cell: Cell) -> tuple[type, Any]:
    """Cells are alike if these are equal, and in order only within one kind."""
    if isinstance(cell, str):
        return str, cell.lower()
    return (float if is_number(cell) else type(cell)), cell


def _of_kind(listing: Listing, kind: type) -> list[tuple[Any, int]]:
    keys = enumerate(map(kind_and_value, listing.cells))
    return [(value, place) for place, (own_kind, value) in keys if own_kind is kind]


def in_order(listing: Listing, kind: type) -> Ordered:
    pairs = sorted(_of_kind(listing, kind))
    places = memoryview(array("q", (place for _, place in pairs)))
    return Ordered([value for value, _ in pairs], places)


def _extremes_so_far(listing: Listing, kind: type, rising: bool) -> Ordered:
    pairs = _of_kind(listing, kind)
    extremes = accumulate((value for value, _ in pairs), max if rising else min)
    return Ordered(list(extremes), [place for _, place in pairs])


def match(keys: Listing, key: Cell, order: float) -> int:
    """MATCH: 0 finds an equal value; 1 and -1 the last not beyond `key` in sorted values."""
    if checked(key) is None:
        raise SheetError(NA, "The value to look up is blank.", from_blank=True)
    if not order:
        return xmatch(keys, key, 2, 1)
    _check_is_line(keys)
    kind, wanted = kind_and_value(key)
    values = keys.derived(in_order, kind).values
    count = bisect_right(values, wanted) if order > 0 else len(values) - bisect_left(values, wanted)
    extremes, places = keys.derived(_extremes_so_far, kind, order > 0)
    if count and (extremes[count - 1] > wanted if order > 0 else extremes[count - 1] < wanted):
        # The answer would hang on which cells a program happens to try.
        raise CannotCalculate("its look-up needs sorted values, or else an exact match")
    return _found(places[count - 1 : count], key)


def xmatch(keys: Listing, key: Cell, mode: float, direction: float) -> int:
    """XMATCH: mode 0 is exact, -1 or else the next smaller, 1 the next larger, 2 wildcards."""
    if mode not in (-1, 0, 1, 2) or direction not in (-2, -1, 1, 2):
        raise SheetError(VALUE, "The look-up's match mode or search mode does not exist.")
    kind, wanted = kind_and_value(checked(key))
    _check_is_line(keys)
    if mode in (-1, 1) and wanted is not None:
        values = keys.derived(in_order, kind).values
        index = bisect_left(values, wanted) if mode > 0 else bisect_right(values, wanted) - 1
        wanted = values[index] if 0 <= index < len(values) else wanted
    if mode == 2 and has_wildcards(key):
        places: Sequence[int] = keys.derived(places_fitting, wanted)
    else:
        places = keys.places(kind_and_value, wanted)
    return _found(places[-1:] if direction == -1 else places, key)


def has_wildcards(cell: Cell) -> bool:
    return isinstance(cell, str) and not _BEFORE_WILDCARD.fullmatch(cell)


def places_fitting(keys: Listing, pattern: str) -> list[int]:
    """Only the texts that start as the pattern does are tried."""
    start, fits = _BEFORE_WILDCARD.findall(pattern)[0], wildcards(pattern).fullmatch
    texts, places = keys.derived(in_order, str)
    first = bisect_left(texts, start)
    end = bisect_right(texts, start, key=lambda text: text[: len(start)])
    return sorted(places[index] for index in range(first, end) if fits(texts[index]))


def wildcards(pattern: str) -> re.Pattern[str]:
    """The pattern, in which * is any text and ? any character, as a regular expression."""
    pieces = [""]
    for token in _WILDCARD.findall(pattern):
        if token == "*":
            pieces.append("")
        else:
            pieces[-1] += "." if token == "?" else re.escape(token[-1])
    # Each inner piece takes its first place for good, so that many stars cost no time.
    inner = "".join(f"(?>.*?{piece})" for piece in pieces[1:-1])
    last = f".*{pieces[-1]}" if len(pieces) > 1 else ""
    return re.compile(pieces[0] + inner + last, re.DOTALL)


def _check_is_line(keys: Listing) -> None:
    if 1 < keys.width < len(keys.cells):
        raise SheetError(NA, "A look-up needs one row or one column to search.")


def _found(places: Sequence[int], key: Cell) -> int:
    if not places:
        reason = f'The look-up does not find "{to_text(key)[:40]}" in its range.'
        raise SheetError(NA, reason, from_blank=key is None)
    return places[0] + 1
