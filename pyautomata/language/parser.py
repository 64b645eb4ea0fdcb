"""From regex text to a `Regex`. Open groups go on a list, not on Python's stack."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from itertools import groupby
from typing import Literal, NamedTuple, TypeAlias

from pyautomata.language.tokens import Token, error_at, tokenize
from pyautomata.port.errors import AutomataError, LimitError
from pyautomata.port.regex import Alt, And, Cat, Dot, Not, Regex, Regex1, S, Star, check_size

Syntax: TypeAlias = Literal["textbook", "unix"] | None
MAX_NESTING = 10_000

_BEGINS_OPERAND = {"word", "constant", "class", "open", "not"}
_ENDS_OPERAND = {"word", "constant", "class", "close", "repeat"}


def parse(text: str, syntax: Syntax = None) -> Regex:
    """Read a regex. `docs/regex.md` has the grammar.

    `+` is union if `syntax` is "textbook", and "one or more" if it is "unix". By default it is
    "one or more", but text that could well mean either is refused.

    >>> parse("a(b|c)*")
    Cat(S('a'), Star(Alt(S('b'), S('c'))))
    >>> parse("a+b", syntax="textbook")
    Alt(S('a'), S('b'))
    """
    return read(text, syntax).regex


class Reading(NamedTuple):
    """A regex, with the symbols that its text has outside classes and inside them."""

    regex: Regex
    literals: frozenset[str]
    listed: frozenset[str]


@dataclass
class _Group:
    """What has been read since an opening parenthesis. A `str` operand is a plain word."""

    at: int
    alternatives: list[Regex] = field(default_factory=list)
    conjuncts: list[Regex] = field(default_factory=list)
    sequence: list[tuple[int, Regex | str]] = field(default_factory=list)
    """Operands, each with the number of `~` before it. A repeat binds first, so those wait."""
    negations: int = 0

    def add(self, operand: Regex | str) -> None:
        if self.negations and isinstance(operand, str) and len(operand) > 1:
            self.sequence += [(self.negations, operand[0]), (0, operand[1:])]
        else:
            self.sequence.append((self.negations, operand))
        self.negations = 0

    def end_sequence(self) -> None:
        operands = [_negated(x, n) if n else x for n, x in self.sequence]
        self.conjuncts.append(_in_a_row(operands))
        self.sequence = []

    def end_alternative(self) -> None:
        self.end_sequence()
        self.alternatives.append(_chain(And, self.conjuncts))
        self.conjuncts = []

    def end(self) -> Regex:
        self.end_alternative()
        return _chain(Alt, self.alternatives)


def read(text: str, syntax: Syntax) -> Reading:
    """Parse, and keep the symbols, which `a{0}` would otherwise lose."""
    if not isinstance(text, str):
        raise TypeError(f"expected regex text, not {type(text).__name__}")
    check_size(len(text) // 4)
    tokens = _with_plus_resolved(text, tokenize(text), syntax)
    groups, previous, repeated = [_Group(0)], "open", 0
    for kind, value, at in tokens:
        group = groups[-1]
        if kind not in _BEGINS_OPERAND and previous not in _ENDS_OPERAND:
            raise error_at(text, at, "expected a symbol or a ( here; the empty word is written ε")
        if kind in ("word", "constant"):
            group.add(value)
        elif kind == "or":
            group.end_alternative()
        elif kind == "and":
            group.end_sequence()
        elif kind == "not":
            group.negations += 1
        elif kind == "class":
            members = _chain(Alt, [S(a) for a in value[1]])
            group.add(And(Dot, Not(members)) if value[0] else members)
        elif kind == "repeat":
            if previous == "repeat" and (name := {"?": "lazy", "+": "possessive"}.get(text[at])):
                raise error_at(text, at, f"{name} quantifiers are not supported; use parentheses")
            negations, operand = group.sequence.pop()
            size = 1 if isinstance(operand, str) else operand.size
            check_size(repeated := repeated + size * max(0, (value[1] or value[0]) - 1))
            group.sequence.append((negations, _repeat(operand, *value)))
        elif kind == "open":
            if len(groups) > MAX_NESTING:
                raise LimitError(f"parentheses pass the nesting limit of {MAX_NESTING:,}")
            groups.append(_Group(at))
        elif kind == "close":
            if len(groups) == 1:
                raise error_at(text, at, "expected a ( before this )")
            groups[-2].add(groups[-1].end())
            groups.pop()
        previous = kind
    if len(groups) > 1:
        raise error_at(
            text, len(text), f"expected a ) to close the ( at column {groups[-1].at + 1}"
        )
    regex = groups[0].end()
    check_size(regex.size)
    literals = frozenset("".join(t.value for t in tokens if t.kind == "word"))
    listed = frozenset(a for t in tokens if t.kind == "class" for a in t.value[1])
    return Reading(regex, literals, listed)


def _with_plus_resolved(text: str, tokens: list[Token], syntax: Syntax) -> list[Token]:
    if syntax not in (None, "textbook", "unix"):
        raise AutomataError(f'syntax must be "textbook" or "unix", not {syntax!r}')
    if not (pluses := [t for t in tokens if t.kind == "plus"]):
        return tokens
    kinds = ["start", *(t.kind for t in tokens)]
    sides = [(kinds[i - 1], kinds[i + 1]) for i, kind in enumerate(kinds) if kind == "plus"]
    all_infix = all(left in _ENDS_OPERAND and right in _BEGINS_OPERAND for left, right in sides)
    if syntax is None and all_infix and "or" not in kinds:
        choices = 'choose syntax "textbook" for union, or "unix" for one or more'
        raise error_at(text, pluses[0].at, f"this + is ambiguous: {choices}")
    kind = "or" if syntax == "textbook" else "repeat"
    return [Token(kind, (1, None), t.at) if t.kind == "plus" else t for t in tokens]


def _chain(operator: Callable[[Regex, Regex], Regex], operands: Sequence[Regex]) -> Regex:
    """Grouped from the right, as in the Haskell."""
    result = operands[-1]
    for operand in reversed(operands[:-1]):
        result = operator(operand, result)
    return result


def _in_a_row(operands: Sequence[Regex | str]) -> Regex:
    """The concatenation, with neighbouring words joined."""
    parts: list[Regex] = []
    for are_words, run in groupby(operands, lambda x: isinstance(x, str)):
        together = list(run)
        parts += [S("".join(map(str, together)))] if are_words else map(_regex, together)
    return _chain(Cat, parts) if parts else Regex1


def _regex(operand: Regex | str) -> Regex:
    return S(operand) if isinstance(operand, str) else operand


def _negated(operand: Regex | str, times: int) -> Regex:
    result = _regex(operand)
    for _ in range(times):
        result = Not(result)
    return result


def _repeat(operand: Regex | str, least: int, most: int | None) -> Regex:
    """`r{2,4}` is `rr(r(r)?)?`, in which no position has many others that can follow it."""
    r = _regex(operand)
    if most is None:
        return _in_a_row([operand] * least + [Star(r)])
    tail: list[Regex] = []
    for _ in range(most - least):
        tail = [Alt(_chain(Cat, [r, *tail]), Regex1)]
    return _in_a_row([operand] * least + [*tail])
