"""A student's answer, read from a file or from what they typed."""

import re
from dataclasses import dataclass
from typing import Any

from pyautomata.formats import jflap
from pyautomata.formats.files import read_bytes, text_of
from pyautomata.language.dialect import Syntax
from pyautomata.language.language import Language
from pyautomata.methods.long_transitions import split_rules
from pyautomata.port.display import label, labels
from pyautomata.port.errors import AutomataError, LimitError
from pyautomata.port.machines import FSM, NFA, Machine, to_nfa
from pyautomata.port.pretty import pretty
from pyautomata.port.regex import Regex, symbols
from pyautomata.sheets.quoting import quoted

MAX_TRANSITIONS = 100_000
MAX_NAME = 40
MAX_CELLS = 2_000
MAX_SOURCE = 10_000
_TITLED = re.compile(
    r"(?P<words>\w[\w .]{0,40}(\([\w ]*\) *)?)(?P<sign>=|:(?![|&>]:))\s*(?P<rest>\S.*)"
)
"""The colons of Haskell's `:|:`, `:&:` and `:>:` end no title."""


@dataclass(frozen=True)
class Answer:
    """A regex or a machine. A machine's states go by their names."""

    value: NFA[str] | Regex
    drawn: FSM[str] | None
    """The machine as it was drawn: a transition reads its whole label, which is empty for ε."""
    warnings: tuple[str, ...] = ()
    source: str = ""
    """The answer as text for a person to read."""

    @classmethod
    def drawing(cls, drawn: FSM[str]) -> "Answer":
        """The answer that consists of this drawing."""
        return cls(split_rules(drawn).machine, drawn)

    @property
    def symbols(self) -> frozenset[str]:
        """Those that it reads."""
        if isinstance(self.value, Regex):
            return symbols(self.value)
        return frozenset(a for _, a, _ in self.value.transitions)

    def language(self, alphabet: frozenset[str], **limit: int) -> Language:
        """Its words, with any that have symbols from outside the alphabet."""
        return Language(self.value, alphabet | self.symbols, syntax=None, **limit)


def read_answer(data: bytes, name: str, alphabet: frozenset[str] | None, syntax: Syntax) -> Answer:
    """An answer in any format. `name` is its file's, or empty for text that was typed.

    >>> read_answer(b"(0+1)*", "", frozenset("01"), "textbook").value
    Star(Alt(S('0'), S('1')))
    """
    title, rest = _without_title(data, alphabet)
    value, warnings, kind = read_bytes(rest, name, syntax=syntax, alphabet=alphabet)
    if isinstance(value, Regex):
        warnings += (f"{quoted(title)} is taken to be no part of the regex",) if title else ()
        source = as_typed(data) if kind in ("regex", "jflap") else pretty(value)
        return Answer(value, None, warnings, source[:MAX_SOURCE])
    if len(value.transitions) > MAX_TRANSITIONS:
        raise LimitError(f"the machine passes the limit of {MAX_TRANSITIONS:,} transitions")
    # Every label that is more than one symbol draws a warning.
    drawn = _named(jflap.as_drawn(text_of(data)) if kind == "jflap" and warnings else value)
    source = as_typed(data) if kind == "table" else _table(drawn)
    return Answer(Answer.drawing(drawn).value, drawn, warnings, source[:MAX_SOURCE])


def as_typed(data: bytes) -> str:
    """What the student typed, even if it makes no sense. Of a JFLAP file, that is its regex."""
    try:
        text = text_of(data).strip("\n")
        return (jflap.expression(text) if text.lstrip().startswith("<") else text)[:MAX_SOURCE]
    except AutomataError:
        return ""


def _without_title(data: bytes, alphabet: frozenset[str] | None) -> tuple[str, bytes]:
    """What stands before a line such as `R = 0*1` or `Answer: 0*1`, and the rest."""
    is_typed = len(data) < MAX_SOURCE and b"<" not in data
    found = _TITLED.fullmatch(as_typed(data).strip()) if is_typed else None
    if not (found and alphabet) or found["sign"] in alphabet or set(found["words"]) <= alphabet:
        return "", data
    return found["words"] + found["sign"], found["rest"].encode()


def _named(machine: Machine[Any]) -> FSM[str]:
    """With a short, printable name for each state, and each transition only once."""
    m = to_nfa(machine)
    name = {
        q: text if len(text) <= MAX_NAME else f"{text[:MAX_NAME]}…{i}"
        for i, (q, text) in enumerate(labels(m.states).items())
    }
    moves = dict.fromkeys([*m.transitions, *((q, "", r) for q, r in m.epsilons)])
    return FSM(
        name.values(),
        m.alphabet,
        [(name[q], a, name[r]) for q, a, r in moves],
        (name[q] for q in m.starts),
        (name[q] for q in m.finals),
    )


def _table(drawn: FSM[str]) -> str:
    """The transition table, with a column for each whole label. Empty if it would be huge."""
    moves = [(q, _heading(a), r) for q, a, r in drawn.transitions]
    headings = {a for _, a, _ in moves}
    if len(drawn.states) * len(headings) > MAX_CELLS:
        return ""
    return str(FSM(drawn.states, headings, moves, drawn.starts, drawn.finals))


def _heading(word: str) -> str:
    return f'"{label(word)[:MAX_NAME]}"' if len(word) > 1 else word
