"""The notes of many curves, each said once."""

from collections import defaultdict
from collections.abc import Mapping, Sequence

from nnxl.readers.records import FlowCurve


def shared_notes(curves: Mapping[int, FlowCurve]) -> dict[str, str]:
    """Each note that several curves have, and a sentence that says it once for them all."""
    holders = defaultdict(list)
    for number, curve in curves.items():
        for note in dict.fromkeys(curve.notes):
            holders[note].append(number)

    def who(numbers: list[int]) -> str:
        return "All curves" if len(numbers) == len(curves) else f"Curves {as_ranges(numbers)}"

    return {
        note: f"{who(numbers)}: {note}" for note, numbers in holders.items() if len(numbers) > 1
    }


def as_ranges(numbers: Sequence[int]) -> str:
    """1, 4, 5 and 6 as "1, 4-6"."""
    runs: list[list[int]] = []
    for number in numbers:
        if runs and number == runs[-1][-1] + 1:
            runs[-1].append(number)
        else:
            runs.append([number])
    return ", ".join(f"{run[0]}-{run[-1]}" if run[1:] else f"{run[0]}" for run in runs)
