"""The ordinary functions, beside a real spreadsheet program."""

import io
import re
from pathlib import Path

import openpyxl
import pytest

from nnxl.hosts.embedded.book import Uncalculated
from nnxl.hosts.embedded.functions.forms import FORMS
from nnxl.hosts.embedded.functions.overrides import OVERRIDES
from nnxl.hosts.embedded.functions.signatures import SIGNATURES
from nnxl.hosts.embedded.workbook import recalculate
from nnxl.hosts.libreoffice.profile import private_profile
from nnxl.sheet.errors import CellError
from tests.embedded.books import written
from tests.hosts.libreoffice.support import needs_libreoffice as needs_libreoffice

LINES = Path(__file__).with_name("formulas.txt").read_text(encoding="utf-8").splitlines()
FORMULAS = [line for line in LINES if not line.startswith("#")]
COLUMNS = {
    "x": [1, 2, 4, 8, 16],
    "y": [2.1, 2.9, 4.2, 5.8, 8.3],
    "mixed": [3, "7", None, "b", -2],
    "keys": ["a", "b", "C", "b", "e"],
    "gappy": [5, None, 6, 9, 11],
    "tiny": [1e-13, 2e-13, 4e-13, 8e-13, 16e-13],
}
# LibreOffice 25.2 lacks these or reads them otherwise; test_formulas.py has them.
CHECKED_ELSEWHERE = {"ANCHORARRAY", "SINGLE", "LET", "HSTACK", "VSTACK", "TAKE", "DROP"}
CHECKED_ELSEWHERE |= {"CHOOSECOLS", "CHOOSEROWS", "TODAY", "NOW"}


def block(index):
    """Each formula has five rows of three cells, and a plain one the third row's first."""
    return [(row, 3 * index + column) for row in range(5) for column in range(3)]


def fill(sheet, book):
    data = book.add_worksheet("Data")
    for letter, (name, values) in zip("ABCDEG", COLUMNS.items(), strict=True):
        data.write_column(f"{letter}1", values)
        book.define_name(name, f"=Data!${letter}$1:${letter}$5")
    for index, formula in enumerate(FORMULAS):
        if formula.startswith("@ "):
            sheet.write_formula(2, 3 * index, formula[2:], None, "stale")
        else:
            sheet.write_array_formula(*block(index)[0], *block(index)[-1], formula, None, "stale")


@pytest.fixture(scope="module")
def saved(needs_libreoffice):
    """The workbook as XlsxWriter wrote it, and LibreOffice's recalculated copy."""
    data = written(fill, use_future_functions=True)
    with private_profile(functions=False) as profile:
        return data, profile.convert(data, "xlsx")


def agree(ours, theirs, formula):
    if isinstance(ours, CellError):
        # LibreOffice has error codes of its own, which it saves as it can.
        return not isinstance(ours, Uncalculated) and str(theirs).startswith("#")
    if isinstance(ours, str | None):
        return (ours or None) == (theirs or None)
    # LibreOffice's unit factors and Bessel functions have only some seven digits.
    tolerance = 2e-6 if re.match("CONVERT|BESSEL", formula) else 1e-9
    return not isinstance(theirs, str | None) and ours == pytest.approx(
        float(theirs), rel=tolerance, abs=0
    )


@pytest.mark.parametrize("saved_by", ["XlsxWriter", "LibreOffice"])
def test_every_formula_has_libreoffices_value(saved, saved_by):
    data, copy = saved
    ours = recalculate(data if saved_by == "XlsxWriter" else copy).formula_values
    sheet = openpyxl.load_workbook(io.BytesIO(copy), data_only=True)["S"]
    differences = {}
    for index, formula in enumerate(FORMULAS):
        for row, column in block(index):
            pair = ours.get(("S", row + 1, column + 1)), sheet.cell(row + 1, column + 1).value
            # XlsxWriter makes the newer functions spill, where LibreOffice fills the block.
            beyond_spill = pair[0] is None and (row, column) != block(index)[0]
            if not agree(*pair, formula) and not (beyond_spill and saved_by == "XlsxWriter"):
                differences.setdefault(formula, (row, column % 3, *pair))
    assert not differences, "\n".join(f"{key}: {value}" for key, value in differences.items())


def test_every_function_is_among_the_formulas():
    used = set(re.findall(r"([A-Z][A-Z0-9.]*)\(", "\n".join(FORMULAS)))
    assert {*SIGNATURES, *OVERRIDES, *FORMS} - used - CHECKED_ELSEWHERE == set()
