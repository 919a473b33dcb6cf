"""Storing values changes nothing else."""

import re

import pytest
from hypothesis import given
from hypothesis import strategies as st

from nnxl.hosts.embedded.sheet_xml import escape
from nnxl.hosts.embedded.workbook import recalculate
from tests.embedded.books import (
    MAIN,
    SHEET,
    parts_of,
    stored_values,
    with_rows,
    with_sheet,
    written,
    zipped,
)

CHART = "xl/charts/chart1.xml"


def decorated(sheet, book):
    sheet.write("A1", 3)
    sheet.write_formula("A2", "=A1*2", book.add_format({"bold": True}))
    sheet.write_comment("A2", "a note")
    chart = book.add_chart({"type": "line"})
    chart.add_series({"values": "=S!$A$1:$A$3"})
    sheet.insert_chart("C1", chart)


def test_only_the_value_changes():
    before = parts_of(written(decorated)) | {"xl/vbaProject.bin": bytes(range(256))}
    after = parts_of(recalculate(zipped(before)).stored(charts=False))
    before[SHEET] = before[SHEET].replace(b"<f>A1*2</f><v>0</v>", b"<f>A1*2</f><v>6</v>")
    assert list(after.items()) == list(before.items())


def test_a_charts_cached_points_follow():
    stored = recalculate(written(decorated)).stored()
    points = re.findall(rb'<c:pt idx="(\d)"><c:v>(.*?)<', parts_of(stored)[CHART])
    assert points == [(b"0", b"3"), (b"1", b"6")]
    assert recalculate(stored).stored() == stored


def spilling(height, width):
    """B2 spills 3 by 2 in the file, among styled, empty and missing rows."""
    return with_rows(
        f'<row r="2" spans="1:6"><c r="A2"><v>7</v></c><c r="B2" cm="1"><f t="array" ref="B2:C4">'
        f'_xlfn.SEQUENCE({height},{width})</f><v>9</v></c><c r="F2"><v>7</v></c></row>'
        '<row r="3" ht="30"/><row r="4"><c r="C4" s="0" t="str"><v>old</v></c></row>'
        '<row r="6"></row><row r="9"><c r="A9"><v>7</v></c></row>'
    )


@given(st.integers(1, 9), st.integers(1, 4))
def test_a_spill_grows_and_shrinks(height, width):
    stored = recalculate(spilling(height, width)).stored()
    expected = {
        f"{'BCDE'[column]}{row + 2}": row * width + column + 1
        for row in range(height)
        for column in range(width)
    }
    assert stored_values(stored) == expected | {"A2": 7, "F2": 7, "A9": 7}
    xml = parts_of(stored)[SHEET].decode()
    assert re.search(rf'ref="(B2:)?{list(expected)[-1]}"', xml)
    order = [(int(row), column) for column, row in re.findall(r'<c r="(\w)(\d+)"', xml)]
    assert order == sorted(order)
    assert recalculate(stored).stored() == stored


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_prefixes_and_cells_without_addresses(encoding):
    xml = (
        f"<x:worksheet xmlns:x='{MAIN}'><x:dimension ref='A1:C1' /><x:sheetData>\n<x:row>"
        "<x:c t='inlineStr'><x:is><x:r><x:t>τ</x:t></x:r><x:r><x:t>w</x:t></x:r></x:is></x:c>"
        " <x:c/>"
        "<x:c t = 'n'><x:f t='array' ref='C1:C2'>A1&amp;{\"&lt;\";1}</x:f><x:v/></x:c>"
        "</x:row></x:sheetData></x:worksheet>"
    )
    stored = recalculate(with_sheet(xml.encode(encoding))).stored()
    assert stored_values(stored) == {"A1": "τw", "C1": "τw<", "C2": "τw1"}
    assert b'ref="A1:C2"' in parts_of(stored)[SHEET]


@given(st.text(min_size=1) | st.just("_x0041_ \r\n"))
def test_any_text_is_stored_as_text(text):
    rows = f'<row><c t="str"><v>{escape(text)}</v></c><c><f>A1</f></c></row>'
    assert recalculate(recalculate(with_rows(rows)).stored()).book.stored["S", 1, 2] == text
