"""Each function gives the same answer in both languages, and that answer obeys its law."""

import pytest

from pyautomata.course.catalogue import CATALOGUE


@pytest.mark.parametrize("name", CATALOGUE)
def test_parity(name, comparison, table):
    table.append(row := comparison.row(CATALOGUE[name]))
    if row.failure:
        pytest.fail(row.failure, pytrace=False)
    if name.startswith("accepts") and row.cases >= 100:
        assert min(row.outcomes[True], row.outcomes[False]) >= row.cases / 10
