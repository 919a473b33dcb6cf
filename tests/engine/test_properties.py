import fluids
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.integrate import quad

from nnxl import engine
from nnxl.engine import Fluid, Refusal, friction, pipe, sizing
from tests.engine.reference import ONE_OF_EACH, decades, label, models

bores = decades(-2, -0.3)
roughnesses = st.sampled_from([0, 1e-4, 0.02])


def area(bore):
    return np.pi / 4 * bore**2


@given(decades(0, 8), st.sampled_from([0, 1e-6, 1e-3, 0.04]))
def test_newtonian_flow_agrees_with_the_fluids_library(reynolds, relative):
    if 2100 < reynolds < 2900 or 2040 <= reynolds <= 2100:
        reynolds += 900
    mass_flow = reynolds * 0.002 / 0.05 * area(0.05)
    expected = fluids.one_phase_dP(mass_flow, 998, 0.002, 0.05, relative * 0.05, L=12)
    water = Fluid(engine.Newtonian(0.002), 998)
    found = pipe.pressure_drop(water, mass_flow / 998, 0.05, 12, relative * 0.05)
    assert found == pytest.approx(expected, rel=1e-9)


@given(models(), bores, roughnesses)
def test_pressure_drop_is_continuous_and_rises_through_transition(model, bore, relative):
    fluid = Fluid(model, 1100)
    ends = sizing.flow_at_reynolds(fluid, np.array([1200, 8000]), bore)
    flows = np.geomspace(*ends, 1500)
    steps = np.diff(np.log(pipe.pressure_drop(fluid, flows, bore, 1, relative * bore)))
    assert set(pipe.regime(fluid, flows, bore)) == {"laminar", "transitional", "turbulent"}
    assert steps.min() > 0
    # A jump would stand out against the steps on both sides of it; a kink does not.
    assert (steps[1:-1] < 1.2 * np.maximum(steps[:-2], steps[2:])).all()


@given(models(), decades(-3, 1.3), bores, roughnesses, st.sampled_from([0, -0.5, 3]))
def test_each_inverse_undoes_its_function(model, velocity, bore, relative, rise):
    fluid, flow, wall = Fluid(model, 1100), velocity * area(bore), relative * bore
    drop = pipe.pressure_drop(fluid, flow, bore, 200, wall, rise)
    assert pipe.flow_rate(fluid, drop, bore, 200, wall, rise) == pytest.approx(flow, rel=1e-6)
    assert sizing.diameter(fluid, flow, drop, 200, wall, rise) == pytest.approx(bore, rel=1e-7)
    reynolds, rate = pipe.reynolds(fluid, flow, bore), pipe.wall_rate(fluid, flow, bore)
    assert sizing.flow_at_reynolds(fluid, reynolds, bore) == pytest.approx(flow, rel=1e-8)
    assert sizing.flow_at_wall_rate(fluid, rate, bore) == pytest.approx(flow, rel=1e-8)
    assert fluid.rate(fluid.stress(rate + 1)) == pytest.approx(rate + 1, rel=1e-8)


@pytest.mark.parametrize("method", ["darby", "darby-melson", "wilson-thomas", "laminar"])
def test_a_pinned_method_inverts_in_every_regime(method):
    fluid, flows = Fluid(engine.Bingham(6, 0.02), 1300), np.geomspace(1e-6, 1, 60)
    drops = pipe.pressure_drop(fluid, flows, 0.1, 10, 1e-4, method=method)
    assert pipe.flow_rate(fluid, drops, 0.1, 10, 1e-4, method=method) == pytest.approx(flows)
    assert sizing.diameter(fluid, flows, drops, 10, 1e-4, method=method) == pytest.approx(0.1)


def test_no_bore_above_the_one_given_exceeds_the_pressure():
    """This fluid turns turbulent as the bore grows, so ΔP falls, jumps up and falls again."""
    fluid, flow = Fluid(engine.HerschelBulkley(0.5, 1e-6, 2.6), 1000), 0.02
    bores = np.geomspace(0.05, 1, 4000)
    drops = pipe.pressure_drop(fluid, flow, bores, 10)
    jump = np.argmax(np.diff(np.log(drops)))
    assert drops[jump + 1] > 1.2 * drops[jump]
    allowed = np.sqrt(drops[jump] * drops[jump + 1])
    widest_failing = bores[drops > allowed].max()
    assert sizing.diameter(fluid, flow, allowed, 10) == pytest.approx(widest_failing, rel=1e-3)


