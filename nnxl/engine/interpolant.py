"""A long column of one smooth function, read off a table whose accuracy has been checked."""

import functools
import math
from collections.abc import Callable, Hashable
from typing import NamedTuple

import numpy as np

from nnxl.engine.rows import CACHE_ROWS, Array, Floats, in_blocks

TOLERANCE = 2e-11
_KNOTS_PER_UNIT = (100, 200, 400, 800)


class _Cubics(NamedTuple):
    """The coefficients between each knot and the next."""

    start: Array
    linear: Array
    square: Array
    cube: Array


def over_many(solve: Callable[..., Floats], x: Array, *fixed: Hashable) -> Floats:
    """`solve(x, *fixed)`: by cubics between exact values, or exactly if those fall short."""
    low, high = x.min(), x.max()
    for density in _KNOTS_PER_UNIT:
        # A table takes two exact values for each knot, which only a longer column repays.
        if not 2 * density * (high - low + 2) < x.size:
            break
        first, last = math.floor(low), math.floor(high) + 1
        if cubics := checked_cubics(solve, first, last, density, *fixed):
            return _read_off(cubics, (x - first) * density)
    return in_blocks(CACHE_ROWS, solve, x, *fixed)


# A sheet's column is solved in blocks, which share a table since its ends are whole numbers.
@functools.lru_cache(maxsize=32)
def checked_cubics(
    solve: Callable[..., Floats], first: int, last: int, density: int, *fixed: Hashable
) -> _Cubics | None:
    # The knots, and the midpoints between them, at which a cubic's error is largest.
    halves = np.arange(-2, 2 * density * (last - first) + 5)
    exact = np.asarray(in_blocks(CACHE_ROWS, solve, first + halves / (2 * density), *fixed))
    knots, midpoints = exact[::2], exact[3:-3:2]
    before, start, end, after = knots[:-3], knots[1:-2], knots[2:-1], knots[3:]
    square = (before + end) / 2 - start
    cube = (after - before) / 6 + (start - end) / 2
    cubics = _Cubics(start.copy(), end - start - square - cube, square, cube)
    errors = _read_off(cubics, np.arange(midpoints.size) + 0.5) - midpoints
    return cubics if np.abs(errors).max() < TOLERANCE else None


def _read_off(cubics: _Cubics, place: Array) -> Array:
    knot = place.astype(np.intp)
    share = place - knot
    value: Array = cubics.cube.take(knot)
    for coefficients in (cubics.square, cubics.linear, cubics.start):
        value *= share
        value += coefficients.take(knot)
    return value
