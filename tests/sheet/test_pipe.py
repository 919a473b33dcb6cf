import math

import pytest

from nnxl import call
from tests.sheet.support import PASTE, POLYMER, WATER, assert_error, column

HEAD = 1500 * 9.80665


def test_with_no_density_only_surely_laminar_flow_is_given():
    fluid, limit = "newtonian mu=0.1", 2100 * 0.1 / (2500 * 0.05)
    slow, fast = f"{0.999 * limit} m/s", f"{1.001 * limit} m/s"
    poiseuille = 32 * 0.1 * 10 * limit / 0.05**2
    assert call("NN_DELTAP", fluid, slow, 0.05, 10) == pytest.approx(0.999 * poiseuille)
    assert call("NN_REGIME", fluid, slow, 0.05) == "laminar"
    forced = call("NN_DELTAP", fluid, fast, 0.05, 10, 0, 0, 0, "laminar")
    assert forced == pytest.approx(1.001 * poiseuille)
    flow = 1.001 * limit * math.pi / 4 * 0.05**2
    for name, *arguments in [
        ("NN_DELTAP", fast, 0.05, 10),
        ("NN_VMAX", fast, 0.05),
        ("NN_REGIME", fast, 0.05),
        ("NN_FLOWRATE", forced, 0.05, 10),
        ("NN_DIAMETER", flow, forced, 10),
        ("NN_FLOW_AT_RATE", 1e4, 0.05),
    ]:
        assert_error(call(name, fluid, *arguments), "#NUM!", "density", '"laminar"')


@pytest.mark.parametrize(
    "arguments",
    [
        ("NN_RE_GEN", 1e-5, 0.05),
        ("NN_FANNING", 1e-5, 0.05),
        ("NN_VAVG", "1 kg/h", 0.05),
        ("NN_DELTAP", 1e-5, 0.05, 10, "m"),
        ("NN_DELTAP", 1e-5, 0.05, 10, "Pa", 0, 2),
    ],
)
def test_what_needs_a_density_asks_for_it(arguments):
    assert_error(call(arguments[0], "newtonian mu=1", *arguments[1:]), "#NUM!", "needs a density")


def test_a_yield_stress_holds_the_flow():
    startup = 4 * 10 * 17 / 0.04
    assert call("NN_DELTAP", PASTE, 0, 0.04, 10, 0, 0, 2) == pytest.approx(startup + 2 * HEAD)
    assert call("NN_STARTUP_DP", PASTE, 0.04, 10, 0, 2) == pytest.approx(startup + 2 * HEAD)
    assert call("NN_FLOWRATE", PASTE, column(0, startup, -startup), 0.04, 10) == column(0, 0, 0)
    assert call("NN_FLOWRATE", PASTE, 1.001 * startup, 0.04, 10) > 0
    assert call("NN_FLOWRATE", PASTE, 0, 0.04, 10, 0, 0, 1) == 0
    assert_error(call("NN_FLOWRATE", PASTE, 0, 0.04, 10, 0, 0, 2), "#NUM!", "backwards")
    assert call("NN_DIAMETER", PASTE, 0, startup, 10) == pytest.approx(0.04)


def test_at_rest():
    assert call("NN_PLUG_RADIUS", column(PASTE, POLYMER), 0, 0.04) == column(0.02, 0)
    for name in ("NN_RE_GEN", "NN_VMAX", "NN_WALL_RATE"):
        assert call(name, column(PASTE, POLYMER), 0, 0.04) == column(0, 0)
    assert call("NN_FLOWRATE", WATER, "0.11 m", 0.01, 1, 0, 0, "11 cm") == 0
    assert_error(call("NN_FANNING", POLYMER, 0, 0.04), "#NUM!", "flow")


