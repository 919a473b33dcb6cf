"""The physics, in SI units on numpy arrays. It knows no cell, unit text, file or host.

Whatever has no right answer raises `Refusal`, a `ValueError`; no function returns NaN.
"""

from nnxl.engine.fluid import Fluid
from nnxl.engine.friction import Method
from nnxl.engine.models import (
    Bingham,
    Carreau,
    Casson,
    Cross,
    Ellis,
    HerschelBulkley,
    Newtonian,
    PowerLaw,
    Sisko,
)
from nnxl.engine.refusal import Refusal

__all__ = [
    "Bingham",
    "Carreau",
    "Casson",
    "Cross",
    "Ellis",
    "Fluid",
    "HerschelBulkley",
    "Method",
    "Newtonian",
    "PowerLaw",
    "Refusal",
    "Sisko",
]
