"""The verdict on one answer to a sheet's question, and what is said about it."""

import json
import random
import subprocess
import sys
from collections import Counter

import pytest
from sheet_mutants import compare, jff

from pyautomata.sheets import repairs
from pyautomata.sheets.judging import judge_file, judge_text
from pyautomata.sheets.sheet import read_sheet

ENDS_IN_1 = "p 0 p; p 1 q; q 0 p; q 1 q"
TWINS = "p 0 r; p 1 q; q 0 p; q 1 q; r 0 r; r 1 q"


def question(keys="", answer="(0|1)*1"):
    text = f"alphabet = '01'\n[[question]]\nname = 'q'\nanswer = '{answer}'\n"
    return read_sheet(text + keys.replace("; ", "\n")).questions[0]


def drawing(moves, starts="p", finals="q"):
    """A JFLAP file. In a label, _ is a space; a label that is just - is empty."""
    rules = [move.split() for move in moves.split(";") if move]
    parts = {(q, a.replace("_", " ").strip("-"), r) for q, a, r in rules}
    return jff(parts | {("start", q) for q in starts} | {("final", q) for q in finals}).encode()


def judged(moves, keys="", answer="(0|1)*1", **marks):
    return judge_file(question(keys, answer), drawing(moves, **marks), "q.jff")


def test_the_judge_agrees_with_brute_force_on_mutants():
    kinds = Counter(compare(seed, exhaustively=seed % 8 == 0) for seed in range(300))
    assert len(kinds) == 5 and min(kinds.values()) >= 30


def test_a_wrong_machine_gets_both_words_and_their_runs():
    mark = judged("p 0 p; p 1 q; q 0 q; q 1 p", "kind = 'dfa'")
    assert mark.message.split("\n") == [
        'It wrongly accepts "10": p -1→ q -0→ q, which is final.',
        'It wrongly rejects "11": p -1→ q -1→ p, which is not final.',
        "Look at q: two small changes would make the machine right.",
    ]
    assert mark.lit == {'wrongly accepted: "10"': ["q"], 'wrongly rejected: "11"': ["p"]}
    assert mark.paths['wrongly rejected: "11"'] == [["p", "1", "q"], ["q", "1", "p"]]
    assert list(mark.machines) == list(mark.lit) and len(mark.marker_notes) == 1


@pytest.mark.parametrize(
    ("moves", "marks", "advice"),
    [
        (ENDS_IN_1, {"finals": ""}, "make q final"),
        (ENDS_IN_1, {"finals": "pq"}, "make p not final"),
        (ENDS_IN_1, {"finals": "p"}, "make q final instead of p"),
        (ENDS_IN_1, {"starts": ""}, "make p a start"),
        (ENDS_IN_1, {"starts": "q"}, "make p a start instead of q"),
        (ENDS_IN_1 + "; q 0 q", {}, "remove q -0→ q"),
        ("p 0 p; p 1 q; q 1 q", {}, "add q -0→ p"),
        ("p 0 p; p 1 q; q 1 q; q 0 q", {}, "change q -0→ q to q -0→ p"),
        ("p 0 p; p 1 q; q 1 q; q 2 p", {}, "change q -2→ p to q -0→ p"),
    ],
)
def test_only_the_marker_is_told_the_repair(moves, marks, advice):
    mark = judged(moves, "kind = 'dfa'", **marks)
    assert mark.marker_notes == [f"To make it right, {advice}."]
    assert "Look at" in mark.message and advice not in " ".join([mark.message, *mark.notes])


def test_the_search_for_a_repair_gives_up_without_changing_the_verdict(monkeypatch):
    monkeypatch.setattr(repairs, "MAX_WORK", 5)
    mark = judged(ENDS_IN_1, finals="")
    assert (mark.verdict, mark.marker_notes) == ("fail", ["It would be right with the finals {q}."])


