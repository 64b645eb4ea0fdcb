"""Reading a student's answer, a machine or a regex, from a file or from typed text."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from pyautomata.formats import jflap
from pyautomata.formats.appearance import Appearance
from pyautomata.formats.files import read_bytes, text_of
from pyautomata.formats.recognition import signed_format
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
"""A regex after a title, as in `R = 0*1`. Haskell's `:|:`, `:&:` and `:>:` do not end a title."""


@dataclass(frozen=True)
class Answer:
    """A regex or a machine that was given as an answer. A machine's states are strings."""

    value: NFA[str] | Regex
    drawn: FSM[str] | None
    """The machine as it was drawn: a transition reads its whole label, which is empty for ε."""
    warnings: tuple[str, ...] = ()
    source: str = ""
    """The answer as text for a person to read."""
    appearance: Appearance = field(default_factory=Appearance)
    full_names: Mapping[str, str] = field(default_factory=dict)
    """Each state's name before it was shortened. `appearance` knows the states by these."""
    is_jflap: bool = False

    @classmethod
    def from_drawing(cls, drawn: FSM[str]) -> "Answer":
        """The answer for a machine whose transitions may each read a whole word."""
        return cls(split_rules(drawn).machine, drawn)

    @property
    def symbols(self) -> frozenset[str]:
        """The symbols that the regex or the machine's transitions use."""
        if isinstance(self.value, Regex):
            return symbols(self.value)
        return frozenset(a for _, a, _ in self.value.transitions)

    def language(self, alphabet: frozenset[str], **limit: int) -> Language:
        """The answer's language, including any words with symbols from outside `alphabet`."""
        return Language(self.value, alphabet | self.symbols, syntax=None, **limit)


def read_answer(data: bytes, name: str, alphabet: frozenset[str] | None, syntax: Syntax) -> Answer:
    """Read an answer in any format. `name` is the file's name, or empty for typed text.

    >>> read_answer(b"(0+1)*", "", frozenset("01"), "textbook").value
    Star(Alt(S('0'), S('1')))
    """
    title, rest = _without_title(data, alphabet)
    value, warnings, kind, appearance = read_bytes(rest, name, syntax=syntax, alphabet=alphabet)
    if isinstance(value, Regex):
        warnings += (f"{quoted(title)} is taken to be no part of the regex",) if title else ()
        source = as_typed(data) if kind in ("regex", "jflap") else pretty(value)
        return Answer(value, None, warnings, source[:MAX_SOURCE])
    if len(value.transitions) > MAX_TRANSITIONS:
        raise LimitError(f"the machine passes the limit of {MAX_TRANSITIONS:,} transitions")
    # Every label that is more than one symbol draws a warning.
    drawn, full_names = _with_short_names(
        jflap.as_drawn(text_of(data)) if kind == "jflap" and warnings else value
    )
    source = as_typed(data) if kind == "table" else _table(drawn)
    machine = Answer.from_drawing(drawn).value
    source, is_jflap = source[:MAX_SOURCE], kind == "jflap"
    return Answer(machine, drawn, warnings, source, appearance, full_names, is_jflap)


def as_typed(data: bytes) -> str:
    """The text to show a marker, even if it cannot be parsed. For a JFLAP file it is the regex."""
    try:
        text = text_of(data).strip("\n")
        return (jflap.expression(text) if text.lstrip().startswith("<") else text)[:MAX_SOURCE]
    except AutomataError:
        return ""


def _without_title(data: bytes, alphabet: frozenset[str] | None) -> tuple[str, bytes]:
    """Split a title, as in `R = 0*1` or `Answer: 0*1`, from the regex that follows it."""
    is_typed = len(data) < MAX_SOURCE and b"<" not in data and not signed_format(as_typed(data))
    found = _TITLED.fullmatch(as_typed(data).strip()) if is_typed else None
    if not (found and alphabet) or found["sign"] in alphabet or set(found["words"]) <= alphabet:
        return "", data
    return found["words"] + found["sign"], found["rest"].encode()


def _with_short_names(machine: Machine[Any]) -> tuple[FSM[str], dict[str, str]]:
    """The machine with short, printable names and no repeated transitions, and the full names."""
    m = to_nfa(machine)
    name = {
        q: text if len(text) <= MAX_NAME else f"{text[:MAX_NAME]}…{i}"
        for i, (q, text) in enumerate(labels(m.states).items())
    }
    moves = dict.fromkeys([*m.transitions, *((q, "", r) for q, r in m.epsilons)])
    short = FSM(
        name.values(),
        m.alphabet,
        [(name[q], a, name[r]) for q, a, r in moves],
        (name[q] for q in m.starts),
        (name[q] for q in m.finals),
    )
    return short, {name[q]: q if isinstance(q, str) else label(q) for q in m.states}


def _table(drawn: FSM[str]) -> str:
    """The transition table, with a column for each whole label. Empty if it would be huge."""
    moves = [(q, _heading(a), r) for q, a, r in drawn.transitions]
    headings = {a for _, a, _ in moves}
    if len(drawn.states) * len(headings) > MAX_CELLS:
        return ""
    return str(FSM(drawn.states, headings, moves, drawn.starts, drawn.finals))


def _heading(word: str) -> str:
    return f'"{label(word)[:MAX_NAME]}"' if len(word) > 1 else word
