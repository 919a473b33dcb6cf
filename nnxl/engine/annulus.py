"""Exact laminar flow in a concentric annulus, for any model.

The stress is τ(r) = (G/2)(r − λ²/r), where G is the pressure gradient and λ the radius of no
shear. Given the shear rates at both walls, G and λ follow from the force balance, and the
velocity is an integral along the flow curve from each wall. The rate at the inner wall is the
one for which both integrals reach the same velocity in the middle.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from nnxl.engine import laminar
from nnxl.engine.duct import Duct
from nnxl.engine.flow_curve import QUADRATURE_ROWS, Model, Point, integrate
from nnxl.engine.refusal import positive, require
from nnxl.engine.regime import Regime
from nnxl.engine.roots import secant
from nnxl.engine.rows import ZERO, Array, Floats, in_blocks, on_rows


@dataclass(frozen=True)
class Annulus(Duct):
    outer: Floats  # the bore of the outer pipe
    inner: Floats  # the outside diameter of the inner one

    def __post_init__(self) -> None:
        object.__setattr__(self, "outer", positive("D_outer", self.outer, "m"))
        object.__setattr__(self, "inner", positive("D_inner", self.inner, "m"))
        remedy = "it must be less than D_outer; the two may be swapped"
        require(self.inner < self.outer, "D_inner", self.inner, "m", remedy)

    @property
    def area(self) -> Floats:
        return np.pi / 4 * (self.outer - self.inner) * (self.outer + self.inner)

    @property
    def hydraulic_diameter(self) -> Floats:
        return self.outer - self.inner

    def laminar_excess(self, model: Model, regime: Regime) -> Floats:
        mean_rate = regime.velocity / (self.hydraulic_diameter / 4)
        arguments = (QUADRATURE_ROWS, _excess_at, model, self.inner / self.outer, mean_rate)
        return on_rows(mean_rate > 0, ZERO * mean_rate, in_blocks, *arguments)

    def laminar_velocity(self, model: Model, excess: Floats) -> Floats:
        rate = model.rate(excess)
        arguments = (QUADRATURE_ROWS, _mean_rate_at, model, self.inner / self.outer, excess, rate)
        return on_rows(rate > 0, rate, in_blocks, *arguments) * self.hydraulic_diameter / 4

    def radius_of_no_shear(self, model: Model, outer_rate: Floats) -> Floats:
        """λ over the outer radius, at a shear rate on the outer wall."""
        return _balanced(np.log(outer_rate), model, self.inner / self.outer).no_shear


class _State(NamedTuple):
    """Radii are in units of the outer one."""

    mismatch: Floats  # ln of the middle's velocity from the inner wall over that from the outer
    mean_rate: Floats  # mean velocity over half the gap
    excess: Floats  # of the mean wall stress
    no_shear: Floats


def _excess_at(model: Model, ratio: Floats, mean_rate: Floats) -> Floats:
    def error(log_rate: Floats, model: Model, ratio: Floats, wanted: Floats) -> Floats:
        return np.log(_balanced(log_rate, model, ratio).mean_rate / wanted)

    as_slit = laminar.solve(model, mean_rate, laminar.FLAT).wall.rate
    return _balanced(secant(error, np.log(as_slit), model, ratio, mean_rate), model, ratio).excess


def _mean_rate_at(model: Model, ratio: Floats, excess: Floats, rate: Floats) -> Floats:
    def error(log_rate: Floats, model: Model, ratio: Floats, wanted: Floats) -> Floats:
        return np.log(_balanced(log_rate, model, ratio).excess / wanted)

    return _balanced(secant(error, np.log(rate), model, ratio, excess), model, ratio).mean_rate


def _balanced(log_outer_rate: Floats, model: Model, ratio: Floats) -> _State:
    def mismatch(log_rate: Floats, model: Model, ratio: Floats, outer: Point) -> Floats:
        return _state(model, ratio, outer, model.at_rate(np.exp(log_rate))).mismatch

    outer = model.at_rate(np.exp(log_outer_rate))
    start = log_outer_rate - 0.4 * np.log(ratio)
    inner = model.at_rate(np.exp(secant(mismatch, start, model, ratio, outer, slope=1.5)))
    return _state(model, ratio, outer, inner)


def _state(model: Model, ratio: Floats, outer: Point, inner: Point) -> _State:
    force = outer.stress + inner.stress * ratio
    gradient = 2 * force / ((1 + ratio) * (1 - ratio))
    no_shear = np.sqrt(ratio * (outer.stress * ratio + inner.stress) / force)
    (outer_speed, outer_flow), (inner_speed, inner_flow) = (
        _from_wall(model, wall, wall.stress / gradient, no_shear, side)
        for wall, side in ((outer, 1), (inner, -1))
    )
    mean_velocity = (outer_flow + inner_flow) / ((1 + ratio) * (1 - ratio))
    excess = (outer.excess + inner.excess * ratio) / (1 + ratio)
    return _State(
        np.log(inner_speed / outer_speed), 2 * mean_velocity / (1 - ratio), excess, no_shear
    )


def _from_wall(model: Model, wall: Point, reach: Floats, no_shear: Floats, side: int) -> Array:
    """∫ γ̇ dr and ∫ |r² − λ²| γ̇ dr between one wall and the middle. `reach` is τw/G."""

    def weights(share: Array) -> Array:
        offset = share * reach
        root = np.hypot(offset, no_shear)
        radius = root + offset if side > 0 else no_shear**2 / (root + offset)
        slope = radius / root  # G × |dr/dτ|
        return np.stack([slope, 2 * offset * radius * slope])

    return np.asarray(integrate(model, wall, weights, order=3) * (reach * wall.rate))
