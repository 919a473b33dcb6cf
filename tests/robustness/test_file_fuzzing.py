"""Files damaged at random give a sound result or a refusal, and nothing else."""

import math
import random
import re
from xml.etree import ElementTree

import pytest

from nnxl.errors import UserError
from nnxl.hosts.embedded.report import failure_lines, result_lines
from nnxl.hosts.embedded.workbook import recalculate
from nnxl.readers import read_curves
from tests.embedded.books import SHEET, parts_of, written, zipped

TEXTS = [
    "Shear rate (1/s),Shear stress (Pa),Viscosity (Pa.s)\n1,2,2\n4,4,1\n100,20,0.2\n",
    "Gel\nTime;Shear Rate;Viscosity\n[s];[1/s];[mPa·s]\n1;1,0;2000\n2;4,0;1000\n\n3;100;200\n",
    "Sample\tRPM\tDial\nA\t600\t50\nA\t300\t30\nA\t3\t4\nB\t600\t60\nB\t300\t35\nB\t3\t5\n",
    "1 2\n4 4\n100 20\n4 3\n1 1\n",
    'Rate,1,4,100\n"Stress, Pa",2,4,20\n',
    "Up,,Down,\nRate,Stress,Rate,Stress\n1,2,100,20\n4,4,4,3\n100,20,1,1\nMean,8,,\n",
]
WORDS = [
    *("", " ", "\n", "\n\n", "\r", "\t", ",", ";", "|", '"', "'", ":", "#", "(", "[", "=", "\0"),
    *("0", "-1", "1,234", "1e308", "-1e308", "1e-320", "1e999", "nan", "inf", "٣", "²", "1|2"),
    *("Rate", "Stress", "Viscosity", "rpm", "Mean", "Sample:", "(kPa)", "(Pa^999)", "(1/0)"),
]
XML_WORDS = [
    *("", "0", "-1", "1", "7", "4294967295", "2000000000", "9" * 30, "1e999", "nan", "1e308"),
    *("A1", "A0", "C3", "B9:A1", "XFD1048576", "A1:XFD1048576", "ZZZZZZZZ1", "A:A", "é", "#N/A"),
    *("s", "b", "e", "d", "str", "inlineStr", "array", "shared", "dataTable", "_xD800_", "../x"),
    *("<c/>", "<f/>", "<f>1</f>", "<v>1</v>", "<row/>", "<t>1</t>", "<!--c-->", "<![CDATA[1]]>"),
]
_TOKEN = re.compile(r"[\w.]+|.", re.DOTALL)
_XML_PIECE = re.compile(r'(?<==")[^"]*|(?<=>)[^<]+|<(c|v|f|row|si)\b.*?</\1>')
_XML_VALUE = re.compile(r'(?<==")[^"]*|(?<=>)[^<]*(?=<)')


def fill(sheet, book):
    rows = [["Shear rate (1/s)", "Stress (Pa)", "Kept"], [1, 2, True], [4, 4, False], [100, 20]]
    for number, row in enumerate(rows):
        sheet.write_row(number, 0, row)
    sheet.write("D2", 45000.5, book.add_format({"num_format": "yyyy-mm-dd"}))
    sheet.write("D3", 0.5, book.add_format({"num_format": "[h]:mm"}))
    sheet.write_formula("E2", "=SUM(rates)&A1")
    sheet.write_array_formula("F2:F3", "{=A2:A3*B2:B3}")
    sheet.write_dynamic_array_formula("G2", "=SEQUENCE(4,2)")
    sheet.merge_range("J1:K1", "Merged")
    book.define_name("rates", "=S!$A$2:$A$4")
    book.define_name("total", "=S!$E$2")
    other = book.add_worksheet("T")
    other.add_table("A1:B3", {"data": [[1], [2]], "columns": [{}, {"formula": "=[@Column1]*2"}]})


PARTS = parts_of(written(fill))


def damaged_bytes(data, rng):
    data = bytearray(data)
    for _ in range(rng.randint(1, 4)):
        data[rng.randrange(len(data))] = rng.choice([0, 1, 127, 255, rng.randrange(256)])
    return bytes(data[: rng.randrange(len(data))] if rng.random() < 0.1 else data)


def damaged_text(rng):
    tokens = _TOKEN.findall(rng.choice(TEXTS))
    for _ in range(rng.randint(1, 6)):
        at, other = rng.randrange(len(tokens)), rng.randrange(len(tokens))
        new = [rng.choice(WORDS)] if rng.random() < 0.8 else tokens[other : other + 12]
        tokens[at : at + rng.randint(0, 1)] = new
    data = "".join(tokens).encode(rng.choice(["utf-8", "utf-8", "utf-16"]))
    return damaged_bytes(data, rng) if data and rng.random() < 0.1 else data


def damaged_workbook(rng):
    if rng.random() < 0.15:
        return damaged_bytes(zipped(PARTS), rng)
    parts = dict(PARTS)
    for _ in range(rng.randint(1, 3)):
        name = rng.choice([SHEET, "xl/workbook.xml", rng.choice(list(parts))])
        xml = parts[name].decode()
        pieces = list(rng.choice([_XML_PIECE, _XML_VALUE]).finditer(xml))
        new = rng.choice(XML_WORDS) if rng.random() < 0.8 else rng.choice(pieces)[0]
        start, end = rng.choice(pieces).span()
        parts[name] = (xml[:start] + new + xml[end:]).encode()
    return zipped(parts)


def imports(data, path):
    path.write_bytes(data)
    try:
        curves = read_curves(path)
    except UserError:
        return False
    assert curves
    for curve in curves:
        assert len(curve.rate) == len(curve.stress) > 0
        assert all(map(math.isfinite, curve.rate + curve.stress))
    return True


def recalculates(data):
    try:
        calculation = recalculate(data)
        stored = calculation.stored()
    except UserError:
        return False
    "\n".join(result_lines(calculation, everything=True) + failure_lines(calculation)).encode()
    again = recalculate(stored)
    assert again.book.formulas.keys() == calculation.book.formulas.keys()
    if stored != data:
        before, after = parts_of(data), parts_of(stored)
        assert before.keys() == after.keys()
        for name in (name for name in before if before[name] != after[name]):
            assert name.lower() in calculation.book.parts.values()
            ElementTree.fromstring(after[name])
    return True


def assert_both_outcomes(outcomes):
    assert 0.1 < sum(outcomes) / len(outcomes) < 0.9, "the damage is too light or too heavy"


@pytest.mark.parametrize(("damaged", "count"), [(damaged_text, 400), (damaged_workbook, 30)])
def test_an_instruments_file_gives_finite_curves_or_is_refused(damaged, count, tmp_path, capfd):
    files = (damaged(random.Random(seed)) for seed in range(count))
    assert_both_outcomes([imports(data, tmp_path / "export") for data in files])
    assert not capfd.readouterr().err


def test_a_workbook_is_refused_or_keeps_its_formulas_and_its_other_parts():
    assert_both_outcomes([recalculates(damaged_workbook(random.Random(n))) for n in range(200)])
