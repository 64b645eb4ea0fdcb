"""Questions that ask for a subset construction, for words or for ε-closures, and fair models."""

import random
import re
from pathlib import Path

import pytest

from pyautomata import NFA, AutomataError
from pyautomata.formats import jflap
from pyautomata.methods import subset_table
from pyautomata.sheets.judging import judge_file, judge_text, would_pass
from pyautomata.sheets.sheet import read_sheet

GIVEN = "'''\nstate a b ε\n->q0 q1 - -\nq1 - {q0,q1} q2\n*q2 - - -\n'''"
ROWS = "state | a | b\n->A | B | E\n*B | E | C\n*C | B | C\nE | E | E"


def question(keys, answer=GIVEN, alphabet="ab"):
    text = f"alphabet = '{alphabet}'\n[[question]]\nname = 'q'\nanswer = {answer}\n"
    return read_sheet(text + keys.replace("; ", "\n")).questions[0]


def table(names, rows=ROWS):
    return rows.translate(dict(zip(map(ord, "ABCE"), names.split("/"), strict=True)))


SUBSET, CLOSURE = question("kind = 'subset'"), question("kind = 'closure'")
WORDS = question("kind = 'words'; inside = 2; outside = 2", "'(01)*'", "01")
SETS = "{q0}/{q1,q2}/{q0,q1,q2}/{}"


@pytest.mark.parametrize(
    "names",
    [
        SETS,
        "{q0}/{q2, q1}/{q0, q1, q2}/∅",
        "[q0]/[q1,q2]/[q0,q1,q2]/dead",
        "q0/q1q2/q0q1q2/Ø",
        "q0/q12/q012/trap",
        "0/12/012/X",
        "q₀/q₁,q₂/Q0,Q1,Q2/∅",
        r"$\{q_0\}$/$\{q_1,q_2\}$/$q_{0,1,2}$/$\emptyset$",
    ],
)
def test_superstates_may_be_written_in_any_usual_way(names):
    assert judge_text(SUBSET, table(names)).verdict == "pass"


def test_the_empty_superstate_is_needed_only_if_the_sheet_says_so():
    without = table(SETS, ROWS.rpartition("\n")[0].replace("E", "-"))
    assert judge_text(SUBSET, without).verdict == "pass"
    assert "not complete" in judge_text(question("kind='subset'; complete=true"), without).message


def test_superstates_may_be_jflap_labels():
    text = jflap.write(question("", f"'''{ROWS}'''").model)
    for number, caption in enumerate(["0", "1,2", "0,1,2"]):
        text = text.replace(f'name="{number}">', f'name="q{number}"><label>{caption}</label>')
    # The minimal DFA has the same three live states.
    assert judge_file(SUBSET, text.encode(), "q.jff").verdict == "pass"
    assert judge_file(SUBSET, text.replace("0,1,2", "0,2").encode(), "q.jff").verdict == "fail"


@pytest.mark.parametrize(
    ("text", "verdict", "said"),
    [
        (table(SETS, ROWS.replace("*C | B", "*C | C")), "fail", "row {q0, q1, q2}, the cell for a"),
        (table(SETS, ROWS.replace("*B", "B")), "fail", "{q1, q2} should be final"),
        (table(SETS, ROWS.replace("->A | B", "->A | -")), "fail", "cell for a is missing"),
        (table("{q0}/{q1}/{q0,q1}/{}"), "fail", "not be {q1}. Remember the ε-transitions"),
        (ROWS, "fail", "not named after the sets"),
        (table("q0/q1/q2/q3"), "fail", "not named after the sets"),
        (table("{q0}/{q1 with q2}/{q0,q1,q2}/{}"), "error", "not clearly a set"),
        (GIVEN.strip("'"), "fail", "not a DFA"),
        ("a(b|ba)*", "fail", "this is a regex"),
    ],
)
def test_a_wrong_construction(text, verdict, said):
    mark = judge_text(SUBSET, text)
    assert mark.verdict == verdict and said in mark.message + "".join(mark.notes)
    assert not would_pass(SUBSET, text.encode(), "")


def test_a_cell_that_is_spelt_unlike_its_row_is_not_taken_for_two_transitions():
    asked = question("kind = 'subset'", "'''state a b\n->p {p,q} q\n*q - -'''")
    mark = judge_text(asked, "state a b\n->p {p,q} q\n*pq {p,q} q\n*q - -")
    assert mark.verdict == "error" and "may mean the state pq" in mark.message


def test_our_own_subset_tables_pass_and_any_changed_cell_fails():
    rng = random.Random(1)
    for _ in range(40):
        states = rng.sample([1, 2, 3, 11, 12], 4)
        moves = {(rng.choice(states), a, rng.choice(states)) for a in "aaabbb"}
        nfa = NFA(states, "ab", moves, [tuple(rng.sample(states, 2))], states[:1], states[-1:])
        asked, worked = question("kind = 'subset'", f"'''\n{nfa}'''"), subset_table(nfa)
        assert judge_text(asked, str(worked)).verdict == "pass"
        dfa = worked.machine
        assert judge_file(asked, jflap.write(dfa).encode(), "m.jff").verdict == "pass"
        (q, a, r), *rest = rng.sample(dfa.transitions, len(dfa.transitions))
        for other in dfa.states - {r}:
            changed = NFA(dfa.states, "ab", [(q, a, other), *rest], [], dfa.starts, dfa.finals)
            assert f"the cell for {a}" in judge_text(asked, str(changed)).message


