"""Bores of standard pipes, from the tables of the `fluids` library."""

import re

from nnxl.sheet.cells import Misread, quote
from nnxl.sheet.errors import NUM, VALUE, SheetError
from nnxl.sheet.number_text import split_number

_STEEL = re.compile(r"[0-9]+S?|STD|XS|XXS")
_PLASTIC = {"40PVC": "40D1785", "80PVC": "80D1785", "120PVC": "120D1785"}
# Above DN 100 the nominal size in inches is DN / 25.
_SMALL_DN = {6: 0.125, 8: 0.25, 10: 0.375, 15: 0.5, 20: 0.75, 25: 1, 32: 1.25, 40: 1.5, 65: 2.5}
_SMALL_DN |= {80: 3, 90: 3.5}


def bore(size: str, schedule: str | None) -> float:
    from fluids.piping import schedule_lookup

    offered = {name: name for name in schedule_lookup if _STEEL.fullmatch(name)} | _PLASTIC
    name = re.sub(r"^SCH(EDULE)?\.?|\s", "", (schedule or "40").upper())
    if name not in offered:
        reason = (
            f"schedule is {quote(schedule)}, which is unknown; use one of {', '.join(offered)}."
        )
        raise SheetError(VALUE, reason)
    sizes, bores_mm = schedule_lookup[offered[name]][:2]
    inches = _inches(size)
    if inches not in sizes:
        close = sorted(sorted(sizes, key=lambda listed: abs(listed - inches))[:2])
        raise SheetError(
            NUM,
            f"nps is {size}, which is not made in schedule {name}; "
            f"the nearest sizes are {close[0]:g} and {close[1]:g} inches.",
        )
    return float(bores_mm[sizes.index(inches)]) / 1000


def _inches(size: str) -> float:
    label = re.match(r"(DN|NPS)?\s*", size.upper())
    assert label
    try:
        number, unit = split_number(size[label.end() :])
        if unit.lower() not in ("", '"', "″", "”", "''", "in", "in.", "inch", "inches"):
            raise Misread('which is no nominal size; give inches, or a DN size such as "DN50"')
    except Misread as misread:
        raise misread.about("nps", size) from None
    if label[1] != "DN":
        return number
    return _SMALL_DN.get(int(number), number / 25) if number.is_integer() else number / 25
