"""What several tubes reveal that one can't: the loss at the ends, and slip at the wall."""

from typing import NamedTuple

import numpy as np

from nnxl.engine.refusal import Refusal, quiet, refuse
from nnxl.engine.rows import Array
from nnxl.engine.tube import Runs

MAX_TUBES = 100
# A run may lie this far, as a share, outside another tube's range and still be compared with it.
_OVERLAP_SLACK = 1e-3


class Lines(NamedTuple):
    """A straight line through the tubes at each level."""

    level: Array
    intercept: Array
    slope: Array
    r_squared: Array  # NaN where only two tubes reach the level
    tubes: Array


@quiet
def bagley(data: Runs) -> list[tuple[float, Lines]]:
    """For each bore, ΔP against L/D at each 8V/D: the intercept is the end loss, the slope 4τw."""
    slenderness = data.length / data.diameter
    pressure = 4 * data.wall_stress * slenderness
    found = []
    for bore, rows in _groups(data.diameter):
        lines = _lines(data.nominal_rate[rows], pressure[rows], slenderness[rows])
        if lines.level.size:
            found.append((bore, lines))
    if not found:
        raise Refusal(
            "No two tubes of one bore differ in length and share a range of flows; "
            "measure the same flows in a longer tube."
        )
    return found


@quiet
def mooney(data: Runs) -> Lines:
    """8V/D against 1/D at each τw: the slope is 8 × the slip velocity."""
    lines = _lines(data.wall_stress, data.nominal_rate, 1 / data.diameter)
    if not lines.level.size:
        raise Refusal(
            "No two tubes differ in bore and share a range of wall stresses; "
            "measure the same stresses in another bore."
        )
    return lines


def _rounded(values: Array) -> Array:
    """Logarithms, in which values that differ only by rounding are equal."""
    return np.round(np.log(values), 9)


def _groups(values: Array) -> list[tuple[float, Array]]:
    _, first, group = np.unique(_rounded(values), return_index=True, return_inverse=True)
    refuse(first.size > MAX_TUBES, f"There are over {MAX_TUBES} different tubes; check D and L.")
    return [(float(values[row]), group == index) for index, row in enumerate(first)]


def _lines(level: Array, response: Array, position: Array) -> Lines:
    """`response` against `position`, each tube's curve being read off at every measured level."""
    flowing = (level > 0) & (response > 0)
    level, response, position = level[flowing], response[flowing], position[flowing]
    levels = level[np.unique(_rounded(level), return_index=True)[1]]
    tubes = _groups(position)
    y = np.array([_read_off(level[rows], response[rows], levels) for _, rows in tubes])
    y = y.reshape(len(tubes), levels.size)
    count = np.isfinite(y).sum(axis=0)
    levels, y, count = levels[count > 1], y[:, count > 1], count[count > 1]
    x = np.array([value for value, _ in tubes])[:, None] + 0 * y
    x_mean, y_mean = np.nansum(x, axis=0) / count, np.nansum(y, axis=0) / count
    dx, dy = np.nan_to_num(x - x_mean), np.nan_to_num(y - y_mean)
    xx, xy, yy = (dx * dx).sum(axis=0), (dx * dy).sum(axis=0), (dy * dy).sum(axis=0)
    r_squared = np.where(count > 2, xy**2 / (xx * yy), np.nan)
    return Lines(levels, y_mean - xy / xx * x_mean, xy / xx, r_squared, count)


def _read_off(level: Array, response: Array, levels: Array) -> Array:
    """A tube's response at `levels`, by monotone interpolation in logarithms; NaN outside."""
    from scipy.interpolate import PchipInterpolator

    _, first, group = np.unique(_rounded(level), return_index=True, return_inverse=True)
    x, wanted = np.log(level[first]), np.log(levels)
    y = np.log(np.bincount(group, response) / np.bincount(group))
    inside = (wanted > x[0] - _OVERLAP_SLACK) & (wanted < x[-1] + _OVERLAP_SLACK)
    return np.where(inside, np.exp(PchipInterpolator(x, y)(wanted) if x.size > 1 else y[0]), np.nan)
