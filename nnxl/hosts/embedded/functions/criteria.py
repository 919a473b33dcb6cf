"""What a criterion of COUNTIF and its kin, such as ">5" or "mud*", accepts.

formualizer's takes "0" to mean 1e-13 too, and 0.3 not to mean 0.1 + 0.2.
"""

import contextlib
from bisect import bisect_left, bisect_right
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

from nnxl.hosts.embedded.book import CannotCalculate
from nnxl.hosts.embedded.functions import search
from nnxl.hosts.embedded.listing import Listing
from nnxl.hosts.embedded.values import COMPARISONS, as_shown, is_number, number_in, to_number
from nnxl.sheet.cells import Cell
from nnxl.sheet.errors import ERROR_CODES, CellError, SheetError

_OPERATORS = ("<>", "<=", ">=", "<", ">", "=", "")


class Criterion(NamedTuple):
    accepts: Callable[[Cell], bool]
    # Just the places that it accepts, where an index has them.
    places: Sequence[int] | None = None


def criterion(listing: Listing, given: Cell) -> Criterion:
    if given == "":
        return Criterion(lambda cell: cell is None or cell == "")
    if not isinstance(given, str):
        return _equal(listing, 0.0 if given is None else given)
    operator = next(filter(given.startswith, _OPERATORS))
    text = given.removeprefix(operator)
    if operator not in ("<>", "=", ""):
        return _compared(listing, operator, _typed(text, among_numbers=True))
    equal = Criterion(lambda cell: cell is None)
    if text:
        has_numbers = bool(listing.places(is_number, 0.0))
        equal = _equal(listing, _typed(text, among_numbers=has_numbers))
    return Criterion(lambda cell: not equal.accepts(cell)) if operator == "<>" else equal


def _typed(text: str, *, among_numbers: bool) -> Cell:
    """The value that the text would be if it were typed into a cell."""
    if text.upper() in ("TRUE", "FALSE"):
        return text.upper() == "TRUE"
    if text.upper() in ERROR_CODES:
        return CellError(text.upper())
    # Among texts alone, such a one as "12-3" is a label and no date.
    with contextlib.suppress(SheetError, *() if among_numbers else [CannotCalculate]):
        return to_number(text)
    return text


def _identity(cell: Cell) -> tuple[type, Any]:
    """A number that is stored as text counts as that number."""
    if isinstance(cell, CellError):
        return CellError, cell.code
    if isinstance(cell, str) and (number := number_in(cell)) is not None:
        cell = number
    kind, value = search.kind_and_value(cell)
    return kind, as_shown(value) if kind is float else value


def _equal(listing: Listing, wanted: Cell) -> Criterion:
    if isinstance(wanted, str) and search.has_wildcards(wanted):
        fits = search.wildcards(wanted.lower()).fullmatch
        places = listing.derived(search.places_fitting, wanted.lower())
        return Criterion(lambda cell: isinstance(cell, str) and bool(fits(cell.lower())), places)
    identity = _identity(wanted)
    return Criterion(lambda cell: _identity(cell) == identity, listing.places(_identity, wanted))


def _compared(listing: Listing, operator: str, limit: Cell) -> Criterion:
    kind, bound = search.kind_and_value(limit)
    if kind is CellError:
        return Criterion(lambda _: False, ())
    shown: Callable[[Any], Any] = as_shown if kind is float else lambda value: value
    bound, holds = shown(bound), COMPARISONS[operator]

    def accepts(cell: Cell) -> bool:
        own_kind, value = search.kind_and_value(cell)
        return own_kind is kind and holds(shown(value), bound)

    values, places = listing.derived(search.in_order, kind)
    split = (bisect_left if operator in ("<", ">=") else bisect_right)(values, bound, key=shown)
    return Criterion(accepts, places[:split] if "<" in operator else places[split:])
