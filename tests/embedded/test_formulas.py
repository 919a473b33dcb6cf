"""Single formulas, where LibreOffice is no guide. Expected values follow the definitions."""

import contextlib
import math
import random
from datetime import date

import pytest
from hypothesis import given
from hypothesis import strategies as st

from nnxl.hosts.embedded.book import CannotCalculate
from nnxl.hosts.embedded.evaluator import evaluate_alone
from nnxl.hosts.embedded.functions.forms import FORMS
from nnxl.hosts.embedded.functions.overrides import OVERRIDES
from nnxl.hosts.embedded.functions.signatures import SIGNATURES
from nnxl.hosts.embedded.values import to_grid, to_text
from nnxl.sheet.errors import CellError


@pytest.mark.parametrize(
    ("formula", "expected"),
    [
        ("_xlfn.LET(_xlpm.x,2,_xlpm.y,_xlpm.x*3,_xlpm.x+_xlpm.y)", 8),
        ("LET(x,1,LET(x,2,x)+x)", 3),
        ("HSTACK({1;2},{3;4})", [[1, 3], [2, 4]]),
        ("VSTACK({1,2},{3,4})", [[1, 2], [3, 4]]),
        ("TAKE({1,2;3,4;5,6},-2)", [[3, 4], [5, 6]]),
        ("TAKE({1,2;3,4},,1)", [[1], [3]]),
        ("TAKE({1,2;3,4},5,-1)", [[2], [4]]),
        ("DROP({1,2;3,4;5,6},1,1)", [[4], [6]]),
        ("CHOOSECOLS({1,2,3},3,1)", [[3, 1]]),
        ("CHOOSEROWS({1;2;3},-1)", 3),
        ("SORT({1;3;2},,-1)", [[3], [2], [1]]),
        ("SEQUENCE(,3)", [[1, 2, 3]]),
        ("SEQUENCE(2,,5)", [[5], [6]]),
        ("SUM(SEQUENCE(20000))", 20000 * 20001 / 2),
        ("_xlfn.SINGLE({4,5})", 4),
        ('ISTEXT("#N/A")', True),
        ("ISNA(#N/A)", True),
        ('TRUE&""', "TRUE"),
        (
            '1E+21&" "&1E-10&" "&1.5E-20&" "&123456789012345678',
            "1E+21 0.0000000001 1.5E-20 123456789012346000",
        ),
        ('TEXT(12345.678,"0.00E+00")', "1.23E+04"),
        ("IF(1>2,FOO())", False),
        ("IF(TRUE,,1)", 0),
    ],
)
def test_value(formula, expected):
    assert evaluate_alone(formula) == expected


def test_today_is_counted_from_1900():
    days = (date.today() - date(1899, 12, 30)).days
    assert days <= evaluate_alone("TODAY()") <= evaluate_alone("NOW()") < days + 2


@pytest.mark.parametrize(
    ("formula", "code"),
    [
        ("1/0", "#DIV/0!"),
        ("0^0", "#NUM!"),
        ("1E308*10", "#NUM!"),
        ('"25 mm"*2', "#VALUE!"),
        ("kPa", "#NAME?"),
        ('REPT("ab",1E12)', "#VALUE!"),
    ],
)
def test_error_has_a_reason(formula, code):
    error = evaluate_alone(formula)
    assert error.code == code
    assert error.reason.endswith(".")


@pytest.mark.parametrize(
    "formula",
    [
        "IFERROR(FOO(1),0)",
        "ISERROR(NN_NOTHING(1))",
        "LAMBDA(x,x)(1)",
        '"1,5"*2',
        'TEXT(1,"# ?/?")',
        'CONVERT(1,"furlong","m")',
        "BESSELK(1,1E9)",
        "MATCH(2,{3,1,5})",
        "SEQUENCE(1000000,1000)",
        "SEQUENCE(100000)*SEQUENCE(1,100000)",
        "(" * 5000 + "1" + ")" * 5000,
        "1" + "+1" * 4000,
        "-" * 8000 + "1",
    ],
    ids=lambda formula: formula[:30],
)
def test_is_refused_and_not_guessed(formula):
    with pytest.raises(CannotCalculate):
        evaluate_alone(formula)


@given(st.floats(allow_nan=False, min_value=-1e308, max_value=1e308))
def test_a_number_as_text_keeps_15_digits(number):
    assert float(to_text(number)) == float(f"{number:.15g}")


ARGUMENTS = [
    "",
    "0",
    "2",
    "-1",
    "0.5",
    "1E300",
    "-1E-300",
    '"a"',
    '""',
    "TRUE",
    "1/0",
    "{1,2;3,4}",
    '{1;"b"}',
]


@pytest.mark.parametrize("name", sorted({*SIGNATURES, *OVERRIDES, *FORMS}))
def test_any_arguments_give_a_finite_value_an_error_or_a_refusal(name):
    generator = random.Random(name)
    for count in [0, 1, 2, 3, 4] * 6:
        formula = f"{name}({','.join(generator.choices(ARGUMENTS, k=count))})"
        with contextlib.suppress(CannotCalculate):
            for cell in (cell for row in to_grid(evaluate_alone(formula)) for cell in row):
                assert isinstance(cell, str | CellError | None) or math.isfinite(cell), formula
