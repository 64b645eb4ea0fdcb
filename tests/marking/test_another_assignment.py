"""Marking an assignment that shares nothing with tutorial 9: its machine is a tuple."""

import pytest

from pyautomata import FSM
from pyautomata.assignment import checks
from pyautomata.assignment.assignment import Assignment, Criteria, Exercise, Task
from pyautomata.assignment.cases import save_cases
from pyautomata.assignment.interface import Function, Interface, Parameter
from pyautomata.assignment.machine_views import MachineView
from pyautomata.assignment.types import (
    ANY,
    BOOL,
    CHAR,
    STRING,
    Declaration,
    Declarations,
    ListOf,
    Named,
    TupleOf,
)
from pyautomata.assignment.wire import TypeSystem
from pyautomata.marking.checker import Checker, Settings
from pyautomata.runners.model import model_cases, model_subject
from pyautomata.runners.processes.isolation import best_isolation

MODELS = {
    "haskell": """\
import Data.List (nub)
type Auto q = ([q], q, [q], [(q, q, Char)])
nacc :: Eq q => Auto q -> [q] -> Char -> [q]
nacc (_, _, _, ms) qs a = nub [r | (q, r, b) <- ms, q `elem` qs, b == a]
eacc :: Eq q => Auto q -> String -> Bool
eacc m@(_, s, fs, _) w = any (`elem` fs) (foldl (nacc m) [s] w)
after :: Eq q => Auto q -> Char -> Auto q
after m@(qs, s, fs, ms) a = (qs, s, [q | q <- qs, any (`elem` fs) (nacc m [q] a)], ms)
""",
    "python": """\
def nacc(m, qs, a):
    return [r for q, r, b in m[3] if q in qs and b == a]
def eacc(m, w):
    qs = [m[1]]
    for a in w:
        qs = nacc(m, qs, a)
    return any(q in m[2] for q in qs)
def after(m, a):
    states, start, finals, moves = m
    return states, start, [q for q in states if set(nacc(m, [q], a)) & set(finals)], moves
""",
}
SLIPS = {
    "haskell": [("b == a", "b /= a"), ("any (`elem` fs) (nacc m [q] a)", "null (nacc m [q] a)")],
    "python": [
        ("b == a", "b != a"),
        ("if set(nacc(m, [q], a)) & set(finals)", "if not nacc(m, [q], a)"),
    ],
}
CALLS = {
    "haskell": "nacc ([0,1],0,[1],[(0,1,'a'),(1,1,'b')]) [0] 'a'",
    "python": "nacc(([0, 1], 0, [1], [(0, 1, 'a'), (1, 1, 'b')]), [0], 'a')",
}
MACHINES = [
    FSM({0, 1}, "ab", [(0, "a", 1), (1, "b", 1)], {0}, {1}),
    FSM({0, 1, 2}, "ab", [(2, "a", 1), (2, "a", 0), (0, "b", 2)], {2}, {0}),
]


@pytest.fixture(scope="module", params=MODELS)
def marked(request, tmp_path_factory):
    """A function that marks the model of one language, after making some of its slips."""
    language, folder = request.param, tmp_path_factory.mktemp("assignment")
    model = folder / ("Model.hs" if language == "haskell" else "model.py")
    model.write_text(MODELS[language])
    states = ListOf(ANY, mutable=True)
    moves = ListOf(TupleOf((ANY, ANY, CHAR)), mutable=True)
    whole = TupleOf((states, ANY, states, moves))
    declarations = Declarations(Declaration("Auto", ("q",), synonym=whole))
    view = MachineView(declarations, "Auto", ("states", "start", "finals", "transitions"))
    machine, symbol = Parameter(Named("Auto", (ANY,))), Parameter(CHAR)
    wanted = [
        (
            Function("nacc", (machine, Parameter(states), symbol), states),
            checks.SET,
            [(m, (q,), a) for m in MACHINES for q in m.states for a in "ab"],
        ),
        (
            Function("eacc", (machine, Parameter(STRING)), BOOL),
            checks.EXACT,
            [(m, w) for m in MACHINES for w in ["", "a", "b", "ab", "aba"]],
        ),
        (
            Function("after", (machine, symbol), machine.type),
            checks.LANGUAGE,
            [(m, a) for m in MACHINES for a in "ab"],
        ),
    ]
    functions = tuple(function for function, _, _ in wanted)
    interface = Interface(TypeSystem(declarations, [view]), functions, "hw", {language: model})
    exercises = tuple(
        Exercise(n, (Task(function, n, Criteria(requirements=requirements)),))
        for n, (function, requirements, _) in enumerate(wanted, 1)
    )
    assignment = Assignment("Homework", interface, exercises, folder / "cases")
    with model_subject(interface) as subject:
        for function, _, inputs in wanted:
            texts = [interface.arguments_as_json(function, args) for args in inputs]
            save_cases(assignment, function, model_cases(subject, function, texts))

    def mark(*slips):
        source = MODELS[language]
        for slip in slips:
            source = source.replace(*SLIPS[language][slip])
        checker = Checker(assignment, Settings(best_isolation()))
        return checker.check("sample", {f"mine{model.suffix}": source.encode()}).exercises

    mark.language = language
    return mark


def test_a_right_answer_passes(marked):
    assert [mark.verdict for mark in marked()] == ["pass"] * 3


def test_a_slip_costs_only_its_own_exercise_and_a_second_slip_is_still_found(marked):
    first, second, third = marked(0, 1)
    assert (first.verdict, first.call) == ("fail", CALLS[marked.language])
    assert (first.result, first.expected) == ("[]", "[1]") and "input" in first.machines
    assert (second.verdict, second.follow_through, second.blocked_by) == ("blocked", True, [1])
    assert (third.verdict, third.replaced) == ("fail", ["nacc"])
    assert third.message.startswith("your machine rejects the empty word")
