"""The worked examples and exercises of the four other sources, which the README credits."""

import pytest

from pyautomata import (
    FSM,
    GNFA,
    NFA,
    Language,
    LimitError,
    isThompson,
    nfa2dfa,
    parse,
    pretty,
    to_regex,
)
from pyautomata.assignment.oracles import all_words
from pyautomata.methods import (
    FunctionDFA,
    FunctionNFA,
    arden_steps,
    elimination_steps,
    kleene_steps,
    subset_table,
    table_filling,
    thompson_steps,
)

METHODS = ["elimination", "kleene", "arden"]


def machine(rules, start, finals):
    """Each rule is three characters: from, symbol, to."""
    ts = [(int(q), a, int(r)) for q, a, r in rules.split()]
    moves, epsilons = [t for t in ts if t[1] != "ε"], [(q, r) for q, a, r in ts if a == "ε"]
    states = {q for t in ts for q in t[::2]}
    return NFA(states, {a for _, a, _ in moves}, moves, epsilons, [start], finals)


def means(regex, text):
    return Language(regex) == Language(text)


FIGURE_1 = machine("0a1 0b2 1a4 1b2 2a3 2b2 3a4 3b0 4a4 4b4", 0, [4])
EQUATIONS = machine("0b0 1b0 2b0 0a1 1a2 2a2", 0, [2])
LAB_EXAMPLE = machine("000 011 100", 0, [0])
LAB_1 = machine("010 001 101", 0, [1])
LAB_2 = machine("000 011 110 101", 0, [1])
TWO_STATES = machine("000 0$1 101 1$1 1d0", 0, [0, 1])
THREE_STATES = machine("1a1 1b2 1ε3 2a1 2b3 3a3 3a2", 1, [2])
LIPPERT = machine("1ε2 1b3 2a1 2ε3 2a4 3b4", 1, [4])


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize(
    ("m", "text"),
    [
        (EQUATIONS, "(b|ab|aaa*b)*aaa*"),
        (LAB_EXAMPLE, "0*1(00*1)*00*|0*"),
        (LAB_1, "1*00*"),
        (LAB_2, "0*1(10*1|0)*"),
        (TWO_STATES, "(0|$(0|$)*d)*(ε|$(0|$)*)"),
        (THREE_STATES, "a*(b|a*a)(ba*a|aa*(b|a*a))*"),
        (LIPPERT, "a*(bb∪b∪a)"),
    ],
)
def test_each_method_gives_the_sources_answer(m, text, method):
    assert means(to_regex(m, method), text)


class TestUrban:
    def test_figure_1_as_a_function(self):
        table = {(q, a): r for q, a, r in FIGURE_1.transitions}
        dfa = FunctionDFA(0, lambda q, a: table[q, a], lambda q: q == 4)
        assert [dfa.accepts(w) for w in ("bbabaab", "baba", "aac")] == [True, False, False]
        assert dfa.to_fsm("ab").transitions == FIGURE_1.transitions

    def test_the_catch_all_sink(self):
        rule = lambda q, a: {(0, "a"): 1, (1, "a"): 2}.get((q, a), "sink")  # noqa: E731
        assert FunctionDFA(0, rule, lambda q: q == 2).to_fsm("ab").states == {0, 1, 2, "sink"}

    def test_figure_1_minimises(self):
        filled = table_filling(FIGURE_1)
        assert filled.steps[0] == {(q, 4): "" for q in range(4)}
        assert filled.steps[1:] == (dict.fromkeys([(0, 1), (0, 3), (1, 2), (2, 3)], "a"),)
        assert filled.classes == ({0, 2}, {1, 3}, {4})

    def test_the_equations(self):
        working = arden_steps(EQUATIONS)
        assert "  Q0 = ε + Q0 b + Q1 b + Q2 b\n  Q1 = Q0 a\n  Q2 = Q1 a + Q2 a" in str(working)
        assert [(s.rule, s.state) for s in working.steps][:4] == [
            ("substitute", 1),
            ("arden", 2),
            ("substitute", 2),
            ("arden", 0),
        ]
        solved = {e.state: e.constant for step in working.steps for e in step.equations}
        assert all(
            means(solved[q], "(b|ab|aaa*b)*" + end) for q, end in enumerate(["", "a", "aaa*"])
        )

    def test_the_benchmark_nfa(self):
        exact = [{(0, "a"): 1}, {(4, "b"): 5}, {(5, "c"): 6}]
        rules = [lambda q, a, rule=rule: rule[q, a] for rule in exact]
        rules += [lambda q, _, rule=rule: rule[q] for rule in [{0: 0}, {1: 2}, {2: 3}, {3: 4}]]
        nfa, language = FunctionNFA({0}, rules, lambda q: q == 6), Language(".*a.{3}bc", "abc")
        assert Language(nfa.to_fsm("abc")) == language
        assert all(nfa.backtracking(w).accepted == (w in language) for w in all_words("abc", 7))

    def test_the_subset_table(self):
        """The text gives the moves of 0 and 1 on a, the start and the final, and little else."""
        table = subset_table(machine("0a0 0ε1 0ε2 1a1 2b2", 0, [2]), all_subsets=True)
        rows = {tuple(sorted(row.states)): row for row in table.steps}
        assert len(rows) == 8 and table.machine.starts == {frozenset({0, 1, 2})}
        assert rows[0,].targets["a"] == rows[0, 1].targets["a"] == {0, 1, 2}
        assert rows[1,].targets["a"] == {1} and not rows[0, 2].reachable

    def test_a_subset_construction_with_nothing_unreachable_need_not_be_minimal(self):
        table = subset_table(machine("0a1 1a0 1a1", 0, [0, 1]))
        assert (len(table.steps), len(table_filling(table.machine).classes)) == (3, 1)

    def test_thompson_against_a_person(self):
        regex = parse("a(b+c)*", syntax="textbook")
        assert len(thompson_steps(regex).machine.states) == 9
        assert len(Language(regex).minimal().states) == 2

    def test_infinitely_many_states(self):
        counter = FunctionDFA(0, lambda n, a: n + 1, lambda n: n == 3)
        with pytest.raises(LimitError, match=r"limit of 50 states.*infinite"):
            counter.to_fsm("a", max_states=50)


