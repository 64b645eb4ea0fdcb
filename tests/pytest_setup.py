"""Settings for the unit tests and doctests. The conformance suite has its own."""

import shutil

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

SLOWEST = (
    "test_page_saved_work",
    "test_page_exercises",
    "test_page_reading",
    "test_error_advice",
    "test_checker",
    "test_python_assignments",
    "test_wheel",
    "test_blame",
    "test_comparison",
)


def pytest_collection_modifyitems(items):
    """The slowest files start first, so that parallel workers finish together."""
    items.sort(key=lambda item: item.path.stem not in SLOWEST)


@pytest.fixture(autouse=True)
def _public_names(doctest_namespace):
    """Every doctest runs as if after `from pyautomata import *`."""
    doctest_namespace.update({name: getattr(pyautomata, name) for name in pyautomata.__all__})


@pytest.fixture(scope="module")
def browser():
    """Chromium, driven by Playwright."""
    from playwright.sync_api import sync_playwright

    program = shutil.which("chromium") or shutil.which("chromium-browser")
    assert program, "Chromium is not on the path; on Debian, `make chromium` installs it"
    with sync_playwright() as playwright:
        # A test's page is gone before optimising its WebAssembly would pay.
        quick_start = ["--js-flags=--liftoff-only"]
        chromium = playwright.chromium.launch(executable_path=program, args=quick_start)
        yield chromium
        chromium.close()
