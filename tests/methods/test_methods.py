"""The textbook methods in general."""

import random
from itertools import combinations

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from markdown_it import MarkdownIt
from odd_values import ANY_NFA, PLAIN_ALPHABETS

from pyautomata import (
    FSM,
    GNFA,
    AutomataError,
    Language,
    LimitError,
    PreconditionError,
    Regex0,
    eg1,
    g0,
    m3,
    parse,
    pretty,
    stringFSM,
    to_regex,
)
from pyautomata.assignment import oracles
from pyautomata.methods import (
    FunctionNFA,
    arden_steps,
    elimination_steps,
    kleene_steps,
    run_steps,
    simplify,
    split_rules,
    subset_table,
    table_filling,
    thompson_steps,
)
from pyautomata.strategies import dfas, regexes

METHODS = ["elimination", "kleene", "arden"]


def multiples(k):
    return FSM(
        range(k), "01", [(q, str(b), (2 * q + b) % k) for q in range(k) for b in (0, 1)], {0}, {0}
    )


@pytest.mark.parametrize(
    ("text", "simple"),
    [
        ("(0|ε)(0|ε)*(0|ε)|0|ε", "0*"),
        ("ε|aa*", "a*"),
        ("(a*b*)*", "(a|b)*"),
        ("∅*a|b∅", "a"),
        ("1*00*|1*0", "1*00*"),
        ("abc|abd", "ab(c|d)"),
        ("a|ab", "a|ab"),
        ("(aa*)*", "a*"),
        (".|a", ".|a"),
    ],
)
def test_the_simplifier(text, simple):
    assert pretty(simplify(parse(text))) == simple


@settings(max_examples=300)
@given(st.tuples(regexes(), regexes()), st.sampled_from(["ab", "abc"]))
def test_simplifying_keeps_the_language(pair, alphabet):
    r, s = pair
    for regex in (r | s, r >> s):
        assert Language(simplify(regex), alphabet) == Language(regex, alphabet)


@pytest.mark.parametrize(("k", "most"), [(7, 47), (13, 393)])
def test_elimination_is_short(k, most):
    regex = to_regex(multiples(k))
    assert sum(map(pretty(regex).count, "01")) <= most
    assert Language(regex) == Language(multiples(k))


@given(st.tuples(ANY_NFA), st.randoms(use_true_random=True))
def test_any_order_of_elimination(args, source):
    [m] = args
    order = source.sample(sorted(m.states, key=repr), source.randint(0, len(m.states)))
    working = elimination_steps(m, order)
    assert [step.state for step in working.steps][: len(order)] == order
    assert Language(working.regex) == Language(m)
    assert pretty(working.regex) in str(working) and str(arden_steps(m)) and str(kleene_steps(m))


@given(st.tuples(regexes(), regexes(), regexes()))
def test_a_gnfa_built_directly(labels):
    x, y, z = labels
    g = GNFA([0, 1], "ab", [(0, x, 1), (1, y, 1), (0, z, 1)], [0], [1])
    expected = Language(parse(f"({pretty(x | z)})({pretty(y)})*"), "ab")
    assert Language(g.to_nfa()) == expected
    assert all(Language(to_regex(g, method), "ab") == expected for method in METHODS)


@pytest.mark.parametrize("method", METHODS)
def test_no_finals_and_too_much_output(method):
    assert to_regex(g0([1], []), method) is to_regex(g0([], [1]), method) is Regex0
    source = random.Random(0)
    dense = FSM(
        range(40),
        "abcd",
        [(q, a, source.randrange(40)) for q in range(40) for a in "abcd"],
        [0],
        [1],
    )
    with pytest.raises(LimitError, match=r"limit of (100|2,000),000 symbols"):
        to_regex(dense, method)


def test_a_long_chain():
    assert pretty(to_regex(stringFSM("ab" * 200))) == "ab" * 200


@given(st.tuples(dfas(PLAIN_ALPHABETS) | dfas(PLAIN_ALPHABETS, complete=False)))
def test_each_marked_pair_has_a_shortest_separating_word(args):
    filled = table_filling(*args)
    marks = {pair: word for marks in filled.steps for pair, word in marks.items()}
    [m] = args

    def language(q):
        return Language(FSM(m.states, m.alphabet, m.transitions, {q} & m.states, m.finals))

    assert all(
        marks.get((p, q)) == language(p).distinguish(language(q))
        for p, q in combinations(filled.states, 2)
    )
    assert "Merge" in str(filled)


@given(st.tuples(ANY_NFA), st.text("ab", max_size=4))
def test_runs_and_subsets(args, word):
    [m] = args
    assert run_steps(m, word).accepted == oracles.accepts(m, word)
    assert Language(subset_table(m).machine) == Language(m)


def test_long_rules():
    m = FSM([1, "1.1"], "ab", [(1, "ab", 1), (1, "bba", "1.1"), ("1.1", "", 1)], [1], ["1.1"])
    assert Language(split_rules(m).machine) == Language("(ab|bba)*bba")


def test_backtracking_explodes_and_breadth_first_does_not():
    twins = FunctionNFA([0], [lambda q, a: 0, lambda q, a: 1], lambda q: False)
    assert twins.breadth_first("a" * 10).total == 21
    assert twins.backtracking("a" * 10).total == 2**11 - 1
    with pytest.raises(LimitError, match="limit of 5,000 steps"):
        twins.backtracking("a" * 40, max_steps=5000)


@pytest.mark.parametrize(
    ("call", "error", "cause"),
    [
        (lambda: to_regex(m3, "magic"), AutomataError, "elimination, kleene, arden"),
        (lambda: elimination_steps(m3, [9]), AutomataError, "names 9"),
        (lambda: table_filling(eg1), PreconditionError, "determinise"),
        (lambda: subset_table(stringFSM("a" * 20), all_subsets=True), LimitError, "12 states"),
        (lambda: GNFA([0], "a", [(0, "a", 1)], [0], []), AutomataError, "names 1"),
        (lambda: GNFA([0], "a", [(0, "b", 0)], [0], []), AutomataError, "'b' is not in"),
    ],
)
def test_bad_input(call, error, cause):
    with pytest.raises(error, match=cause):
        call()


ODD = FSM(
    ["<b>`|", "*x*"], "|<", [("<b>`|", "|", "*x*"), ("*x*", "<", "<b>`|")], ["<b>`|"], ["<b>`|"]
)


@pytest.mark.parametrize(
    "method", [elimination_steps, kleene_steps, arden_steps, table_filling, subset_table]
)
def test_names_stay_text_in_every_rendering(method):
    working = method(ODD)
    rendered = MarkdownIt("commonmark").enable("table").render(working.markdown())
    assert "<b>`|" in str(working)
    for html in (rendered, working._repr_html_()):
        assert "&lt;b&gt;`|" in html and "<em>" not in html


def test_a_table_as_markdown():
    assert thompson_steps(parse("a")).markdown().splitlines()[2:5] == [
        "|  | `state` | `a` |",
        "| --- | --- | --- |",
        "| `→` | `0` | `1` |",
    ]
