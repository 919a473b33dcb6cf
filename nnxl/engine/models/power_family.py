"""Herschel–Bulkley, and the three models that are cases of it."""

from abc import abstractmethod
from dataclasses import dataclass

from nnxl.engine.flow_curve import Model, Point, constant
from nnxl.engine.forms import LEAST_WEIGHT, Form, Span
from nnxl.engine.models.common import binomial_sum
from nnxl.engine.rows import ONE, Floats


class _PowerFamily(Model):
    """τ = τ₀ + Kγ̇ⁿ, of which four of the models are cases."""

    @property
    @abstractmethod
    def consistency(self) -> Floats: ...

    def curve(self, rate: Floats) -> tuple[Floats, Floats]:
        n = self.fixed_power
        return self.consistency * rate**n, n

    def rate(self, excess: Floats) -> Floats:
        return (excess / self.consistency) ** (1 / self.fixed_power)

    def moment(self, order: int, wall: Point) -> Floats:
        sheared, first = wall.sheared, 1 / wall.power + 1
        factors = [1 / (first + j) for j in range(order + 1)]
        return sheared * binomial_sum(order, 1 - sheared, sheared, factors)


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

    @classmethod
    def forms(cls, span: Span) -> list[Form]:
        return [Form(lambda mu: {"mu": mu}, (LEAST_WEIGHT,))]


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

    @classmethod
    def forms(cls, span: Span) -> list[Form]:
        return [Form(lambda K, n: {"K": K, "n": n}, (LEAST_WEIGHT,), (span.flow_index(),))]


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

    @classmethod
    def forms(cls, span: Span) -> list[Form]:
        return [Form(lambda tau0, mu_p: {"tau0": tau0, "mu_p": mu_p}, (0, LEAST_WEIGHT))]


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

    @classmethod
    def forms(cls, span: Span) -> list[Form]:
        def constants(tau0: Floats, K: Floats, n: Floats) -> dict[str, Floats]:
            return {"tau0": tau0, "K": K, "n": n}

        return [Form(constants, (0, LEAST_WEIGHT), (span.flow_index(),))]
