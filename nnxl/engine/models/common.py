"""What several models share."""

from math import comb

from nnxl.engine.rows import Floats

FALLING = "Stress would not rise with shear rate"


def binomial_sum(degree: int, first: Floats, second: Floats, factors: list[Floats]) -> Floats:
    """Σ C(degree, j) · first^(degree − j) · second^j · factors[j], by Horner's rule."""
    total, raised = factors[0], second
    for j in range(1, degree + 1):
        total = total * first + comb(degree, j) * factors[j] * raised
        if j < degree:
            raised = raised * second
    return total
