"""A ramp down that does not retrace the ramp up: the mark of thixotropy."""

import itertools
import re
from dataclasses import replace

import numpy as np

from nnxl.engine.rows import Array
from nnxl.readers.records import FlowCurve
from nnxl.readers.vocabulary import DOWN, UP, says
from nnxl.sheet.headers import plain_words

# Mean difference, as a logarithm, above which two ramps disagree.
_DISAGREEMENT = 0.05
_SHORTEST_RAMP = 3


@np.errstate(all="ignore")
def with_ramp_notes(curves: list[FlowCurve]) -> list[FlowCurve]:
    gaps = [_gap_within(curve) for curve in curves]
    for index, (first, second) in enumerate(itertools.pairwise(curves)):
        if _are_up_and_down(first, second):
            gap = _gap(np.array([first.rate, first.stress]), np.array([second.rate, second.stress]))
            gaps[index : index + 2] = max(gaps[index], gap), max(gaps[index + 1], gap)
    return [
        replace(curve, notes=(*curve.notes, _note(gap))) if gap > _DISAGREEMENT else curve
        for curve, gap in zip(curves, gaps, strict=True)
    ]


def _note(gap: float) -> str:
    percent = 100 * np.expm1(min(gap, 10))
    return (
        f"The ramps up and down differ by about {percent:.0f}%, so the sample may be thixotropic."
    )


def _are_up_and_down(first: FlowCurve, second: FlowCurve) -> bool:
    def sample(curve: FlowCurve) -> str:
        words = DOWN.sub("", UP.sub("", plain_words(curve.name)))
        return re.sub(r"((?<=segment)|(?<=interval)|(?<=step)|-) ?\d+|\W", "", words)

    def direction(curve: FlowCurve) -> float:
        named = says(UP, curve.name) - says(DOWN, curve.name)
        return named or float(np.sign(curve.rate[-1] - curve.rate[0]))

    return sample(first) == sample(second) and direction(first) * direction(second) < 0


def _gap_within(curve: FlowCurve) -> float:
    points = np.array([curve.rate, curve.stress])
    for turn in (int(points[0].argmax()), int(points[0].argmin())):
        there, back = points[:, : turn + 1], points[:, turn:]
        if all(_is_ramp(leg[0]) for leg in (there, back)):
            return _gap(there, back)
    return 0.0


def _is_ramp(rates: Array) -> bool:
    steps = np.diff(rates)
    return rates.size >= _SHORTEST_RAMP and bool(abs(steps.sum()) > 0.8 * np.abs(steps).sum())


def _gap(first: Array, second: Array) -> float:
    """The mean difference in ln τ over the rates that both ramps cover."""
    first, second = (np.log(ramp[:, (ramp > 0).all(axis=0)]) for ramp in (first, second))
    if min(first.shape[1], second.shape[1]) < _SHORTEST_RAMP:
        return 0.0
    rates, stresses = second[:, np.argsort(second[0])]
    gaps = first[1] - np.interp(first[0], rates, stresses, left=np.nan, right=np.nan)
    gaps = gaps[np.isfinite(gaps)]
    return float(abs(gaps.mean())) if gaps.size > 1 else 0.0
