"""Whole workbooks: names, spills, tables, and what becomes of errors."""

import io

import openpyxl
import pytest
from openpyxl.worksheet.formula import ArrayFormula

import nnxl
from nnxl.hosts.embedded.workbook import recalculate
from tests.embedded.books import calculated, stored_values, with_rows, written
from tests.support import printed

FLUID = "=NN_POWERLAW(3,0.5,1075)"


def failures(calculation):
    return {failure.cell: failure for failure in calculation.failures}


@pytest.mark.parametrize(
    "spelling",
    [
        "NN_DELTAP",
        "nn_deltap",
        "[1]!NN_DELTAP",
        r"'C:\My add-ins\nnxl.xlam'!NN_DELTAP",
        "nnxl.xlam!NN_DELTAP",
        "_xludf.NN_DELTAP",
        "_xll.NN_DELTAP",
        "_xldudf_NN_DELTAP",
    ],
)
def test_every_stored_spelling_of_our_names(spelling):
    calculation = calculated(
        {"A1": f'={spelling}(fluid,"2500 kg/h","25 mm",10,"kPa",,)', "B1": FLUID},
        {"fluid": "=S!$B$1"},
    )
    assert calculation.value("S!A1") == printed("110.13")


def test_a_workbook_by_openpyxl_with_several_sheets():
    book = openpyxl.Workbook()
    book.active.title = "It's"
    book.active.append([FLUID, "25 mm"])
    book.active.append([None, "37 mm"])
    sheet = book.create_sheet("S", 0)
    sheet["A1"] = ArrayFormula("A1:A2", "=NN_DELTAP('It''s'!A1,\"2500 kg/h\",'it''s'!B:B,10)/1000")
    output = io.BytesIO()
    book.save(output)
    values = stored_values(recalculate(output.getvalue()).stored())
    assert values == {"A1": printed("110.13"), "A2": printed("41.33")}


def test_a_column_of_calls_gives_what_each_gives_singly(monkeypatch):
    flows = [0.001, 0.002, 0, -1, None, True, 1, "3 l/s", 0.002, *(n / 997 for n in range(1, 50))]
    cells = {f"A{row}": flow for row, flow in enumerate(flows, 1) if flow is not None}
    for row in range(1, len(flows) + 1):
        cells[f"B{row}"] = f"=NN_DELTAP({FLUID[1:]},A{row},0.025,{row})/1000"
    call, calls = nnxl.call, []
    monkeypatch.setattr(nnxl, "call", lambda *given: calls.append(given) or call(*given))
    calculation = calculated(cells)
    assert len(calls) < 12
    for row, flow in enumerate(flows, 1):
        single = call("NN_DELTAP", call("NN_POWERLAW", 3, 0.5, 1075), flow, 0.025, row)
        found = calculation.value(f"S!B{row}")
        if isinstance(single, nnxl.CellError):
            assert (found.code, found.reason) == (single.code, single.reason)
        else:
            assert found == pytest.approx(single / 1000, rel=1e-12)


def test_names_may_be_local_relative_or_formulas():
    names = {"k": "=2", "S!k": "=3", "above": "=S!A1048576", "twice": "=2*above"}
    calculation = calculated({"B1": 5, "B2": "=k*twice"}, names)
    assert calculation.value("S!B2") == 30


def test_a_filled_formula_moves_its_relative_parts():
    rows = "".join(
        f'<row r="{r}"><c r="A{r}"><v>{r}</v></c><c r="B{r}"><f t="shared" si="0"{rest}</c></row>'
        for r, rest in [(1, ' ref="B1:B3">SUM($A$1:A1)&amp;"A1"</f>'), (2, "/>"), (3, "/>")]
    )
    assert recalculate(with_rows(rows)).value("S!B1:B3") == [["1A1"], ["3A1"], ["6A1"]]


def test_table_references():
    def fill(sheet, _book):
        columns = [
            {"header": "flow"},
            {"header": "D [m]"},
            {
                "header": "both",
                "formula": "=[@[flow]]*Runs[[#This Row],[D '[m']]]",
                "total_function": "sum",
            },
        ]
        data = [[1, 10], [2, 20]]
        sheet.add_table("A1:C4", {"name": "Runs", "columns": columns, "data": data, "total_row": 1})
        sheet.write(
            "E1", "=SUM(Runs[[flow]:[both]])+ROWS(Runs[#All])*1000+Runs[[#Totals],[both]]/100"
        )

    calculation = recalculate(written(fill))
    assert calculation.value("S!C2:C4") == [[10], [40], [50]]
    assert calculation.value("S!E1") == 4083.5


