"""A slow reference fit: scipy's least squares from many random starts, in plain constants."""

import numpy as np
from scipy.optimize import least_squares


def ellis(g, mu0, tau_half, alpha):
    target = np.log(g * mu0 / tau_half)
    x = np.minimum(target, target / alpha)
    for _ in range(12):
        total = np.logaddexp(x, alpha * x)
        x = x - (total - target) / (alpha + (1 - alpha) * np.exp(x - total))
    return tau_half * np.exp(x)


# Each constant is a stress, a viscosity, a time, or an exponent up to the number given.
CURVES = {
    "newtonian": (lambda g, mu: mu * g, ["viscosity"]),
    "power-law": (lambda g, K, n: K * g**n, ["stress", 10]),
    "bingham": (lambda g, tau0, mu: tau0 + mu * g, ["stress", "viscosity"]),
    "herschel-bulkley": (lambda g, tau0, K, n: tau0 + K * g**n, ["stress", "stress", 10]),
    "casson": (lambda g, tau0, mu: (tau0**0.5 + (mu * g) ** 0.5) ** 2, ["stress", "viscosity"]),
    "ellis": (ellis, ["viscosity", "stress", 100]),
    "carreau": (
        lambda g, mu0, inf, lam, n: g * (inf + (mu0 - inf) * (1 + (lam * g) ** 2) ** ((n - 1) / 2)),
        ["viscosity", "viscosity", "time", 3],
    ),
    "cross": (
        lambda g, mu0, inf, lam, m: g * (inf + (mu0 - inf) / (1 + (lam * g) ** m)),
        ["viscosity", "viscosity", "time", 1],
    ),
    "sisko": (lambda g, inf, K, n: inf * g + K * g**n, ["viscosity", "stress", 10]),
}


def misfit(name, constants, rate, stress, objective):
    predicted = CURVES[name][0](rate, *constants)
    return np.log(predicted / stress) if objective == "log" else predicted - stress


def lowest_cost(name, rate, stress, objective, starts):
    random = np.random.default_rng(0)
    typical = {"stress": stress, "viscosity": stress / rate, "time": 1 / rate}
    kinds = CURVES[name][1]
    high = np.array([40 if kind in typical else np.log(kind) for kind in kinds])
    low = np.array([-40 if kind in typical else np.log(1e-6) for kind in kinds])

    def residuals(logs):
        found = misfit(name, np.exp(logs), rate, stress, objective)
        if name == "carreau" and logs[3] > 0 and logs[1] > logs[0] - 1e-9:
            found = found + 1e8  # The viscosity would turn negative.
        return np.clip(np.nan_to_num(found, nan=1e8), -1e8, 1e8)

    def start(kind):
        if kind in typical:
            return np.log(random.choice(typical[kind])) + random.normal(0, 1.5)
        return np.log(random.uniform(0.05, 1) * min(kind, 4 if name == "ellis" else 2))

    with np.errstate(all="ignore"):
        runs = (
            least_squares(residuals, list(map(start, kinds)), bounds=(low, high), max_nfev=150)
            for _ in range(starts)
        )
        return min(2 * run.cost for run in runs)
