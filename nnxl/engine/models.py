"""The nine fluid models. Each gives its flow curve, and closed forms where it has them."""

from dataclasses import dataclass
from math import comb

import numpy as np

from nnxl.engine.flow_curve import Model, Point, constant
from nnxl.engine.refusal import refuse
from nnxl.engine.roots import newton
from nnxl.engine.rows import NAN, ONE, Floats, where

_FALLING = "Stress would not rise with shear rate"


def _binomial_sum(degree: int, first: Floats, second: Floats, factors: list[Floats]) -> Floats:
    """Σ C(degree, j) · first^(degree − j) · second^j · factors[j], by Horner's rule."""
    total, raised = factors[0], second
    for j in range(1, degree + 1):
        total = total * first + comb(degree, j) * factors[j] * raised
        if j < degree:
            raised = raised * second
    return total


class _PowerFamily(Model):
    """τ = τ₀ + Kγ̇ⁿ, of which four of the models are cases."""

    @property
    def consistency(self) -> Floats:
        raise NotImplementedError

    def curve(self, rate: Floats) -> tuple[Floats, Floats]:
        return self.consistency * rate**self.fixed_power, self.fixed_power

    def rate(self, excess: Floats) -> Floats:
        return (excess / self.consistency) ** (1 / self.fixed_power)

    def moment(self, order: int, wall: Point) -> Floats:
        sheared = wall.sheared
        factors = [1 / (1 / self.fixed_power + j + 1) for j in range(order + 1)]
        return sheared * _binomial_sum(order, 1 - sheared, sheared, factors)


@dataclass(frozen=True)
class Newtonian(_PowerFamily):
    """τ = μγ̇"""

    name = "newtonian"
    mu: Floats = constant("Pa·s", "Viscosity")

    @property
    def consistency(self) -> Floats:
        return self.mu

    @property
    def fixed_power(self) -> Floats:
        return ONE


@dataclass(frozen=True)
class PowerLaw(_PowerFamily):
    """τ = Kγ̇ⁿ"""

    name = "power-law"
    K: Floats = constant("Pa·sⁿ", "Consistency: the true K, not a tube's K′")
    n: Floats = constant("", "Flow index: below 1 shear-thinning, above 1 shear-thickening")

    @property
    def consistency(self) -> Floats:
        return self.K

    @property
    def fixed_power(self) -> Floats:
        return self.n


@dataclass(frozen=True)
class Bingham(_PowerFamily):
    """τ = τ₀ + μₚγ̇"""

    name = "bingham"
    tau0: Floats = constant("Pa", "Yield stress", may_be_zero=True)
    mu_p: Floats = constant("Pa·s", "Plastic viscosity")

    @property
    def yield_stress(self) -> Floats:
        return self.tau0

    @property
    def consistency(self) -> Floats:
        return self.mu_p

    @property
    def fixed_power(self) -> Floats:
        return ONE


@dataclass(frozen=True)
class HerschelBulkley(_PowerFamily):
    """τ = τ₀ + Kγ̇ⁿ"""

    name = "herschel-bulkley"
    tau0: Floats = constant("Pa", "Yield stress", may_be_zero=True)
    K: Floats = constant("Pa·sⁿ", "Consistency")
    n: Floats = constant("", "Flow index")

    @property
    def yield_stress(self) -> Floats:
        return self.tau0

    @property
    def consistency(self) -> Floats:
        return self.K

    @property
    def fixed_power(self) -> Floats:
        return self.n


@dataclass(frozen=True)
class Casson(Model):
    """√τ = √τ₀ + √(μ_c γ̇)"""

    name = "casson"
    tau0: Floats = constant("Pa", "Yield stress", may_be_zero=True)
    mu_c: Floats = constant("Pa·s", "Casson viscosity: the square of the K in some texts")

    @property
    def yield_stress(self) -> Floats:
        return self.tau0

    @property
    def fixed_power(self) -> Floats:
        return where(self.tau0 == 0, ONE, NAN)

    def thinning(self) -> Floats:
        return self.tau0

    def curve(self, rate: Floats) -> tuple[Floats, Floats]:
        viscous, plastic = np.sqrt(self.mu_c * rate), np.sqrt(self.tau0)
        return viscous * (2 * plastic + viscous), (plastic + viscous) / (2 * plastic + viscous)

    def rate(self, excess: Floats) -> Floats:
        viscous = excess / (np.sqrt(self.tau0 + excess) + np.sqrt(self.tau0))
        return where(excess == 0, 0.0, viscous**2 / self.mu_c)

    def moment(self, order: int, wall: Point) -> Floats:
        viscous = np.sqrt(self.mu_c * wall.rate / wall.stress)
        degree = 2 * order + 1
        factors: list[Floats] = [2 / (j + 3) for j in range(degree + 1)]
        total: Floats = viscous * _binomial_sum(degree, 1 - viscous, viscous, factors)
        return total


