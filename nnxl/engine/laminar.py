"""Laminar flow where the stress rises linearly from the centre to the wall: exact for any model.

The mean velocity is (half-width) × γ̇w × `Model.moment(order)`, the Rabinowitsch–Mooney
integral. `order` is 2 for a round pipe and 1 for a slit.
"""

from typing import NamedTuple

import numpy as np

from nnxl.engine.flow_curve import RESTING_RATE, Model, Point
from nnxl.engine.interpolant import over_many
from nnxl.engine.roots import newton
from nnxl.engine.rows import (
    CACHE_ROWS,
    NAN,
    ZERO,
    Floats,
    every_row,
    in_blocks,
    on_rows,
    shape_of,
    where,
)

ROUND = 2
FLAT = 1

# Below this a stress has lost digits to underflow.
_SMALLEST_STRESS = 1e-200


class Laminar(NamedTuple):
    wall: Point
    n_prime: Floats  # d ln τw / d ln V


def solve(model: Model, mean_rate: Floats, order: int = ROUND) -> Laminar:
    """The state at the wall, given the mean velocity divided by the duct's half-width."""
    moving = mean_rate > 0
    if every_row(moving):
        return _solve_moving(model, mean_rate, order)
    wall, n_prime = _solve_moving(model, where(moving, mean_rate, 1.0), order)
    tau0, resting_power = model.yield_stress, model.curve(RESTING_RATE)[1]
    rest = Point(mean_rate, mean_rate, tau0 + mean_rate, resting_power)
    return Laminar(
        Point._make(where(moving, *pair) for pair in zip(wall, rest, strict=True)),
        where(moving, n_prime, where(tau0 > 0, 0.0, resting_power)),
    )


def at_wall(model: Model, wall: Point, order: int = ROUND) -> tuple[Floats, Laminar]:
    """The reverse of `solve`: mean velocity over half-width, and the state, from the wall."""
    moment = model.moment(order, wall)
    return wall.rate * moment, _state(model, wall, moment, order)


def mean_rate_at(model: Model, excess: Floats, order: int = ROUND) -> Floats:
    """Mean velocity over half-width at a wall stress this far above the yield stress."""
    rate = model.rate(excess)

    def moving(model: Model, rate: Floats, excess: Floats) -> Floats:
        wall = Point(rate, excess, model.yield_stress + excess, model.curve(rate)[1])
        return rate * model.moment(order, wall)

    return on_rows(rate != 0, ZERO * rate, moving, model, rate, excess)


def profile(model: Model, wall: Point, position: Floats) -> Floats:
    """Velocity over half-width at `position`, which is 0 at the centre and 1 at the wall."""
    excess = np.maximum(wall.excess * position - model.yield_stress * (1 - position), 0.0)
    centre = mean_rate_at(model, wall.excess, order=0)
    return np.maximum(centre - position * mean_rate_at(model, excess, order=0), 0.0)


def _state(model: Model, wall: Point, moment: Floats, order: int) -> Laminar:
    # A power law's n′ is n exactly, which matters at the limit n′ = 2.
    n = where(model.yield_stress == 0, model.fixed_power, NAN)
    return Laminar(wall, where(n == n, n, moment / (1 - (order + 1) * moment)))


def _solve_moving(model: Model, mean_rate: Floats, order: int) -> Laminar:
    wall = model.at_rate(np.exp(_log_wall_rate(model, np.log(mean_rate), order)))
    representable = wall.stress > _SMALLEST_STRESS
    if not every_row(representable):
        wall = Point._make(where(representable, value, NAN) for value in wall)
    return _state(model, wall, mean_rate / wall.rate, order)


def _log_wall_rate(model: Model, target: Floats, order: int) -> Floats:
    if not isinstance(target, np.ndarray):
        return _exact_log_wall_rate(target, model, order)
    if shape_of(model) or not target.size:
        return in_blocks(CACHE_ROWS, _exact_log_wall_rate, target, model, order)
    return over_many(_exact_log_wall_rate, target, model, order)


def _exact_log_wall_rate(target: Floats, model: Model, order: int) -> Floats:
    return newton(_mean_rate_error, target + 1.8, model, target, order)


def _mean_rate_error(
    log_rate: Floats, model: Model, target: Floats, order: int
) -> tuple[Floats, Floats]:
    wall = model.at_rate(np.exp(log_rate))
    moment = model.moment(order, wall)
    slope = wall.power * wall.sheared * (1 / moment - (order + 1))
    return log_rate + np.log(moment) - target, slope
