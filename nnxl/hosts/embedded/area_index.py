"""Which of many areas overlap another, without comparing it with them all."""

from collections import defaultdict
from collections.abc import Iterable, Iterator

from nnxl.hosts.embedded.addresses import Area


class AreaIndex:
    """Each area is filed under bands of rows as tall as itself, of which it touches one or two."""

    def __init__(self, areas: Iterable[Area]) -> None:
        self._bands: dict[tuple[str, int, int], list[Area]] = defaultdict(list)
        self._heights: set[int] = set()
        for area in areas:
            height = 1 << (area.height - 1).bit_length()
            self._heights.add(height)
            for band in _bands(area, height):
                self._bands[band].append(area)

    def overlapping(self, area: Area) -> Iterator[Area]:
        """An area may come twice."""
        for height in self._heights:
            for band in _bands(area, height):
                yield from filter(area.overlap, self._bands.get(band, ()))


def _bands(area: Area, height: int) -> Iterator[tuple[str, int, int]]:
    return ((area.sheet, height, n) for n in range(area.top // height, area.bottom // height + 1))