@pytest.mark.parametrize(
    ("keys", "moves", "marks", "fault"),
    [
        ("kind = 'dfa'", "p 0 p; p 1 p; p 1 q", {}, "not a DFA: p has two transitions on 1"),
        ("kind = 'dfa'", ENDS_IN_1 + "; q - q", {}, "not a DFA: q has an ε-transition to q"),
        ("kind = 'dfa'", ENDS_IN_1, {"starts": "pr"}, "it has two start states, p and r"),
        ("kind = 'dfa'", ENDS_IN_1 + "; q 01 q", {}, '"01", two symbols, in one transition'),
        ("complete = true", ENDS_IN_1 + "; r 0 p", {}, "not complete: r has no transition on 1"),
        ("minimal = true", ENDS_IN_1 + "; r 0 p", {}, "not minimal: r cannot be reached"),
        ("minimal = true", TWINS, {}, "p and r accept the same words"),
        ("epsilon = false", "p 0 p; p 1 q; q - p", {}, "not allowed: q has an ε-transition to p"),
        ("max_states = 2", ENDS_IN_1 + "; r 0 p", {}, "3, and the most allowed is 2"),
        ("max_states = 2", ENDS_IN_1 + "; q 01 q", {}, "long labels, and the most allowed is 2"),
        ("kind = 'regex'", ENDS_IN_1, {}, "asks for a regex: this is a machine"),
    ],
)  # fmt: skip
def test_the_right_language_in_the_wrong_form_says_just_that(keys, moves, marks, fault):
    assert judged(moves, **marks).verdict == "pass"
    mark = judged(moves, keys, **marks)
    assert mark.verdict == "fail" and "\n" not in mark.message
    assert mark.message.startswith("The language is right, but") and mark.message.endswith(
        fault + "."
    )


@pytest.mark.parametrize(
    ("moves", "keys", "verdict"),
    [
        ("p 1 q", "minimal = true", "pass"),
        ("p 1 q; p 0 t; q 0 t; q 1 t; t 0 t; t 1 t", "minimal = true; complete = true", "pass"),
        ("p 1 q", "minimal = true; complete = true", "fail"),
        ("p 1 q; p 0 t; q 0 u", "minimal = true", "fail"),
        ("p 1 q; p 0 t; t 0,1 t", "kind = 'dfa'", "pass"),
        ("p 1 q; p 2 t", "kind = 'dfa'", "pass"),
        ("p 1 q; p 2 q", "kind = 'dfa'", "fail"),
    ],
)
def test_dead_states(moves, keys, verdict):
    assert judged(moves, keys, answer="1").verdict == verdict


def test_a_dfa_for_no_words_still_needs_a_start():
    assert judged("p 0 p", "minimal = true", "∅", finals="").verdict == "pass"
    assert "no start" in judged("p 0 p", "minimal = true", "∅", starts="", finals="").message


@pytest.mark.parametrize(
    ("text", "keys", "verdict", "said"),
    [
        ("(0+1)*1", "", "pass", ""),
        ("{0,1}*1", "kind = 'regex'", "pass", ""),
        ("Σ*[^0]", "kind = 'regex'", "pass", ""),
        ("(0*1)+", "syntax = 'unix'", "pass", ""),
        ("0*1+(0*1)*", "syntax = 'unix'", "pass", ""),
        ("0*1+(0*1)*", "", "fail", "Only the empty word is wrong."),
        ("ε+(0+1)*0", "", "fail", "the complement"),
        ("1(0+1)*", "", "fail", "the reverse"),
        ("(0+1)*1", "kind = 'nfa'", "fail", "is right, but the question asks for an NFA"),
        ("~(ε+Σ*0)", "", "fail", "does not allow: ~"),
        ("~(ε+Σ*0)&Σ*", "allow = '~'", "fail", "does not allow: &"),
        ("Σ*[^0]&Σ*", "", "fail", "does not allow: & (intersection)."),
        ("~(ε+Σ*0)&Σ*", "allow = ['&', '~']", "pass", ""),
        ("(a+b)*b", "", "fail", "It uses a and b, but the alphabet has just 0 and 1."),
        ("(0+1", "", "error", "column 5: expected a )"),
        (" \n", "", "not-attempted", ""),
        ("  0 1\n->0 0 1\n*1 0 1", "minimal = true", "pass", ""),
    ],
)  # fmt: skip
def test_typed_answers(text, keys, verdict, said):
    mark = judge_text(question(keys), text)
    assert mark.verdict == verdict and said in " ".join([mark.message, *mark.notes])


