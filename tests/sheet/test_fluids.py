import pytest
from hypothesis import given

from nnxl import call
from nnxl.engine import Fluid
from nnxl.sheet import fluid_text
from tests.engine.reference import STRESS, constants, models
from tests.sheet.support import PASTE, POLYMER, assert_error, column


@given(models())
def test_a_fluids_text_gives_its_flow_curve(model):
    text = fluid_text.write(Fluid(model, 1000)).item()
    assert len(text) < 255
    stress = call("NN_STRESS", text, 7)
    if model.name == "ellis":
        viscosity = model.mu0 / (1 + (stress / model.tau_half) ** (model.alpha - 1))
        assert stress == pytest.approx(7 * viscosity, rel=1e-11)
    else:
        assert stress == pytest.approx(float(STRESS[model.name](7, *constants(model))), rel=1e-12)
    assert call("NN_VISCOSITY", text, 7) == pytest.approx(stress / 7)


@pytest.mark.parametrize(
    "text",
    [
        "Herschel–Bulkley  TAU0 = 17, k=0,83; n=0,5, rho=1500",
        "herschel bulkley rho=1.5 g/cm3 n=.5 K=830 mPa.s^n tau0=170 dyn/cm2",
        " herschel_bulkley: tau0=17\nK=0.83 n=0.5 rho=1500 rate_min=1 rate_max=100 ",
    ],
)
def test_typed_fluids_are_read_like_made_ones(text):
    expected = call("NN_DELTAP", PASTE, 0.05, 0.05, 10)
    assert call("NN_DELTAP", text, 0.05, 0.05, 10) == pytest.approx(expected, rel=1e-12)


@pytest.mark.parametrize(
    ("text", "code", "words"),
    [
        ("custard K=3", "#VALUE!", "names no model"),
        ("power-law K=3", "#VALUE!", "lacks n"),
        ("power-law K=3 n=0.5 tau0=1", "#VALUE!", '"tau0" is none of its constants'),
        ("power-law K=3 n=0.5 n=0.6", "#VALUE!", "twice"),
        ("power-law K=3 n=0.5 rho=1,075", "#VALUE!", "ambiguous"),
        ("power-law K=3 n=0.5 1075", "#VALUE!", "n is"),
        ("power-law K=3 n=-0.5", "#NUM!", "n is -0.5"),
        ("power-law K=3 n=0.5 rho=-1", "#NUM!", "rho is -1"),
        ("cross mu0=1 mu_inf=0 lam=1 m=1.2", "#NUM!", "would not rise"),
        ("carreau mu0=1 mu_inf=2 lam=1 n=1.2", "#NUM!", "would not rise"),
        ("cross mu0=1 mu_inf=2 lam=1 m=1e40", "#NUM!", "so large an exponent"),
        ("sisko mu_inf=0 K=0 n=0.5", "#NUM!", "would not rise"),
    ],
)
def test_bad_fluids_are_refused(text, code, words):
    assert_error(call("NN_STRESS", text, 1), code, "fluid is", words)


def test_constructors_broadcast_and_spoil_only_the_bad_cell():
    fluids = call("NN_POWERLAW", 3, column(0.5, 0, 1 / 3), column(1075, 1075, None))
    assert fluids[0] == [POLYMER]
    assert_error(fluids[1][0], "#NUM!", "n is 0")
    assert fluids[2] == ["power-law K=3 n=0.333333333333333"]
    assert call("NN_CARREAU", 1, 0, 2, 0.5, 0, 1.5) == "carreau mu0=1 mu_inf=0 lam=2 n=0.5 a=1.5"


@pytest.mark.parametrize(
    ("fluid", "behavior"),
    [
        ("newtonian mu=1", "Newtonian"),
        ("power-law K=1 n=1.2", "shear-thickening"),
        ("ellis mu0=1 tau_half=1 alpha=2", "shear-thinning"),
        ("cross mu0=1 mu_inf=2 lam=1 m=1", "shear-thickening"),
        ("herschel-bulkley tau0=1 K=1 n=1", "Bingham plastic"),
        ("herschel-bulkley tau0=1 K=1 n=2", "yield shear-thickening"),
        ("casson tau0=1 mu_c=1", "yield shear-thinning"),
    ],
)
def test_behavior(fluid, behavior):
    assert call("NN_BEHAVIOR", fluid) == behavior


def test_the_flow_curve_at_its_ends():
    assert call("NN_STRESS", PASTE, 0) == 17
    assert call("NN_RATE", PASTE, column(0, 17)) == column(0, 0)
    assert call("NN_VISCOSITY", "carreau mu0=4 mu_inf=0 lam=1 n=0.4", 0) == pytest.approx(4)
    assert_error(call("NN_VISCOSITY", POLYMER, 0), "#NUM!", "infinite")
    assert_error(call("NN_RATE", "cross mu0=1 mu_inf=0 lam=1 m=1", 2), "#NUM!", "no shear rate")


def test_param_reads_fluids_and_tables():
    assert call("NN_PARAM", column(PASTE, POLYMER), [["k", "rho"]]) == [[0.83, 1500], [3, 1075]]
    assert call("NN_PARAM", POLYMER, "K", "mPa.s^n") == pytest.approx(3000)
    assert_error(call("NN_PARAM", POLYMER, "tau0"), "#VALUE!", "tau0", "rho")
    assert_error(call("NN_PARAM", "newtonian mu=1", "rho"), "#NUM!", "no rho")
    report = call("NN_PIPE_REPORT", POLYMER, "2500 kg/h", "25 mm", 10, "US")
    assert call("NN_PARAM", report, "dP", "kPa") == pytest.approx(110.129, rel=1e-5)
    assert call("NN_PARAM", report, column("Regime", "n′")) == column("laminar", 0.5)
