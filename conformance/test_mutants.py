"""The suite can fail: each wrong version, in each language, is caught. Run by `make mutants`."""

import pytest

from pyautomata.verify.haskell import Haskell
from pyautomata.verify.mutants import mutants
from pyautomata.verify.parity import Comparison
from pyautomata.verify.python import Python


@pytest.mark.parametrize("language", ["haskell", "python"])
@pytest.mark.parametrize("mutant", mutants(), ids=str)
def test_caught(mutant, language, haskell, pythons, pytestconfig):
    depth = pytestconfig.option.examples, pytestconfig.option.seed
    if language == "haskell":
        with Haskell(mutant.haskell_source(), [mutant.entry]) as wrong:
            row = Comparison(wrong, pythons, *depth).row(mutant.entry)
    else:
        with Python(mutant.python_source()) as wrong:
            row = Comparison(haskell, [wrong], *depth).row(mutant.entry)
    assert "the two sides differ" in (row.failure or "")
    assert "Error:" not in row.failure, "the mutant crashes, instead of making its mistake"
