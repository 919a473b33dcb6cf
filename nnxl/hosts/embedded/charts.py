"""The copies of their points that charts keep, which previews draw in place of the cells."""

import html
import re
from collections.abc import Callable
from functools import partial

from nnxl.hosts.embedded.book import CannotCalculate
from nnxl.hosts.embedded.package import Package
from nnxl.hosts.embedded.sheet_xml import escape
from nnxl.hosts.embedded.values import is_number, to_grid, to_text
from nnxl.sheet.cells import Value
from nnxl.sheet.errors import CellError

_CHART = re.compile(r"(?:.*/)?charts/chart[^/]*\.xml")
_SERIES = re.compile(
    r"<(?P<prefix>(?:\w+:)?)(?P<kind>num|str)Ref>\s*<(?P=prefix)f>(?P<reference>[^<]*)</(?P=prefix)f>"
    r"(?:\s*<(?P=prefix)(?P=kind)Cache(?:/>|>(?P<cache>.*?)</(?P=prefix)(?P=kind)Cache>))?",
    re.DOTALL,
)
_FORMAT = re.compile(r"<(?:\w+:)?formatCode>[^<]*</(?:\w+:)?formatCode>")


def patched_charts(package: Package, value: Callable[[str], Value]) -> dict[str, bytes]:
    parts = {}
    for part in filter(_CHART.fullmatch, package.parts()):
        with package.reading():
            old = package.xml(part).decode()
        if (new := _SERIES.sub(partial(_refreshed, value), old)) != old:
            parts[part] = new.encode()
    return parts


def _refreshed(value: Callable[[str], Value], series: re.Match[str]) -> str:
    prefix, kind, reference = series["prefix"], series["kind"], series["reference"]
    try:
        found = value(html.unescape(reference))
    except CannotCalculate:
        return series[0]
    cells = [cell for row in to_grid(found) for cell in row]
    points = "".join(
        f'<{prefix}pt idx="{index}"><{prefix}v>{escape(to_text(cell))}</{prefix}v></{prefix}pt>'
        for index, cell in enumerate(cells)
        if (is_number(cell) if kind == "num" else not isinstance(cell, CellError | None))
    )
    number_format = "".join(_FORMAT.findall(series["cache"] or "")[:1])
    return (
        f"<{prefix}{kind}Ref><{prefix}f>{reference}</{prefix}f><{prefix}{kind}Cache>{number_format}"
        f'<{prefix}ptCount val="{len(cells)}"/>{points}</{prefix}{kind}Cache>'
    )
