"""Where a flow stands between laminar and turbulent."""

from typing import NamedTuple

import numpy as np

from nnxl.engine import laminar
from nnxl.engine.flow_curve import Point
from nnxl.engine.fluid import ADD_DENSITY, Fluid
from nnxl.engine.refusal import refuse
from nnxl.engine.rows import Array, Floats, any_row, where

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
    critical: Floats
    turbulence: Floats  # 0 in laminar flow, 1 in turbulent flow, and between in transition


def critical_reynolds(n_prime: Floats) -> Floats:
    """Mishra and Tripathi's limit of laminar flow: 2100 (4n′+2)(5n′+3) / (3 (3n′+1)²)."""
    return 700 * (4 * n_prime + 2) * (5 * n_prime + 3) / (3 * n_prime + 1) ** 2


def turbulence(reynolds: Floats, critical: Floats, n_prime: Floats) -> Floats:
    weight = (reynolds - critical) / TRANSITION_WIDTH
    beyond = (weight > 0) & (n_prime < MAX_N_PRIME)
    return where(beyond, np.minimum(weight, 1.0), 0.0) if any_row(beyond) else np.float64(0.0)


def classify(fluid: Fluid, velocity: Floats, diameter: Floats) -> Regime:
    """The regime in a round pipe, by the Metzner–Reed number Re_gen = 8ρV²/τ_lam."""
    wall, n_prime = laminar.solve(fluid.model, velocity * (2 / diameter))
    density = where(fluid.lacks_density, HEAVIEST_DENSITY, fluid.rho)
    reynolds = where(velocity == 0, 0.0, 8 * density * velocity * (velocity / wall.stress))
    critical = critical_reynolds(n_prime)
    weight = turbulence(reynolds, critical, n_prime)
    return Regime(velocity, wall, n_prime, reynolds, critical, weight)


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
