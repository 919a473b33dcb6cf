from tools import reference


def test_the_reference_page_is_current():
    stored = reference.PAGE.read_text(encoding="utf-8")
    assert stored == reference.page(), "run: python tools/reference.py"
