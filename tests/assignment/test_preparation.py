"""Preparing cases from a model whose machine is a tuple, and whose regexes are its own."""

import os
import subprocess
import sys
from collections import Counter

import pytest

from pyautomata.assignment import oracles
from pyautomata.assignment.assignment import Criteria, Task
from pyautomata.assignment.interface import Function, Interface, Parameter
from pyautomata.assignment.preconditions import meets
from pyautomata.assignment.types import BOOL, CHAR, INT, STRING, ListOf, Named
from pyautomata.runners import model_answers
from pyautomata.runners.preparation import built_machines, prepared_cases
from pyautomata.runners.python.in_process_runner import Local
from tests.assignment.test_inputs import rows, shape

MODEL = """\
def closure(m, qs):
    found = list(qs)
    for q in found:
        found += {r for p, a, r in m[2] if p == q and a == "ε" and r not in found}
    return found

def careless_closure(m):
    found = [m[0]]
    while found:
        found = list({r for p, a, r in m[2] if p in found and a == "ε"})
    return closure(m, [m[0]])

def accepts(m, word):
    qs = closure(m, [m[0]])
    for a in word:
        qs = closure(m, {r for q, b, r in m[2] if q in qs and b == a})
    return any(q in m[1] for q in qs)

def only_final(m):
    [final] = m[1]
    return final

def forever(m):
    while True:
        pass

def char(a):
    return 0, [1], [(0, a, 1)]

def concat(m, n):
    k = only_final(m) + 1
    moved = [(q + k, a, r + k) for q, a, r in n[2]]
    return 0, [only_final(n) + k], [*m[2], (k - 1, "ε", k), *moved]

def with_spare_final(m):
    return m[0], [*m[1], 99], m[2]
"""
M = Parameter(Named("M", (INT,)))
BUILT = Parameter(M.type, ("built",))
FUNCTIONS = (
    Function("careless_closure", (M,), ListOf(INT)),
    Function("accepts", (M, Parameter(STRING)), BOOL),
    Function("only_final", (M,), INT),
    Function("forever", (M,), INT),
    Function("char", (Parameter(CHAR),), M.type),
    Function("concat", (BUILT, BUILT), M.type),
    Function("with_spare_final", (BUILT,), M.type),
)
TYPES = shape(rows(INT, CHAR, INT), INT, lists_states=False, epsilon=("ε",))
INTERFACE = Interface(TYPES, FUNCTIONS)


def prepared(name, **options):
    with Local(MODEL, INTERFACE) as model:
        task = Task(INTERFACE.by_name[name], 1, Criteria(input_count=100))
        return prepared_cases(model, task, **options)


@pytest.mark.parametrize("effort", [1, 2])
def test_a_predicate_gets_both_answers_with_small_inputs_first_and_large_ones_last(effort):
    found = prepared("accepts", effort=effort)
    groups = [case.group for case in found.cases]
    answers = Counter(case.model_reply.value for case in found.cases if case.group == "core")
    assert answers.total() == 101  # the count, and one machine with useless cycles
    assert min(answers[True], answers[False]) >= 40
    assert set(groups[groups.index("large") :]) == {"large"} and "spare" in groups
    assert len(found.cases[0].args[0].states) == 1 and len(found.cases[-1].args[0].states) > 200
    assert len({case.arguments for case in found.cases}) == len(found.cases)
    assert found.tried > 100 and found.refused == 0


def test_inputs_on_which_the_model_raises_are_left_out_and_counted():
    found = prepared("only_final")
    assert all(len(case.args[0].finals) == 1 for case in found.cases)
    assert 20 < found.refused < found.tried - 20


def test_a_model_that_loops_on_one_kind_of_input_keeps_the_others(monkeypatch):
    monkeypatch.setattr(model_answers, "SECONDS", 0.1)
    found = prepared("careless_closure")
    assert sum(case.group == "core" for case in found.cases) == 101
    assert 0 < found.refused < model_answers.MOST_LOOPS
    assert any(m.epsilons and meets(m, ["no-epsilon-cycle"]) for (m,) in args_of(found))


def test_a_model_that_always_loops_is_soon_given_up(monkeypatch):
    monkeypatch.setattr(model_answers, "SECONDS", 0.05)
    found = prepared("forever")
    assert not found.cases and found.tried == found.refused == model_answers.MOST_LOOPS


def test_built_machines_come_from_the_constructions_and_not_from_conversions():
    with Local(MODEL, INTERFACE) as model:
        built = built_machines(model, FUNCTIONS)
    assert len(built[0].states) == 2 and len(built[-1].states) >= 10
    assert all(oracles.is_thompson(m) for m in built)
    found = prepared("concat", built=built)
    assert found.refused == 0 and len(found.cases) > 50
    assert {frozenset(m.transitions) for args in args_of(found) for m in args} <= {
        frozenset(m.transitions) for m in built
    }


def test_the_cases_do_not_depend_on_how_strings_hash():
    code = (
        "from tests.assignment.test_preparation import prepared\n"
        "print([(c.group, c.arguments) for c in prepared('accepts').cases])"
    )
    environment = {**os.environ, "PYTHONPATH": os.pathsep.join(sys.path)}
    first, second = (
        subprocess.check_output(
            [sys.executable, "-c", code], env=environment | {"PYTHONHASHSEED": n}
        )
        for n in "12"
    )
    assert first == second and b"large" in first


def args_of(found):
    return [case.args for case in found.cases]