class TestLabSheet:
    @pytest.mark.parametrize(
        "text", ["(1 | 01)^*", "01^*", "(0 | 1)01", "00(0 | 1)^*", "(11)^*(0 | 1)"]
    )
    def test_thompsons_construction(self, text):
        steps = thompson_steps(parse(text)).steps
        assert steps[-1][0] == parse(text)
        assert all(isThompson(m) and Language(m) == Language(r) for r, m in steps)

    @pytest.mark.parametrize(
        ("m", "first", "second"),
        [
            (LAB_EXAMPLE, "0|ε 1 0 ε", "0* 0*1 00* 00*1|ε"),
            (LAB_1, "1|ε 0 ∅ 0|ε", "1* 1*0 ∅ 0|ε"),
            (LAB_2, "0|ε 1 1 0|ε", "0* 0*1 10* 10*1|0|ε"),
        ],
    )
    def test_kleenes_tables_read_as_the_sheets_do(self, m, first, second):
        steps = kleene_steps(m).steps
        assert [" ".join(map(pretty, steps[k].values())) for k in (-1, 0)] == [first, second]

    def test_the_slip_in_exercise_2(self):
        last = kleene_steps(LAB_2).steps[1]
        assert means(last[0, 0], "(10*1|0)*") and pretty(last[0, 1]) == "0*1(10*1|0)*"


class TestGnfaNotes:
    def test_the_two_state_formula(self):
        assert means(elimination_steps(TWO_STATES).closing["L_ss = (α|βγ*η)*"], "(0|$(0|$)*d)*")

    def test_eliminating_state_3(self):
        [step] = elimination_steps(THREE_STATES, order=[3]).steps
        assert [(u.source, u.target, pretty(u.new)) for u in step.updates] == [
            (1, 2, "b|a*a"),
            (2, 2, "ba*a"),
        ]

    def test_the_trivial_gnfa(self):
        g = GNFA("sf", "abc", [("s", "c?[ab]*", "f")], "s", "f")
        assert means(to_regex(g), "c?[ab]*") and means(g.to_nfa(), "c?[ab]*")


def test_lipperts_superstates():
    dfa = subset_table(LIPPERT).machine
    rules = {
        " ".join(["".join(map(str, sorted(q))), a, "".join(map(str, sorted(r)))])
        for q, a, r in dfa.transitions
    }
    assert rules == set(
        "123 a 1234,123 b 34,1234 a 1234,1234 b 34,34 a ,34 b 4,4 a ,4 b , a , b ".split(",")
    )
    assert dfa.states == nfa2dfa(LIPPERT).states and isinstance(dfa, FSM)
