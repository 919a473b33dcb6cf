"""Fittings by name, with their words in any order."""

import functools
import re

from nnxl.engine import fittings
from nnxl.engine.fittings import FULL_NAMES, Fitting
from nnxl.sheet.cells import MAX_TEXT, Misread, finite_number
from nnxl.sheet.errors import NUM
from nnxl.sheet.kinds import Kind, Reading
from nnxl.sheet.lookup import nearest
from nnxl.sheet.number_text import split_number

_SAME_WORD = {"mitred": "mitered", "screwed": "threaded", "std": "standard", "welds": "weld"}
_IDLE_WORDS = {"deg", "degree", "degrees"}
_FIXED_K = re.compile(r"(?:k\s*=?\s*)?([-+]?[\d.,]+(?:e[-+]?\d+)?)", re.IGNORECASE)


def _words(name: str) -> frozenset[str]:
    found = re.findall(r"[a-z]+|\d+(?:\.\d+)?", name[:MAX_TEXT].lower())
    singular = (re.sub(r"(?<=elbow|valve)s$|(?<=tee)s$", "", word) for word in found)
    return frozenset(_SAME_WORD.get(word, word) for word in singular) - _IDLE_WORDS


@functools.lru_cache(maxsize=1024)
def read_fitting(cell: float | str) -> Fitting:
    """A fitting's name, or a number that is its fixed K."""
    if isinstance(cell, str) and (fixed := _FIXED_K.fullmatch(cell)):
        cell = split_number(fixed[1])[0]
    if not isinstance(cell, str):
        if not 0 <= finite_number(cell) < 1e12:
            raise Misread("which is no loss coefficient; give a K of 0 or more", NUM)
        return Fitting(ki=cell)
    words = _words(cell)
    # Our own names come first, since a full name mentions others: "tee, as elbow".
    known = [(name, _words(name), _words(full)) for name, full in FULL_NAMES.items() if words]
    names = (
        [name for name, short, full in known if words in (short, full)]
        or [name for name, short, _ in known if words <= short]
        or [name for name, short, full in known if words <= short | full]
    )
    if len(names) == 1:
        return fittings.named(names[0])
    if names:
        raise Misread(f"which could be several fittings; choose from {', '.join(names)}")
    raise Misread(
        f"which is no known fitting; the nearest are {nearest(cell, ['pipe', *FULL_NAMES], 4)}"
    )


class FittingName(Kind):
    hint = 'Such as "elbow 90 flanged", "tee branch threaded", "gate valve" or "ball valve".'

    def read(self, cell: float | str) -> Reading:
        return Reading(read_fitting(cell))
