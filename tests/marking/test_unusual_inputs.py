"""Answers that are right on every small stored input, or that only seem to be wrong."""

from dataclasses import replace

import pytest
from sample_reports import SOLUTION, not_passing, report

from pyautomata.course.tutorial9 import TUTORIAL_9
from pyautomata.marking.in_process import check_source

STAR = """
def starNFA(m):
    start, final = {fresh}
    links = [(start, final), *((start, q) for q in m.starts), *((q, final) for q in m.finals)]
    links += [(q, r) for q in m.finals for r in m.starts]
    states = {{*m.states, start, final}}
    return NFA(states, m.alphabet, m.transitions, [*m.epsilons, *links], [start], [final])
"""
PRIMED_UNION = """
def unionNFA(m, n):
    p = lambda q: (q, "'") if isinstance(q, int) else (q[0], q[1] + "'") if primed(q) else (q, "'")
    return NFA(
        {*m.states, *map(p, n.states)},
        m.alphabet | n.alphabet,
        [*m.transitions, *((p(q), a, p(r)) for q, a, r in n.transitions)],
        [*m.epsilons, *((p(q), p(r)) for q, r in n.epsilons)],
        {*m.starts, *map(p, n.starts)},
        {*m.finals, *map(p, n.finals)},
    )
def primed(q): return isinstance(q, tuple) and isinstance(q[1], str)
"""
FRESH = """
from dataclasses import dataclass
@dataclass(frozen=True)
class Fresh:
    n: int
def unused(m):
    n = 0
    while Fresh(n) in m.states or Fresh(n + 1) in m.states: n += 1
    return Fresh(n), Fresh(n + 1)
"""


def mark(number, added):
    [found] = report(SOLUTION + added, only=[number]).exercises
    return found


def test_new_objects_are_fresh_states():
    assert mark(17, STAR.format(fresh="object(), object()")).verdict == "pass"


def test_a_search_for_an_unused_state_of_the_students_own_class_is_right():
    assert mark(17, FRESH + STAR.format(fresh="unused(m)")).verdict == "pass"


@pytest.mark.parametrize(
    "fresh",
    ["NEW", "Fresh(0), Fresh(1)", "(None,), (None, None)"],
    ids=["object", "class", "tuple"],
)
def test_the_same_made_up_states_clash_in_the_star_of_a_star(fresh):
    found = mark(17, FRESH + "NEW = object(), object()" + STAR.format(fresh=fresh))
    assert found.verdict == "fail"
    assert "states that your function itself made up" in found.message


def test_primed_names_clash_when_unions_nest():
    assert mark(18, PRIMED_UNION).verdict == "fail"


def test_a_clash_that_needs_three_nested_calls():
    fresh = "((), ((),)) if () not in m.states else (frozenset(), frozenset([()]))"
    assert mark(17, STAR.format(fresh=fresh)).verdict == "fail"


def test_a_made_up_sink_clashes():
    sink = """
def completeNFA(m):
    moves = {(q, a) for q, a, _ in m.transitions}
    states = {*m.states, None}
    added = [(q, a, None) for q in states for a in m.alphabet if (q, a) not in moves]
    return NFA(states, m.alphabet, [*m.transitions, *added], m.epsilons, m.starts, m.finals)
"""
    assert not_passing(report(SOLUTION + sink, only=[19])) == {19: "fail"}


def test_an_input_whose_names_clash_with_the_models_own_is_not_held_against_anyone(tmp_path):
    complete = """
def completeNFA(m):
    sink = {sink}
    states = {{*m.states, sink}}
    added = [(q, a, sink) for q in states for a in m.alphabet]
    return NFA(states, m.alphabet, [*m.transitions, *added], m.epsilons, m.starts, m.finals)
"""
    (model := tmp_path / "model.py").write_text(SOLUTION + complete.format(sink="'dead'"), "utf-8")
    interface = replace(TUTORIAL_9.interface, models={"python": model})
    careful = SOLUTION + complete.format(sink="object() if 'dead' in m.states else 'dead'")
    found = check_source(replace(TUTORIAL_9, interface=interface), careful, [19])
    assert not not_passing(found)


def test_a_star_with_no_fresh_states_is_wrong_beside_another_star():
    translation = """
from pyautomata import Cat, S, Star
right = regex2nfa
def regex2nfa(r):
    def careless(r):
        if isinstance(r, Star) and isinstance(r.operand, S) and len(r.operand.word) == 1:
            m = right(r.operand)
            [start], [final] = m.starts, m.finals
            links = [*m.epsilons, (start, final), (final, start)]
            return NFA(m.states, m.alphabet, m.transitions, links, m.starts, m.finals)
        return right(r)

    if not isinstance(r, Cat):
        return right(r)
    m, n = careless(r.left), careless(r.right)
    [final], [start] = m.finals, n.starts
    moved = lambda q: final if q == start else (q,)
    glued = NFA(
        {*m.states, *map(moved, n.states)},
        m.alphabet | n.alphabet,
        [*m.transitions, *((moved(q), a, moved(p)) for q, a, p in n.transitions)],
        [*m.epsilons, *((moved(q), moved(p)) for q, p in n.epsilons)],
        m.starts,
        map(moved, n.finals),
    )
    return intNFA(thompson(glued))
"""
    found = mark(20, translation)
    assert found.verdict == "fail" and "accepts 'ba'" in found.message


def test_a_final_that_is_found_by_sorting_names_as_text():
    sorting = """
def stringNFA(word):
    states = range(len(word) + 1)
    moves = [(q, a, q + 1) for q, a in enumerate(word)]
    return NFA(states, word, moves, [], [0], [max(states, key=str)])
"""
    assert mark(15, sorting).verdict == "fail"


def test_a_machine_that_only_seems_to_be_numbered_already():
    shortcut = """
renumber = intNFA
def intNFA(m):
    are_numbers = m.states and all(type(q) is int for q in m.states)
    return m if are_numbers and max(m.states) == len(m.states) - 1 else renumber(m)
"""
    found = mark(13, shortcut)
    assert found.verdict == "fail" and "-1" in found.call