def test_refusals_of_the_inverses():
    assert_error(call("NN_DIAMETER", POLYMER, "1 m/s", 1e5, 10), "#VALUE!", "velocity")
    assert_error(call("NN_DIAMETER", POLYMER, 1e-3, 1e4, 10, 0, 0, 5), "#NUM!", "static head")
    assert_error(call("NN_FLOW_AT_RE", "power-law K=1 n=2 rho=1000", 50, 0.05), "#NUM!", "Re is")
    assert_error(call("NN_VELOCITY", POLYMER, 1e-3, 0.05, 0.03), "#NUM!", "outside the pipe")
    assert_error(call("NN_NPRIME", PASTE), "#NUM!", "flow and D")


def test_transition_blends_linearly():
    flows = call("NN_FLOW_AT_RE", WATER, column(2099, 2500, 2901), 0.05)
    assert call("NN_REGIME", WATER, flows, 0.05) == column("laminar", "transitional", "turbulent")
    colebrook = 0.046054  # Darcy's f in a smooth pipe at Re 2500
    expected = (64 / 2500 + colebrook) / 2
    assert call("NN_DARCY", WATER, flows[1][0], 0.05) == pytest.approx(expected, rel=1e-5)


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ((WATER, "0.05 m/s", 0.05), "transition"),
        (("power-law K=0.01 n=0.8 rho=1000", "5 m/s", 0.1), "Dodge–Metzner"),
        (("power-law K=2 n=0.2 rho=1000", "2 m/s", 0.1), "n′ 0.2"),
        ((POLYMER + " rate_min=1 rate_max=100", "1 m/s", 0.025), "fitted range"),
        ((POLYMER, "2500 kg/h", 0.025, 0.1), "too short"),
        ((POLYMER, 0.001, 25), "bore of 25 m"),
        (("power-law K=3 n=0.5 rho=1.2", 0.001, 0.05), "1.2 kg/m³"),
        ((PASTE, "150 m/s", 0.05), "150 m/s"),
        (("power-law K=1e-6 n=2 rho=1000", "1 m/s", 0.1), "regime is unknown"),
        (("newtonian mu=0.001", "1 m/s", 0.1), "density"),
    ],
)
def test_check_names_each_doubt(arguments, words):
    assert words in call("NN_CHECK", *arguments)


def test_the_report_keeps_its_shape_and_shows_the_spread():
    slurry = call("NN_PIPE_REPORT", "bingham tau0=6 mu_p=0.02 rho=1300", "2.3 m/s", 0.254, 100)
    resting = call("NN_PIPE_REPORT", "newtonian mu=1", 0, 0.05, 10, "US")
    assert slurry[0] == ["name", "value", "unit"]
    assert [row[0] for row in slurry] == [row[0] for row in resting]
    rows = {name: value for name, value, _ in slurry}
    darby = 0.01905008 * 100 / 0.254 * 1300 * 2.3**2 / 2
    assert rows["method"] == "wilson-thomas"
    assert rows["dP friction by darby"] == pytest.approx(darby, rel=1e-6)
    assert rows["method spread"] >= 100 * abs(1 - darby / rows["dP"]) > 1
    assert call("NN_PARAM", resting, "Re_gen") == ""
    assert_error(call("NN_PIPE_REPORT", POLYMER, column(1, 2), 0.05, 1), "#VALUE!", "one cell")


@pytest.mark.parametrize(
    ("size", "schedule", "inches"),
    [(3, None, 3.068), ('1-1/2"', 80, 1.5), ("DN50", "sch 10S", 2.157), (0.5, "xs", 0.546)],
)
def test_standard_bores(size, schedule, inches):
    """ASME B36.10M and B36.19M, whose millimetre columns are rounded."""
    assert call("NN_PIPE_ID", size, schedule, "in") == pytest.approx(inches, abs=0.002)


def test_a_size_that_is_not_made_is_not_rounded():
    assert_error(call("NN_PIPE_ID", 2.2), "#NUM!", "2 and 2.5")
    assert_error(call("NN_PIPE_ID", "50 mm"), "#VALUE!", "DN50")
    assert_error(call("NN_PIPE_ID", 2, 45), "#VALUE!", "schedule")
