"""A range's cells in one list, indexed once for all the formulas that search it."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Sequence
from itertools import chain
from typing import Any, TypeVar

from nnxl.sheet.cells import Cell, Grid

T = TypeVar("T")


class Listing:
    """Places count from 0, row by row."""

    def __init__(self, grid: Grid) -> None:
        self.width = len(grid[0])
        self.cells: list[Cell] = []
        self._indexes: dict[Callable[[Cell], Hashable], dict[Hashable, list[int]]] = {}
        self._derived: dict[Hashable, Any] = {}
        self.extend(grid)

    def extend(self, grid: Grid) -> None:
        start = len(self.cells)
        self.cells += chain.from_iterable(grid)
        self._derived.clear()
        for key in self._indexes:
            self._index_from(start, key)

    def at(self, place: int) -> Cell:
        """The unused rows of a whole column are not listed, and are blank."""
        return self.cells[place] if place < len(self.cells) else None

    def places(self, key: Callable[[Cell], Hashable], like: Cell) -> Sequence[int]:
        """Where the cells lie that have the same `key` as `like`, in rising order."""
        if key not in self._indexes:
            self._indexes[key] = defaultdict(list)
            self._index_from(0, key)
        return self._indexes[key].get(key(like), ())

    def derived(self, work: Callable[..., T], *arguments: Hashable) -> T:
        """`work(self, *arguments)`, done only once."""
        if (work, arguments) not in self._derived:
            self._derived[work, arguments] = work(self, *arguments)
        found: T = self._derived[work, arguments]
        return found

    def _index_from(self, start: int, key: Callable[[Cell], Hashable]) -> None:
        index = self._indexes[key]
        for place, cell in enumerate(self.cells[start:], start):
            index[key(cell)].append(place)
