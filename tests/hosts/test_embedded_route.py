"""Every case, from cells of a real workbook, through `nnxl calc`'s engine."""

import pytest

from nnxl.hosts.embedded.workbook import recalculate
from tests.embedded.books import written
from tests.hosts.cases import assert_same, every_case
from tests.hosts.workbooks import fill, result_of


@pytest.fixture(scope="module")
def values():
    return recalculate(written(fill)).formula_values


@every_case
def test_gives_what_call_gives(values, case):
    assert_same(result_of(case, values), case.expected)
