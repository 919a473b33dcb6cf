"""Values as text for the terminal."""

from collections.abc import Sequence

from nnxl.sheet.cells import Cell


def printable(text: str) -> str:
    """Text from a workbook, with nothing left in it that a terminal would obey."""
    return "".join(c if c.isprintable() else " " if c.isspace() else "\ufffd" for c in text)


def show(cell: Cell, digits: int) -> str:
    if isinstance(cell, bool):
        return str(cell).upper()
    if isinstance(cell, int | float):
        text = f"{cell + 0.0:.{digits}g}"
        return f"{float(text):.0f}" if 1e6 <= abs(float(text)) < 1e10 and "e" in text else text
    return "" if cell is None else printable(str(cell))


def aligned(rows: Sequence[Sequence[str]], indent: str = "") -> list[str]:
    """Rows as lines with their columns in line. A row's last cell may run on."""
    widths: dict[int, int] = {}
    for row in rows:
        filled = max((index for index, text in enumerate(row) if text), default=0)
        for index, text in enumerate(row[:filled]):
            widths[index] = max(widths.get(index, 0), len(text))
    return [
        (indent + "  ".join(text.ljust(widths.get(i, 0)) for i, text in enumerate(row))).rstrip()
        for row in rows
    ]