@pytest.mark.parametrize(
    ("full", "simple"),
    [
        (engine.PowerLaw(0.01, 1), engine.Newtonian(0.01)),
        (engine.Bingham(0, 0.01), engine.Newtonian(0.01)),
        (engine.Casson(0, 0.01), engine.Newtonian(0.01)),
        (engine.HerschelBulkley(0, 0.3, 0.6), engine.PowerLaw(0.3, 0.6)),
        (engine.HerschelBulkley(4, 0.01, 1), engine.Bingham(4, 0.01)),
        (engine.Ellis(0.02, 5, 1), engine.Newtonian(0.01)),
        (engine.Carreau(0.01, 0.001, 2, 1), engine.Newtonian(0.01)),
        (engine.Carreau(0.01, 0.001, 0, 0.4), engine.Newtonian(0.01)),
        (engine.Cross(0.01, 0.01, 2, 0.7), engine.Newtonian(0.01)),
        (engine.Sisko(0, 0.3, 0.6), engine.PowerLaw(0.3, 0.6)),
        (engine.Sisko(0.01, 0, 0.6), engine.Newtonian(0.01)),
        (engine.Sisko(0.004, 0.006, 1), engine.Newtonian(0.01)),
    ],
    ids=label,
)
def test_a_reduced_model_gives_the_simpler_ones_result(full, simple):
    flows = np.append(np.geomspace(1e-7, 0.1, 50), 0)
    full, simple = Fluid(full, 1000), Fluid(simple, 1000)
    for result in (
        lambda fluid: pipe.pressure_drop(fluid, flows, 0.05, 10, 1e-5),
        lambda fluid: pipe.velocity(fluid, flows, 0.05, 0.01),
    ):
        assert result(full) == pytest.approx(result(simple), rel=1e-9)
    assert full.behavior() == simple.behavior()


@pytest.mark.parametrize("model", ONE_OF_EACH, ids=label)
@pytest.mark.parametrize("reynolds", [50, 2900, 40000])
def test_a_profile_integrates_to_its_mean(model, reynolds):
    fluid = Fluid(model, 1200)
    flow = sizing.flow_at_reynolds(fluid, reynolds, 0.1)
    plug = pipe.plug_radius(fluid, flow, 0.1)
    radii = np.append(0.05 * (1 - np.geomspace(1, 1e-8, 4000)), 0.05)
    speeds = pipe.velocity(fluid, flow, 0.1, radii)
    assert np.trapezoid(2 * np.pi * radii * speeds, radii) == pytest.approx(flow, rel=1e-5)
    assert speeds[-1] == pytest.approx(0, abs=1e-12)
    assert (np.diff(speeds) <= 1e-12).all()
    assert speeds[radii <= plug] == pytest.approx(speeds[0], rel=1e-12)


def test_a_turbulent_profile_is_flatter_than_the_laminar_one():
    water = Fluid(engine.Newtonian(0.001), 1000)
    ratio = pipe.velocity(water, area(0.1), 0.1)
    assert ratio == pytest.approx(1 + 1.326 * np.sqrt(fluids.Colebrook(1e5, 0)), rel=1e-3)


@pytest.mark.parametrize("model", ONE_OF_EACH[2:], ids=label)
def test_wilson_thomas_satisfies_its_equation(model):
    fluid, velocity = Fluid(model, 1200), 9.0
    stress = pipe.wall_stress(fluid, velocity * area(0.2), 0.2)
    rate, shear_velocity = fluid.rate(stress), np.sqrt(stress / 1200)
    under_curve = quad(lambda s: np.exp(s) * fluid.stress(rate * np.exp(s)), -40, 0, limit=200)[0]
    alpha, plug = 2 * under_curve / stress, model.yield_stress / stress
    omega = -2.5 * np.log(1 - plug) - 2.5 * plug * (1 + plug / 2)
    law = 2.5 * np.log(1200 * 0.2 * shear_velocity * rate / stress)
    law += 11.6 * (alpha - 1) - 2.5 * np.log(alpha) - omega
    assert velocity / shear_velocity == pytest.approx(law, rel=1e-7)


@given(decades(3.7, 7), st.floats(0.4, 1.9).filter(lambda n: n != 1))
def test_the_moody_chart_satisfies_dodge_metzner(reynolds, n):
    f = friction.fanning_at_reynolds(reynolds, n)
    law = 4 / n**0.75 * np.log10(reynolds * f ** (1 - n / 2)) - 0.4 / n**1.2
    assert f**-0.5 == pytest.approx(law, rel=1e-10)


@given(decades(1, 6), st.sampled_from([0.2, 0.7, 1, 1.4, 2.5]), roughnesses)
def test_the_moody_chart_is_the_pipes_friction_factor(reynolds, n, relative):
    fluid = Fluid(engine.PowerLaw(0.05, n), 1000)
    flow = sizing.flow_at_reynolds(fluid, reynolds, 0.05)
    expected = pipe.fanning(fluid, flow, 0.05, relative * 0.05)
    assert friction.fanning_at_reynolds(reynolds, n, relative) == pytest.approx(expected, rel=1e-8)


def test_constants_broadcast_as_arrays():
    fluid = Fluid(engine.PowerLaw(3, np.array([[0.1], [1 / 3], [1], [3]])))
    ratio = pipe.velocity(fluid, area(1) * np.array([1, 2]), 1, method="laminar") / [1, 2]
    assert ratio == pytest.approx(np.array([[13 / 11], [1.5], [2], [2.5]]) * [1, 1])


def test_a_refusal_is_a_value_error_that_marks_its_rows():
    with pytest.raises(ValueError, match=r"D is -0\.025 m, but it must be above 0") as caught:
        pipe.pressure_drop(Fluid(engine.Newtonian(1)), 1e-4, [0.05, -0.025], 10)
    assert isinstance(caught.value, Refusal)
    assert caught.value.rows.tolist() == [False, True]
