"""Making a machine from states and labelled arrows, which TikZ, DOT and typed rules all give.

The label of an arrow is free text, so this is where its symbols are read. A label that could
mean two things is refused.
"""

import re
from ast import literal_eval
from collections.abc import Hashable
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from pyautomata.formats.appearance import Appearance, Point
from pyautomata.language.dialect import Dialect
from pyautomata.language.lookalikes import EMPTY_WORDS, unstyled
from pyautomata.port.errors import LimitError, ParseError
from pyautomata.port.machines import FSM, NFA, Machine

MAX_CHARACTERS = 500_000
MAX_NESTING = 50
MAX_TRANSITIONS = 100_000

START_CAPTION = re.compile(r"(?i)\s*+(?:start|init|initial|begin|in[ií]cio|début)?\s*")
"""What may be written on the arrow that points at the start state."""

_ITEM = re.compile(
    r"""'(?P<escaped>\\[\\nrt]|\\[xuU][0-9a-f]{2,8})' | (?P<quote>['"])(?P<quoted>.)(?P=quote)
      | (?P<epsilon>(?i:eps(?:ilon)?|lambda))
      | \[?(?P<first>[^\W_])\ *+(?:[-–]|,?\ *+(?:\.{2,3}|…)\ *+,?)\ *+(?P<last>[^\W_])\]?
      | (?P<symbol>\S)""",
    re.VERBOSE,
)
_SEPARATOR = re.compile(r"\s*+(?:[,|∪∨+]|\bor\b)\s*| *+\n\s*")


class Arrow(NamedTuple):
    line: int
    source: str
    label: str
    target: str


@dataclass
class Diagram:
    """What a reader has found. States are known by the identifiers that the source gives them."""

    captions: dict[str, str] = field(default_factory=dict)
    """The text that is written in each state."""
    starts: list[str] = field(default_factory=list)
    finals: list[str] = field(default_factory=list)
    arrows: list[Arrow] = field(default_factory=list)
    looks: dict[str, Hashable] = field(default_factory=dict)
    """Each state's shape and colours, which could mark the finals in a way that we do not know."""
    positions: dict[str, Point] = field(default_factory=dict)
    alphabet: frozenset[str] | None = None
    """The alphabet, if the source declares one."""

    def machine(
        self, dialect: Dialect, line: int, to_start: str, to_accept: str
    ) -> tuple[Machine[Any], list[str]]:
        """The machine, and warnings.

        The machine begins at `line`. `to_start` and `to_accept` tell the author how their format
        marks a start state and a final one.
        """
        if self.alphabet is not None:
            dialect = dialect._replace(alphabet=self.alphabet, sigma=self.alphabet)
        name = self.names()
        moves = [(name[q], a, name[r]) for q, a, r in self._moves(dialect)]
        if not self.starts:
            raise ParseError(f"line {line}: the machine has no start state; {to_start}")
        looks = {look for q, look in self.looks.items() if q not in self.starts}
        if not self.finals and len(looks) > 1:
            raise ParseError(
                f"line {line}: some states look different, but none is marked final; {to_accept}"
            )
        warnings = []
        if not self.finals and to_accept:
            warnings.append(f"no state is final, so the machine accepts nothing; {to_accept}")
        transitions = [move for move in moves if move[1]]
        epsilons = [(q, r) for q, a, r in moves if not a]
        alphabet = self.alphabet or {a for _, a, _ in transitions}
        starts, finals = [name[q] for q in self.starts], [name[q] for q in self.finals]
        if epsilons:
            return NFA(name.values(), alphabet, transitions, epsilons, starts, finals), warnings
        return FSM(name.values(), alphabet, transitions, starts, finals), warnings

    def appearance(self) -> Appearance:
        """The positions, if every state has one of its own."""
        placed = {
            name: self.positions[q] for q, name in self.names().items() if q in self.positions
        }
        return Appearance(placed if len(set(placed.values())) == len(self.captions) else {})

    def names(self) -> dict[str, str]:
        """Each state's caption if the captions tell the states apart, or else its identifier."""
        captions = {q: " ".join(text.split()) or q for q, text in self.captions.items()}
        distinct = len(set(captions.values())) == len(captions)
        return captions if distinct else {q: q for q in captions}

    def _moves(self, dialect: Dialect) -> list[tuple[str, str, str]]:
        moves: list[tuple[str, str, str]] = []
        first_line: dict[str, int] = {}
        for arrow in self.arrows:
            for a in symbols_in(arrow.label, arrow.line, dialect):
                first_line.setdefault(a, arrow.line)
                moves.append((arrow.source, a, arrow.target))
            require_few_transitions(len(moves))
        for a, line in first_line.items():
            if a and self.alphabet is not None and a not in self.alphabet:
                raise ParseError(f"line {line}: {a!r} is not in the machine's alphabet")
            if _may_mean_epsilon(a, set(first_line), dialect):
                raise ParseError(
                    f"line {line}: the label {a!r} may be a symbol or the empty word; "
                    "write ε, or give an alphabet that has it"
                )
        return list(dict.fromkeys(moves))