@dataclass(frozen=True)
class Ellis(Model):
    """μ = μ₀ / (1 + (τ/τ½)^(α−1))"""

    name = "ellis"
    mu0: Floats = constant("Pa·s", "Viscosity at rest")
    tau_half: Floats = constant("Pa", "Stress at which the viscosity is half of mu0")
    alpha: Floats = constant("", "Exponent: above 1 shear-thinning, with n = 1/alpha at high rates")

    @property
    def fixed_power(self) -> Floats:
        return where(self.alpha == 1, ONE, NAN)

    def thinning(self) -> Floats:
        return self.alpha - 1

    def _thinned_share(self, log_stress: Floats) -> Floats:
        """The share of the shear rate that comes from the power-law term, at ln(τ/τ½)."""
        ratio: Floats = np.exp((1 - self.alpha) * log_stress)
        return 1 / (1 + ratio)

    def _log_rate_error(self, log_stress: Floats, target: Floats) -> tuple[Floats, Floats]:
        log_rate = np.logaddexp(log_stress, self.alpha * log_stress)
        return log_rate - target, 1 + (self.alpha - 1) * self._thinned_share(log_stress)

    def curve(self, rate: Floats) -> tuple[Floats, Floats]:
        target = np.log(rate * self.mu0 / self.tau_half)
        start = np.minimum(target, target / self.alpha)
        log_stress = newton(lambda x, model, t: model._log_rate_error(x, t), start, self, target)
        power = 1 / (1 + (self.alpha - 1) * self._thinned_share(log_stress))
        return self.tau_half * np.exp(log_stress), power

    def rate(self, excess: Floats) -> Floats:
        return (excess + self.tau_half * (excess / self.tau_half) ** self.alpha) / self.mu0

    def moment(self, order: int, wall: Point) -> Floats:
        thinned = self._thinned_share(np.log(wall.stress / self.tau_half))
        return (1 - thinned) / (order + 2) + thinned / (order + 1 + self.alpha)


@dataclass(frozen=True)
class _TwoPlateaus(Model):
    """μ = μ∞ + (μ₀ − μ∞) g(λγ̇), where g is 1 at rest."""

    mu0: Floats = constant("Pa·s", "Viscosity at rest")
    mu_inf: Floats = constant("Pa·s", "Viscosity at very high shear rates", may_be_zero=True)
    lam: Floats = constant("s", "Time constant: thinning sets in near 1/lam", may_be_zero=True)

    def _shape(self, scaled_rate: Floats) -> tuple[Floats, Floats]:
        """g, and d(γ̇g)/dγ̇ divided by g."""
        raise NotImplementedError

    def curve(self, rate: Floats) -> tuple[Floats, Floats]:
        shape, power = self._shape(self.lam * rate)
        varying = (self.mu0 - self.mu_inf) * shape
        viscosity = self.mu_inf + varying
        return viscosity * rate, (self.mu_inf + varying * power) / viscosity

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

    @property
    def bend(self) -> tuple[Floats, Floats]:
        return 1 / self.lam, 1 / self.a

    def thinning(self) -> Floats:
        return super().thinning() * (1 - self.n)

    def check_rising(self) -> None:
        refuse(
            (self.n > 1) & (self.mu_inf > self.mu0) & (self.lam > 0),
            _FALLING + ", since n is {:.6g} and mu_inf exceeds mu0; make mu_inf smaller.",
            self.n,
        )

    def _shape(self, scaled_rate: Floats) -> tuple[Floats, Floats]:
        # Raising whichever of x and 1/x is below 1 keeps a sharp bend from overflowing.
        beyond = np.maximum(scaled_rate, 1.0)
        small = (np.minimum(scaled_rate, 1.0) / beyond) ** self.a
        shape = np.exp((self.n - 1) * (np.log(beyond) + np.log1p(small) / self.a))
        return shape, where(scaled_rate > 1, small + self.n, 1 + self.n * small) / (1 + small)


@dataclass(frozen=True)
class Cross(_TwoPlateaus):
    """μ = μ∞ + (μ₀−μ∞) / (1 + (λγ̇)^m)"""

    name = "cross"
    m: Floats = constant("", "Exponent: 1 − n in the thinning region")

    @property
    def bend(self) -> tuple[Floats, Floats]:
        return 1 / self.lam, 1 / self.m

    def check_rising(self) -> None:
        steepest_fall = (self.mu0 - self.mu_inf) * (self.m - 1) ** 2 / (4 * self.m)
        refuse(
            (self.m > 1) & (self.lam > 0) & (self.mu_inf <= steepest_fall),
            _FALLING + " with m = {:.6g}; make m 1 or less, or mu_inf larger.",
            self.m,
        )

    def _shape(self, scaled_rate: Floats) -> tuple[Floats, Floats]:
        shape = 1 / (1 + scaled_rate**self.m)
        return shape, (1 - self.m) + self.m * shape


@dataclass(frozen=True)
class Sisko(Model):
    """τ = μ∞γ̇ + Kγ̇ⁿ"""

    name = "sisko"
    mu_inf: Floats = constant("Pa·s", "Viscosity at very high shear rates", may_be_zero=True)
    K: Floats = constant("Pa·sⁿ", "Consistency", may_be_zero=True)
    n: Floats = constant("", "Flow index")

    @property
    def fixed_power(self) -> Floats:
        return where(self.thinning() == 0, ONE, where(self.mu_inf == 0, self.n, NAN))

    def thinning(self) -> Floats:
        return self.K * (1 - self.n)

    def check_rising(self) -> None:
        refuse(
            (self.mu_inf == 0) & (self.K == 0),
            _FALLING + ", since mu_inf and K are both 0; make one of them positive.",
        )

    def curve(self, rate: Floats) -> tuple[Floats, Floats]:
        linear, curved = self.mu_inf * rate, self.K * rate**self.n
        stress = linear + curved
        return stress, where(curved == stress, self.n, (linear + self.n * curved) / stress)

    def moment(self, order: int, wall: Point) -> Floats:
        linear, degree = self.mu_inf * wall.rate / wall.stress, order + 1
        powers = [degree - j + self.n * j for j in range(degree + 1)]
        factors = [power / (power + 1) / degree for power in powers]
        return _binomial_sum(degree, linear, 1 - linear, factors)


MODELS: dict[str, type[Model]] = {
    model.name: model
    for model in (
        Newtonian,
        PowerLaw,
        Bingham,
        HerschelBulkley,
        Casson,
        Ellis,
        Carreau,
        Cross,
        Sisko,
    )
}
