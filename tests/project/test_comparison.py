"""The conformance machinery: it must fail when it should, and say why."""

import os
import re
import subprocess
import sys
from dataclasses import replace
from unittest import SkipTest

import pytest
from course_copy import POSTED_SOLUTION, SOURCE, changed, redefined

import pyautomata
from conformance.comparison import Comparison
from conformance.inputs import generated_cases
from conformance.searching import RECALL, search
from conformance.summary import Row, conclusion, report
from conformance.wrong_versions import mutants
from pyautomata.course.catalogue import CATALOGUE
from pyautomata.course.reference import haskell_reference, python_port
from pyautomata.course.tutorial9 import EVERY_FUNCTION
from pyautomata.runners.errors import LoadError
from pyautomata.runners.haskell.ghc import find_ghc
from pyautomata.runners.haskell.runner import Haskell
from pyautomata.runners.python.runner import Python

PORT = "from pyautomata import *\n"


@pytest.fixture(scope="module")
def python():
    with python_port() as subject:
        yield subject


@pytest.fixture(scope="module")
def haskell():
    with haskell_reference() as subject:
        yield subject


def rows(haskell, pythons, names, foreign=False, examples=20, seed=0, memory=None):
    twins = [CATALOGUE[name] for name in names.split()]
    comparison = Comparison(haskell, pythons, examples, seed, foreign, memory)
    return {twin.name: comparison.row(twin) for twin in twins}


def test_there_are_enough_mutants_and_each_changes_both_languages():
    assert len(mutants()) >= 40
    assert {mutant.twin.exercise for mutant in mutants()} >= set(range(1, 21))
    for mutant in mutants():
        assert mutant.haskell_source() != SOURCE
        compile(mutant.python_source(), str(mutant), "exec")


def test_a_failure_is_small_and_can_be_pasted_into_both_languages(haskell, tmp_path):
    mutant = next(m for m in mutants() if m.function == "reverseNFA")
    with Python(mutant.python_source(), EVERY_FUNCTION) as wrong:
        failure = rows(haskell, [wrong], "reverseNFA")["reverseNFA"].failure
    _, blame, part, *calls_and_results = failure.splitlines()
    ghci, python, theirs, ours = (line.split(None, 1)[1] for line in calls_and_results)
    (tmp_path / "t.hs").write_text(SOURCE, "utf-8")
    printed = subprocess.check_output(
        [find_ghc().program, "-e", ghci, tmp_path / "t.hs"], text=True
    )
    result = eval(python, vars(pyautomata))
    assert printed.strip() == pyautomata.show(result) == theirs != ours
    assert (len(result.states), len(result.epsilons), result.transitions) == (2, 1, ())
    assert "The epsilons differ: only Haskell has (" in part
    assert "law" in blame


def test_a_failure_says_which_side_breaks_the_law_and_which_part_differs(haskell):
    source = PORT + "ours = asNFA\nasNFA = lambda m: NFA(**vars(ours(m)) | {'finals': m.states})"
    with Python(source, EVERY_FUNCTION) as wrong:
        failure = rows(haskell, [wrong], "asNFA")["asNFA"].failure
    assert "The Python breaks the function's law, and the Haskell obeys it." in failure
    assert "The finals differ: only Python has 0." in failure


def test_a_mistake_on_large_machines_alone_is_found_and_shrunk(python):
    source = PORT + "ours = reverseNFA\nreverseNFA = lambda m: m if len(m.states) > 9 else ours(m)"
    with Python(source, EVERY_FUNCTION) as wrong:
        failure = rows(python, [wrong], "reverseNFA", examples=60)["reverseNFA"].failure
    m = eval(re.search(r">>> +reverseNFA(.*)", failure)[1], vars(pyautomata))
    assert len(m.states) == 10
    assert sum(map(len, (m.transitions, m.epsilons, m.starts, m.finals))) == 1


def test_some_machines_have_10_to_30_states():
    sizes = []
    cases = generated_cases(CATALOGUE["nfa2dfa"].function)
    search(cases, lambda case: sizes.append(len(case.args[0].states)), 70, seed=0)
    assert sum(10 <= size <= 30 for size in sizes) >= 8
    assert max(sizes) > 20


def test_the_table_says_what_was_exhausted_and_generated(haskell, python):
    [row] = rows(haskell, [python], "eClose", examples=100).values()
    assert row.exhausted > 50 and row.generated >= 100 and not row.is_too_trivial
    text = report([row], {}, "SEED=0")
    assert re.search(rf"eClose +1 +{row.exhausted} +{row.generated} +\d+%  agree", text)
    assert f"Scope 1: {row.scope}" in text


def test_having_no_failure_to_recall_does_not_skip_the_function(tmp_path):
    cases = generated_cases(CATALOGUE["succs"].function)
    try:
        search(cases, pytest.fail, 5, 0, tmp_path, RECALL)
    except SkipTest:
        pytest.fail("the comparison would have been skipped")


def run_command(*arguments):
    command = [sys.executable, "-m", "pyautomata", "conformance", *arguments]
    return subprocess.run(command, capture_output=True, text=True)


def test_only_one_function_by_either_of_its_names():
    done = run_command("--only", "next_", "--examples", "5")
    assert done.returncode == 0
    assert done.stdout.startswith("function ")
    assert "Of 1 function compared, 1 agrees" in done.stdout


def test_only_a_function_that_there_is_not():
    done = run_command("--only", "edelta")
    assert done.returncode == 2
    assert "did you mean eddelta?" in done.stderr


