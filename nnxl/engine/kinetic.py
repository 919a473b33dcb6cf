"""The kinetic-energy factor α in αρV²/2: the mean of (u/V)³ over the bore."""

import numpy as np

from nnxl.engine import duct
from nnxl.engine.duct import Flow
from nnxl.engine.fluid import Fluid
from nnxl.engine.friction import Method
from nnxl.engine.pipe import Pipe, local_velocity
from nnxl.engine.quadrature import gauss_rule
from nnxl.engine.refusal import quiet, require, solved
from nnxl.engine.rows import ZERO, Floats, ahead_of_rows, in_blocks

# From the plug's edge to the wall; a profile is least smooth at both.
_EDGES = (0, 0.002, 0.03, 0.2, 0.5, 0.8, 0.95, 0.99, 0.998, 0.9997, 0.99997, 1)
_ROWS = 64


@quiet
def kinetic_factor(fluid: Fluid, flow: Floats, diameter: Floats) -> Floats:
    pipe = Pipe(diameter)
    state = duct.solve(fluid, pipe, flow, ZERO, Method.AUTO)
    require(state.regime.velocity > 0, "flow", flow, "m³/s", "α needs a flow above 0")
    return solved(factor_of(fluid, pipe, state))


def factor_of(fluid: Fluid, pipe: Pipe, state: Flow) -> Floats:
    return in_blocks(_ROWS, _mean_cube, fluid, pipe, state)


def _mean_cube(fluid: Fluid, pipe: Pipe, state: Flow) -> Floats:
    def cubed(position: Floats) -> Floats:
        return (local_velocity(fluid, pipe, state, position) / state.regime.velocity) ** 3

    sheared = state.sheared
    nodes, weights = gauss_rule(_EDGES)
    position = 1 - sheared * (1 - ahead_of_rows(nodes, fluid, pipe, state))
    outside_plug = sheared * np.tensordot(weights, 2 * position * cubed(position), 1)
    total: Floats = (1 - sheared) ** 2 * cubed(ZERO) + outside_plug
    return total
