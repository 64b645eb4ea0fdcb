"""A student's first minutes: `start`, `hint`, `check --watch`, and checking in a notebook."""

import builtins
import doctest
import re
import subprocess
import sys
from dataclasses import replace
from functools import reduce
from pathlib import Path

import pytest
import sample_reports
from sample_reports import MARKED, cases

import pyautomata
from pyautomata import AutomataError, check
from pyautomata.assignment.cases import all_cases
from pyautomata.assignment.notation import PythonNotation
from pyautomata.cli.app import run
from pyautomata.cli.student import quoted
from pyautomata.course.catalogue import CATALOGUE
from pyautomata.course.solutions import reference_source, twin_source
from pyautomata.course.starters import haskell_starter, python_starter, python_stub
from pyautomata.course.tutorial9 import TUTORIAL_9
from pyautomata.course.twin import Twin
from pyautomata.marking import checker
from pyautomata.resources import REFERENCE
from pyautomata.runners.definitions import excerpt
from pyautomata.runners.haskell.definitions import haskell_definitions
from pyautomata.runners.model import model_subject
from pyautomata.runners.processes.isolation import best_isolation

ASKED = [twin for twin in CATALOGUE.values() if twin.exercise]


def verdicts(file, source):
    report = sample_reports.check(
        "sample", file, source.encode(), checker.Settings(best_isolation())
    )
    assert not report.notes and not any(mark.notes for mark in report.exercises)
    return [mark.verdict for mark in report.exercises]


def fill_python(source, twin):
    return source.replace(python_stub(twin), twin_source(twin))


def fill_haskell(source, twin):
    signature, stub = (d for d in haskell_definitions(source) if d.name == twin.name)
    return source.replace(
        excerpt(source, range(signature.lines.start, stub.lines.stop)), reference_source(twin)
    )


@pytest.mark.parametrize(
    ("file", "starter", "fill"),
    [("t.py", python_starter, fill_python), ("t.hs", haskell_starter, fill_haskell)],
)
def test_a_starter_goes_from_nothing_attempted_to_all_passed(file, starter, fill):
    source = starter()
    assert verdicts(file, source) == ["not-attempted"] * 20
    for twin in ASKED:
        source = fill(source, twin)
    assert verdicts(file, source) == ["pass"] * 20


def test_given_code_uses_the_students_own_functions():
    exec(python_starter(), names := {})
    with pytest.raises(NotImplementedError):
        names["acceptsNFA"](pyautomata.m3, "a")


def test_start_never_overwrites_and_check_leads_with_the_next_thing(tmp_path, capsys):
    assert run(["start", str(tmp_path / "new")]) == 0
    path = tmp_path / "new/tutorial9.py"
    path.write_text(work := fill_python(path.read_text("utf-8"), CATALOGUE["reach"]), "utf-8")
    assert run(["start", str(tmp_path / "new")]) == 2 and path.read_text("utf-8") == work
    capsys.readouterr()
    assert run(["check", str(path)]) == 1
    lines = capsys.readouterr().out.splitlines()
    assert "1 of 20" in lines[0] and lines[2].startswith("Next: exercise 2") and len(lines) < 12


def test_hints_come_in_two_or_three_steps_and_are_not_code(capsys):
    assert len(TUTORIAL_9.exercises) == 20
    for exercise in TUTORIAL_9.exercises:
        number, steps = str(exercise.number), len(exercise.hints)
        assert steps in (2, 3) and "(" not in "".join(exercise.hints)
        for shown, step in [(1, []), (2, ["2"]), (steps, [str(steps)])]:
            assert run(["hint", number, *step]) == 0
            out = " ".join(capsys.readouterr().out.split())
            found = [hint.replace("`", "") in out for hint in exercise.hints]
            assert exercise.title in out and found == [n < shown for n in range(steps)]
            assert (f"pyautomata hint {number} {shown + 1}" in out) == (shown < steps)
        assert run(["hint", number, str(steps + 1)]) == run(["hint", number, "0"]) == 2


