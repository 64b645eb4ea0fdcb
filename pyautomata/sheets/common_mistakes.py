"""The usual slips: ways to be wrong that have a name."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from pyautomata.language.language import Language
from pyautomata.language.lookalikes import EMPTY_WORDS
from pyautomata.port.machines import FSM
from pyautomata.sheets.answers import Answer
from pyautomata.sheets.quoting import listed, number, quoted, symbol
from pyautomata.sheets.sheet_question import Question

_BETWEEN_CHOICES = re.compile(r"\bor\b|[\s,;/+|∪{}()\[\]]")
_EPSILONS = {*EMPTY_WORDS, "e", "!", "eps", "epsilon", "lambda"}


class Slip(NamedTuple):
    """`name` is as a sheet's `partial_credit` has it."""

    name: str
    sentence: str


def of_language(question: Question, minimal: FSM[int]) -> Slip | None:
    """How the language of this minimal DFA, which is wrong, is related to the right one."""
    theirs, right = Language(minimal), question.language
    empty_word = Language(FSM([0], "", [], [0], [0]))
    if theirs | empty_word == right | empty_word:
        return Slip("empty_word", "Only the empty word is wrong.")
    if theirs == ~right:
        return Slip("complement", "This is the complement: it has exactly the wrong words.")
    backwards = [(r, a, q) for q, a, r in minimal.transitions]
    reverse = FSM(minimal.states, minimal.alphabet, backwards, minimal.finals, minimal.starts)
    if Language(reverse, max_states=10 * len(question.model.states) + 1000) == right:
        return Slip("reverse", "This is the reverse: it has the right words, written backwards.")
    return None


def as_meant(answer: Answer, alphabet: frozenset[str]) -> tuple[Answer, list[str]]:
    """The machine that its author must have had in mind, and a sentence on each label that differs.

    >>> answer = Answer.drawing(FSM("p", "0,1", [("p", "0,1", "p")], "p", ""))
    >>> as_meant(answer, frozenset("01"))[0].value.transitions
    (('p', '0', 'p'), ('p', '1', 'p'))
    """
    if (drawn := answer.drawn) is None or answer.symbols <= alphabet:
        return answer, []
    readings = {label: _choices(label, alphabet) for _, label, _ in drawn.transitions}
    moves = dict.fromkeys((q, a, r) for q, label, r in drawn.transitions for a in readings[label])
    meant = FSM(drawn.states, drawn.alphabet | alphabet, moves, drawn.starts, drawn.finals)
    return Answer.drawing(meant), list(_explained(readings))


def _choices(label: str, alphabet: frozenset[str]) -> list[str]:
    """What a label was meant to read. One that is a word over the alphabet means what it says."""
    if alphabet.issuperset(label):
        return [label]
    pieces = [x for x in _BETWEEN_CHOICES.split(label) if x] if label.strip() else ["ε"]
    choices = [
        "" if {x, x.lower()} & _EPSILONS and not alphabet.issuperset(x) else x for x in pieces
    ]
    return choices if choices and alphabet.issuperset("".join(choices)) else [label]


def _explained(readings: dict[str, list[str]]) -> Iterator[str]:
    for label, choices in readings.items():
        if choices == [label]:
            continue
        as_read = f"{number(len(label))} symbols in a row" if len(label) > 1 else "a symbol"
        if len(choices) > 1:
            meant = listed(list(map(symbol, choices)), "or")
            advice = f"not as {meant}. Draw a transition for each."
        elif choices[0]:
            advice = f"not as just {symbol(choices[0])}."
        else:
            advice = "not as ε. Leave the label of an ε-transition empty."
        yield f"JFLAP reads the label {quoted(label)} as {as_read}, {advice}"
