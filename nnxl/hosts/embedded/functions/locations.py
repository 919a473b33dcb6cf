"""Functions of where a range lies, and those that make a range."""

from functools import partial

from nnxl.hosts.embedded.addresses import Area, area_at
from nnxl.hosts.embedded.book import CannotCalculate
from nnxl.hosts.embedded.functions.arguments import Arguments, Form, shape
from nnxl.hosts.embedded.values import (
    REF,
    Operand,
    first_cell,
    simplest,
    to_number,
    to_text,
    to_truth,
)
from nnxl.sheet.cells import Grid
from nnxl.sheet.errors import CellError


def _offset(arguments: Arguments) -> Operand:
    start = arguments.area(0)
    down, across, height, width = (int(to_number(arguments.single(i))) for i in range(1, 5))
    if min(height, width) < 0:
        raise CannotCalculate("OFFSET has a negative height or width", REF)
    area = area_at(
        (start.sheet, start.top + down, start.left + across),
        height if arguments.given(3) else start.height,
        width if arguments.given(4) else start.width,
    )
    return area if area.on_sheet else CellError(REF, "OFFSET's range is empty or off the sheet.")


def _indirect(arguments: Arguments) -> Operand:
    if not to_truth(arguments.single(1, True)):
        raise CannotCalculate("nnxl has no R1C1 references", REF)
    text = to_text(arguments.single(0))
    target = arguments.evaluator.reference(text, (0, 0)) if text else None
    return target if isinstance(target, Area) else CellError(REF, f'"{text}" is no reference.')


def _numbering(rows: bool, arguments: Arguments) -> Operand:
    area = arguments.area(0) if arguments.given(0) else arguments.evaluator.extent
    grid: Grid = (
        [[float(row)] for row in range(area.top, area.bottom + 1)]
        if rows
        else [[float(column) for column in range(area.left, area.right + 1)]]
    )
    return simplest(grid) if arguments.arrays else first_cell(grid)


FORMS = {
    "OFFSET": Form(_offset, 3, 5),
    "INDIRECT": Form(_indirect, 1, 2),
    "ROW": Form(partial(_numbering, True), 0, 1),
    "COLUMN": Form(partial(_numbering, False), 0, 1),
    "ROWS": Form(lambda arguments: float(shape(arguments.table(0))[0]), 1, 1),
    "COLUMNS": Form(lambda arguments: float(shape(arguments.table(0))[1]), 1, 1),
    "SINGLE": Form(lambda arguments: arguments.evaluator.in_line(arguments.table(0)), 1, 1),
    "ANCHORARRAY": Form(lambda arguments: arguments.evaluator.spill(arguments.area(0)), 1, 1),
}
