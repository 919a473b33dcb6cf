"""One measured figure with its target, and the check that two sets of answers agree."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from itertools import zip_longest

from nnxl.sheet.cells import Cell

TOLERANCE = 1e-8


class Disagreement(Exception):
    """A time means nothing beside a baseline that gives another answer."""


def difference(ours: Iterable[Cell], theirs: Iterable[Cell], limit: float = TOLERANCE) -> float:
    """The largest relative difference. Cells that are no numbers must be equal."""
    gaps = []
    for found, wanted in zip_longest(ours, theirs, fillvalue="nothing"):
        if isinstance(found, int | float) and isinstance(wanted, int | float):
            # The floor keeps the rounding noise of a residual near 0 from counting.
            gap = abs(found - wanted) / max(abs(wanted), 1e-4)
        else:
            gap = 0.0 if found == wanted else math.inf
        if not gap <= limit:
            raise Disagreement(f"nnxl gives {found!r} where the baseline gives {wanted!r}")
        gaps.append(gap)
    if not gaps:
        raise Disagreement("there are no answers to compare")
    return max(gaps)


def duration(seconds: float) -> str:
    for unit, size in (("s", 1.0), ("ms", 1e-3)):
        if seconds >= size:
            return f"{rounded(seconds / size)} {unit}"
    return f"{rounded(seconds / 1e-6)} µs"


def rounded(number: float) -> str:
    return f"{float(f'{number:.3g}'):,g}"


@dataclass(frozen=True)
class Figure:
    work: str
    seconds: float
    baseline: str
    baseline_seconds: float
    difference: float
    faster_by: float | None = None
    slower_by: float | None = None
    peak_bytes: int | None = None
    most_bytes: float = 1e9

    @property
    def missed(self) -> bool:
        ratio = self.seconds / self.baseline_seconds
        return (
            (self.faster_by is not None and 1 / ratio < self.faster_by)
            or (self.slower_by is not None and ratio > self.slower_by)
            or (self.peak_bytes is not None and self.peak_bytes >= self.most_bytes)
        )

    def cells(self) -> dict[str, str]:
        ratio = self.seconds / self.baseline_seconds
        result, target = f"{rounded(ratio)}× the time", ""
        if self.faster_by:
            result, target = f"{rounded(1 / ratio)}× faster", f"{self.faster_by:g}× faster"
        elif self.slower_by:
            target = f"at most {self.slower_by:g}×"
        if self.peak_bytes is not None:
            result += f", peak {self.peak_bytes / 1e6:.0f} MB"
            target += f", under {self.most_bytes / 1e9:g} GB"
        return {
            "Work": self.work,
            "nnxl": duration(self.seconds),
            "Baseline": f"{duration(self.baseline_seconds)}: {self.baseline}",
            "Result": result,
            "Target": f"{target}: {'**missed**' if self.missed else 'met'}" if target else "none",
            "Answers differ by": f"{self.difference:.0e}" if self.difference else "0",
        }
