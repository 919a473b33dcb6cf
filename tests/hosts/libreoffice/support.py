"""For tests that run the real LibreOffice."""

import pytest

from nnxl.hosts.libreoffice import office
from tests.support import require


@pytest.fixture(scope="session")
def needs_libreoffice():
    """Import as `from ... import needs_libreoffice as needs_libreoffice`."""
    found = office.find()
    require(found and not found.faults(), "LibreOffice 25.2 with Python is not installed")
