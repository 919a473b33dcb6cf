"""`nnxl calc` and `nnxl eval`, each timed from the start of its process to the end."""

import json
import tempfile
from collections.abc import Callable, Iterator
from pathlib import Path

from benchmarks.baselines import DIAMETER, LENGTH
from benchmarks.figures import Figure, difference
from benchmarks.timing import Timed, python, race
from benchmarks.workbooks import (
    CASE,
    CELLS,
    difference_from_scipy,
    difference_from_sums,
    running_totals,
    single_cells,
    stored_results,
)


def calc(sample: int = 1000) -> Iterator[Figure]:
    with tempfile.TemporaryDirectory() as folder:
        source, saved, part = (Path(folder, f"{name}.xlsx") for name in ("all", "saved", "part"))
        source.write_bytes(single_cells(CELLS))
        part.write_bytes(single_cells(sample))
        (ours,) = race(lambda: python("-m", "nnxl", "calc", source), runs=4)
        theirs = Timed(*json.loads(python("-m", "benchmarks.with_formulas", part)))
        # What it prints has only six digits.
        python("-m", "nnxl", "calc", source, "-o", saved)
        yield Figure(
            f"`nnxl calc`, {CELLS:,} cells",
            ours.seconds,
            f"the `formulas` library, scaled from {sample:,} cells",
            theirs.seconds * CELLS / sample,
            difference(stored_results(saved.read_bytes())[:sample], theirs.answer),
            faster_by=10,
        )


def more_cells() -> Iterator[Figure]:
    yield _ten_times("cells", single_cells, difference_from_scipy)
    yield _ten_times("running totals", running_totals, difference_from_sums)


def _ten_times(
    what: str, build: Callable[[int], bytes], check: Callable[[bytes, int], float]
) -> Figure:
    with tempfile.TemporaryDirectory() as folder:
        source, saved = Path(folder, "cells.xlsx"), Path(folder, "saved.xlsx")

        def seconds(count: int, runs: int) -> float:
            source.write_bytes(build(count))
            command = "-m", "nnxl", "calc", source, "-o", saved, "--force"
            return race(lambda: python(*command), runs=runs)[0].seconds

        small, large = seconds(CELLS, runs=2), seconds(10 * CELLS, runs=1)
        return Figure(
            f"`nnxl calc -o`, {10 * CELLS:,} {what}",
            large,
            f"{CELLS:,} {what}",
            small,
            check(saved.read_bytes(), 10 * CELLS),
            slower_by=20,
        )


def evaluate(flow: float = 0.001) -> Iterator[Figure]:
    formula = f'=NN_DELTAP("{CASE.fluid}", {flow}, {DIAMETER}, {LENGTH})'
    ours, theirs = race(
        lambda: python("-m", "nnxl", "eval", formula), lambda: python("-c", "import numpy"), runs=15
    )
    yield Figure(
        "`nnxl eval`, bare numbers",
        ours.seconds,
        '`python -c "import numpy"`',
        theirs.seconds,
        difference([float(ours.answer)], [CASE.pressure_drop(flow)]),
        slower_by=2,
    )
