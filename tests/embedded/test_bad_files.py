"""Files that can't be used get a sentence that says why."""

import contextlib
import struct

import pytest
from hypothesis import given
from hypothesis import strategies as st

from nnxl.errors import UserError
from nnxl.hosts.embedded.workbook import recalculate
from tests.embedded.books import MAIN, SHEET, book_of, parts_of, with_rows, with_sheet, zipped

GOOD = book_of({"A1": 2, "B1": "text", "A2": "=A1*2", "A3:A4": "~={1;2;3}*A2"}, {"x": "=S!$A$1"})
COMPOUND = b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1" + bytes(500)


def claiming_to_unpack_to(size):
    data = bytearray(GOOD)
    struct.pack_into("<I", data, data.index(b"PK\x01\x02") + 24, size)
    return bytes(data)


def with_setting(setting):
    parts = parts_of(GOOD)
    parts["xl/workbook.xml"] = parts["xl/workbook.xml"].replace(b"<calcPr", b"<calcPr " + setting)
    return zipped(parts)


BAD = {
    "empty": b"",
    "not an .xlsx": b"rate,stress\n1,2\n",
    "not an .xlsx or": zipped({"word/document.xml": "<a/>"}),
    "old format": COMPOUND,
    "password": COMPOUND + "EncryptedPackage".encode("utf-16-le"),
    "OpenDocument": zipped({"mimetype": "application/vnd.oasis.opendocument.spreadsheet"}),
    "damaged": GOOD[: len(GOOD) // 2],
    "is damaged": zipped({name: part for name, part in parts_of(GOOD).items() if name != SHEET}),
    "damaged;": with_rows('<row r="99999999"/>'),
    "1 GB": claiming_to_unpack_to(3_000_000_000),
    "5,000,000 cells": with_rows('<row><c><f t="array" ref="A1:XFD1048576">1</f></c></row>'),
    "entities": with_sheet(f'<!DOCTYPE a [<!ENTITY b "c">]><worksheet xmlns="{MAIN}"/>'),
    "precision as displayed": with_setting(b'fullPrecision="0"'),
}


@pytest.mark.parametrize("cause", BAD)
def test_refusal_names_the_file_and_the_cause(cause):
    with pytest.raises(UserError, match=f"^mine.xlsx .*{cause}"):
        recalculate(BAD[cause], "mine.xlsx")


def test_a_huge_claimed_dimension_is_harmless():
    rows = "<sheetData><row><c><f>SUM(B:B)+1</f></c></row></sheetData>"
    xml = f'<worksheet xmlns="{MAIN}"><dimension ref="A1:XFD1048576"/>{rows}</worksheet>'
    assert recalculate(with_sheet(xml)).value("S!A1") == 1


@given(st.data())
def test_a_damaged_part_is_refused_or_gives_a_file_that_can_be_read_again(data):
    parts = parts_of(GOOD)
    name = data.draw(st.sampled_from([SHEET, SHEET, "xl/workbook.xml", "xl/sharedStrings.xml"]))
    at = data.draw(st.integers(0, len(parts[name]) - 1))
    junk = data.draw(st.sampled_from([b"", b"9", b"-", b"A", b"<c/>", b"<row/>", b"<f/>", b"\xff"]))
    parts[name] = parts[name][:at] + junk + parts[name][at + data.draw(st.integers(0, 1)) :]
    stored = None
    with contextlib.suppress(UserError):
        stored = recalculate(zipped(parts)).stored()
    assert stored is None or recalculate(stored).book.formulas
