"""Fresh exercises are small, waste nothing, and need the step that their method exists for."""

import subprocess
import sys
from dataclasses import replace
from hashlib import sha256

import pytest

from pyautomata import AutomataError, Language, eClose, isDFA, pretty, pruneFSM, show
from pyautomata.methods.practice import METHODS, instance
from pyautomata.methods.simplifier import width
from pyautomata.port.machines import to_nfa

SEEDS = range(60)


def exercises(method):
    found = [instance(method, seed) for seed in SEEDS]
    assert len({each.machines for each in found}) >= 0.9 * len(SEEDS)
    return found


def every_state_is_used(m):
    return all(
        next(Language(part).words(), None) is not None
        for q in m.states
        for part in (replace(m, starts={q}), replace(m, finals={q}))
    )


def test_a_closure_needs_several_rounds_and_meets_a_cycle():
    for each in exercises("closure"):
        m, closures = each.machine, each.working().closures
        assert closures == {q: eClose(m.epsilons, {q}) for q in m.states}
        two_steps = {(p, r) for p, q in m.epsilons for k, r in m.epsilons if k == q}
        near = {*m.epsilons, *two_steps, *((q, q) for q in m.states)}
        assert any((p, q) not in near for p in m.states for q in closures[p])
        assert any(p in closures[q] for p, q in m.epsilons)
        assert len(m.states) == 5
        assert every_state_is_used(m)


def test_a_subset_construction_has_a_choice_and_an_epsilon_that_matters():
    for each in exercises("subset"):
        m, dfa = each.machine, each.working().machine
        assert len(dfa.states) in (5, 6)
        assert len({(q, a) for q, a, _ in m.transitions}) < len(m.transitions)
        assert Language(dfa) == Language(m) != Language(replace(m, epsilons=()))
        assert len(Language(m).minimal().states) == len(dfa.states - {frozenset()})
        assert every_state_is_used(m)


def test_a_product_needs_both_machines():
    for each in exercises("product"):
        first, second = map(Language, each.machines)
        dfa = each.working().machine
        assert Language(dfa) == first & second
        assert Language(dfa) not in (first, second)
        assert dfa.finals
        assert len(dfa.states) in (5, 6)
        assert all(isDFA(to_nfa(m)) and pruneFSM(m).states == m.states for m in each.machines)


def test_minimising_merges_states_and_takes_three_rounds():
    for each in exercises("minimise"):
        assert isDFA(to_nfa(each.machine))
        assert (len(each.machine.states), len(Language(each.machine).minimal().states)) == (6, 4)
        assert len(each.working().steps) >= 3
        assert every_state_is_used(each.machine)


def test_an_elimination_meets_a_loop_and_has_a_short_answer():
    for each in exercises("eliminate"):
        working = each.working()
        assert Language(working.regex, "ab") == Language(each.machine)
        assert len(working.steps) == 2
        assert any(pretty(u.loop) != "∅" for step in working.steps for u in step.updates)
        assert width(working.regex) <= 20
        assert every_state_is_used(each.machine)


def test_a_seed_always_gives_the_same_exercise():
    shown = [show(m) for name in METHODS for n in range(5) for m in instance(name, n).machines]
    assert sha256("".join(shown).encode()).hexdigest()[:16] == "34d9f58e9f5a6948"


def test_the_generator_needs_neither_hypothesis_nor_graphviz():
    code = (
        "import sys; sys.modules.update(hypothesis=None, pygraphviz=None);"
        "from pyautomata.methods.practice import *;"
        "print(len([str(instance(name, 1).working()) for name in METHODS]))"
    )
    assert subprocess.check_output([sys.executable, "-c", code], text=True) == "5\n"


def test_an_unknown_method_is_refused():
    with pytest.raises(AutomataError, match="choose from closure, subset"):
        instance("pumping", 1)
