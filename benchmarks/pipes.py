"""NN_DELTAP through `nnxl.call`: on a range, and one cell at a time."""

import json
from collections.abc import Callable, Iterator

import nnxl
from benchmarks.baselines import CASES, DIAMETER, LENGTH, Case
from benchmarks.figures import Figure, difference
from benchmarks.timing import python, race
from nnxl.engine.interpolant import checked_cubics
from nnxl.sheet.cells import Value

ROWS = 100_000


def range_call(case: Case, flows: list[float]) -> Callable[[], Value]:
    column = [[flow] for flow in flows]

    def call() -> Value:
        checked_cubics.cache_clear()  # No run may profit from the one before.
        return nnxl.call("NN_DELTAP", case.fluid, column, DIAMETER, LENGTH)

    return call


def rows(key: str, baseline: str, sample: int, target: float) -> Iterator[Figure]:
    case = CASES[key]
    flows = case.flows(ROWS)
    ours, theirs = race(
        range_call(case, flows), lambda: list(map(case.pressure_drop, flows[:sample])), runs=7
    )
    yield Figure(
        f"{ROWS:,} {case.name} rows",
        ours.seconds,
        f"{baseline}, scaled from {sample:,} rows",
        theirs.seconds * ROWS / sample,
        difference((cell for (cell,) in ours.answer[:sample]), theirs.answer),
        faster_by=target,
    )


def one_cell(calls: int = 1000, runs: int = 15) -> Iterator[Figure]:
    case = CASES["herschel-bulkley"]
    # No flow comes twice, so no cache can answer.
    batches = [case.flows(calls, seed) for seed in range(runs)]
    for_us, for_them = iter(batches), iter(batches)
    ours, theirs = race(
        lambda: [nnxl.call("NN_DELTAP", case.fluid, q, DIAMETER, LENGTH) for q in next(for_us)],
        lambda: [case.pressure_drop(q) for q in next(for_them)],
        runs=runs,
    )
    yield Figure(
        "One Herschel–Bulkley cell",
        ours.seconds / calls,
        "one `brentq` solve",
        theirs.seconds / calls,
        difference(ours.answer, theirs.answer),
        slower_by=5,
    )


def million_rows() -> Iterator[Figure]:
    for key, case in CASES.items():
        measured = json.loads(python("-m", "benchmarks.million", key))
        yield Figure(
            f"{10 * ROWS:,} {case.name} rows",
            measured["large"],
            f"{ROWS:,} rows",
            measured["small"],
            difference(measured["drops"], map(case.pressure_drop, measured["flows"])),
            slower_by=20,
            peak_bytes=measured["peak"],
        )
