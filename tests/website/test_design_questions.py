"""The chapters' design questions: each asks for what its model accepts, and can be answered."""

import re
import tomllib
from itertools import accumulate, product

import pytest
from site_helpers import printed_text

from pyautomata.cli.app import run
from tutorial.site.engine.design_questions import SHEET, check_question, preview, questions, stub
from tutorial.site.tools.pages import CHAPTERS, tasks

MODELS = {q["name"]: q["answer"] for q in tomllib.loads(SHEET.read_text("utf-8"))["question"]}


def is_shallow(w):
    depths = [0, *accumulate(1 if a == "a" else -1 for a in w)]
    return depths[-1] == 0 == min(depths) and max(depths) <= 3


MEANINGS = {
    "starts-with-a": lambda w: w.startswith("a"),
    "even-as": lambda w: w.count("a") % 2 == 0,
    "contains-aba": lambda w: "aba" in w,
    "in-order": lambda w: list(w) == sorted(w),
    "ends-in-ab": lambda w: w.endswith("ab"),
    "second-from-end": lambda w: w[-2:-1] == "a",
    "ab-or-ba": lambda w: "ab" in w or "ba" in w,
    "letter-missing": lambda w: len(set(w)) < 3,
    "pieces": lambda w: bool(re.fullmatch("(ab|aba)*", w)),
    "without-abb": lambda w: "abb" not in w,
    "two-counts": lambda w: w.count("a") % 2 == 1 and w.count("b") % 3 == 0,
    "two-bs": lambda w: w.count("b") == 2,
    "never-aa": lambda w: "aa" not in w,
    "multiples-of-3": lambda w: int("0" + w, 2) % 3 == 0,
    "both-even": lambda w: w.count("a") % 2 == w.count("b") % 2 == 0,
    "multiples-of-6": lambda w: int("0" + w, 2) % 6 == 0,
    "shallow-brackets": is_shallow,
}
"""What each question asks for, written without any automaton."""


def test_the_chapters_ask_every_question_once_and_in_order():
    slots = [task.slot for chapter in CHAPTERS for task in tasks(chapter)]
    asked = [slot.removeprefix("question-") for slot in slots if slot.startswith("question-")]
    assert asked == list(MODELS) == list(MEANINGS)


@pytest.mark.parametrize("name", MEANINGS)
def test_the_model_is_right_and_passes_and_the_stub_does_not(name):
    question = questions()[name]
    for n in range(11 if len(question.alphabet) == 2 else 7):
        for w in map("".join, product(question.alphabet, repeat=n)):
            assert (w in question.language) == MEANINGS[name](w), w
    assert check_question(name, MODELS[name])["verdict"] == "pass"
    assert check_question(name, stub(question))["verdict"] == "not-attempted"
    for text in filter(None, [MODELS[name], stub(question)]):
        assert [block["kind"] for block in preview(name, text)] == ["diagram"]


@pytest.mark.parametrize(
    ("name", "text", "verdict", "said"),
    [
        ("never-aa", "(b|ab)*", "fail", 'wrongly rejects "a"'),
        ("never-aa", "~(.*aa.*)", "fail", "does not allow"),
        ("never-aa", "b*(ab+)*a?", "pass", "Right"),
        ("never-aa", "(b|ab)*(a|())", "pass", "Right"),
        ("never-aa", "(b+ab)*(a+ε)", "fail", 'Write | for "or"'),
        ("ends-in-ab", "(a|b)*ab", "fail", "asks for a DFA"),
        ("two-bs", "(a", "error", "column 3: expected a )"),
        ("starts-with-a", "p -a-> q", "error", "add a line such as start: p"),
        ("starts-with-a", "p-a->q", "error", "add a line such as start: p"),
        ("starts-with-a", "p -a→ q -a,b→ q\nstart: p\nfinal: q", "pass", "Right"),
        ("starts-with-a", "a e\n-> p q q\n* q q q", "fail", "Write ε or eps for an ε-transition"),
    ],
)
def test_what_an_answer_is_told(name, text, verdict, said):
    outcome = check_question(name, text)
    assert outcome["verdict"] == verdict and said in printed_text(outcome["blocks"])
    assert "JFLAP" not in printed_text(outcome["blocks"])


@pytest.mark.parametrize("text", ["p -> q : a", "p → q"])
def test_arrows_in_another_notation_are_not_explained_as_a_regex(text):
    said = printed_text(check_question("starts-with-a", text)["blocks"])
    assert "as in p -a-> q" in said and "regex" not in said


def test_each_wrong_word_of_a_machine_is_offered_for_tracing():
    blocks = check_question("even-as", "a b\n-> p q p\n* q p q")["blocks"]
    assert {"kind": "words-to-trace", "words": ["a", ""]} in blocks


def test_the_command_that_the_chapters_give_marks_the_same_questions(tmp_path, capsys):
    for name, text in MODELS.items():
        (tmp_path / f"{name}.txt").write_text(text, "utf-8")
    assert run(["check", str(tmp_path), "--sheet", str(SHEET)]) == 0
    assert f"{len(MODELS)} of {len(MODELS)}" in capsys.readouterr().out