@pytest.mark.parametrize(
    ("moves", "said"),
    [
        ("p 0,1 p; p 1 q", '"0,1" as three symbols in a row, not as 0 or 1'),
        ("p 0,_1 p; p 1 q", '"0, 1" as four symbols in a row, not as 0 or 1'),
        ("p 0+1 p; p 1 q", '"0+1" as three symbols'),
        ("p 0 p; p 1 p; p 1_ q", '"1 " as two symbols in a row, not as just 1'),
        ("p 0 p; p 1 q; q λ p", '"λ" as a symbol, not as ε'),
    ],
)
def test_labels_that_jflap_reads_otherwise(moves, said):
    mark = judged(moves, "partial_credit = { labels = 0.75 }")
    assert (mark.verdict, mark.credit) == ("fail", 0.75)
    assert said in mark.message.split("\n")[0] and "the machine is right" in mark.message


def test_a_label_and_another_mistake():
    mark = judged("p 0,1 p; p 1 q", "partial_credit = 1", finals="")
    assert mark.marker_notes == ["To make it right, with the labels mended, make q final."]
    assert mark.credit == 0


def test_partial_credit_is_given_only_if_asked_for_and_the_best_rule_counts():
    shares = "form = 0.1, one_edit = 0.2, two_edits = 0.3, empty_word = 0.4"
    rules = f"kind = 'dfa'; partial_credit = {{ {shares} }}"
    cases = [
        ("p 0 p; p 1 p; p 1 q", {}, 0.1),
        (ENDS_IN_1, {"finals": ""}, 0.2),
        (ENDS_IN_1, {"finals": "", "starts": ""}, 0.3),
        (ENDS_IN_1, {"starts": "q"}, 0.4),
        ("p 0 p", {"finals": "p"}, 0),
    ]
    for moves, marks, credit in cases:
        assert judged(moves, "kind = 'dfa'", **marks).credit == 0
        mark = judged(moves, rules, **marks)
        assert mark.credit == credit and ("This sheet gives" in str(mark.notes)) == bool(credit)


def test_answers_are_grouped_by_language():
    same = [judged("p 0 p; p 1 q"), judged("p 0 r; r 0 r; p 1 q; r 1 q; q 0 t")]
    assert {mark.behaviour for mark in same} == {judge_text(question(), "0*1").behaviour}
    assert judge_text(question(), "0*1+111").behaviour != same[0].behaviour


def test_an_answer_too_large_to_minimise_still_gets_a_word():
    mark = judge_text(question(), "(0+1)*1(0+1)^{30}")
    assert (mark.verdict, mark.message) == ("fail", 'It wrongly rejects "1".')


@pytest.mark.parametrize(
    ("data", "said"),
    [
        (b"<structure><type>pda</type></structure>", "of type 'pda'"),
        (b"", "empty"),
        (b"%PDF-1.4", "a PDF"),
        (drawing("p [!-\U0001ffff] q"), "limit of 100,000 transitions"),
    ],
    ids=["pda", "empty", "pdf", "huge"],
)
def test_what_cannot_be_read_is_an_error(data, said):
    mark = judge_file(question(), data, "q.jff")
    assert mark.verdict == "error" and said in mark.message


def test_a_regex_that_cannot_be_read_is_still_shown():
    saved = b"<structure><type>re</type><expression>0(1</expression></structure>"
    for mark in (judge_file(question(), saved, "q.jff"), judge_text(question(), "0(1")):
        assert (mark.verdict, mark.source) == ("error", "0(1")
        assert mark.message.endswith('at column 2, after "0(1"')


def test_damaged_files_always_get_a_mark_that_can_be_saved():
    chance, asked = random.Random(0), question("minimal = true; complete = true")
    samples = [drawing("p 0,1 p; p 1 q; q - p"), b" 0 1\n->p p q\n*q p q", b"(0+1)*1"]
    verdicts = set()
    for _ in range(600):
        data = bytearray(chance.choice(samples))
        for _ in range(chance.randint(0, 2)):
            data[chance.randrange(len(data))] = chance.choice(b"01pq ,*<\xff\n")
        mark = judge_file(asked, bytes(data), "q.txt")
        verdicts.add(json.loads(json.dumps(vars(mark)))["verdict"])
    assert verdicts == {"pass", "fail", "error"}


def test_judging_loads_nothing_that_a_browser_lacks():
    code = "import sys, pyautomata.sheets.judging, pyautomata.sheets.sheet; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", code], text=True).split()
    assert not {"jinja2", "jsonschema", "rich", "multiprocessing", "pygraphviz"} & set(loaded)
