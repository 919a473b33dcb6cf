"""Helpers for every part of the suite."""

import os
from decimal import Decimal
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parent.parent
SHARED_DATA = ROOT.parent / "shared" / "data"


def require(present, reason):
    """Skip where something outside the project is absent; in CI that is a failure."""
    if not present:
        (pytest.fail if os.environ.get("CI") else pytest.skip)(reason)


def printed(figure):
    """Matches a number that rounds to `figure`, which is text so that its digits count."""
    last_digit = 10.0 ** Decimal(figure).as_tuple().exponent
    return pytest.approx(float(figure), rel=0, abs=0.5000001 * last_digit)
