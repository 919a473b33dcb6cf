"""A model that gives only its flow curve works in every duct, method and fit."""

from dataclasses import dataclass

import numpy as np
import pytest
from scipy.integrate import quad

from nnxl.engine import Fluid, duct, fitting, pipe
from nnxl.engine.annulus import Annulus
from nnxl.engine.flow_curve import Model, constant
from nnxl.engine.forms import LEAST_WEIGHT, Axis, Form
from nnxl.engine.rows import NAN


@dataclass(frozen=True)
class Eyring(Model):
    """τ = A asinh(λγ̇)"""

    name = "eyring"
    A: float = constant("Pa", "Stress scale")
    lam: float = constant("s", "Time constant")
    fixed_power = NAN

    def curve(self, rate):
        x = self.lam * rate
        return self.A * np.arcsinh(x), x / np.hypot(1, x) / np.arcsinh(x)

    @classmethod
    def forms(cls, span):
        def constants(weight, log_lam):
            return {"A": weight / np.arcsinh(np.exp(log_lam)), "lam": np.exp(log_lam)}

        return [Form(constants, (LEAST_WEIGHT,), (Axis(np.linspace(-12, 12, 25)),))]


def test_a_new_model_needs_only_its_class():
    fluid = Fluid(Eyring(5, 0.2), 1000)
    flow = np.pi * 0.025**3 / 20**3 * quad(lambda tau: tau**2 * np.sinh(tau / 5) / 0.2, 0, 20)[0]
    assert pipe.wall_stress(fluid, flow, 0.05) == pytest.approx(20, rel=1e-9)
    assert fluid.behavior() == "shear-thinning"
    drop = duct.pressure_drop(fluid, flow, Annulus(0.1, 0.05), 1)
    assert duct.flow_rate(fluid, drop, Annulus(0.1, 0.05), 1) == pytest.approx(flow, rel=1e-8)
    rates = np.geomspace(0.1, 1000, 12)
    found = fitting.fit(Eyring, rates, 5 * np.arcsinh(0.2 * rates)).model
    assert [found.A, found.lam] == pytest.approx([5, 0.2], rel=1e-8)
