"""A workbook with a sheet for each case, its arguments in cells and its stored values stale."""

from xlsxwriter.utility import xl_range, xl_rowcol_to_cell

from nnxl import CellError
from tests.hosts.cases import CASES, OMITTED

ARGUMENTS_COLUMN = 100


def as_rows(value):
    return value if isinstance(value, list) else [[value]]


def place(sheet, value, left):
    rows = as_rows(value)
    for row, cells in enumerate(rows):
        for column, cell in enumerate(cells, left):
            if isinstance(cell, CellError):
                sheet.write_formula(row, column, f"={cell.code}", None, "stale")
            elif cell is not None:
                sheet.write(row, column, cell)
    if isinstance(value, list):
        return xl_range(0, left, len(rows) - 1, left + len(rows[0]) - 1)
    return xl_rowcol_to_cell(0, left)


def fill(first, book):
    first.write_formula("A1", '=case0!A1=case0!A1&""', None, "stale")
    for index, case in enumerate(CASES):
        sheet, left, references = book.add_worksheet(f"case{index}"), ARGUMENTS_COLUMN, []
        for value in case.arguments:
            references.append("" if value is OMITTED else place(sheet, value, left))
            left += len(as_rows(value)[0])
        formula, rows = f"={case.name}({','.join(references)})", as_rows(case.expected)
        if isinstance(case.expected, list):
            sheet.write_array_formula(0, 0, len(rows) - 1, len(rows[0]) - 1, formula, None, "stale")
        else:
            sheet.write_formula(0, 0, formula, None, "stale")


def result_of(case, values):
    """The case's rows, from a mapping of (sheet, row, column) to values."""
    sheet = f"case{CASES.index(case)}"
    return [
        [values.get((sheet, row, column)) for column in range(1, len(cells) + 1)]
        for row, cells in enumerate(as_rows(case.expected), 1)
    ]
