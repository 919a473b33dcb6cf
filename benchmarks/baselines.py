"""Pressure drops one at a time, in plain floats and scipy. Nothing here comes from nnxl."""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from scipy.integrate import quad
from scipy.optimize import brentq

DIAMETER, LENGTH = 0.05, 10.0
AREA = math.pi * DIAMETER**2 / 4
PRECISION = 1e-10


@dataclass(frozen=True)
class Case:
    name: str
    fluid: str
    velocities: tuple[float, float]
    pressure_drop: Callable[[float], float]

    def flows(self, count: int, seed: int = 0) -> list[float]:
        """All different and in no order, spread evenly in the logarithm."""
        logs = np.random.default_rng(seed).uniform(*np.log(self.velocities), count)
        return (AREA * np.exp(logs)).tolist()


def herschel_bulkley(tau0: float, k: float, n: float, rho: float) -> Case:
    m = 1 / n

    def error(wall: float, nominal_rate: float) -> float:
        excess = wall - tau0
        terms = excess**2 / (m + 3) + 2 * tau0 * excess / (m + 2) + tau0**2 / (m + 1)
        return 4 * excess * (excess / k) ** m * terms / wall**3 - nominal_rate

    def pressure_drop(flow: float) -> float:
        nominal_rate = 8 * flow / AREA / DIAMETER
        # A thinning fluid's wall rate is above 8V/D, but not far above.
        lowest = tau0 + k * nominal_rate**n
        wall = brentq(error, lowest, 2 * lowest, args=(nominal_rate,), rtol=PRECISION)
        return 4 * wall * LENGTH / DIAMETER

    fluid = f"herschel-bulkley tau0={tau0} K={k} n={n} rho={rho}"
    return Case("laminar Herschel–Bulkley", fluid, (0.01, 1.0), pressure_drop)


def carreau(mu0: float, mu_inf: float, lam: float, n: float, rho: float) -> Case:
    def stress(rate: float) -> float:
        return rate * (mu_inf + (mu0 - mu_inf) * (1 + (lam * rate) ** 2) ** ((n - 1) / 2))

    def error(wall_rate: float, nominal_rate: float) -> float:
        # Rabinowitsch–Mooney by parts, so that the flow curve need not be inverted.
        integral, _ = quad(lambda rate: stress(rate) ** 3, 0, wall_rate)
        return 4 / 3 * (wall_rate - integral / stress(wall_rate) ** 3) - nominal_rate

    def pressure_drop(flow: float) -> float:
        nominal_rate = 8 * flow / AREA / DIAMETER
        # The wall rate lies between a Newtonian fluid's and a power law's.
        highest = nominal_rate * (3 * n + 1) / (4 * n)
        wall_rate = brentq(error, nominal_rate, highest, args=(nominal_rate,), rtol=PRECISION)
        return 4 * stress(wall_rate) * LENGTH / DIAMETER

    fluid = f"carreau mu0={mu0} mu_inf={mu_inf} lam={lam} n={n} rho={rho}"
    return Case("laminar Carreau", fluid, (0.01, 1.0), pressure_drop)


def turbulent_power_law(k: float, n: float, rho: float) -> Case:
    slope, offset = 4 / n**0.75, 0.4 / n**1.2
    viscous = k * ((3 * n + 1) / (4 * n)) ** n * 8 ** (n - 1)

    def error(fanning: float, reynolds: float) -> float:
        return slope * math.log10(reynolds * fanning ** (1 - n / 2)) - offset - fanning**-0.5

    def pressure_drop(flow: float) -> float:
        velocity = flow / AREA
        reynolds = rho * velocity ** (2 - n) * DIAMETER**n / viscous
        fanning = brentq(error, 1e-3, 2e-2, args=(reynolds,), rtol=PRECISION)
        return 2 * fanning * rho * velocity**2 * LENGTH / DIAMETER

    fluid = f"power-law K={k} n={n} rho={rho}"
    return Case("turbulent power-law", fluid, (1.5, 5.0), pressure_drop)


CASES = {
    "herschel-bulkley": herschel_bulkley(17.0, 0.83, 0.6, 1500.0),
    "carreau": carreau(4.0, 0.002, 1.5, 0.4, 1000.0),
    "turbulent": turbulent_power_law(0.05, 0.7, 1000.0),
}
