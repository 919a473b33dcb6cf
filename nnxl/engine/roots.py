"""Roots of rising functions, for all rows at once.

scipy's solvers cost 0.3 s to import and a millisecond a call, which a single cell can't afford.
"""

from collections.abc import Callable
from typing import Any

import numpy as np

from nnxl.engine.rows import INF, NAN, Array, Floats, every_row, magnitude, take, where

MAX_STEPS = 120
# Searches nest three deep, so one that keeps overflowing must give up early.
MAX_OVERFLOWS = 8
# The unknowns are logarithms, and exp() overflows a little beyond this.
MAX_LOG = 700.0
# A Newton step this small leaves an error of about its square.
NEWTON_TOLERANCE = 1e-6
SECANT_TOLERANCE = 1e-10
# A steep jump also gives a small step; the residual must be small as well.
RESIDUAL_SLACK = 100.0
FIRST_REACH = 8.0

_PLAIN_STEPS = 7
_PLAIN_REACH = 20.0
_NEWTON_RESIDUAL = RESIDUAL_SLACK * NEWTON_TOLERANCE


def newton(
    residual: Callable[..., tuple[Floats, Floats]], start: Floats, *arguments: Any
) -> Floats:
    """The root of `residual(x, *arguments) -> (value, slope)`; NaN where there is none."""
    x = start
    limit: Floats = _PLAIN_REACH
    # Steps that keep shrinking need no bracket, whose upkeep costs as much as the physics.
    for _ in range(_PLAIN_STEPS):
        value, slope = residual(x, *arguments)
        step = -value / slope
        size = magnitude(step)
        if not every_row(size < limit):
            break
        x, limit = x + step, 0.5 * size + NEWTON_TOLERANCE
        if every_row(size < NEWTON_TOLERANCE) and every_row(magnitude(value) < _NEWTON_RESIDUAL):
            return x
    return _search(residual, x, arguments, NEWTON_TOLERANCE)


def secant(
    residual: Callable[..., Floats], start: Floats, *arguments: Any, slope: float = 1.0
) -> Floats:
    """As `newton`, for a residual with no derivative. `slope` is a guess for the first step."""
    return _search(
        lambda *values: (residual(*values), None), start, arguments, SECANT_TOLERANCE, slope
    )


def _search(
    residual: Callable[..., tuple[Floats, Floats | None]],
    x: Floats,
    arguments: tuple[Any, ...],
    tolerance: float,
    first_slope: float = 1.0,
) -> Floats:
    """Follow the slope while that closes in; else widen the bracket, or halve it."""
    low: Floats = -INF
    high: Floats = INF
    last_move: Floats = INF
    earlier_move: Floats = INF
    last_x: Floats = NAN
    last_value: Floats = NAN
    overflows: Floats = 0.0
    reach = FIRST_REACH
    roots: Array | None = None
    pending: Array = np.empty(0, dtype=np.intp)

    for count in range(MAX_STEPS):
        value, slope = residual(x, *arguments)
        if slope is None:
            slope = (value - last_value) / (x - last_x) if count else first_slope
        step = where(value == 0, 0.0, -value / slope)
        found = (magnitude(step) < tolerance) & (magnitude(value) < RESIDUAL_SLACK * tolerance)
        if roots is None and every_row(found):
            return x + step

        # A residual that overflowed to NaN counts as past the root, in the direction we came.
        overflows = overflows + (value != value)
        value = where(value == value, value, (x - last_x) * INF)
        low, high = where(value < 0, x, low), where(value > 0, x, high)
        is_open = high - low == INF
        trial = x + where(magnitude(step) > reach, np.sign(step) * reach, step)
        closing = (
            (trial > low) & (trial < high) & (is_open | (magnitude(step) < 0.5 * earlier_move))
        )
        if not every_row(closing):
            fallback = where(is_open, x - np.sign(value) * reach, 0.5 * (low + high))
            trial = where(closing, trial, fallback)
        earlier_move, last_move = last_move, magnitude(trial - x)
        hopeful = (last_move > 0) & (magnitude(x) < MAX_LOG) & (overflows < MAX_OVERFLOWS)

        if isinstance(found, np.ndarray):
            if roots is None:
                roots = np.full(found.shape, NAN)
                pending = np.arange(found.size).reshape(found.shape)
            roots.flat[pending[found]] = np.asarray(x + step)[found]
            going = hopeful & ~found
            if not going.any():
                break
            if not going.all():
                pending, arguments = pending[going], take(arguments, going)
                x, value, trial, low, high = take((x, value, trial, low, high), going)
                last_move, earlier_move, overflows = take(
                    (last_move, earlier_move, overflows), going
                )
        elif not hopeful:
            break
        last_x, last_value, x = x, value, trial
        reach = min(1.5 * reach, MAX_LOG / 8)
    return NAN if roots is None else roots
