"""SUBTOTAL, which passes over hidden rows and over other subtotals."""

from nnxl.hosts.embedded.book import CannotCalculate
from nnxl.hosts.embedded.functions.arguments import Arguments, Form
from nnxl.hosts.embedded.functions.borrowed import apply
from nnxl.hosts.embedded.values import (
    Operand,
    to_number,
)
from nnxl.sheet.cells import Grid
from nnxl.sheet.errors import VALUE, SheetError

_SUBTOTALS = "AVERAGE COUNT COUNTA MAX MIN PRODUCT STDEV STDEVP SUM VAR VARP"


def _subtotal(arguments: Arguments) -> Operand:
    number, book = int(to_number(arguments.single(0))), arguments.evaluator.cells.book
    if not (1 <= number <= 11 or 101 <= number <= 111):
        raise SheetError(VALUE, f"SUBTOTAL has no function number {number}.")
    kept: Grid = []
    for index in range(1, len(arguments.nodes)):
        area = arguments.evaluator.cells.trimmed(whole := arguments.area(index))
        cells = (cell for row in arguments.evaluator.cells.grid(whole, trim=True) for cell in row)
        for position, cell in zip(area.positions(), cells, strict=True):
            hidden, formula = position[:2] in book.hidden_rows, book.formulas.get(position)
            if hidden and number < 100:
                raise CannotCalculate("SUBTOTAL's hidden rows may or may not be filtered out")
            if not hidden and not (formula and "SUBTOTAL(" in formula.text.upper()):
                kept.append([cell])
    return apply(_SUBTOTALS.split()[number % 100 - 1], [[*kept, [None], [None]]])


FORMS = {
    "SUBTOTAL": Form(_subtotal, 2, 255),
}
