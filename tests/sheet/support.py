import re

import pytest

from nnxl import CellError
from nnxl.sheet.functions.common import column as column

POLYMER = "power-law K=3 n=0.5 rho=1075"
PASTE = "herschel-bulkley tau0=17 K=0.83 n=0.5 rho=1500"
WATER = "newtonian mu=0.001002 rho=998"


def assert_error(result, code, *words):
    """A true error, whose reason is one sentence that holds each of `words`."""
    assert isinstance(result, CellError), result
    assert result.code == code, result
    assert result.reason.endswith("."), result
    assert not re.search(r"[a-z]\. [A-Z]|\bnan\b", result.reason), result
    for word in words:
        assert word in result.reason, result


def same(found, expected, tolerance=1e-9):
    if type(expected) in (float, int):
        return found == pytest.approx(expected, rel=tolerance, abs=0)
    return found == expected