@pytest.mark.parametrize(
    ("text", "verdict"),
    [
        ("in: ε, 01\nnot in: 0, 1", "pass"),
        ('Accepted: "", "01"; Rejected: "0", "10"', "pass"),
        ("Q3\nWords in L:\n1. the empty word\n2. 01\n\nWords not in L:\n- 0\n- 11", "pass"),
        ("01 ∈ L\nλ ∈ L\n0, 1 ∉ L", "pass"),
        (r"$\varepsilon, 01 \in L$ and $0, 1 \not\in L$", "pass"),
        ("01 and 0101 are in the language, 1 and 10 are not.", "pass"),
        ("members = {eps, 01, 0101}\nnon-members = {0, 1}", "pass"),
        ("01: yes\n0101: yes\n0: no\n1: no", "pass"),
        ("inside: 01 0101\noutside: 00 11", "pass"),
        ("in: 01, 01\nout: 0, 1", "fail"),
        ("in: ε, λ\nout: 0, 1", "fail"),
        ("in: ε, 01, 011\nout: 0, 1", "fail"),
        ("in: ε, 01", "fail"),
        ("ε, 01\n0, 1", "error"),
        ("in | not in\n01 | 0\nε | 1", "error"),
        ("in: 01, (01)^2\nout: 0, 1", "error"),
        ("in: 0 1, 0 1 0 1\nout: 0, 1", "error"),
        ("in: , 01\nout: 0, 1", "error"),
        ("in: ε, 01\nout: 0, 2", "error"),
        ("in: 01 (yes), 10 (no)", "error"),
        ("in: ε, 01 because 0 comes first\nout: 0, 1", "error"),
    ],
)
def test_lists_of_words(text, verdict):
    assert judge_text(WORDS, text).verdict == verdict


def test_words_for_one_side_need_no_heading():
    outside = question("kind = 'words'; outside = 2", "'a*'")
    assert judge_text(outside, "b\nab").verdict == "pass"
    said = judge_text(outside, "a, b").message
    assert said == 'You list "a" as not in the language, but it is.'


@pytest.mark.parametrize(
    ("text", "verdict"),
    [
        ("q0: {q0}\nq1: {q1, q2}\nq2: {q2}", "pass"),
        ("Closures\nε-closure(q0) = {q0}\nE({q1}) = {q2,q1}\n- ECLOSE(q₂) = {q₂}.", "pass"),
        ("q0 -> q0; q1 -> q1, q2; q2 -> q2", "pass"),
        ("q0: {q0}, q1: {q1, q2}, q2: {q2}", "pass"),
        ("| state | closure |\n|---|---|\n| q0 | {q0} |\n| q1 | {q1,q2} |\n| q2 | {q2} |", "pass"),
        (r"$E(q_0) = \{q_0\}$ \\ $E(q_1) = \{q_1, q_2\}$ \\ $E(q_2) = \{q_2\}$", "pass"),
        ("q0: {q0}\nq1: {q1}\nq2: {q2}", "fail"),
        ("q0: {}\nq1: {q2}\nq2: ∅", "fail"),
        ("q0: {q0}\nq1: {q1, q2}", "fail"),
        ("q1: {q1, q2}\nthe others are alone", "error"),
        ("q0: {q0}\nq1: {q1, q7}\nq2: {q2}", "error"),
        ("q0: {q0}\nq1: {q1, q2}\nq2: {q2}\nq1: {q1}", "error"),
    ],
)
def test_lists_of_closures(text, verdict):
    assert judge_text(CLOSURE, text).verdict == verdict


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
@pytest.mark.parametrize("end", ["\n", "\r\n", "\r", " \n\n"])
def test_lists_in_any_encoding_and_with_any_line_ends(encoding, end):
    for asked, text in [(WORDS, "in:\xa0ε,\t01/out: 0, 1/"), (CLOSURE, "q0: q0/q1: q1, q2/q2: q2")]:
        data = text.replace("/", end).encode(encoding)
        assert judge_file(asked, data, "q.txt").verdict == "pass"


def test_an_answer_may_fit_any_fair_model():
    either = question("", "['(0|1)*0', 'ε|(0|1)*0']", "01")
    assert judge_text(either, "(1*0)*").verdict == "pass"
    assert would_pass(either, b"(1*0)*", "") and would_pass(either, b"1*0(1*0)*", "")
    assert judge_text(either, "0*").message == 'It wrongly rejects "10".'


def test_the_manuals_python_builds_the_multiples_of_five(tmp_path, monkeypatch):
    manual = (Path(__file__).parents[2] / "docs/sheets.md").read_text("utf-8")
    monkeypatch.chdir(tmp_path)
    exec(re.search(r"```python\n(.*?)```", manual, re.DOTALL)[1], {})
    fives = question("", "'fives.json'", "01").language
    assert [n for n in range(200) if f"{n:b}" in fives] == list(range(0, 200, 5))


def test_all_of_a_sheets_mistakes_come_in_one_error():
    lines = ["titel = 'x'", "[[question]]", "name = 'q1'", "answer = ['0', '(']", "points = -1"]
    lines += ["accepts = ['00']", "[[question]]", "name = 'Q1'", "kind = 'subset'", "answer = '0'"]
    lines += ["[[question]]", "name = 'q3'", "kind = 'words'", "answer = '0'", "inside = 2"]
    with pytest.raises(AutomataError) as error:
        read_sheet("\n".join(lines))
    places = [x.split("line ")[1] for x in str(error.value).split("\n") if x.startswith("sheet")]
    assert [int(x.replace(":", ",").split(",")[0]) for x in places] == [1, 4, 5, 6, 8, 10, 15]
