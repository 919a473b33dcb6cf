import math

import pytest
from fluids import one_phase_dP
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.optimize import brentq

from tests.books.support import recalculated
from tests.support import printed


@pytest.fixture(scope="module")
def example():
    return recalculated("polymer_pipeline")


@pytest.mark.parametrize(
    ("name", "figure"),
    [
        ("volume_flow", "6.45995e-4"),
        ("pressure_drop", "110.129"),
        ("mean_velocity", "1.31601"),
        ("centre_velocity", "2.19335"),
        ("reynolds_number", "216.389"),
        ("pressure_drop_second_bore", "41.3282"),
        ("pressure_drop_newtonian", "421.312"),
    ],
)
def test_the_lecture_problem(example, name, figure):
    assert example[name] == printed(figure)


def test_the_lecture_problem_in_words(example):
    assert (example["regime"], example["check"]) == ("laminar", "OK")
    assert "37.5%" in example["verdict"]
    assert "10.19 times" in example["verdict"]
    assert "easier" in example["verdict"]


def test_centre_to_mean_velocity(example):
    assert example["centre_to_mean_velocity"] == pytest.approx([13 / 11, 1.5, 2, 7 / 3, 2.5])


@pytest.mark.parametrize(("name", "n"), [("", 0.5), ("_third", 1 / 3), ("_one", 1), ("_three", 3)])
def test_charted_profiles(example, name, n):
    expected = [(3 * n + 1) / (n + 1) * (1 - r ** (1 + 1 / n)) for r in example["_radius"]]
    assert example[f"_velocity{name}"] == pytest.approx(expected, abs=1e-8)


def test_charted_stress_and_rate(example):
    stresses = [110129 * 0.025 / 40 * r for r in example["_radius"]]
    assert example["_stress"] == pytest.approx(stresses, rel=1e-5)
    assert example["_local_rate"] == pytest.approx([(s / 3) ** 2 for s in stresses], rel=2e-5)


def test_charted_pressure_drops(example):
    by_flow = [110.129 * (flow / 2500) ** 0.5 for flow in example["_flow"]]
    by_bore = [110.129 * (bore / 25) ** -2.5 for bore in example["_trial_bore"]]
    assert example["_drop_by_flow"] == pytest.approx(by_flow, rel=1e-5)
    assert example["_drop_by_bore"] == pytest.approx(by_bore, rel=1e-5)


@settings(max_examples=5)
@given(
    k=st.floats(10, 50),
    n=st.floats(0.3, 1.5),
    density=st.floats(900, 1400),
    mass_flow=st.floats(100, 2000),
    length=st.floats(1, 200),
    bores=st.tuples(st.floats(25, 150), st.floats(25, 150)),
    viscosity=st.floats(0.5, 20),
)
def test_other_laminar_inputs(k, n, density, mass_flow, length, bores, viscosity):
    results = recalculated(
        "polymer_pipeline",
        consistency=k,
        flow_index=n,
        density=density,
        mass_flow=mass_flow,
        pipe_length=length,
        bore=bores[0],
        second_bore=bores[1],
        newtonian_viscosity=viscosity,
    )
    flow = mass_flow / 3600 / density
    first, second = (bore / 2000 for bore in bores)

    def kilopascals(k, n, radius):
        return 2 * k * length / radius * ((3 + 1 / n) * flow / math.pi / radius**3) ** n / 1000

    expected = {
        "pressure_drop": kilopascals(k, n, first),
        "pressure_drop_second_bore": kilopascals(k, n, second),
        "pressure_drop_newtonian": kilopascals(viscosity, 1, second),
        "centre_velocity": (3 * n + 1) / (n + 1) * flow / math.pi / first**2,
    }
    assert {name: results[name] for name in expected} == pytest.approx(expected, rel=1e-8)


def test_turbulent_inputs():
    k, n, density, bore = 0.01, 0.7, 1075, 0.025
    results = recalculated(
        "polymer_pipeline", consistency=k, flow_index=n, mass_flow=5000, newtonian_viscosity=0.001
    )
    speed = 5000 / 3600 / density / (math.pi * bore**2 / 4)
    reynolds = density * speed ** (2 - n) * bore**n / (k * (0.75 + 0.25 / n) ** n * 8 ** (n - 1))

    def dodge_metzner(f):
        return 4 / n**0.75 * math.log10(reynolds * f ** (1 - n / 2)) - 0.4 / n**1.2 - f**-0.5

    drop = 2 * brentq(dodge_metzner, 1e-4, 0.1) * density * speed**2 * 10 / bore
    water_like = one_phase_dP(5000 / 3600, density, 0.001, 0.037, L=10)
    assert results["regime"] == "turbulent"
    assert results["pressure_drop"] == pytest.approx(drop / 1000)
    assert results["pressure_drop_newtonian"] == pytest.approx(water_like / 1000)
    assert set(results["_local_rate"]) == {""}


def test_the_verdict_follows_the_numbers():
    assert "harder" in recalculated("polymer_pipeline", newtonian_viscosity=0.1)["verdict"]
    assert "equally" in recalculated("polymer_pipeline", flow_index=1)["verdict"]
