"""Models whose viscosity runs from one plateau to another: Carreau and Cross."""

from abc import abstractmethod
from dataclasses import dataclass

import numpy as np

from nnxl.engine.flow_curve import Model, constant
from nnxl.engine.forms import LARGEST_LOG, LEAST_WEIGHT, Form, Span
from nnxl.engine.models.common import FALLING
from nnxl.engine.refusal import refuse
from nnxl.engine.rows import NAN, ONE, Floats, Mask, any_row, where

# How far from the data a fit may put the plateaus of a viscosity that rises.
_NEAREST_RISE = 1e-7
_LEAST_PLATEAU = 1e-9


@dataclass(frozen=True)
class _TwoPlateaus(Model):
    """μ = μ∞ + (μ₀ − μ∞) g, where g = (1 + (λγ̇)^s)^((p−1)/s)."""

    mu0: Floats = constant("Pa·s", "Viscosity at rest")
    mu_inf: Floats = constant("Pa·s", "Viscosity at high rates", may_be_zero=True)
    lam: Floats = constant("s", "Time constant: thinning sets in near 1/lam", may_be_zero=True)

    @property
    @abstractmethod
    def _final_power(self) -> Floats:
        """p, the log-log slope of γ̇g far beyond the bend."""

    @property
    @abstractmethod
    def _sharpness(self) -> Floats:
        """s, which is larger for a more abrupt bend."""

    @property
    def bend(self) -> tuple[Floats, Floats]:
        return 1 / self.lam, 1 / self._sharpness

    def _shape(self, scaled_rate: Floats) -> tuple[Floats, Floats]:
        """ln g, and whichever of (λγ̇)^s and its inverse is below 1, which can't overflow."""
        beyond = np.maximum(scaled_rate, 1.0)
        small = (np.minimum(scaled_rate, 1.0) / beyond) ** self._sharpness
        return (self._final_power - 1) * (np.log(beyond) + np.log1p(small) / self._sharpness), small

    def _viscosity(self, log_shape: Floats) -> tuple[Floats, Floats]:
        """μ, and μ − μ∞."""
        step = self.mu0 - self.mu_inf
        varying = step * np.exp(log_shape)
        viscosity: Floats = self.mu_inf + varying
        if any_row(step < 0):
            # Counted from the lower plateau, so that no digits cancel.
            viscosity = where(step < 0, self.mu0 + step * np.expm1(log_shape), viscosity)
        return viscosity, varying

    def stress(self, rate: Floats) -> Floats:
        return self._viscosity(self._shape(self.lam * rate)[0])[0] * rate

    def curve(self, rate: Floats) -> tuple[Floats, Floats]:
        scaled_rate = self.lam * rate
        log_shape, small = self._shape(scaled_rate)
        viscosity, varying = self._viscosity(log_shape)
        # How far the bend is passed, from 0 to 1, and 1 less that.
        larger, is_past = 1 / (1 + small), scaled_rate > 1
        smaller = small * larger
        passed, to_come = where(is_past, larger, smaller), where(is_past, smaller, larger)
        slope: Floats = self.mu_inf + varying * (to_come + self._final_power * passed)
        if any_row(rises := self.mu0 < self.mu_inf):
            slope = where(rises, viscosity + varying * (self._final_power - 1) * passed, slope)
        return viscosity * rate, slope / viscosity

    @property
    def fixed_power(self) -> Floats:
        return where(self.thinning() == 0, ONE, NAN)

    def thinning(self) -> Floats:
        return np.sign(self.mu0 - self.mu_inf) * self.lam


