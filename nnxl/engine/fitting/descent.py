"""Bounded Levenberg–Marquardt from several starts at once.

Every start and every damping is tried in one array call. scipy's `least_squares` takes them one
at a time, and spends longer on a single start than this does on a whole fit.
"""

from collections.abc import Callable

import numpy as np

from nnxl.engine.rows import Array

Residuals = Callable[[Array], Array]

STEP = 1e-5
_DAMPINGS = np.array([1e-14, 1e-14, 1e-14, 1e-9, 1e-6, 1e-4, 1e-2, 1.0, 1e3])
# Where residuals are large, Gauss–Newton's step has the right direction but not the right length.
_STRETCHES = np.array([1.0, 2.5, 0.4, 1, 1, 1, 1, 1, 1])
_MAX_ROUNDS = 300
_SETTLED = 1e-13
_HOPELESS_AFTER = 4
_SAME_POINT = 1e-3


def cost(residuals: Array) -> Array:
    """Sums of squares along the last axis; infinite where a residual is no number."""
    total = np.einsum("...i,...i->...", residuals, residuals)
    return np.where(total == total, total, np.inf)


def linearised(residuals: Residuals, points: Array, steps: Array) -> tuple[Array, Array]:
    """Residuals and their derivatives, by one-sided differences of second order."""
    count = points.shape[-1]
    moves = np.concatenate([np.zeros((1, count)), np.eye(count), 2 * np.eye(count)])
    values = residuals(points[..., None, :] + moves * steps[..., None, :])
    here, near, far = values[..., :1, :], values[..., 1 : count + 1, :], values[..., count + 1 :, :]
    slopes = (4 * (near - here) - (far - here)) / (2 * steps[..., None])
    return here[..., 0, :], np.where(np.isfinite(slopes), slopes, 0.0)


def descend(
    residuals: Residuals,
    starts: Array,
    bounds: tuple[Array, Array],
    sizes: Array,
    improved: Callable[[Array], tuple[Array, Array]],
) -> tuple[Array, Array]:
    """Where each row of `starts` comes to rest, and its cost there.

    `sizes` holds each parameter's natural size. `improved` may better trial points, and gives
    them back with their residuals.
    """
    points, costs = starts.copy(), cost(residuals(starts))
    moving = np.arange(len(points))
    for round_number in range(_MAX_ROUNDS):
        here = points[moving]
        size = np.maximum(np.abs(here), sizes[moving])
        steps = STEP * size
        steps = np.where(here + 2 * steps > bounds[1], -steps, steps)
        trials, misfits = improved(_trials(here, size, *linearised(residuals, here, steps), bounds))
        trial_costs = cost(misfits)
        best = np.arange(len(moving)), trial_costs.argmin(axis=1)
        gain = costs[moving] - trial_costs[best]
        better = gain > 0
        points[moving[better]], costs[moving[better]] = (
            trials[best][better],
            trial_costs[best][better],
        )
        going = gain > _SETTLED * costs[moving]
        if round_number >= _HOPELESS_AFTER:
            going &= costs[moving] - _MAX_ROUNDS * gain <= costs.min()
        # A start that has caught up with the best one would only repeat its steps.
        leader = costs.argmin()
        apart = np.abs(points[moving] - points[leader]) > _SAME_POINT * size
        moving = moving[going & (apart.any(axis=1) | (moving == leader))]
        if not moving.size:
            break
    return points, costs


def _trials(
    here: Array, size: Array, misfit: Array, slopes: Array, bounds: tuple[Array, Array]
) -> Array:
    """A trial point for each start and damping."""
    low, high = bounds
    norms = np.sqrt(np.einsum("spi,spi->sp", slopes, slopes))
    blind = ~((norms > 0) & (norms < np.inf))
    # A parameter with next to no effect would take a wild step however hard it was damped.
    norms = np.where(blind, 1.0, np.fmax(norms, 0.1 * np.sqrt(cost(misfit))[:, None] / size))
    slopes = np.where(blind[..., None], 0.0, slopes / norms[..., None])
    gradient = np.einsum("spi,si->sp", slopes, np.where(np.isfinite(misfit), misfit, 0.0))
    held = blind | ((here <= low) & (gradient > 0)) | ((here >= high) & (gradient < 0))

    identity = np.eye(here.shape[1])
    normal = (slopes @ slopes.transpose(0, 2, 1))[:, None] + _DAMPINGS[:, None, None] * identity
    here, norms, held = here[:, None], norms[:, None], held[:, None]
    pull = -gradient[:, None] * _STRETCHES[:, None]

    def moved(fixed: Array, fixed_moves: Array | float) -> Array:
        matrix = np.where(fixed[..., None], identity, normal)
        right = np.where(fixed, fixed_moves, pull)
        free: Array = here + np.linalg.solve(matrix, right[..., None])[..., 0] / norms
        return free

    free = np.where(held, here, moved(held, 0.0))
    inside: Array = np.clip(free, low, high)
    stopped = inside != free
    if stopped.any():
        # The other parameters must make up for the one that a bound has stopped.
        fixed = held | stopped
        inside = np.where(fixed, inside, np.clip(moved(fixed, (inside - here) * norms), low, high))
    return inside
