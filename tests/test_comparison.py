"""The conformance machinery: it must fail when it should, and say why."""

import os
import subprocess
import sys

import pytest
from course_copy import POSTED_SOLUTION, SOURCE, changed, redefined

import pyautomata
from conformance.comparison import Comparison
from conformance.wrong_versions import mutants
from pyautomata.course import laws
from pyautomata.course.catalogue import CATALOGUE
from pyautomata.course.inputs.kinds import ANY_NFA
from pyautomata.course.inputs.search import Space
from pyautomata.runners.ghc import find_ghc
from pyautomata.runners.haskell import Haskell
from pyautomata.runners.python import PORT, Python
from pyautomata.runners.subject import LoadError, SetupError


@pytest.fixture(scope="module")
def python():
    with Python() as subject:
        yield subject


@pytest.fixture(scope="module")
def haskell():
    with Haskell.reference() as subject:
        yield subject


def rows(haskell, pythons, names, foreign=False, examples=60):
    comparison = Comparison(haskell, pythons, examples, 0, foreign)
    return {name: comparison.row(CATALOGUE[name]) for name in names.split()}


def test_there_are_enough_mutants_and_each_changes_both_languages():
    assert len(mutants()) >= 40
    assert {mutant.entry.exercise for mutant in mutants()} >= set(range(1, 21))
    for mutant in mutants():
        assert mutant.haskell_source() != SOURCE
        compile(mutant.python_source(), str(mutant), "exec")


def test_a_failure_is_small_and_can_be_pasted_into_both_languages(haskell, tmp_path):
    mutant = next(m for m in mutants() if m.function == "reverseNFA")
    with Python(mutant.python_source()) as wrong:
        failure = rows(haskell, [wrong], "reverseNFA")["reverseNFA"].failure
    _, ghci, python, theirs, ours, repeat = (
        line.split(None, 1)[1] for line in failure.splitlines()
    )
    (tmp_path / "t.hs").write_text(SOURCE, "utf-8")
    printed = subprocess.check_output(
        [find_ghc().program, "-e", ghci, tmp_path / "t.hs"], text=True
    )
    result = eval(python, vars(pyautomata))
    assert printed.strip() == pyautomata.show(result) == theirs != ours
    assert (len(result.states), len(result.epsilons), result.transitions) == (2, 1, ())
    assert "SEED=0" in repeat


def test_a_mistake_that_both_sides_share_breaks_the_law():
    mutant = next(m for m in mutants() if m.function == "starNFA")
    with Python(mutant.python_source()) as first, Python(mutant.python_source()) as second:
        assert "law" in rows(first, [second], "starNFA")["starNFA"].failure


def test_depending_on_the_hash_seed_is_caught(haskell):
    source = PORT + "def safeString(w): return str(hash('x'))"
    with Python(source, hash_seed=1) as first, Python(source, hash_seed=2) as second:
        assert (
            "PYTHONHASHSEED" in rows(haskell, [first, second], "safeString")["safeString"].failure
        )


@pytest.mark.parametrize(
    ("body", "cause"),
    [
        ("import os; os._exit(3)", "ended with status 3"),
        ("import time; time.sleep(60)", "no answer within"),
        ("import os; os.write(4, b'nonsense\\n')", "garbled reply: b'nonsense"),
    ],
)
def test_a_breakdown_is_a_failure_with_its_cause(python, body, cause):
    with Python(PORT + f"def succs(ns): {body}") as broken:
        broken.seconds = 0.5
        found = rows(python, [broken], "succs smallStep")
    assert cause in found["succs"].failure
    assert found["smallStep"].failure is None


@pytest.mark.parametrize(
    ("source", "error", "cause"),
    [
        ("x = 1\ny = )", LoadError, r"tutorial9.hs:2:5.*parse error"),
        ("x :: Int\nx = True", LoadError, "Couldn't match"),
        ("import Data.Unheard.Of", SetupError, "Data.Unheard.Of, which is not installed"),
    ],
)
def test_a_file_that_does_not_compile(source, error, cause):
    with pytest.raises(error, match=f"(?s){cause}"), Haskell(source, []):
        pass


def test_missing_ghc_is_a_failure():
    command = [sys.executable, "-m", "pyautomata", "conformance"]
    done = subprocess.run(command, env={**os.environ, "PATH": ""}, capture_output=True, text=True)
    assert done.returncode == 1
    assert "GHC is not installed" in done.stdout + done.stderr


def test_the_courses_mistakes_are_labelled(python):
    names = "smallStep tconcatNFA completeNFA complementNFA starFSM pretty regex2nfa minimalDFA"
    with Haskell(POSTED_SOLUTION) as course:
        found = rows(course, [python], names, foreign=True, examples=100)
    assert [row.failure for row in found.values() if row.failure] == []
    assert {name: " ".join(sorted(row.errata)) or row.not_run for name, row in found.items()} == {
        "smallStep": None,
        "tconcatNFA": "E3",
        "completeNFA": "E4",
        "complementNFA": "E1 E4",
        "starFSM": "E6",
        "pretty": "E7",
        "regex2nfa": "E1 E2 E3 E4 E5 Regex1",
        "minimalDFA": "absent",
    }


def test_a_two_stage_eddelta_explains_what_is_built_on_it(python):
    source = changed(SOURCE, ("(ddelta ts a (eClose es qs))", "(ddelta ts a qs)"))
    with Haskell(source) as course:
        found = rows(course, [python], "eddelta moveNFA acceptsNFA", foreign=True, examples=100)
    assert [(row.failure, row.errata) for row in found.values()] == [(None, {"E8"})] * 3


def test_an_erratum_hides_no_other_mistake(python):
    source = changed(
        redefined(POSTED_SOLUTION, isDFA="isDFA = True"),
        ("(complementNFA (regex2nfa r))", "(regex2nfa r)"),
        ("(mapEps Just es)", "[]"),
        (" ++ mapEps glue es'", ""),
        ("(r, a, q) | (q, a, r) <- ts] fs", "(r, a, q) | (q, a, r) <- reverse ts ++ ts] fs"),
    )
    with Haskell(source) as course:
        found = rows(course, [python], "regex2nfa completeNFA tconcatNFA isDFA reverseFSM", True)
    assert found.pop("reverseFSM").failure is None
    assert "isDFA should take NFA q" in found.pop("isDFA").failure
    assert all("no erratum explains it" in row.failure for row in found.values())


@pytest.mark.parametrize(
    "awkward",
    [
        lambda m: not m.states,
        lambda m: m.states and not m.starts,
        lambda m: len(m.starts) > 1,
        lambda m: any(q in laws.closure(m.epsilons, {r}) for q, r in m.epsilons if q != r),
        lambda m: m.states - laws.closure(laws.arrows(m), m.starts),
        lambda m: any(not isinstance(q, int) for q in m.states),
        lambda m: len(laws.words(m)) > 3,
    ],
)
def test_awkward_machines_are_common(awkward):
    assert sum(bool(awkward(*case.args)) for case in Space([ANY_NFA]).sample(1000, 0)) >= 40