@dataclass(frozen=True)
class Carreau(_TwoPlateaus):
    """μ = μ∞ + (μ₀−μ∞)(1 + (λγ̇)^a)^((n−1)/a)"""

    name = "carreau"
    n: Floats = constant("", "Flow index beyond the bend")
    a: Floats = constant("", "Yasuda's sharpness of the bend", default=2.0)

    def thinning(self) -> Floats:
        return super().thinning() * (1 - self.n)

    def check_rising(self) -> None:
        refuse(
            (self.n > 1) & (self.mu_inf > self.mu0) & (self.lam > 0),
            FALLING + ", since n is {:.6g} and mu_inf exceeds mu0; make mu_inf smaller.",
            self.n,
        )

    @property
    def _final_power(self) -> Floats:
        return self.n

    @property
    def _sharpness(self) -> Floats:
        return self.a

    @classmethod
    def forms(cls, span: Span) -> list[Form]:
        def falling(floor: Floats, weight: Floats, n: Floats, bend: Floats) -> dict[str, Floats]:
            nearest = np.maximum(1e-14, np.exp(-LARGEST_LOG / np.maximum(n - 1, 1.0)))
            lam = 1 / (span.low * np.sqrt(np.expm1(bend) + nearest))
            mu0 = floor + weight * (1 + lam**2) ** ((1 - n) / 2)
            return {"mu0": mu0, "mu_inf": floor, "lam": lam, "n": n, "a": cls.a}

        def rising(mu0: Floats, weight: Floats, n: Floats, bend: Floats) -> dict[str, Floats]:
            lam = np.sqrt(np.expm1(bend) + _NEAREST_RISE) / span.high
            mu_inf = mu0 - weight / np.expm1((n - 1) / 2 * np.log1p(lam**2))
            return {"mu0": mu0, "mu_inf": mu_inf, "lam": lam, "n": n, "a": cls.a}

        def sound(constants: dict[str, Floats]) -> Mask:
            """For n above 1 the whole rise is a multiple of mu0 − mu_inf, however small."""
            return (constants["n"] <= 1) | (constants["mu0"] > constants["mu_inf"] * (1 + 1e-9))

        return [
            Form(falling, (0, LEAST_WEIGHT), (span.flow_index(), span.bend(2)), sound),
            Form(
                rising,
                (_LEAST_PLATEAU, 0),
                (span.thinning_index("n", 1 - 1e-6), span.bend(2)),
                thickens=True,
            ),
        ]


@dataclass(frozen=True)
class Cross(_TwoPlateaus):
    """μ = μ∞ + (μ₀−μ∞) / (1 + (λγ̇)^m)"""

    name = "cross"
    m: Floats = constant("", "Exponent: 1 − n in the thinning region")

    def check_rising(self) -> None:
        steepest_fall = (self.mu0 - self.mu_inf) * (self.m - 1) ** 2 / (4 * self.m)
        refuse(
            (self.m > 1) & (self.lam > 0) & (self.mu_inf <= steepest_fall),
            FALLING + " with m = {:.6g}; make m 1 or less, or mu_inf larger.",
            self.m,
        )

    @property
    def _final_power(self) -> Floats:
        return 1 - self.m

    @property
    def _sharpness(self) -> Floats:
        return self.m

    @classmethod
    def forms(cls, span: Span) -> list[Form]:
        def time_constant(log_raised: Floats, m: Floats) -> Floats:
            log_lam: Floats = np.clip(log_raised / m, -LARGEST_LOG, LARGEST_LOG)
            return np.exp(log_lam)

        def falling(floor: Floats, weight: Floats, m: Floats, bend: Floats) -> dict[str, Floats]:
            lam = time_constant(-np.log(np.expm1(bend) + 1e-12), m) / span.low
            return {"mu0": floor + weight * (1 + lam**m), "mu_inf": floor, "lam": lam, "m": m}

        def rising(mu0: Floats, weight: Floats, m: Floats, bend: Floats) -> dict[str, Floats]:
            lam = time_constant(np.log(np.expm1(bend) + _NEAREST_RISE), m) / span.high
            return {"mu0": mu0, "mu_inf": mu0 + weight * (1 + lam**-m), "lam": lam, "m": m}

        axes = (span.thinning_index("m", 1.0), span.bend(1))
        return [
            Form(falling, (0, LEAST_WEIGHT), axes),
            Form(rising, (_LEAST_PLATEAU, 0), axes, thickens=True),
        ]
