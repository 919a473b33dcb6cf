"""The units in which tables show their values."""

import numpy as np

from nnxl.engine.rows import Floats
from nnxl.sheet.cells import Cell
from nnxl.sheet.dimensions import convert

_SI_AND_US = {
    "": ("", ""),
    "percent": ("%", "%"),
    "rate": ("1/s", "1/s"),
    "bore": ("m", "in"),
    "length": ("m", "ft"),
    "velocity": ("m/s", "ft/s"),
    "flow": ("m3/s", "gpm"),
    "mass flow": ("kg/s", "lbm/h"),
    "pressure": ("Pa", "psi"),
    "gradient": ("Pa/m", "psi/ft"),
    "stress": ("Pa", "lbf/ft2"),
    "viscosity": ("Pa.s", "cP"),
    "consistency": ("Pa.s^n", "lbf.s^n/ft2"),
    "power": ("W", "hp"),
}


def unit_in(system: str, kind: str) -> str:
    return _SI_AND_US[kind][system == "US"]


def in_system(system: str, kind: str, si_value: Floats) -> Cell:
    """A value that is not known leaves its cell empty."""
    if not np.isfinite(si_value):
        return ""
    source, target = unit_in("SI", kind), unit_in(system, kind)
    return float(si_value if source == target else convert(si_value, source, target))