def test_a_chain_longer_than_pythons_stack():
    cells = {f"A{row}": f"=A{row + 1}+1" for row in range(1, 5000)}
    assert calculated(cells).value("S!A1") == 4999


def test_a_far_off_cell_is_read():
    assert calculated({"A1": "=XFD1048576+1", "XFD1048576": 2}).value("S!A1") == 3


def test_whole_columns_keep_their_blank_rows_in_arithmetic():
    calculation = calculated({"A1": 1, "A2": 5, "B1": '{=SUM(IF(A:A="",1,A:A))}'})
    assert calculation.value("S!B1") == 6 + 1_048_574


def test_a_plain_formula_shows_one_value():
    calculation = calculated({"A1": 1, "A2": 2, "B2": "=A1:A2*10", "C1": "=TRANSPOSE(A1:A2)"})
    assert calculation.value("S!B1:D2") == [[None, 1, None], [20, None, None]]


def test_a_spill_reaches_cells_that_were_read_before_it():
    cells = {
        "A1": "=B3",
        "A2": "=SUM(B:B)",
        "A3": "~=SUM(B1#)",
        "B1": "~=SEQUENCE(C2)",
        "C1": "~={9;4}",
    }
    assert calculated(cells).value("S!A1:A3") == [[3], [10], [10]]


def test_a_spill_never_overwrites():
    calculation = calculated({"A1": "~=SEQUENCE(3)", "A3": "mine"})
    assert failures(calculation)["A1"].code == "#SPILL!"
    assert "A3" in failures(calculation)["A1"].reason
    assert stored_values(calculation.stored()) == {"A1": "#VALUE!", "A3": "mine"}


def test_an_array_formula_keeps_to_its_range():
    calculation = calculated({"A1:A2": "{={1;2;3}}", "B1:B3": "{={1;2}}"})
    assert stored_values(calculation.stored()) == {"A1": 1, "A2": 2, "B1": 1, "B2": 2, "B3": "#N/A"}
    assert not calculation.failures


def test_an_error_keeps_its_reason_and_names_its_source():
    found = failures(
        calculated(
            {"A1": FLUID, "A2": "=NN_DELTAP(A1,0.001,-1,10)", "A3": "=A2*2", "A4": "=SUM(A3)"}
        )
    )
    assert found["A2"].code == found["A4"].code == "#NUM!"
    assert "-1" in found["A2"].reason
    assert found["A4"].reason == f"From S!A2: {found['A2'].reason}"


def test_a_blank_input_and_a_deliberate_gap_are_no_failures():
    cells = {"A1": FLUID, "A2": "=NN_DELTAP(A1,Z1,0.1,10)", "A3": "=ROUND(MAX(A2*2,1),0)"}
    cells |= {"A4": "=NA()", "A5": "=NN_VAVG(A1,A3,1)", "A6": "=MATCH(9,{1,2},0)"}
    calculation = calculated(cells)
    assert {str(cell) for (cell,) in calculation.value("S!A2:A6")} == {"#N/A"}
    assert list(failures(calculation)) == ["A6"]


@pytest.mark.parametrize(
    ("formula", "cause"),
    [
        ("=FOO(1)", "FOO"),
        ("=[1]Sheet1!A1", "another workbook"),
        ("=SUM(S:T!B1)", "several sheets"),
        ("=IFERROR(A1,1)", "circular"),
        ("=loop", "themselves"),
        ("=1+", "can't be read"),
        ("=SUM(B1:XFC1048575)", "limit"),
    ],
)
def test_what_cannot_be_calculated_keeps_its_stored_value(formula, cause):
    cells = {"A1": formula, "A2": "=IFERROR(A1,0)", "A3": '=COUNT(INDIRECT("A1:A2"))', "A4": "=1+1"}
    calculation = calculated(cells, {"loop": "=loop+1"}, stored=77)
    found = failures(calculation)
    assert list(found) == ["A1", "A2", "A3"]
    assert cause in found["A1"].reason
    assert "S!A1" in found["A3"].reason
    assert stored_values(calculation.stored()) == {"A1": 77, "A2": 77, "A3": 77, "A4": 2}


def test_a_circle_of_two_cells_and_a_data_table():
    rows = (
        "<row><c><f>B1+1</f></c><c><f>IFERROR(A1,0)</f></c></row>"
        '<row><c><f t="dataTable" ref="A2:B2" r1="D1"/><v>1</v></c>'
        "<c><v>2</v></c><c><f>B2</f></c></row>"
    )
    assert list(failures(recalculate(with_rows(rows)))) == ["A1", "B1", "A2", "B2", "C2"]
