"""What a wrong or a nearly right answer is told: its cause, a fuller example, and a real path."""

import ast
import json
import random
import re
from dataclasses import asdict

import pytest
from mutation.python_edits import HELPERS, edits
from sample_reports import SOLUTION, report

import pyautomata
from pyautomata.course.call_machine import call_machine
from pyautomata.course.catalogue import CATALOGUE
from pyautomata.course.solutions import twin_source
from pyautomata.course.tutorial9 import TUTORIAL_9
from pyautomata.marking.call_graph import CallGraph
from pyautomata.marking.in_process import check_here, check_source
from pyautomata.marking.verdict_text import described
from pyautomata.marking.verdicts import Mark, Report
from pyautomata.resources import REFERENCE
from pyautomata.runners.haskell.definitions import haskell_definitions
from pyautomata.runners.python.definitions import python_definitions

REACH = """
def reach(step, qs):
    found, todo = set(), list(qs)
    while todo:
        if (q := todo.pop()) not in found:
            found.add(q)
            todo += step(frozenset({q}))
    return %s
"""
NO_CLOSURE = (
    "def eNext(ts, es, as_, qss): return frozenset(ddelta(ts, a, s) for s in qss for a in as_ if s)"
)


def marks(code, *numbers):
    return check_source(TUTORIAL_9, f"{SOLUTION}\n{code}", numbers, seed=None).exercises


@pytest.mark.parametrize(
    ("result", "numbers"),
    [("found", [8, 11, 12]), ("list(found)", [5, 7, 12]), ("(q for q in found)", [4, 8])],
)
def test_the_wrong_container_is_blamed_where_it_is_made(result, numbers):
    first, *later = marks(REACH % result, 1, *numbers)
    assert "frozenset(...)" in described(first, "python")
    for mark in later:
        assert mark.earned and mark.blocked_by in ([], [1])
        assert "exercise 1 (reach)" in described(mark, "python")
        assert "return frozenset" not in described(mark, "python")


def test_a_tuple_for_a_set_excuses_a_wrong_answer_but_not_the_callers_own_slip():
    tuples = "def eddelta(ts, es, a, qs): return tuple(eClose(es, ddelta(ts, a, eClose(es, qs))))"
    assert marks(tuples, 11)[0].blocked_by == [10]
    assert not marks(REACH % "found" + NO_CLOSURE, 11)[0].earned


def test_a_wrong_answer_names_its_helper_and_the_line():
    helper = "def targets(ts, qs):\n    return frozenset(r for q, _, r in ts if r in qs)\n"
    answer = "def ddelta(ts, a, qs): return targets([t for t in ts if t[1] == a], qs)\n"
    [mark] = report("\n\n" + helper + answer, only=[9]).exercises
    assert mark.advice == ["This answer uses your targets (line 3), so the slip may be there."]


def test_nothing_that_is_given_is_called_the_students_helper():
    haskell = haskell_definitions(REFERENCE.read_text("utf-8"))
    for definitions in (python_definitions(SOLUTION), haskell):
        helpers = CallGraph(definitions, TUTORIAL_9).helpers(TUTORIAL_9.tasks.values())
        assert helpers == {"regex2nfaOver"}


def test_a_degenerate_example_has_one_on_the_chapters_machine_beside_it():
    found = report(f"{SOLUTION}\n{NO_CLOSURE}", only=[11])
    [mark] = found.exercises
    assert mark.call == "eNext([], [], {'a'}, {frozenset()})"
    assert str(list(pyautomata.m3.epsilons)) in mark.fuller.call
    assert "In your {2}, 3 is missing: 1 -a-> 2 -ε-> 3" in described(mark, "python")
    assert Report.from_dict(json.loads(json.dumps(asdict(found)))) == found


def test_only_tutorial_9_is_told_to_draw_with_the_library():
    mark = Mark("fail", "wrong", "f()", "NFA(…", number=1, title="f")
    assert "save(f(), 'yours.svg')" in described(mark, "python")
    assert "-o report.html" in described(mark, "python", is_own_assignment=True)


def test_states_are_renamed_only_if_the_call_still_goes_wrong():
    def explained(step):
        return check_here(TUTORIAL_9, {"eStep": step}, {"eStep": "f"}).findings["eStep"]

    def after(es, qs):
        return [r for q, r in es if q in qs]

    only_positive = explained(
        lambda es, qs: frozenset(r for r in after(es, qs) if "-" not in str(r))
    )
    assert "-" in only_positive.call
    at_most_three = explained(lambda es, qs: frozenset(after(es, qs)[:3]))
    states = {*map(int, re.findall(r"-?\d+", at_most_three.call))}
    assert states == set(range(len(states)))


@pytest.mark.parametrize(
    ("code", "number", "reason"),
    [
        (REACH % "frozenset(found - qs)", 1, "0 is missing: a state that you start from counts"),
        ("def smallStep(qs): return reach(lambda ps: oneStep(toy_ts, ps), qs)", 2, "start from it"),
        ("def oneStep(ts, qs): return frozenset(r for _, _, r in ts)", 3, "nothing leads to it"),
        ("def ddelta(ts, a, qs): return oneStep(ts, qs)", 9, "0 -a-> 0 reads 'a', not 'b'"),
        (
            "def eStep(es, qs): return {e[1 - i] for e in es for i in (0, 1) if e[i] in qs}",
            8,
            "leads from it, not to it",
        ),
    ],
)
def test_the_reason_fits_the_mistake(code, number, reason):
    assert reason in marks(code, number)[0].explanation


ARROW = re.compile(r"(?=(?<![\w-])(-?\d+) -(?:(\S+)-)?> (-?\d+))")


@pytest.mark.parametrize("name", [name for name, twin in CATALOGUE.items() if twin.paths])
def test_every_path_that_a_mutant_is_shown_is_real(name):
    twin, checked = CATALOGUE[name], 0
    slips = [text for _, text in edits(twin_source(twin)) if "while" not in text]
    if name == "reach":  # Most slips in a loop never end.
        slips = [REACH % f"frozenset({x})" for x in ("found - qs", "sorted(found, key=str)[:3]")]
    for slip in random.Random(0).sample(slips, min(len(slips), 15)):
        space = {**vars(pyautomata)}
        exec(f"from itertools import product\n{HELPERS}\n{slip}", space)
        finding = check_here(TUTORIAL_9, {name: space[name]}, {name: name}).findings[name]
        for example in filter(None, [finding, finding.fuller]):
            if not example.message.startswith("your set") or "right on small" in example.message:
                continue
            args = eval(example.call, {**space, name: lambda *args: args})
            m = call_machine(twin.function, args).machine
            arrows = {*m.transitions, *((q, "", r) for q, r in m.epsilons)}
            for q, a, r in ARROW.findall(example.explanation):
                assert (int(q), a.strip("ε"), int(r)) in arrows, (slip, example)
            member, word = re.match(r"(.+?) is (missing|extra)", example.explanation).groups()
            member = frozenset(ast.literal_eval(member)) if member[0] == "{" else eval(member)
            is_missing = word == "missing"
            assert (member in twin.ours(*args)) == is_missing, (slip, example)
            assert (member in eval(example.result)) != is_missing, (slip, example)
            checked += 1
    assert checked