def test_a_mistake_that_both_sides_share_breaks_the_law():
    mutant = next(m for m in mutants() if m.function == "starNFA")
    with (
        Python(mutant.python_source(), EVERY_FUNCTION) as first,
        Python(mutant.python_source(), EVERY_FUNCTION) as second,
    ):
        assert "law" in rows(first, [second], "starNFA")["starNFA"].failure


def test_depending_on_the_hash_seed_is_caught(haskell):
    source = PORT + "def safeString(w): return str(hash('x'))"
    with (
        Python(source, EVERY_FUNCTION, hash_seed=1) as first,
        Python(source, EVERY_FUNCTION, hash_seed=2) as second,
    ):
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
    with Python(PORT + f"def succs(ns): {body}", EVERY_FUNCTION) as broken:
        broken.seconds = 0.5
        found = rows(python, [broken], "succs smallStep")
    assert cause in found["succs"].failure
    assert found["smallStep"].failure is None


@pytest.mark.parametrize(
    ("source", "error", "cause"),
    [
        ("x = 1\ny = )", LoadError, r"tutorial9.hs:2:5.*parse error"),
        ("x :: Int\nx = True", LoadError, "Couldn't match"),
        ("import Data.Unheard.Of", LoadError, "Could not find module .Data.Unheard.Of"),
    ],
)
def test_a_file_that_does_not_compile(source, error, cause):
    with (
        pytest.raises(error, match=f"(?s){cause}"),
        Haskell(source, replace(EVERY_FUNCTION, functions=())),
    ):
        pass


def test_missing_ghc_is_a_failure():
    command = [sys.executable, "-m", "pyautomata", "conformance"]
    done = subprocess.run(command, env={**os.environ, "PATH": ""}, capture_output=True, text=True)
    assert done.returncode == 1
    assert "GHC is not installed" in done.stdout + done.stderr


def test_the_courses_mistakes_are_labelled(python):
    names = "smallStep tconcatNFA completeNFA complementNFA starFSM pretty regex2nfa minimalDFA"
    with Haskell(POSTED_SOLUTION, EVERY_FUNCTION) as course:
        found = rows(course, [python], names, foreign=True, examples=40)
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


def test_a_two_stage_eddelta_is_simply_wrong(python):
    source = changed(SOURCE, ("(ddelta ts a (eClose es qs))", "(ddelta ts a qs)"))
    with Haskell(source, EVERY_FUNCTION) as course:
        found = rows(course, [python], "eddelta moveNFA acceptsNFA", foreign=True, examples=40)
    assert all("no erratum explains it" in row.failure for row in found.values())


def test_a_failure_is_remembered_until_it_is_mended(python, tmp_path):
    rarely_wrong = PORT + "ours = intFSM\nintFSM = lambda m: m if len(m.states) > 9 else ours(m)"
    with Python(rarely_wrong, EVERY_FUNCTION) as wrong, python_port() as mended:

        def failure(subject, examples, seed):
            found = rows(python, [subject], "intFSM", False, examples, seed, tmp_path)
            return found["intFSM"].failure or ""

        lucky = next(
            s
            for s in range(9)
            if not rows(python, [wrong], "intFSM", False, 1, s)["intFSM"].failure
        )
        assert "the two sides differ" in failure(wrong, 100, seed=0)
        assert "the two sides differ" in failure(wrong, 1, lucky)
        assert not failure(mended, 5, lucky)
        assert not failure(wrong, 1, lucky)


def test_one_failure_does_not_hide_the_other_functions(python):
    source = PORT + "reverseNFA = thompson = lambda m: m"
    with Python(source, EVERY_FUNCTION) as wrong:
        found = rows(python, [wrong], "reverseNFA intNFA thompson")
    assert [bool(row.failure) for row in found.values()] == [True, False, True]
    assert found["intNFA"].generated >= 20


def test_outside_a_precondition_only_our_own_reference_must_raise_an_error(python):
    with Haskell(POSTED_SOLUTION, EVERY_FUNCTION) as course:
        names = "asFSM tconcatNFA starNFA complementFSM"
        assert not any(row.failure for row in rows(course, [python], names, True).values())
        assert "error: " in rows(course, [python], "asFSM")["asFSM"].failure


@pytest.mark.parametrize(
    ("found", "others_failed", "sentence"),
    [
        (
            [Row("f"), Row("g")],
            False,
            "2 agree, 0 differ .*, and 0 fail. There is nothing",
        ),
        (
            [Row("f", errata={"E1"}), Row("g", not_run="absent")],
            False,
            "1 differs .* file: g. ",
        ),
        (
            [Row("f"), Row("g", errata={"E1"}, failure="!")],
            False,
            "1 fails. Start with g",
        ),
        ([Row("f")], True, "0 fail. But another check failed"),
    ],
)
def test_the_closing_sentence(found, others_failed, sentence):
    assert re.search(sentence, conclusion(found, others_failed))


def test_an_erratum_hides_no_other_mistake(python):
    source = changed(
        redefined(POSTED_SOLUTION, isDFA="isDFA = True"),
        ("(complementNFA (regex2nfa r))", "(regex2nfa r)"),
        ("(mapEps Just es)", "[]"),
        (" ++ mapEps glue es'", ""),
        ("(r, a, q) | (q, a, r) <- ts] fs", "(r, a, q) | (q, a, r) <- reverse ts ++ ts] fs"),
    )
    with Haskell(source, EVERY_FUNCTION) as course:
        found = rows(course, [python], "regex2nfa completeNFA tconcatNFA isDFA reverseFSM", True)
    assert found.pop("reverseFSM").failure is None
    assert "isDFA should take NFA q" in found.pop("isDFA").failure
    assert all("no erratum explains it" in row.failure for row in found.values())
