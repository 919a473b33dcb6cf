from nnxl.books.catalog import TEMPLATES
from nnxl.sheet.catalog import FUNCTIONS
from tests.books.support import Results, recalculated

STORED = TEMPLATES["self_check"].path.read_bytes()


def test_as_shipped_it_does_not_read_pass():
    results = Results(STORED)
    assert {results["verdict"], *results["_found"], *results["_outcome"]} == {"not checked"}


def test_recalculated_it_passes_and_covers_every_function():
    results = recalculated("self_check")
    assert results["verdict"] == "PASS"
    assert set(FUNCTIONS) < set(results["_check"])


def test_it_names_what_failed():
    stored = Results(STORED)
    expected = dict(zip(stored["_check"], stored["_expected"], strict=True))
    expected["NN_DELTAP"] *= 1.0001
    expected["NN_REGIME"] = "turbulent"
    results = recalculated("self_check", _expected=list(expected.values()))
    assert results["verdict"] == "FAIL: NN_DELTAP NN_REGIME"
