"""Transition tables."""

from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st
from odd_values import ANY_NFA

from pyautomata import FSM, NFA, Language, ParseError, m3, nfa2dfa
from pyautomata.formats.files import read_bytes
from pyautomata.methods import subset_table

ENDS_IN_1 = FSM(
    ["q0", "q1"], "01", [("q0", "0", "q0"), ("q0", "1", "q0"), ("q0", "1", "q1")], ["q0"], ["q1"]
)


def read(text, **options):
    return read_bytes(text.encode(), **options)


@pytest.mark.parametrize(
    "text",
    [
        "   0 1\n->q0 q0 {q0,q1}\n*q1 - -",
        "Question 3\nNFA 1\n\nδ 0 1\n→ q0 {q0} {q0, q1}\n* q1 ∅ {}\n",
        "State 0 1\n--> q0 q0 q0, q1\nq1* Ø —",
        "Present state   Next state\n       0    1\n>q₀   q0   q0 q1\n*q₁  -    -",
        "\t0\t1\n->q0\tq0\tq0,q1\n*q1\n",
        "state\t\t0\t1\n->q0\t\tq0\tq0,q1\n*q1\t-\t-",
        'My machine,,\n,,\nstate,0,1\n->q0,q0,"q0,q1"\n*q1,,\n',
        '０,1,State\nq0,"q0,q1",->q0\n-,-,*q1',
        "0,1\n->q0,q0,{q0,q1}\n*q1,-,-",
        "sep=;\n;state;0;1;\n->;q0;q0;q0,q1;\n*;q1;;;\n",
        "state,0,1,start,accepting\nq0,q0,q0 q1,yes,no\nq1,,,no,yes",
        "start: q0\nF = {q1}\nq 0 1\nq0 q0 q0,q1\nq1 - -",
        "# NFA\n\n| | 0 | 1 |\n|-|:-:|-|\n| → `q0` | q0 | {q0, q1} |\n| \\*q1 | | |",
        "δ | input 0 | input 1\n--+---+---\n->q0 | q0 | q0,q1\n*q1 | - | -",
        "     | 0  1\n-----+------\n->q0 | q0 q0,q1\n *q1 | -  -",
        "┌───┬───┬───┐\n│ │ 0 │ 1 │\n│→q0│q0│q0,q1│\n│*q1│-│-│\n└───┴───┴───┘",
        "\\begin{tabular}{r|cc}\n & 0 & 1 \\\\ \\hline\n$\\to q_0$ & $\\{q_0\\}$ & $\\{q_0,q_1\\}$ "
        "\\\\\n$*q_1$ & $\\emptyset$ & $\\emptyset$\n\\end{tabular}",
    ],
)
def test_the_usual_ways_to_type_one(text):
    m, warnings, kind, _ = read(text)
    assert (warnings, kind) == ((), "table")
    assert (len(m.states), len(m.transitions), m.alphabet) == (2, 3, {"0", "1"})
    assert Language(m) == Language(ENDS_IN_1)


@pytest.mark.parametrize("heading", ["ε", "λ", "ϵ", "Λ", "eps", "epsilon"])
def test_an_epsilon_column(heading):
    m = read(f"a {heading}\n->*0 1 -\n1 - 0").value
    assert m == NFA([0, 1], "a", [(0, "a", 1)], [(1, 0)], [0], [0])


def test_a_heading_in_the_alphabet_is_a_symbol():
    assert list(Language(read("λ\n->p q\n*q -", alphabet="λ").value)) == ["λ"]


@given(st.tuples(ANY_NFA))
def test_what_we_print_reads_back(args):
    for m in (*args, nfa2dfa(*args)):
        again = read(str(m) + "\n").value
        assert (len(again.states), again.alphabet) == (len(m.states), m.alphabet)
        assert Language(again) == Language(m)


def test_awkward_symbols_and_our_other_tables_read_back():
    symbols = " ,-ελΛ|;*>'\"\\\n\t\0{$`→"
    m = FSM([0, 1], symbols, [(0, a, 1) for a in sorted(symbols)], [0], [1])
    assert read(str(m)).value == m
    assert read(str(m3)).value == replace(m3, epsilons=sorted(m3.epsilons))
    working = subset_table(m3)
    assert Language(read(str(working)).value) == Language(read(working.markdown()).value)
    assert Language(read(str(working)).value) == Language(m3)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("DFA 1\n0 1\n->p p q\n*q p r", "line 4: 'r' is not a state"),
        ("0 1\n->p p q\n*q p", "line 3: expected a state and then a cell for each of 0 1"),
        ("a b c\n->p p q\n*q p q", "line 2: expected a state and then a cell"),
        ("s,0,1\n->p,p,p,q\n*q,p,q", "line 2: expected a state and then a cell"),
        ("0 1\n->even even odd\n*odd even", "line 3: expected a state and then a cell"),
        ("0 1\n->p p p\n*p p p", "line 3: a second row for p"),
        ("state,0,1,notes\n->p,p,p,hi", "'notes' is not"),
        ("state,0,1\n,p,p", "none is a heading"),
        ("state 0 0\n->p p p", "two columns for 0"),
        ("->p p q\n*q p q", "none is a heading"),
        ("from,symbol,to\np,a,q", "none is a heading"),
    ],
)
def test_mistakes(text, cause):
    with pytest.raises(ParseError, match=cause):
        read(text)


def test_a_symbol_from_a_code_page_draws_a_warning():
    [warning] = read_bytes("a ε\n->*p p p".encode("cp1253")).warnings
    assert "not UTF-8, so the symbol 'å'" in warning


@pytest.mark.parametrize(
    ("text", "warning"),
    [
        ("Present State,Next state for Input 0,Next State of Input 1\n→p,p,q\n*q,p,q", None),
        ("sep=;\nState;0;1\n'->p;p;q\n*q;p;q", None),
        ("0 1\n->Q0 q0 q1\n*Q1 q0 q1", None),
        ("0 1\n->p p q\n*q p q\n(-> start, * final)", "line 4 is not a row"),
        ("|State|0|1|\n|-|-|-|\n|→p|p|q|\n|*q|p|q|\n\nThese end in 1.", "line 6 is not a row"),
        ("0 1 e\n->p p q -\n*q p q -", "'e' is read as a symbol"),
    ],
)
def test_what_textbooks_word_and_excel_add(text, warning):
    m, warnings, *_ = read(text)
    assert Language(m) == Language("(0|1)*1")
    assert [warning in found for found in warnings] == [True] * bool(warning)


def test_names_that_differ_only_in_case_are_two_states():
    assert list(Language(read("a\n->q Q\n*Q -").value)) == ["a"]


def test_missing_marks_draw_warnings():
    no_start, no_final = read("state a\np q\nq p").warnings
    assert "as the start" in no_start and "as final" in no_final
