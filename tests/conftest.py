import pytest
from hypothesis import HealthCheck, settings

from tests.support import SHARED_DATA, require

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=60,
    suppress_health_check=[HealthCheck.too_slow],
)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def shared_data():
    require(SHARED_DATA.is_dir(), "the public data set is not in ../shared/data")
    return SHARED_DATA
