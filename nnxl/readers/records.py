"""What goes into the reader, what passes between its stages, and what comes out."""

from dataclasses import dataclass
from typing import NamedTuple, TypeAlias

Field: TypeAlias = str | float  # A blank is "".

# The most cells of one sheet, counting the blank ones among them.
MAX_EXTENT = 20_000_000


class Sheet(NamedTuple):
    name: str  # "" for a text file
    rows: list[list[Field]]


@dataclass(frozen=True)
class Choices:
    """What the user says in place of what the reader would assume. Each is a flag of the command.

    A column is its header's text, its number from 1, or its letter.
    """

    rate_column: str | None = None
    stress_column: str | None = None
    viscosity_column: str | None = None
    rate_unit: str | None = None
    stress_unit: str | None = None
    viscosity_unit: str | None = None
    decimal: str | None = None  # "point" or "comma"
    encoding: str | None = None

    def column(self, quantity: str) -> str | None:
        chosen: str | None = getattr(self, f"{quantity}_column", None)
        return chosen

    def unit(self, quantity: str) -> str | None:
        chosen: str | None = getattr(self, f"{quantity}_unit", None)
        return chosen

    @property
    def names_a_column(self) -> bool:
        return bool(self.rate_column or self.stress_column or self.viscosity_column)


@dataclass(frozen=True)
class FlowCurve:
    """Rates in 1/s and stresses in Pa, in the file's order, with every measured point kept."""

    name: str
    rate: list[float]
    stress: list[float]
    origin: str
    columns: str
    notes: tuple[str, ...] = ()


class Contents(NamedTuple):
    curves: list[FlowCurve]
    notes: list[str]  # about the file as a whole
