"""How the engine says that it will not give a number, and for which rows."""

from collections.abc import Callable
from typing import ParamSpec, TypeVar

import numpy as np
from numpy.typing import ArrayLike

from nnxl.engine.rows import INF, Floats, Mask, any_row, every_row, floats, magnitude

P = ParamSpec("P")
T = TypeVar("T")


class Refusal(ValueError):
    """Some rows have no answer. The message gives the reason for the first of them.

    `rows` marks them, and `template` with `values` gives the reason for each, so that a
    caller can set them aside and solve the rest. `unreadable` tells a request that makes no
    sense from one that is physically impossible.
    """

    def __init__(
        self, template: str, *values: Floats, rows: Mask = True, unreadable: bool = False
    ) -> None:
        self.template, self.values, self.rows, self.unreadable = template, values, rows, unreadable
        marked, *spread = np.broadcast_arrays(rows, *values)
        self.first = [float(value[marked][0]) for value in spread]
        super().__init__(template.format(*self.first))


class OutOfRange(Refusal):
    """One argument's own value is impossible."""

    def __init__(self, name: str, values: Floats, unit: str, remedy: str, rows: Mask) -> None:
        self.name, self.remedy = name, remedy
        quantity = f"{{:.6g}} {unit}".rstrip()
        super().__init__(f"{name} is {quantity}, but {remedy}.", values, rows=rows)


def refuse(rows: Mask, template: str, *values: Floats, unreadable: bool = False) -> None:
    if any_row(rows):
        raise Refusal(template, *values, rows=rows, unreadable=unreadable)


def require(valid: Mask, name: str, values: Floats, unit: str, remedy: str) -> None:
    if not every_row(valid):
        raise OutOfRange(name, values, unit, remedy, np.logical_not(valid))


def positive(name: str, values: ArrayLike, unit: str = "") -> Floats:
    checked = floats(values)
    require((checked > 0) & (checked < INF), name, checked, unit, "it must be above 0")
    return checked


def not_negative(name: str, values: ArrayLike, unit: str = "") -> Floats:
    checked = floats(values)
    require((checked >= 0) & (checked < INF), name, checked, unit, "it must be 0 or more")
    return checked


def finite(name: str, values: ArrayLike, unit: str = "") -> Floats:
    checked = floats(values)
    require(magnitude(checked) < INF, name, checked, unit, "it must be a finite number")
    return checked


def solved(result: Floats) -> Floats:
    """`result`, unless it overflowed or a solver gave up, which both leave it not finite."""
    found = magnitude(result) < INF
    if not every_row(found):
        raise Refusal(
            "No solution was found for these values, which lie far outside any real flow; "
            "check the fluid's constants and each argument's unit.",
            rows=np.logical_not(found),
        )
    return result


def quiet(function: Callable[P, T]) -> Callable[P, T]:
    """Silence numpy: rows that overflow or divide by zero are masked or refused afterwards."""
    return np.errstate(all="ignore")(function)
