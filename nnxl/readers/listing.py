"""What `nnxl import` prints of the curves that it found, by their numbers in the file."""

from collections.abc import Iterator, Mapping

from nnxl.readers.notes import shared_notes
from nnxl.readers.records import FlowCurve


def described(curves: Mapping[int, FlowCurve]) -> Iterator[str]:
    shared = shared_notes(curves)
    columns = {curve.columns for curve in curves.values()}
    width = len(str(max(curves)))
    indent = " " * (width + 2)
    for number, curve in curves.items():
        low, high = f"{min(curve.rate):g}", f"{max(curve.rate):g}"
        rates = f"at {low}" if low == high else f"{low} to {high}"
        yield f"{number:{width}}  {curve.name}"
        yield f"{indent}{counted(len(curve.rate), 'point')}, {rates} 1/s, from {curve.origin}"
        if len(columns) > 1:
            yield f"{indent}Columns read: {curve.columns}"
        yield from (f"{indent}{note}" for note in curve.notes if note not in shared)
    yield ""
    if len(columns) == 1:
        yield f"Columns read: {min(columns)}"
    yield from shared.values()


def notes_alone(curves: Mapping[int, FlowCurve]) -> Iterator[str]:
    shared = shared_notes(curves)
    for number, curve in curves.items():
        yield from (f"Curve {number}: {note}" for note in curve.notes if note not in shared)
    yield from shared.values()


def counted(number: int, noun: str) -> str:
    return f"{number} {noun}{'' if number == 1 else 's'}"
