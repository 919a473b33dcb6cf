"""A long column of one smooth function, read off a table whose accuracy has been checked."""

from collections.abc import Callable

import numpy as np

from nnxl.engine.rows import CACHE_ROWS, Array, Floats, in_blocks

TOLERANCE = 2e-11
_SPACING = 0.006
# A table is worth making only if it is this many times shorter than the column.
_LEAST_SAVING = 2


def over_many(solve: Callable[[Array], Floats], x: Array) -> Floats:
    """`solve(x)`: by cubics between exact values, or exactly if those fall short."""
    low, high = x.min(), x.max()
    intervals = (high - low) / _SPACING + 1
    if not 2 * _LEAST_SAVING * (intervals + 3) < x.size:
        return solve(x)
    # The knots, and the midpoints between them, at which a cubic's error is largest.
    exact = np.asarray(solve(low + _SPACING / 2 * np.arange(-2, 2 * int(intervals) + 3)))
    knots, midpoints = exact[::2], exact[3:-3:2]
    before, start, end, after = knots[:-3], knots[1:-2], knots[2:-1], knots[3:]
    square = (before + end) / 2 - start
    cube = (after - before) / 6 + (start - end) / 2
    linear = end - start - square - cube
    if not np.abs(start + linear / 2 + square / 4 + cube / 8 - midpoints).max() < TOLERANCE:
        return solve(x)

    def read_off(x: Array) -> Array:
        t = (x - low) / _SPACING
        knot = t.astype(np.intp)
        t -= knot
        value: Array = start[knot] + t * (linear[knot] + t * (square[knot] + t * cube[knot]))
        return value

    return in_blocks(CACHE_ROWS, read_off, x)
