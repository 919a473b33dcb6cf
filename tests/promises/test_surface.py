from tests.promises import surface


def test_nothing_that_was_released_has_changed():
    assert set(surface.released()) - set(surface.today()) == set()


def test_what_is_new_is_pinned_too():
    missing = set(surface.today()) - set(surface.released())
    assert missing == set(), "run: python -m tests.promises.surface"
