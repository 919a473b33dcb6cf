"""NN_FIT beside rheofit, on seeded readings with 3% scatter."""

from collections.abc import Callable, Iterator

import numpy as np
from scipy.optimize import least_squares

import nnxl
from benchmarks.figures import Disagreement, Figure, difference
from benchmarks.timing import race

RATES = np.geomspace(0.01, 1000, 30)


def herschel_bulkley(tau0: float, k: float, n: float) -> np.ndarray:
    return tau0 + k * RATES**n


def carreau(mu0: float, lam: float, n: float, mu_inf: float = 0.0) -> np.ndarray:
    """rheofit's model has no mu_inf, so the readings have none; nnxl still fits it."""
    return RATES * (mu_inf + (mu0 - mu_inf) * (1 + (lam * RATES) ** 2) ** ((n - 1) / 2))


def fits() -> Iterator[Figure]:
    yield _fit("Herschel–Bulkley", herschel_bulkley, (17, 0.83, 0.6), ("tau0", "K", "n"))
    yield _fit("Carreau", carreau, (4, 1.5, 0.4), ("mu0", "lam", "n", "mu_inf"))


def _fit(
    label: str, curve: Callable[..., np.ndarray], true: tuple[float, ...], names: tuple[str, ...]
) -> Figure:
    import pandas
    import rheofit

    stresses = curve(*true) * np.random.default_rng(0).lognormal(0, 0.03, RATES.size)
    columns = RATES[:, None].tolist(), stresses[:, None].tolist()
    frame = pandas.DataFrame({"Shear rate / 1/s": RATES, "Stress / Pa": stresses})
    ours, theirs = race(
        lambda: nnxl.call("NN_FIT", curve.__name__.replace("_", "-"), *columns),
        lambda: rheofit.fit(frame, curve.__name__, effort="fast"),
        runs=15,
    )
    constants = [nnxl.call("NN_PARAM", ours.answer, name) for name in names]
    if not all(isinstance(constant, float) for constant in constants):
        raise Disagreement(f"nnxl gives no {label} fit: {constants}")

    def residuals(values: np.ndarray) -> np.ndarray:
        return np.log(curve(*values) / stresses)

    # rheofit minimises the relative error, so its fit is first taken to the optimum in ln τ.
    start = [constant["value"] for constant in theirs.answer["params"].values()]
    to_beat = 2 * least_squares(residuals, start, ftol=1e-14, xtol=1e-14, gtol=1e-14).cost
    squares = np.sum(residuals(np.array(constants)) ** 2)
    if not squares <= to_beat * (1 + 1e-8):
        raise Disagreement(f"nnxl's {label} residual is {squares}, above rheofit's {to_beat}")
    return Figure(
        f"One {label} fit, {RATES.size} points",
        ours.seconds,
        "rheofit, fast mode",
        theirs.seconds,
        difference(curve(*constants).tolist(), theirs.answer["y_fit"].tolist(), limit=0.03),
        faster_by=20,
    )
