"""Settings for the unit tests and doctests. The conformance suite has its own."""

import pytest
from hypothesis import HealthCheck, settings

import pyautomata

settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    database=None,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


@pytest.fixture(autouse=True)
def _public_names(doctest_namespace):
    """Every doctest runs as if after `from pyautomata import *`."""
    doctest_namespace.update({name: getattr(pyautomata, name) for name in pyautomata.__all__})
