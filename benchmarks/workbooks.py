"""Workbooks of one formula filled down, and the results stored in them."""

import io
from itertools import accumulate

import openpyxl
import xlsxwriter

from benchmarks.baselines import CASES, DIAMETER, LENGTH
from benchmarks.figures import difference

CELLS = 10_000
CASE = CASES["herschel-bulkley"]


def single_cells(count: int) -> bytes:
    return _filled_down(f"=NN_DELTAP($D$1,A{{row}},{DIAMETER},{LENGTH})", count)


def running_totals(count: int) -> bytes:
    return _filled_down("=SUM(A$1:A{row})", count)


def _filled_down(formula: str, count: int) -> bytes:
    """Flows in column A and a formula beside each, with text stored in place of its result."""
    data = io.BytesIO()
    with xlsxwriter.Workbook(data) as book:
        sheet = book.add_worksheet()
        sheet.write("D1", CASE.fluid)
        for row, flow in enumerate(CASE.flows(count), 1):
            sheet.write(f"A{row}", flow)
            sheet.write_formula(f"B{row}", formula.format(row=row), None, "not calculated")
    return data.getvalue()


def stored_results(data: bytes) -> list[float]:
    book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)
    return [cell for (cell,) in book.active.iter_rows(min_col=2, max_col=2, values_only=True)]


def difference_from_sums(data: bytes, count: int) -> float:
    return difference(stored_results(data), accumulate(CASE.flows(count)))


def difference_from_scipy(data: bytes, count: int) -> float:
    return difference(stored_results(data), map(CASE.pressure_drop, CASE.flows(count)))
