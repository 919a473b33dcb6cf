"""Where a flow stands between laminar and turbulent."""

from typing import NamedTuple

import numpy as np

from nnxl.engine import laminar
from nnxl.engine.flow_curve import Point
from nnxl.engine.fluid import ADD_DENSITY, Fluid
from nnxl.engine.refusal import refuse
from nnxl.engine.rows import ZERO, Array, Floats, any_row, where

TRANSITION_WIDTH = 800.0
# With no density given, a flow counts as laminar only if it would be so in this dense a slurry.
HEAVIEST_DENSITY = 2500.0
# From here on Re_gen no longer rises with the flow, so it marks no transition.
MAX_N_PRIME = 2.0


class Regime(NamedTuple):
    velocity: Floats
    wall: Point  # as it would be in laminar flow at this velocity
    n_prime: Floats
    reynolds: Floats
    turbulence: Floats  # 0 in laminar flow, 1 in turbulent flow, and between in transition

    @property
    def critical(self) -> Floats:
        return critical_reynolds(self.n_prime)


def generalized_reynolds(density: Floats, velocity: Floats, laminar_stress: Floats) -> Floats:
    """Metzner and Reed's 8ρV²/τ_lam."""
    return 8 * density * velocity * (velocity / laminar_stress)


def critical_reynolds(n_prime: Floats) -> Floats:
    """Mishra and Tripathi's limit of laminar flow: 2100 (4n′+2)(5n′+3) / (3 (3n′+1)²)."""
    return 700 * (4 * n_prime + 2) * (5 * n_prime + 3) / (3 * n_prime + 1) ** 2


_ALWAYS_LAMINAR = critical_reynolds(MAX_N_PRIME)


def turbulence(reynolds: Floats, n_prime: Floats) -> Floats:
    if not any_row(reynolds > _ALWAYS_LAMINAR):
        return ZERO
    weight = (reynolds - critical_reynolds(n_prime)) / TRANSITION_WIDTH
    return where((weight > 0) & (n_prime < MAX_N_PRIME), np.minimum(weight, 1.0), 0.0)


def classify(fluid: Fluid, velocity: Floats, diameter: Floats) -> Regime:
    """The regime in a round pipe, by its generalized Reynolds number."""
    wall, n_prime = laminar.solve(fluid.model, velocity * (2 / diameter))
    density = where(fluid.lacks_density, HEAVIEST_DENSITY, fluid.rho)
    reynolds = generalized_reynolds(density, velocity, wall.stress)
    if any_row(at_rest := velocity == 0):
        reynolds = where(at_rest, 0.0, reynolds)
    return Regime(velocity, wall, n_prime, reynolds, turbulence(reynolds, n_prime))


def require_known(fluid: Fluid, regime: Regime) -> None:
    """Refuse flows whose regime hangs on a density that was not given."""
    if any_row(fluid.lacks_density):
        refuse(
            fluid.lacks_density & (regime.turbulence > 0),
            "The fluid has no density, and at {:.4g} m/s the flow may not be laminar; "
            f'{ADD_DENSITY}, or choose method "laminar".',
            regime.velocity,
        )


def regime_name(regime: Regime) -> Array:
    names = np.array(["laminar", "transitional", "turbulent"], dtype=object)
    weight = np.asarray(regime.turbulence)
    return np.asarray(names[(weight > 0).astype(int) + (weight >= 1)])
