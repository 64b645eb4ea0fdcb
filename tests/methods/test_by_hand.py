"""State elimination as a student would write it, its stages, and `to_regex` without steps."""

import tracemalloc
from random import Random

import pytest

from pyautomata import FSM, GNFA, NFA, Language, S, Star, parse, pretty, to_regex
from pyautomata.methods import arden_steps, elimination_order, elimination_steps, kleene_steps
from pyautomata.methods.gnfa import edge_labels, generalised
from pyautomata.methods.step_text import regex_text

THREES = FSM(
    range(3), "01", [(q, a, (2 * q + int(a)) % 3) for q in range(3) for a in "01"], [0], [0]
)


def machines(count, most=5):
    random = Random(0)
    for _ in range(count):
        n = random.randint(1, most)
        pairs = [(random.randrange(n), random.randrange(n)) for _ in range(2 * n + 2)]
        moves = [(p, random.choice("ab"), q) for p, q in pairs[2:]]
        yield NFA(range(n), "ab", moves, pairs[:1], {0, pairs[1][0]}, pairs[1])


def test_unsimplified_working_is_what_a_student_writes():
    working = elimination_steps(THREES, [1, 2], simplified=False)
    assert regex_text(working.regex, "textbook") == "(0+11+10(1+00)*01)*"


@pytest.mark.parametrize("simplified", [True, False])
def test_every_stage_accepts_the_same_words(simplified):
    for m in machines(30):
        working = elimination_steps(m, [max(m.states)], simplified=simplified)
        stages = list(working.stages())
        assert len(stages) == len(working.steps) + 1
        assert len(stages[-1].states) <= 2
        assert all(Language(g.to_nfa()) == Language(m) for g in stages)
        assert Language(working.regex, "ab") == Language(m)


def test_a_stage_keeps_the_alphabet_that_a_dot_ranges_over():
    g = GNFA([0, 1, 2], "ab", [(0, ".", 1), (1, "a", 2)], [0], [2])
    *_, last = elimination_steps(g).stages()
    assert "ba" in Language(last.to_nfa())


def test_the_regex_is_the_same_with_and_without_steps():
    for m in machines(30):
        assert to_regex(m) == elimination_steps(m).regex
        assert to_regex(m, "arden") == arden_steps(m).regex


def test_the_quick_order_is_that_of_a_beam_of_one(monkeypatch):
    class BeamOfOne:
        """An effort that no machine is too large for, but that one partial order uses up."""

        def __init__(self):
            self.answers = iter([False])

        def __le__(self, _):
            return next(self.answers, True)

    for m in machines(40, most=12):
        edges, orders = edge_labels(generalised(m), m.states), []
        for effort in (0, BeamOfOne()):
            monkeypatch.setattr(elimination_order, "EFFORT", effort)
            orders.append(elimination_order.good_order(edges, sorted(m.states)[1:]))
        assert orders[0] == orders[1]


@pytest.mark.parametrize("method", ["elimination", "arden"])
def test_a_ring_needs_little_memory(method):
    moves = [(q, a, (q + (a == "a")) % 300) for q in range(300) for a in "ab"]
    tracemalloc.start()
    try:
        regex = to_regex(FSM(range(300), "ab", moves, [0], [0]), method)
        _, peak = tracemalloc.get_traced_memory()
    finally:
        tracemalloc.stop()
    assert pretty(regex).count("a") == 300
    assert peak < 10 * 2**20


@pytest.mark.parametrize("method", [elimination_steps, arden_steps, kleene_steps])
def test_textbook_syntax_reaches_every_regex_and_formula(method):
    working = method(THREES)
    assert "|" in str(working)
    assert "|" not in working.text("textbook")


def test_textbook_text_reads_back():
    regex = Star(S("aUb") | S("e") | S("+|,") | S("eps"))
    assert Language(parse(regex_text(regex, "textbook"), syntax="textbook")) == Language(regex)
