"""The local power law of laminar pipe flow: τw = K′(8V/D)^n′."""

import numpy as np

from nnxl.engine.fluid import Fluid
from nnxl.engine.pipe import Pipe, regime_of
from nnxl.engine.refusal import quiet, refuse, require, solved
from nnxl.engine.rows import NAN, Floats, floats, magnitude, where


@quiet
def local_power_law(
    fluid: Fluid, flow: Floats = NAN, diameter: Floats = NAN
) -> tuple[Floats, Floats]:
    """n′ and K′. A power-law fluid has the same pair at every flow, so it needs none."""
    model, flow, diameter = fluid.model, floats(flow), floats(diameter)
    unstated = np.isnan(flow) | np.isnan(diameter) | (flow == 0)
    refuse(
        unstated & ((model.yield_stress > 0) | np.isnan(model.fixed_power)),
        f"n′ and K′ of a {model.name} fluid change with the flow; give both flow and D.",
    )
    pipe = Pipe(where(np.isnan(diameter), 1.0, diameter))
    stated = where(magnitude(flow) > 0, flow, 1.0)
    regime = regime_of(fluid, stated, pipe.diameter)
    nominal_rate = 8 * regime.velocity / pipe.diameter
    return regime.n_prime, solved(regime.wall.stress / nominal_rate**regime.n_prime)


@quiet
def generalized_coefficient(fluid: Fluid, flow: Floats = NAN, diameter: Floats = NAN) -> Floats:
    """K′·8^(n′−1), which stands for the viscosity in Re_gen."""
    n_prime, k_prime = local_power_law(fluid, flow, diameter)
    return solved(k_prime * 8 ** (n_prime - 1))


@quiet
def generalized_viscosity(fluid: Fluid, flow: Floats, diameter: Floats) -> Floats:
    """μ′ = K′(8V/D)^(n′−1), Pa·s, so that Re_gen = ρVD/μ′."""
    regime = regime_of(fluid, flow, diameter)
    require(regime.velocity > 0, "flow", regime.velocity, "m³/s", "μ′ needs a flow above 0")
    return solved(regime.wall.stress * diameter / (8 * regime.velocity))
