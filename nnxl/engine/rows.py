"""Array plumbing that lets one body of code solve a single row or a million.

A single row travels as numpy scalars, whose arithmetic is ten times faster than a
one-element array's; the helpers here keep it so.
"""

import math
from collections.abc import Callable
from typing import Any, Self, TypeAlias, TypeVar

import numpy as np
from numpy.typing import ArrayLike, NDArray

Array: TypeAlias = NDArray[Any]
Floats: TypeAlias = Array | float
Mask: TypeAlias = Array | np.bool_ | bool

T = TypeVar("T")

ZERO: float = np.float64(0.0)
ONE: float = np.float64(1.0)
NAN: float = np.float64("nan")
INF: float = np.float64("inf")
CACHE_ROWS = 8192

# The built-in is faster than numpy's on a scalar, but its type is lost on a union.
magnitude: Callable[[Floats], Floats] = abs  # type: ignore[assignment]


class Rowwise:
    """An object whose attributes hold one value for each row, or one for all."""

    @classmethod
    def unchecked(cls, **attributes: Any) -> Self:
        """An instance from values that are known to be valid."""
        instance = object.__new__(cls)
        instance.__dict__.update(attributes)
        return instance


def floats(values: ArrayLike) -> Floats:
    if type(values) is np.float64:
        return values
    converted: Floats = np.asarray(values, dtype=np.float64)[()]
    return converted


def where(mask: Mask, if_true: Floats, if_false: Floats) -> Floats:
    if type(mask) is np.ndarray:
        return np.where(mask, if_true, if_false)
    chosen = if_true if mask else if_false
    return np.float64(chosen) if type(chosen) is float else chosen


def any_row(mask: Mask) -> bool:
    return bool(mask.any() if type(mask) is np.ndarray else mask)


def every_row(mask: Mask) -> bool:
    return bool(mask.all() if type(mask) is np.ndarray else mask)


def map_arrays(change: Callable[[Array], Any], value: T) -> T:
    """`value` with every array in it, however nested, put through `change`."""
    mapped: Any = value
    if isinstance(value, np.ndarray):
        mapped = change(value)
    elif isinstance(value, Rowwise):
        mapped = value.unchecked(**map_arrays(change, vars(value)))
    elif isinstance(value, dict):
        mapped = {key: map_arrays(change, item) for key, item in value.items()}
    elif isinstance(value, tuple):
        mapped = tuple.__new__(type(value), [map_arrays(change, item) for item in value])
    return mapped  # type: ignore[no-any-return]


def shape_of(*values: object) -> tuple[int, ...]:
    shapes: list[tuple[int, ...]] = []
    map_arrays(lambda array: shapes.append(array.shape), values)
    return np.broadcast_shapes(*shapes) if shapes else ()


def take(value: T, mask: Array) -> T:
    """The rows of `value` that `mask` selects. The mask has the full broadcast shape."""
    return map_arrays(lambda array: np.broadcast_to(array, mask.shape)[mask], value)


def on_rows(mask: Mask, default: Floats, solve: Callable[..., Floats], *arguments: Any) -> Floats:
    """`solve(*arguments)` where `mask` holds, worked out for those rows only; else `default`."""
    if not any_row(mask):
        return default
    if every_row(mask):
        return solve(*arguments)
    selected = np.broadcast_to(mask, shape_of(mask, default, arguments))
    result = np.array(np.broadcast_to(default, selected.shape), dtype=np.float64)
    result[selected] = solve(*take(arguments, selected))
    return result


def in_blocks(size: int, solve: Callable[..., Floats], *arguments: Any) -> Floats:
    """`solve(*arguments)` on flat blocks of `size` rows, which bounds its working memory."""
    shape = shape_of(arguments)
    if not shape:
        return solve(*arguments)
    flat = map_arrays(lambda array: np.broadcast_to(array, shape).reshape(-1), arguments)
    result = np.empty(math.prod(shape))
    for start in range(0, result.size, size):
        block = slice(start, start + size)
        result[block] = solve(*_cut(flat, block))
    return result.reshape(shape)


def _cut(value: T, block: slice) -> T:
    return map_arrays(lambda array: array[block], value)


def ahead_of_rows(nodes: Array, *rows: object) -> Array:
    """`nodes` along a new first axis, so that they broadcast against `rows`."""
    return nodes.reshape(-1, *[1] * len(shape_of(rows)))
