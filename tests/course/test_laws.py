"""A bug that both twins share breaks the law. `make mutants` tries thousands more."""

from dataclasses import replace

import pytest
from mutation.twin_mutants import CAUGHT, ESCAPED, HARMLESS, Trial, inputs

from pyautomata import (
    NFA,
    Dot,
    Just,
    Left,
    Nothing,
    Regex0,
    S,
    Star,
    completeNFA,
    m3,
    minimalDFA,
    moveNFA,
    pretty,
    regex2nfa,
    stringNFA,
)
from pyautomata.course.catalogue import CATALOGUE
from pyautomata.course.solutions import twin_source

a, b = S("a"), S("b")


def changed(m, **parts):
    return NFA(**{**vars(m), **parts})


@pytest.mark.parametrize(
    ("r", "right", "wrong"),
    [
        (a >> (b & b), "a(b&b)", ["ab&b", "(a)(b&b)", "a((b&b))", "(a(b&b))", "a(b&b", "a(b|b)"]),
        (Star(S("ab")), "(ab)*", ["ab*", "(ba)*", "(ab)**", "(ab*)", "*", ""]),
        (a | (b | a), "a|b|a", ["a|(b|a)", "a|a|b", "a|b", "a|b|a|"]),
        (Star(~a) >> ~Star(a), "(~a)*~a*", ["~a*~a*", "(~a)*~(a*)", "(~a)*(~a*)"]),
        (S("*+ε\n("), "\\*\\+\\ε\\\n\\(", ["\\*+\\ε\\\n\\(", "\\*\\+ε\\\n\\(", "\\*\\+\\ε\n\\("]),
        (S("") >> Regex0 >> Dot >> a, "ε∅.a", ["∅.a", "εε.a", "ε∅\\.a", "ε∅.\\a", "ε∅.a\\"]),
    ],
)
def test_only_the_right_text_obeys_the_law_of_pretty(r, right, wrong):
    assert pretty(r) == right
    assert [text for text in [right, *wrong] if CATALOGUE["pretty"].law(text, r)] == [right]


COMPLETED = completeNFA(stringNFA("a"))
SPARE_WAY_TO_THE_SINK = (Just(0), "a", Nothing)
WRONG = [
    ("moveNFA", [m3, "a"], changed(moveNFA(m3, "a"), starts={2})),
    ("moveNFA", [m3, "a"], changed(moveNFA(m3, "a"), alphabet="abc")),
    ("mapTrans", [Left, ((0, "a", 1),)], ((Just(0), "a", Just(1)),)),
    ("mapEps", [Left, ((0, 1),)], ((Left(0), Just(1)),)),
    ("safeString", ["a1b"], ("a", "b")),
    ("prop_starNFA", ["a", "b"], [False]),
    (
        "completeNFA",
        [stringNFA("a")],
        changed(COMPLETED, transitions=[*COMPLETED.transitions, SPARE_WAY_TO_THE_SINK]),
    ),
    ("regex2nfa", [Star(S("a" * 12))], regex2nfa(Star(S("a" * 13)))),
    ("regex2nfa", [Dot], changed(regex2nfa(Dot), transitions=regex2nfa(Dot).transitions[1:])),
    ("minimalDFA", [Star(S("a" * 12))], minimalDFA(Star(S("a" * 24)))),
]


@pytest.mark.parametrize(("name", "args", "wrong"), WRONG, ids=[case[0] for case in WRONG])
def test_a_wrong_result_breaks_the_law(name, args, wrong):
    twin = CATALOGUE[name]
    assert twin.law(twin.ours(*args), *args)
    assert not twin.law(wrong, *args)


@pytest.mark.parametrize(
    ("name", "old", "new", "by_its_law", "by_no_law"),
    [
        ("pretty", "return 1, operand", "return 2, operand", CAUGHT, ESCAPED),
        ("moveFSM", "lit, m.finals", "lit, m.states", CAUGHT, ESCAPED),
        ("starFSM", "*mapTrans(Just, m.transitions), ", "*restarts, ", CAUGHT, ESCAPED),
        ("reverseFSM", "in m.transitions]", "in m.transitions[::-1]]", HARMLESS, HARMLESS),
    ],
)
def test_a_mutant_s_meaning_is_judged_without_the_law(name, old, new, by_its_law, by_no_law):
    twin = CATALOGUE[name]
    mutant, all_args = twin_source(twin).replace(old, new), inputs(twin)[:100]
    assert Trial(twin, all_args).verdict(mutant) == by_its_law
    assert Trial(replace(twin, law=lambda *_: True), all_args).verdict(mutant) == by_no_law