def require_few_transitions(count: int) -> None:
    if count > MAX_TRANSITIONS:
        raise LimitError(f"the machine passes the limit of {MAX_TRANSITIONS:,} transitions")


def symbols_in(label: str, line: int, dialect: Dialect) -> list[str]:
    """The symbols that a label lists, with "" for ε.

    >>> symbols_in("a-c, ',' | eps", 1, Dialect())
    ['a', 'b', 'c', ',', '']
    """
    text = label.strip()
    if not text:
        raise ParseError(f"line {line}: an arrow has no label; write its symbols, or ε")
    if len(text) > 2 and text[0] + text[-1] in ("{}", "[]") and not re.match(r".\s*,", text):
        text = text[1:-1].strip()
    symbols, at = list[str](), 0
    while item := _ITEM.match(text, at):
        if not (listed := _symbols_of(item, line, dialect)):
            break
        symbols += listed
        require_few_transitions(len(symbols))
        if item.end() == len(text):
            return symbols
        if not (separator := _SEPARATOR.match(text, item.end())):
            break
        at = separator.end()
    if re.search(r"\S\s*(?:/|→|->|;)\s*\S", text):
        advice = "a machine with output, a stack or a tape is not read"
    else:
        advice = "a symbol is one character, and several are separated by commas"
    raise ParseError(
        f"line {line}: cannot read the label {' '.join(label.split())[:40]!r}: {advice}"
    )


def _symbols_of(item: re.Match[str], line: int, dialect: Dialect) -> list[str]:
    """The symbols of one item of a label. Empty if it makes no sense."""
    if item["escaped"]:
        with suppress(SyntaxError):
            return list(literal_eval(item[0]))
        return []
    if item["first"]:
        return list(map(chr, range(ord(item["first"]), ord(item["last"]) + 1)))
    if item["epsilon"] or item["quoted"]:
        return [item["quoted"] or ""]
    if dialect.has(a := item["symbol"]):
        return [a]
    if a in "Σ∑":
        if not dialect.sigma:
            raise ParseError(f"line {line}: Σ needs an alphabet: give one, or list the symbols")
        return sorted(dialect.sigma)
    if a in EMPTY_WORDS or (a == "e" and dialect.lacks(a)):
        return [""]
    return [] if a in "∅…" else [unstyled(a)]


def _may_mean_epsilon(a: str, used: set[str], dialect: Dialect) -> bool:
    """Whether a symbol is one that people type for ε, in a machine that has no other use for it."""
    if a not in set("eE$&_#^") or dialect.has(a):
        return False
    if dialect.lacks(a):
        return True
    return a != "#" and "" not in used and used - {a} <= set("012abc")
