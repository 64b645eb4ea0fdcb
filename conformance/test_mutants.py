"""The suite can fail: each wrong version, in each language, is caught. Run by `make mutants`."""

from dataclasses import replace

import pytest

from conformance.comparison import Comparison
from conformance.wrong_versions import mutants
from pyautomata.course.tutorial9 import EVERY_FUNCTION, TUTORIAL_9
from pyautomata.marking.checker import Checker, Settings
from pyautomata.runners.haskell.runner import Haskell
from pyautomata.runners.processes.isolation import best_isolation
from pyautomata.runners.python.runner import Python


@pytest.mark.parametrize("language", ["haskell", "python"])
@pytest.mark.parametrize("mutant", mutants(), ids=str)
def test_caught(mutant, language, haskell, pythons, pytestconfig):
    depth = pytestconfig.option.examples, pytestconfig.option.seed
    if language == "haskell":
        with Haskell(
            mutant.haskell_source(), replace(EVERY_FUNCTION, functions=(mutant.twin.function,))
        ) as wrong:
            row = Comparison(wrong, pythons, *depth).row(mutant.twin)
    else:
        with Python(mutant.python_source(), EVERY_FUNCTION) as wrong:
            row = Comparison(haskell, [wrong], *depth).row(mutant.twin)
    assert "the two sides differ" in (row.failure or "")
    assert "Error:" not in row.failure, "the mutant crashes, instead of making its mistake"


@pytest.mark.parametrize("extension", ["hs", "py"])
@pytest.mark.parametrize("mutant", [m for m in mutants() if m.twin.exercise], ids=str)
def test_the_checker_pins_it_on_its_own_exercise(mutant, extension, pytestconfig):
    source = mutant.haskell_source() if extension == "hs" else mutant.python_source()
    settings = Settings(best_isolation(), seed=pytestconfig.option.seed)
    marks = (
        Checker(TUTORIAL_9, settings)
        .check("sample", {f"tutorial9.{extension}": source.encode()})
        .exercises
    )
    blamed = [mark.number for mark in marks if mark.verdict not in ("pass", "blocked")]
    if mutant.twin.criteria.role == "optional":
        assert not blamed and mutant.function in marks[mutant.twin.exercise - 1].notes[0]
    else:
        assert blamed == [mutant.twin.exercise]
    blocked = [mark for mark in marks if mark.verdict == "blocked"]
    assert all(mark.blocked_by == blamed and mark.follow_through for mark in blocked)
