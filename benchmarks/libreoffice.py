"""Full recalculations in Calc, by the wall clock, since the work spans several processes."""

import time
from collections.abc import Iterator
from functools import partial

from benchmarks.figures import Figure, difference
from benchmarks.timing import race
from benchmarks.workbooks import CELLS, difference_from_scipy, single_cells
from nnxl.books.catalog import TEMPLATES
from nnxl.hosts.embedded.package import Package
from nnxl.hosts.embedded.reader import read_book
from nnxl.hosts.embedded.workbook import Recalculation, recalculate
from nnxl.hosts.libreoffice import office
from nnxl.hosts.libreoffice.profile import private_profile
from nnxl.hosts.libreoffice.working_copy import working_copy
from nnxl.sheet.cells import Cell
from nnxl.sheet.errors import CellError

BASELINE = "opened and saved only"


def recalculations() -> Iterator[Figure]:
    office.required()
    with private_profile() as always, private_profile(recalculate=False) as never:

        def both(data: bytes) -> tuple[float, float, bytes]:
            works = (partial(profile.convert, data, "xlsx") for profile in (always, never))
            full, idle = race(*works, runs=1, clock=time.perf_counter)
            return full.seconds, idle.seconds, full.answer

        both(single_cells(1))  # A new profile's first start is slow.
        for name, template in TEMPLATES.items():
            guide = recalculate(template.path.read_bytes())
            # The working copy holds no results, so only a real recalculation passes the check.
            full, idle, saved = both(working_copy(guide))
            gap = _difference_from_embedded(saved, guide)
            yield Figure(f"LibreOffice, `{name}`", full, BASELINE, idle, gap)
        full, idle, saved = both(single_cells(CELLS))
        gap = difference_from_scipy(saved, CELLS)
        yield Figure(f"LibreOffice, {CELLS:,} single cells", full, BASELINE, idle, gap)


def _difference_from_embedded(saved: bytes, guide: Recalculation) -> float:
    stored = read_book(Package(saved, "LibreOffice's copy")).stored
    expected = guide.formula_values
    return difference(
        (_comparable(stored.get(position)) for position in expected),
        map(_comparable, expected.values()),
    )


def _comparable(cell: Cell) -> Cell:
    """Calc keeps only an error's code."""
    return cell.code if isinstance(cell, CellError) else cell
