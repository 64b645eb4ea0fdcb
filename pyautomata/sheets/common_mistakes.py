"""Recognising common mistakes in an answer, so that the feedback can name them.

These are the complement or the reverse of the right language, being wrong only on the empty word,
and JFLAP labels such as `0,1` that were meant as a choice.
"""

import re
from collections.abc import Iterator
from typing import NamedTuple

from pyautomata.language.language import Language
from pyautomata.language.lookalikes import EMPTY_WORDS
from pyautomata.port.machines import FSM
from pyautomata.sheets.answers import Answer
from pyautomata.sheets.quoting import number, quoted, short_list, symbol
from pyautomata.sheets.sheet_question import SheetQuestion

_BETWEEN_CHOICES = re.compile(r"\bor\b|[\s,;/+|∪{}()\[\]]")
_EPSILONS = {*EMPTY_WORDS, "e", "!", "eps", "epsilon", "lambda"}


class CommonMistake(NamedTuple):
    """A mistake's name, which `partial_credit` may refer to, and what the student is told."""

    name: str
    sentence: str


def classify(question: SheetQuestion, minimal: FSM[int]) -> CommonMistake | None:
    """The common mistake, if any, that explains the wrong language of this minimal DFA."""
    theirs, right = Language(minimal), question.language
    empty_word = Language(FSM([0], "", [], [0], [0]))
    if theirs | empty_word == right | empty_word:
        return CommonMistake("empty_word", "Only the empty word is wrong.")
    if theirs == ~right:
        return CommonMistake(
            "complement", "This is the complement: it has exactly the wrong words."
        )
    backwards = [(r, a, q) for q, a, r in minimal.transitions]
    reverse = FSM(minimal.states, minimal.alphabet, backwards, minimal.finals, minimal.starts)
    if Language(reverse, max_states=10 * len(question.model.states) + 1000) == right:
        return CommonMistake(
            "reverse", "This is the reverse: it has the right words, written backwards."
        )
    return None


def with_intended_labels(answer: Answer, alphabet: frozenset[str]) -> tuple[Answer, list[str]]:
    """The machine with its labels as they were meant, and a sentence on each that was changed.

    >>> answer = Answer.from_drawing(FSM("p", "0,1", [("p", "0,1", "p")], "p", ""))
    >>> with_intended_labels(answer, frozenset("01"))[0].value.transitions
    (('p', '0', 'p'), ('p', '1', 'p'))
    """
    if (drawn := answer.drawn) is None or answer.symbols <= alphabet:
        return answer, []
    readings = {label: _choices(label, alphabet) for _, label, _ in drawn.transitions}
    moves = dict.fromkeys((q, a, r) for q, label, r in drawn.transitions for a in readings[label])
    meant = FSM(drawn.states, drawn.alphabet | alphabet, moves, drawn.starts, drawn.finals)
    return Answer.from_drawing(meant), list(_explained(readings, answer.is_jflap))


def _choices(label: str, alphabet: frozenset[str]) -> list[str]:
    """The words that a label was meant to offer. A label over the alphabet is left as it is."""
    if alphabet.issuperset(label):
        return [label]
    pieces = [x for x in _BETWEEN_CHOICES.split(label) if x] if label.strip() else ["ε"]
    choices = [
        "" if {x, x.lower()} & _EPSILONS and not alphabet.issuperset(x) else x for x in pieces
    ]
    return choices if choices and alphabet.issuperset("".join(choices)) else [label]


def _explained(readings: dict[str, list[str]], is_jflap: bool) -> Iterator[str]:
    for label, choices in readings.items():
        if choices == [label]:
            continue
        as_read = f"{number(len(label))} symbols in a row" if len(label) > 1 else "a symbol"
        if len(choices) > 1:
            meant = short_list(list(map(symbol, choices)), "or")
            advice = f"not as {meant}. Draw a transition for each."
        elif choices[0]:
            advice = f"not as just {symbol(choices[0])}."
        elif is_jflap:
            advice = "not as ε. Leave the label of an ε-transition empty."
        else:
            advice = "not as ε. Write ε or eps for an ε-transition."
        if is_jflap:
            yield f"JFLAP reads the label {quoted(label)} as {as_read}, {advice}"
        else:
            yield f"The label {quoted(label)} is read as {as_read}, {advice}"
