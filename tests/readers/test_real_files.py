"""Six public exports, read to the points that they hold."""

import pytest

from nnxl.readers import Choices, examine
from tests.lab.rheograms import drilling_fluids
from tests.support import printed


@pytest.fixture
def contents(shared_data):
    return lambda name, **choices: examine(shared_data / "instruments" / name, Choices(**choices))


def ends(curve):
    return len(curve.rate), curve.rate[0], curve.stress[0], curve.rate[-1], curve.stress[-1]


def test_rheocompass(contents):
    curves = contents("antonpaar_rheocompass_12tests_utf16.csv").curves
    assert len(curves) == 12
    assert ends(curves[0]) == (25, 0.01, -0.00022404, 100, 1.0329)
    assert curves[0].name == "Steady State Viscosity Curve-LO80C"


def test_a_constant_rate_is_read_though_it_fits_nothing(contents):
    (curve,) = contents("antonpaar_rheocompass_constant_rate.txt").curves
    assert curve.rate == [50] * 20


def test_trios_gives_its_flow_ramp_and_not_its_oscillations(contents):
    (curve,), notes = contents("trios_flow_ramp_MPa.txt")
    assert (curve.name, len(curve.rate)) == ("Flow ramp - 3", 223)
    assert (curve.rate[-1], curve.stress[-1]) == (printed("1.40945"), printed("2226.25"))
    assert sum("oscillation" in note for note in notes) == 2


def test_cement_paste(contents):
    (curve,), notes = contents("cement_paste_averaged.xlsx")
    assert ends(curve) == (19, 80, printed("161.357"), 0.02, printed("38.7187"))
    assert any("SI is assumed" in note for note in curve.notes)
    assert any("1439 raw readings" in note for note in notes)
    raw = contents("cement_paste_averaged.xlsx", rate_column="rate").curves[0]
    assert len(raw.rate) == 1439


def test_drilling_fluids(contents, shared_data):
    curves = contents("drilling_385_rheograms.txt").curves
    assert ends(curves[0]) == (21, 100, 16.6, 1, 4.14)
    assert [[c.rate, c.stress] for c in curves] == [
        c.tolist() for c in drilling_fluids(shared_data)
    ]
    assert len({curve.name for curve in curves}) == 385


def test_dial_readings(contents):
    curves = contents("fann_8speed_dial.csv").curves
    assert len(curves) == 27
    assert ends(curves[0]) == pytest.approx((8, 3 * 1.7023, 26 * 0.511, 600 * 1.7023, 62 * 0.511))
    thixotropic = [any("thixotropic" in note for note in curve.notes) for curve in curves[:3]]
    assert thixotropic == [True, True, False]
