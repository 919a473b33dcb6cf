"""Worked problems from course notes and textbooks, recomputed without rounding."""

import pytest

from nnxl import call
from tests.sheet.support import PASTE, POLYMER, WATER
from tests.support import printed

APPLESAUCE = "power-law K=0.5 n=0.7 rho=1100"
MILK = "power-law K=30 n=0.6 rho=1030"
PROTEIN = "power-law K=15.2 n=0.4 rho=1041"
OIL = "newtonian mu=1.95 cP rho=935"
SLURRY = "bingham tau0=6 mu_p=0.02 rho=1300"


@pytest.mark.parametrize(
    ("figure", "name", "arguments"),
    [
        ("110.129", "DELTAP", (POLYMER, "2500 kg/h", "25 mm", "10 m", "kPa")),
        ("41.3282", "DELTAP", (POLYMER, "2500 kg/h", "37 mm", "10 m", "kPa")),
        ("421.312", "DELTAP", ("newtonian mu=3 rho=1075", "2500 kg/h", "37 mm", 10, "kPa")),
        ("1.31601", "VAVG", (POLYMER, "2500 kg/h", "25 mm")),
        ("2.19335", "VMAX", (POLYMER, "2500 kg/h", "25 mm")),
        ("216.389", "RE_GEN", (POLYMER, "2500 kg/h", "25 mm")),
        ("0.287730", "GEN_COEFF", (APPLESAUCE,)),
        ("14.3236", "GEN_COEFF", (MILK,)),
        ("37.5469", "VISCOSITY", ("power-law K=305.7 mPa.s^n n=0.3", 20, "mPa·s")),
        ("51.5136", "DELTAP", (PROTEIN, "590 kg/h", "5.24 cm", 14.9, "kPa")),
        ("60.5840", "DELTAP", (PROTEIN, "885 kg/h", "5.24 cm", 14.9, "kPa")),
        ("22.9879", "WALL_RATE", (PROTEIN, "885 kg/h", "5.24 cm")),
        ("7699.71", "FLOW_AT_RATE", (PROTEIN, 200, "5.24 cm", "kg/h")),
        ("950.323", "DELTAP", (OIL, "1.1 l/s", "3 cm", 1)),
        ("107.895", "DELTAP", (OIL, "1.1 l/s", "3 cm", 1, None, None, None, "laminar")),
        ("22385", "RE_GEN", (OIL, "1.1 l/s", "3 cm")),
        ("277.427", "DELTAP", (WATER, "18 gal/min", "3.068 in", "95 ft")),
        ("18481", "RE_GEN", (WATER, "18 gpm", '3.068"')),
        ("1.04200", "DELTAP", (WATER, "18 gpm", "3.068 in", "95 ft", "atm", 0, "35.3 ft")),
        ("1466794.7", "DELTAP", (PASTE, "0.5 m/s", 0.04, 500)),
        ("0.01158990", "PLUG_RADIUS", (PASTE, "0.5 m/s", 0.04)),
        ("0.6192488", "VMAX", (PASTE, "0.5 m/s", 0.04)),
        ("60.4534", "WALL_STRESS", ("bingham tau0=3.8 mu_p=0.00686 rho=1530", "3.47 m/s", 0.0206)),
        ("0.01905008", "DARCY", (SLURRY, "2.3 m/s", 0.254, 0, "darby")),
        ("0.02283892", "DARCY", (SLURRY, "2.3 m/s", 0.254, 0, "darby-melson")),
    ],
)
def test_published_result(figure, name, arguments):
    assert call(f"NN_{name}", *arguments) == printed(figure)


@pytest.mark.parametrize(
    ("fluid", "reynolds", "velocity", "fanning", "drop"),
    [
        (APPLESAUCE, 500, "2.49664", "0.0320000", "438.818"),
        (APPLESAUCE, 5000, "14.6753", "0.00754802", "3576.26"),
        (MILK, 500, "28.7544", "0.0320000", "54503.7"),
        (MILK, 5000, "148.933", "0.00685584", "313262"),
    ],
)
def test_food_lines(fluid, reynolds, velocity, fanning, drop):
    flow = call("NN_FLOW_AT_RE", fluid, reynolds, "10 mm")
    assert call("NN_VAVG", fluid, flow, "10 mm") == printed(velocity)
    assert call("NN_FANNING", fluid, flow, "10 mm") == printed(fanning)
    assert call("NN_DELTAP", fluid, flow, "10 mm", 10, "kPa") == printed(drop)
    assert ("no real process" in call("NN_CHECK", fluid, flow, "10 mm")) == (fluid == MILK)


def from_k_prime(k_prime, n, density):
    return call("NN_POWERLAW", call("NN_K_FROM_KPRIME", k_prime, n), n, density)


def test_geankoplis_laminar_example():
    case = (from_k_prime(15.23, 0.4, 1041), "0.0728 m/s", 0.0524)
    assert call("NN_DELTAP", *case, 14.9) == printed("45391.12")
    assert call("NN_RE_GEN", *case) == printed("1.105981")
    assert call("NN_KPRIME", case[0]) == pytest.approx(15.23)


def test_geankoplis_turbulent_example():
    case = (from_k_prime(2.744, 0.3, 961), "6.1 m/s", 0.0508)
    assert call("NN_FANNING", *case) == printed("0.00310254")
    assert call("NN_DELTAP", *case, 30.5) == printed("133219.2")
