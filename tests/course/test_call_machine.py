"""The machine that a call's arguments describe."""

from pyautomata import eg1, m3, toy_ts
from pyautomata.course.call_machine import call_machine
from pyautomata.course.catalogue import CATALOGUE


def about(name, *args):
    return call_machine(CATALOGUE[name].function, args)


def test_a_machine_stands_for_itself_and_two_stand_for_none():
    found = about("reachableFSM", eg1)
    assert (found.machine.transitions, found.given) == (eg1.transitions, ({1, 2},))
    assert about("productNFA", m3, m3) is None
    assert about("stringNFA", "ab") is None


def test_transitions_and_superstates_make_a_machine():
    found = about("eNext", m3.transitions, m3.epsilons, "ab", [{2}, {0, 9}])
    assert (found.machine.states, found.machine.epsilons) == (m3.states | {9}, m3.epsilons)
    assert found.given == ({0, 9}, {2})


def test_small_step_moves_along_the_toy_transitions():
    assert about("smallStep", {1}).machine.transitions == toy_ts


def test_a_step_function_is_tabulated_and_its_arrows_have_no_labels():
    found = about("reach", lambda ns: {n // 2 for n in ns}, {3})
    assert set(found.machine.epsilons) == {(3, 1), (1, 0), (0, 0)}
    assert "ε" not in found.draw(path=[(3, "", 1)]).dot


def test_a_step_function_with_no_end_is_too_large_to_draw():
    assert about("reach", lambda ns: {n + 1 for n in ns}, {0}).draw()._too_large
