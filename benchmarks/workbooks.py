"""A workbook of single NN_DELTAP cells, and the results stored in a workbook."""

import io

import openpyxl
import xlsxwriter

from benchmarks.baselines import CASES, DIAMETER, LENGTH
from benchmarks.figures import difference

CELLS = 10_000
CASE = CASES["herschel-bulkley"]


def single_cells(count: int) -> bytes:
    """Flows in column A and a formula beside each, with text stored in place of its result."""
    data = io.BytesIO()
    with xlsxwriter.Workbook(data) as book:
        sheet = book.add_worksheet()
        sheet.write("D1", CASE.fluid)
        for row, flow in enumerate(CASE.flows(count), 1):
            sheet.write(f"A{row}", flow)
            formula = f"=NN_DELTAP($D$1,A{row},{DIAMETER},{LENGTH})"
            sheet.write_formula(f"B{row}", formula, None, "not calculated")
    return data.getvalue()


def stored_drops(data: bytes) -> list[float]:
    book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)
    return [drop for (drop,) in book.active.iter_rows(min_col=2, max_col=2, values_only=True)]


def difference_from_scipy(data: bytes, count: int) -> float:
    return difference(stored_drops(data), map(CASE.pressure_drop, CASE.flows(count)))