@pytest.mark.parametrize(
    ("path", "word"),
    [
        (r"C:\work\tutorial9.py", r"C:\work\tutorial9.py"),
        (r"Zoë's work\tutorial9.py", '"Zoë\'s work\\tutorial9.py"'),
        (r"R&D\tutorial9.py", r'"R&D\tutorial9.py"'),
    ],
)
def test_a_path_for_windows_has_double_quotes_or_none(path, word):
    assert quoted(path, windows=True) == word


def test_the_starter_imports_what_its_examples_and_our_answers_need():
    solved = reduce(fill_python, ASKED, python_starter())
    exec(solved, names := {})
    examples = doctest.DocTestParser().get_doctest(
        solved.replace('"""', "\n"), names, "starter", None, 0
    )
    assert len(examples.examples) > 30 and "draw" in names and "unionFSM" not in names
    assert not doctest.DocTestRunner().run(examples).failed


def test_the_starter_has_every_name_in_the_checkers_examples():
    exec(python_starter(), names := {})
    calls = [
        PythonNotation(TUTORIAL_9.interface).call(twin.function, case.arguments, exact=exact)
        for twin in MARKED
        for case in cases(twin, seed=0)
        for exact in (False, True)
    ]
    used = {name for call in calls for name in compile(call, "call", "eval").co_names}
    assert "succs" in used and not used - {*names, *vars(builtins)}


def test_the_first_releases_starter_still_loads_and_is_marked():
    source = (Path(__file__).parents[1] / "saved").joinpath("v1-starter.txt").read_text("utf-8")
    answer = "return frozenset(r for q, _, r in ts if q in qs)"
    source = re.sub(
        r"(?s)(def oneStep.*?)raise NotImplementedError", rf"\1{answer}", source, count=1
    )
    assert verdicts("t.py", source) == ["not-attempted"] * 2 + ["pass"] + ["not-attempted"] * 17


def test_watch_checks_again_after_a_save(tmp_path):
    (path := tmp_path / "t.py").write_text("x = 1")
    command = [sys.executable, "-m", "pyautomata", "check", path, "--exercise", "3", "--watch"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as child:
        try:
            assert "0 of 1" in child.stdout.readline()
            path.write_text("def oneStep(ts, qs): return {r for q, _, r in ts if q in qs}")
            assert "1 of 1" in next(line for line in child.stdout if " of 1 " in line)
        finally:
            child.terminate()


def test_checking_in_a_notebook():
    def smallStep(qs):
        return {3 * q % 10 for q in qs}

    assert not (found := check(smallStep))
    assert "should hold 7" in repr(found) and ">>> smallStep({1})" in repr(found)
    assert check(nullNFA=pyautomata.NFA([0, 1], "", [], [], [0], [1]))
    assert not check(pyautomata.nfa2dfa)
    assert "pyautomata's own nfa2dfa" in repr(check(nfa2dfa=lambda m: pyautomata.tidyNFA(m)))
    assert sys.getprofile() is None
    with pytest.raises(AutomataError, match="reach=mine"):
        check(len)


def test_the_stored_answers_are_those_of_the_model_as_it_is_now():
    with model_subject(TUTORIAL_9.interface) as model:
        for function in TUTORIAL_9.interface.functions:
            stored = all_cases(TUTORIAL_9, function)
            replies = model.ask(function.name, [case.arguments for case in stored])
            assert [r.fields["value"] for r in replies] == [
                c.model_reply.fields["value"] for c in stored
            ]


def test_a_new_twin_does_not_turn_up_in_a_starter_unasked(monkeypatch, tmp_path):
    before = python_starter(), haskell_starter()
    reference = tmp_path / "tutorial9.hs"
    new = "-- | A new one.\ntwice :: NFA q -> NFA Int\ntwice m = intNFA (intNFA m)\n"
    reference.write_text(REFERENCE.read_text("utf-8") + new, "utf-8")
    for module in ("starters", "solutions"):
        monkeypatch.setattr(f"pyautomata.course.{module}.REFERENCE", reference)
    function = replace(CATALOGUE["intNFA"].function, name="twice")
    monkeypatch.setitem(CATALOGUE, "twice", Twin(function, law=bool))
    assert (python_starter(), haskell_starter()) == before
