"""Finding a value in a row or a column, for the look-up functions.

formualizer's own search takes numbers within 1e-12 of each other as equal.
"""

import re
from bisect import bisect_right
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import chain, pairwise
from typing import Any, NamedTuple

from nnxl.hosts.embedded.book import CannotCalculate
from nnxl.hosts.embedded.values import checked, to_text
from nnxl.sheet.cells import Cell, Grid
from nnxl.sheet.errors import NA, VALUE, SheetError

_WILDCARD = re.compile(r"~[*?~]|.", re.DOTALL)


class _Index(NamedTuple):
    places: list[int]
    values: list[Any]
    rising: bool
    first_places: dict[Any, int]


@dataclass(frozen=True)
class _Searched:
    """Known by its identity: a range read twice is one grid, and comparing cells takes long."""

    identity: int
    keys: Grid = field(compare=False)


def match(keys: Grid, key: Cell, order: float) -> int:
    """MATCH: 0 finds an equal value; 1 and -1 the last not beyond `key` in sorted values."""
    if checked(key) is None:
        raise SheetError(NA, "The value to look up is blank.", from_blank=True)
    if not order:
        return xmatch(keys, key, 2, 1)
    places, values, rising, _ = _alike(keys, key)
    wanted = _comparable(key)
    if rising and order > 0:
        count = bisect_right(values, wanted)
    else:
        within = [value <= wanted if order > 0 else value >= wanted for value in values]
        count = sum(within)
        if not all(within[:count]):
            # The answer would hang on which cells a program happens to try.
            raise CannotCalculate("its look-up needs sorted values, or else an exact match")
    return _found(places[count - 1 : count], key)


def xmatch(keys: Grid, key: Cell, mode: float, direction: float) -> int:
    """XMATCH: mode 0 is exact, -1 or else the next smaller, 1 the next larger, 2 wildcards."""
    if mode not in (-1, 0, 1, 2) or direction not in (-2, -1, 1, 2):
        raise SheetError(VALUE, "The look-up's match mode or search mode does not exist.")
    places, values, _, first_places = _alike(keys, checked(key))
    if direction == -1:
        places, values = places[::-1], values[::-1]
    wanted = _comparable(key)
    if mode == 2 and isinstance(wanted, str) and re.search("[*?~]", wanted):
        return _found(
            [p for p, text in zip(places, values, strict=True) if fits(wanted, text)], key
        )
    if mode in (-1, 1) and wanted is not None:
        side = [value for value in values if (value >= wanted if mode > 0 else value <= wanted)]
        wanted = (min if mode > 0 else max)(side, default=wanted)
    if wanted not in first_places:
        return _found([], key)
    return places[values.index(wanted)] if direction == -1 else first_places[wanted]


def fits(pattern: str, text: str) -> bool:
    """Whether `text` fits a pattern in which * is any text and ? any character."""
    pieces = [""]
    for token in _WILDCARD.findall(pattern):
        if token == "*":
            pieces.append("")
        else:
            pieces[-1] += "." if token == "?" else re.escape(token[-1])
    # Each inner piece takes its first place for good, so that many stars cost no time.
    inner = "".join(f"(?>.*?{piece})" for piece in pieces[1:-1])
    last = f".*{pieces[-1]}" if len(pieces) > 1 else ""
    return bool(re.fullmatch(pieces[0] + inner + last, text, re.DOTALL))


def _found(places: list[int], key: Cell) -> int:
    if not places:
        reason = f'The look-up does not find "{to_text(key)[:40]}" in its range.'
        raise SheetError(NA, reason, from_blank=key is None)
    return places[0]


def _comparable(cell: Cell) -> Any:
    return cell.lower() if isinstance(cell, str) else cell


def _alike(keys: Grid, key: Cell) -> _Index:
    """The places and values of the cells of `key`'s type, and whether those values rise."""
    if len(keys) > 1 and len(keys[0]) > 1:
        raise SheetError(NA, "A look-up needs one row or one column to search.")
    kinds: tuple[type, ...] = (int, float) if type(key) in (int, float) else (type(key),)
    return _of_kinds(_Searched(id(keys), keys), kinds)


@lru_cache(maxsize=16)
def _of_kinds(searched: _Searched, kinds: tuple[type, ...]) -> _Index:
    cells = list(chain.from_iterable(searched.keys))
    places = [place for place, cell in enumerate(cells, 1) if type(cell) in kinds]
    values = [_comparable(cells[place - 1]) for place in places]
    rising = None not in values and all(a <= b for a, b in pairwise(values))
    return _Index(places, values, rising, dict(zip(values[::-1], places[::-1], strict=True)))
