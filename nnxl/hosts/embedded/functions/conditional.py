"""COUNTIF, SUMIF and their kin: a total over the cells that meet some criteria."""

from collections.abc import Sequence
from functools import partial

from nnxl.hosts.embedded.addresses import Area, area_at
from nnxl.hosts.embedded.book import CannotCalculate
from nnxl.hosts.embedded.functions.arguments import Arguments, Form, shape
from nnxl.hosts.embedded.functions.criteria import Criterion, criterion
from nnxl.hosts.embedded.functions.totals import TOTALS, tally_of
from nnxl.hosts.embedded.listing import Listing
from nnxl.hosts.embedded.values import Operand, each, simplest, to_grid
from nnxl.sheet.cells import Cell, Grid, Value
from nnxl.sheet.errors import VALUE, SheetError


def _accepted(tests: list[tuple[Listing, Criterion]], size: int) -> Sequence[int]:
    """Only the places that the narrowest criterion accepts are shown to the others."""
    indexed = [
        (len(c.places), i, c.places) for i, (_, c) in enumerate(tests) if c.places is not None
    ]
    _, narrowest, places = min(indexed, default=(0, -1, range(size)))
    for index, (listing, (accepts, _)) in enumerate(tests):
        if index != narrowest:
            places = [place for place in places if accepts(listing.at(place))]
    return places


def _total(
    name: str, arguments: Arguments, tables: list[Area | Grid], criteria: list[Value]
) -> Operand:
    """A table for each criterion and then, unless they are only counted, the one to total."""
    if len(set(map(shape, tables))) > 1:
        raise SheetError(VALUE, "The ranges differ in size; make them alike.")
    listings = [arguments.listing(table) for table in tables]
    (height, width), listed = shape(tables[0]), max(len(listing.cells) for listing in listings)

    def total(*given: Cell) -> float:
        tests = [
            (listing, criterion(listing, cell))
            for listing, cell in zip(listings, given, strict=False)
        ]
        places = _accepted(tests, listed)
        if name == "COUNT":
            unlisted = (height * width - listed) * all(test.accepts(None) for _, test in tests)
            return float(len(places) + unlisted)
        return TOTALS[name](tally_of(map(listings[-1].at, sorted(places))))

    def remembered_total(*given: Cell) -> float:
        key = name, *tables, *map(repr, given)
        return arguments.evaluator.cells.once(key, partial(total, *given))

    are_ranges = all(isinstance(table, Area) for table in tables)
    return each(remembered_total if are_ranges else total, [simplest(to_grid(c)) for c in criteria])


def _total_if(name: str, arguments: Arguments) -> Operand:
    tested = arguments.table(0)
    totalled = arguments.table(2) if arguments.given(2) else tested
    if isinstance(totalled, Area):
        totalled = area_at(totalled.corner, *shape(tested))
    return _total(name, arguments, [tested, totalled], [arguments.value(1)])


def _total_ifs(name: str, arguments: Arguments) -> Operand:
    first, count = int(name != "COUNT"), len(arguments.nodes)
    if (count - first) % 2:
        raise CannotCalculate(f"{name}IFS needs a criterion for each range")
    tables = [arguments.table(index) for index in (*range(first, count, 2), *range(first))]
    return _total(name, arguments, tables, [arguments.value(i) for i in range(first + 1, count, 2)])


FORMS = {
    "COUNTBLANK": Form(lambda given: _total("COUNT", given, [given.table(0)], [""]), 1, 1),
    "COUNTIF": Form(partial(_total_ifs, "COUNT"), 2, 2),
    "COUNTIFS": Form(partial(_total_ifs, "COUNT"), 2, 254),
    "SUMIF": Form(partial(_total_if, "SUM"), 2, 3),
    "AVERAGEIF": Form(partial(_total_if, "AVERAGE"), 2, 3),
    **{
        f"{name}IFS": Form(partial(_total_ifs, name), 3, 255)
        for name in ("SUM", "AVERAGE", "MAX", "MIN")
    },
}
