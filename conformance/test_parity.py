"""Each function gives the same answer in both languages, and that answer obeys its law."""

import pickle

import pytest

from conformance.summary import NON_TRIVIAL_PERCENT
from pyautomata.course.catalogue import CATALOGUE

ENOUGH_TO_JUDGE = 100
"""With fewer generated cases than this, their shares say little about how they are drawn."""


def pytest_generate_tests(metafunc):
    metafunc.parametrize("name", metafunc.config.option.only or CATALOGUE)


def test_parity(name, comparison, request):
    row = comparison.row(CATALOGUE[name])
    request.node.user_properties.append(("row", pickle.dumps(row)))
    if row.failure:
        pytest.fail(row.failure, pytrace=False)
    if row.generated >= ENOUGH_TO_JUDGE:
        assert not row.is_too_trivial, f"under {NON_TRIVIAL_PERCENT}% of its cases are non-trivial"
        if name.startswith(("accepts", "is")):
            rarer = min(row.answers["True"], row.answers["False"])
            assert rarer >= row.generated / 20, "nearly all of its cases have the same answer"
