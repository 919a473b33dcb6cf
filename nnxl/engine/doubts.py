"""Reasons to distrust a pipe result that is nonetheless correctly calculated."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from nnxl.engine import duct
from nnxl.engine.fluid import ADD_DENSITY, Fluid
from nnxl.engine.friction import Method, rows_by_method
from nnxl.engine.pipe import Pipe, rate_at_wall
from nnxl.engine.refusal import positive, quiet, solved
from nnxl.engine.regime import MAX_N_PRIME, Regime
from nnxl.engine.rows import NAN, ZERO, Floats, Mask, floats, where
from nnxl.engine.turbulent import DODGE_METZNER_N, DODGE_METZNER_REYNOLDS

USUAL_BORE = (1e-4, 3.0)
USUAL_DENSITY = (400.0, 5000.0)
HIGHEST_USUAL_VELOCITY = 20.0
LONGEST_USUAL_PIPE = 2e6
COLEBROOK_MAX_REYNOLDS = 1e8


class Doubt(NamedTuple):
    """`template`, filled with a row's `values`, is the doubt about each of `rows`."""

    rows: Mask
    template: str
    values: tuple[Floats, ...] = ()


@quiet
def doubts(
    fluid: Fluid,
    flow: Floats,
    diameter: Floats,
    length: Floats = NAN,
    roughness: Floats = ZERO,
    method: Method = Method.AUTO,
) -> list[Doubt]:
    pipe, length = Pipe(diameter), floats(length)
    positive("L", where(np.isnan(length), 1.0, length), "m")
    state = duct.flow_at(fluid, pipe, pipe.velocity(flow), roughness, method)
    regime = state.regime
    solved(regime.wall.stress)
    return [
        *_unit_slips(fluid, regime.velocity, pipe.diameter, length),
        *_regime(fluid, regime, method),
        *_correlation(fluid, regime, method),
        *_fitted_range(fluid, rate_at_wall(fluid.model, state)),
        _entrance(regime, pipe.diameter, length),
    ]


def _outside(values: Floats, bounds: tuple[Floats, Floats]) -> Mask:
    return (values < bounds[0]) | (values > bounds[1])


def _unit_slips(fluid: Fluid, velocity: Floats, bore: Floats, length: Floats) -> Iterator[Doubt]:
    slip = " looks like a unit slip"
    yield Doubt(_outside(bore, USUAL_BORE), "a bore of {:.4g} m" + slip, (bore,))
    yield Doubt(length > LONGEST_USUAL_PIPE, "a length of {:.4g} m" + slip, (length,))
    yield Doubt(
        _outside(fluid.rho, USUAL_DENSITY), "a density of {:.4g} kg/m³" + slip, (fluid.rho,)
    )
    yield Doubt(
        velocity > HIGHEST_USUAL_VELOCITY,
        "a mean velocity of {:.4g} m/s is no real process and" + slip,
        (velocity,),
    )


def _regime(fluid: Fluid, regime: Regime, method: Method) -> Iterator[Doubt]:
    beyond, known = regime.turbulence > 0, np.logical_not(fluid.lacks_density)
    yield Doubt(beyond & fluid.lacks_density, f"the flow may not be laminar: {ADD_DENSITY}")
    yield Doubt(
        (regime.n_prime >= MAX_N_PRIME) & (regime.velocity > 0),
        "the regime is unknown, as Re_gen marks no transition at n′ = {:.3g}: "
        "the result is the laminar one",
        (regime.n_prime,),
    )
    yield Doubt(
        known & beyond & (regime.turbulence < 1),
        "the flow is in transition (Re_gen {:.0f}, laminar up to {:.0f}), where friction "
        "is uncertain",
        (regime.reynolds, regime.critical),
    )
    if method is Method.LAMINAR:
        forced = "the laminar method was forced at Re_gen {:.0f}, where the flow is not laminar"
        yield Doubt(known & beyond, forced, (regime.reynolds,))


def _correlation(fluid: Fluid, regime: Regime, method: Method) -> Iterator[Doubt]:
    choice = rows_by_method(method, fluid.model)
    beyond = (regime.turbulence > 0) & np.logical_not(fluid.lacks_density)
    dodge_metzner = beyond & choice.get(Method.DODGE_METZNER, False)
    for name, values, (low, high), form in (
        ("Re_gen", regime.reynolds, DODGE_METZNER_REYNOLDS, "{:.0f}"),
        ("n′", regime.n_prime, DODGE_METZNER_N, "{:.3g}"),
    ):
        yield Doubt(
            dodge_metzner & _outside(values, (low, high)),
            f"{name} {form} is outside the data of the Dodge–Metzner correlation "
            f"({low:g} to {high:g})",
            (values,),
        )
    yield Doubt(
        beyond & (regime.reynolds > COLEBROOK_MAX_REYNOLDS),
        "Re_gen {:.3g} is outside the data of every correlation",
        (regime.reynolds,),
    )


def _fitted_range(fluid: Fluid, rate: Floats) -> Iterator[Doubt]:
    outside = "the wall shear rate of {:.4g} 1/s is outside the fitted range, which "
    below, above = (rate > 0) & (rate < fluid.rate_min), rate > fluid.rate_max
    yield Doubt(below, outside + "starts at {:.4g} 1/s", (rate, fluid.rate_min))
    yield Doubt(above, outside + "ends at {:.4g} 1/s", (rate, fluid.rate_max))


def _entrance(regime: Regime, bore: Floats, length: Floats) -> Doubt:
    """Newtonian entrance lengths at Re_gen: Durst and others (2005), and 4.4 Re^(1/6)."""
    reynolds = regime.reynolds
    laminar = (0.619**1.6 + (0.0567 * reynolds) ** 1.6) ** (1 / 1.6)
    entrance = bore * where(regime.turbulence > 0, 4.4 * reynolds ** (1 / 6), laminar)
    return Doubt(
        (length < entrance) & (regime.velocity > 0),
        "the pipe is too short for developed flow, which takes about {:.3g} m, so the real "
        "pressure drop is higher",
        (entrance,),
    )
