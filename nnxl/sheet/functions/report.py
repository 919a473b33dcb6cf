"""The whole picture of one pipe flow: every intermediate result, and the doubts about it."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

import numpy as np

from nnxl.engine import metzner_reed, pipe
from nnxl.engine.doubts import doubts
from nnxl.engine.fluid import Fluid
from nnxl.engine.friction import DARBY_COEFFICIENTS, Method, applies, automatic_choice
from nnxl.engine.refusal import Refusal, solved
from nnxl.engine.rows import ZERO, Array, Floats, shape_of
from nnxl.sheet.cells import Cell, Grid
from nnxl.sheet.declaration import Example, Group
from nnxl.sheet.evaluation import texts
from nnxl.sheet.functions.common import (
    BORE,
    FLOW,
    FLUID,
    LENGTH,
    METHOD,
    POLYMER_FLOW,
    RISE,
    ROUGHNESS,
    SYSTEM,
)
from nnxl.sheet.unit_systems import in_system, unit_in

GROUP = Group("Round pipe")

_CORRELATIONS = [method for method in Method if method not in (Method.AUTO, Method.LAMINAR)]


class Row(NamedTuple):
    name: str
    value: Callable[[], Floats | str]
    kind: str = ""  # a key of the unit systems


@GROUP.declare(
    "NN_PIPE_REPORT",
    "A table of every intermediate result for one pipe, with the method used and the spread "
    "among the methods that apply. Read a row with NN_PARAM.",
    *(FLUID, FLOW, BORE, LENGTH, SYSTEM, ROUGHNESS, RISE, METHOD),
    example=Example((*POLYMER_FLOW, "10 m"), 110129, cell=(1, 1)),
    gives_table=True,
)
def pipe_report(
    fluid: Fluid,
    flow: Floats,
    diameter: Floats,
    length: Floats,
    system: str,
    roughness: Floats,
    rise: Floats,
    method: Method,
) -> Grid:
    total = pipe.pressure_drop(fluid, flow, diameter, length, roughness, rise, method)
    case, wall = (fluid, flow, diameter), (fluid, flow, diameter, roughness, method)
    velocity = pipe.mean_velocity(flow, diameter)
    friction = pipe.pressure_drop(*case, length, roughness, ZERO, method)
    regime = pipe.regime_of(*case)
    beyond = bool(regime.turbulence > 0)
    rows = [
        Row("dP", lambda: total, "pressure"),
        Row("dP friction", lambda: friction, "pressure"),
        Row("dP static", lambda: fluid.static_pressure(rise), "pressure"),
        Row(
            "dP start-up", lambda: pipe.startup_pressure(fluid, diameter, length, rise), "pressure"
        ),
        Row("friction per length", lambda: friction / length, "gradient"),
        Row("hydraulic power", lambda: total * flow, "power"),
        Row("behavior", lambda: fluid.behavior().item()),
        Row("flow", lambda: flow, "flow"),
        Row("mass flow", lambda: flow * fluid.rho, "mass flow"),
        Row("V", lambda: velocity, "velocity"),
        Row("V max", lambda: pipe.velocity(*case, ZERO, roughness, method), "velocity"),
        Row("8V/D", lambda: 8 * velocity / diameter, "rate"),
        Row("n_prime", lambda: regime.n_prime),
        Row("K_prime", lambda: metzner_reed.local_power_law(*case)[1], "consistency"),
        Row("mu_gen", lambda: metzner_reed.generalized_viscosity(*case), "viscosity"),
        Row("Re_gen", lambda: pipe.reynolds(*case)),
        Row("Re_crit", lambda: regime.critical),
        Row("regime", lambda: pipe.regime(*case).item()),
        Row("method", lambda: str(_method_used(fluid, method, beyond))),
        Row("Fanning f", lambda: pipe.fanning(*wall)),
        Row("Darcy f", lambda: 4 * pipe.fanning(*wall)),
        Row("wall stress", lambda: pipe.wall_stress(*wall), "stress"),
        Row("wall rate", lambda: pipe.wall_rate(*wall), "rate"),
        Row("wall viscosity", lambda: fluid.viscosity(pipe.wall_rate(*wall)), "viscosity"),
        Row("plug radius", lambda: pipe.plug_radius(*wall), "bore"),
        *_spread(
            fluid,
            beyond,
            friction,
            lambda other: pipe.pressure_drop(*case, length, roughness, ZERO, other),
        ),
        Row("check", lambda: check(*case, length, roughness, method).item()),
    ]
    header: list[Cell] = ["name", "value", "unit"]
    return [header, *([row.name, _value(row, system), unit_in(system, row.kind)] for row in rows)]


def _value(row: Row, system: str) -> Cell:
    """A row that this fluid or flow doesn't define, such as Re with no density, stays empty."""
    try:
        value = row.value()
        return value if isinstance(value, str) else in_system(system, row.kind, solved(value))
    except Refusal:
        return ""


def _method_used(fluid: Fluid, method: Method, beyond_laminar: bool) -> Method:
    if method in DARBY_COEFFICIENTS:
        return method
    if not beyond_laminar:
        return Method.LAMINAR
    if method is Method.AUTO:
        return next(chosen for chosen, rows in automatic_choice(fluid.model).items() if rows)
    return method


def _spread(
    fluid: Fluid, beyond_laminar: bool, friction: Floats, friction_by: Callable[[Method], Floats]
) -> Iterator[Row]:
    results = []
    for method in _CORRELATIONS:
        # Without a yield stress Darby's equations give about half the true friction.
        meant = method not in DARBY_COEFFICIENTS or fluid.model.yield_stress > 0
        result: Floats = np.nan
        if beyond_laminar and meant and applies(method, fluid.model):
            try:
                result = friction_by(method)
                results.append(float(result))
            except Refusal:
                pass
        yield Row(f"dP friction by {method}", lambda found=result: found, "pressure")  # type: ignore[misc]
    spread = 100 * (max(results) - min(results)) / friction if results else 0.0
    yield Row("method spread", lambda: spread, "percent")


@GROUP.declare(
    "NN_CHECK",
    "OK, or the doubts about a pipe flow in plain words: transition, a correlation or a fit used "
    "outside its data, a pipe too short for developed flow, a likely unit slip.",
    *(FLUID, FLOW, BORE, LENGTH.or_omitted()),
    example=Example((*POLYMER_FLOW, "10 m"), "OK"),
)
def check(
    fluid: Fluid,
    flow: Floats,
    diameter: Floats,
    length: Floats,
    roughness: Floats = ZERO,
    method: Method = Method.AUTO,
) -> Array:
    words = np.full(shape_of(fluid, flow, diameter, length), "", dtype=object)
    for doubt in doubts(fluid, flow, diameter, length, roughness, method):
        rows = np.broadcast_to(doubt.rows, words.shape)
        if rows.any():
            words[rows] += np.array(texts(doubt.template + "; ", rows, *doubt.values), dtype=object)
    return np.asarray(np.frompyfunc(_sentence, 1, 1)(words), dtype=object)


def _sentence(doubts_text: str) -> str:
    if not doubts_text:
        return "OK"
    opening = doubts_text[0] if doubts_text.startswith("n′") else doubts_text[0].upper()
    return f"{opening}{doubts_text[1:-2]}."
