"""The curves that `--curves` asks for."""

import re
from collections.abc import Mapping, Sequence

from nnxl.errors import UserError
from nnxl.readers.records import FlowCurve

_NUMBERS = re.compile(r"([0-9]{1,9})(?:\s*[-–]\s*([0-9]{1,9}))?")


def picked(curves: Mapping[int, FlowCurve], wanted: str) -> dict[int, FlowCurve]:
    def containing(text: str) -> list[int]:
        return [n for n, curve in curves.items() if text.casefold() in curve.name.casefold()]

    parts = [part.strip() for part in wanted.split(",") if part.strip()]
    if not parts:
        raise UserError("--curves is empty; give numbers such as 1,4-6, or parts of names.")
    # A name may hold commas itself, as "Gel 0,5%" does.
    if not all(map(_NUMBERS.fullmatch, parts)) and containing(wanted.strip()):
        parts = [wanted.strip()]
    numbers: set[int] = set()
    for part in parts:
        found: Sequence[int]
        if span := _NUMBERS.fullmatch(part):
            first, last = sorted((int(span[1]), int(span[2] or span[1])))
            if first < 1 or last > len(curves):
                raise UserError(
                    f"--curves asks for {part}, but the file's curves are numbered from 1 to "
                    f"{len(curves)}; leave out --curves and -o to list them."
                )
            found = range(first, last + 1)
        elif not (found := containing(part)):
            raise UserError(
                f"No curve's name contains {part!r}; leave out --curves and -o to list them."
            )
        numbers.update(found)
    return {number: curves[number] for number in sorted(numbers)}
