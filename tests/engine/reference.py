"""The models written out again from their definitions, for high-precision quadrature."""

import mpmath as mp
from hypothesis import strategies as st

from nnxl import engine

mp.mp.dps = 25

STRESS = {
    "newtonian": lambda g, mu: mu * g,
    "power-law": lambda g, K, n: K * g**n,
    "bingham": lambda g, tau0, mu_p: tau0 + mu_p * g,
    "herschel-bulkley": lambda g, tau0, K, n: tau0 + K * g**n,
    "casson": lambda g, tau0, mu_c: (mp.sqrt(tau0) + mp.sqrt(mu_c * g)) ** 2,
    "carreau": lambda g, mu0, mu_inf, lam, n, a: (
        g * (mu_inf + (mu0 - mu_inf) * (1 + (lam * g) ** a) ** ((n - 1) / a))
    ),
    "cross": lambda g, mu0, mu_inf, lam, m: g * (mu_inf + (mu0 - mu_inf) / (1 + (lam * g) ** m)),
    "sisko": lambda g, mu_inf, K, n: mu_inf * g + K * g**n,
}


def constants(model):
    return [mp.mpf(float(getattr(model, about.name))) for about in model.constants()]


def wall_state(model, wall_rate, order=2):
    """(τw, mean velocity / half-width) = (τw, ∫ τᵏ γ̇ dτ / τwᵏ⁺¹), at about this wall rate."""
    values = constants(model)
    if model.name == "ellis":
        mu0, half, alpha = values
        wall = mp.mpf(float(model.at_rate(wall_rate).stress))

        def integrand(s):
            stress = wall * mp.exp(s)
            return mp.exp((order + 1) * s) * stress / mu0 * (1 + (stress / half) ** (alpha - 1))

        return float(wall), float(mp.quad(integrand, [-60, -20, -5, -1, 0]))

    def stress(rate):
        return STRESS[model.name](rate, *values)

    wall = stress(mp.mpf(wall_rate))

    # By parts, which needs no derivative of the flow curve.
    def deficit(s):
        return mp.exp(s) * (1 - (stress(wall_rate * mp.exp(s)) / wall) ** (order + 1))

    edges = [-60, -40, *range(-28, 1, 2)]
    integral = mp.quad(deficit, edges, method="gauss-legendre")
    return float(wall), float(wall_rate * integral / (order + 1))


def decades(low, high):
    return st.floats(low, high).map(lambda exponent: 10.0**exponent)


def models(indices=(0.15, 1.8)):
    n, viscosity, stress = st.floats(*indices), decades(-3, 0.5), decades(-1, 2)
    return st.one_of(
        st.builds(engine.Newtonian, viscosity),
        st.builds(engine.PowerLaw, viscosity, n),
        st.builds(engine.Bingham, stress, viscosity),
        st.builds(engine.HerschelBulkley, stress, viscosity, n),
        st.builds(engine.Casson, stress, viscosity),
        st.builds(engine.Ellis, viscosity, stress, n.map(lambda value: 1 / value)),
        st.builds(engine.Carreau, viscosity, decades(-4, -3), decades(-3, 1), n),
        st.builds(engine.Cross, viscosity, decades(-4, -3), decades(-3, 1), st.floats(0.2, 0.95)),
        st.builds(engine.Sisko, decades(-3, -1), viscosity, n),
    )


ONE_OF_EACH = [
    engine.Newtonian(0.05),
    engine.PowerLaw(3, 0.5),
    engine.Bingham(6, 0.02),
    engine.HerschelBulkley(17, 0.83, 0.5),
    engine.Casson(4, 0.01),
    engine.Ellis(0.5, 8, 2.4),
    engine.Carreau(2, 0.002, 1.5, 0.4),
    engine.Cross(2, 0.002, 1.5, 0.7),
    engine.Sisko(0.01, 4, 0.25),
]


def label(model):
    return f"{model.name}({', '.join(f'{float(value):g}' for value in constants(model))})"
