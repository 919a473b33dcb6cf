"""How a model lays itself out for fitting.

A form is a sum of one or two curves with weights of 0 or more. The weights enter linearly and
are solved for; the curves' shape has at most two parameters, which are searched on a grid.
Rates and stresses are scaled to lie around 1, and each curve is about 1 at a rate of 1.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from nnxl.engine.rows import Array, Floats, Mask

# Stands for "above 0" where a bound has to be a number.
LEAST_WEIGHT = 1e-60
LEAST_EXPONENT = 1e-9
# A constant at e to this power stands for infinity, and still fits in a fluid's text.
LARGEST_LOG = 150.0

_THINNING = (0.04, 0.1, 0.17, 0.25, 0.33, 0.42, 0.51, 0.6, 0.7, 0.8, 0.89, 0.96)
_THICKENING = (1.05, 1.2, 1.45, 1.8, 2.4, 3.3, 5.0, 8.0, 14.0, 25.0)


class Axis(NamedTuple):
    """The trial values of a shape parameter, from its lower bound to its upper."""

    grid: Array
    constant: str = ""  # the model's constant that it is, if it is one


class Form(NamedTuple):
    constants: Callable[..., dict[str, Floats]]  # from the weights, then the shape
    least_weights: tuple[float, ...]
    axes: tuple[Axis, ...] = ()
    # Where the constants keep enough digits to stand for the curve, if that is not everywhere.
    sound: Callable[[dict[str, Floats]], Mask] | None = None
    thickens: bool = False  # its viscosity can only rise with the rate


class Span(NamedTuple):
    """The scaled rates that the data cover, and the largest n for which K stays a number."""

    low: float
    high: float
    largest_n: float

    def flow_index(self) -> Axis:
        below_limit = [n for n in (*_THINNING, *_THICKENING) if n < self.largest_n]
        return Axis(np.array([LEAST_EXPONENT, *below_limit, self.largest_n]), "n")

    def thinning_index(self, name: str, largest: float) -> Axis:
        return Axis(np.array([LEAST_EXPONENT, *_THINNING, largest]), name)

    def bend(self, sharpness: float) -> Axis:
        """ln(1 + (bend rate / nearest end of the data)^sharpness).

        It is a logarithm while the bend lies among the data, yet reaches 0 as the bend leaves
        them for good, so the model's power-law limit is an ordinary bound.
        """
        across = sharpness * np.log(self.high / self.low)
        inside = np.linspace(1.0, across + 3.0, int(np.clip(across / 0.7, 12, 40)))
        return Axis(np.array([0.0, 0.12, 0.45, *inside, across + 6, across + 20]))
