"""Parsing regex text to a `Regex`.

The parser keeps its own stack of open groups, so deep nesting cannot overflow Python's.
"""

import re
import warnings
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from itertools import groupby
from typing import NamedTuple

from pyautomata.language.dialect import Dialect
from pyautomata.language.dialect import Syntax as Syntax
from pyautomata.language.latex import without_latex
from pyautomata.language.lookalikes import without_lookalikes
from pyautomata.language.regex_warnings import find_warnings
from pyautomata.language.textbook_notation import without_conventions
from pyautomata.language.tokens import (
    ANCHORS,
    BEGINS_OPERAND,
    ENDS_OPERAND,
    Token,
    is_infix,
    tokenize,
)
from pyautomata.language.tracked_text import TrackedText
from pyautomata.port.errors import LimitError, ParseError
from pyautomata.port.regex import (
    Alt,
    And,
    Cat,
    Dot,
    Not,
    Regex,
    Regex0,
    Regex1,
    S,
    Star,
    check_size,
)
from pyautomata.port.values import A

MAX_NESTING = 10_000

_TWO_MEANINGS = 'choose syntax "textbook" for union, or "unix" for one or more'
_Parts = tuple[A, frozenset[str], frozenset[str], tuple[str, ...]]


def parse(text: str, syntax: Syntax = None, alphabet: Iterable[str] | None = None) -> Regex:
    """Read a regex, and warn of what may be misread. `docs/regex.md` has the notation.

    `+` is union if `syntax` is "textbook", and "one or more" if it is "unix". By default it is
    "one or more", but text that could well mean either is refused. An `alphabet` says what Σ
    is, and which characters are symbols whatever they look like.

    >>> parse("a(b|c)*")
    Cat(S('a'), Star(Alt(S('b'), S('c'))))
    >>> parse("a+b", syntax="textbook")
    Alt(S('a'), S('b'))
    >>> parse("Σ²", alphabet="01")
    Cat(Alt(S('0'), S('1')), Alt(S('0'), S('1')))
    """
    reading = read(text, syntax, alphabet)
    for warning in reading.warnings:
        warnings.warn(warning, stacklevel=2)
    return reading.regex


class Reading(NamedTuple):
    """A regex, with the symbols that its text has outside classes and inside them."""

    regex: Regex
    literals: frozenset[str]
    listed: frozenset[str]
    warnings: tuple[str, ...]


@dataclass
class _Group:
    """What has been read since an opening parenthesis. A `str` operand is a plain word."""

    at: int
    alternatives: list[Regex] = field(default_factory=list)
    conjuncts: list[Regex] = field(default_factory=list)
    sequence: list[tuple[int, Regex | str]] = field(default_factory=list)
    """Operands, each with the number of `~` before it. Those are applied only at the end of the
    sequence, because a repeat such as `*` binds more tightly."""
    negations: int = 0

    def add(self, operand: Regex | str) -> None:
        if self.negations and isinstance(operand, str) and len(operand) > 1:
            self.sequence += [(self.negations, operand[0]), (0, operand[1:])]
        else:
            self.sequence.append((self.negations, operand))
        self.negations = 0

    def take_last(self) -> tuple[int, Regex | str]:
        """What a repeat applies to: the last operand, or the last symbol of a word."""
        negations, operand = self.sequence.pop()
        if isinstance(operand, str) and len(operand) > 1:
            self.sequence.append((0, operand[:-1]))
            return 0, operand[-1]
        return negations, operand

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


def read(text: str, syntax: Syntax = None, alphabet: Iterable[str] | None = None) -> Reading:
    """Like `parse`, but returns the warnings and the symbols in the text along with the regex.

    The symbols cannot be recovered from the regex, since `a{0}`, for example, is parsed as ε.
    """
    return read_in_dialect(text, Dialect.of(syntax, alphabet))


def read_in_dialect(text: str, dialect: Dialect) -> Reading:
    """`read`, for a caller that has a `Dialect`."""
    return Reading(*_read(text, dialect, _tree))


def read_words_or_regex(text: str, dialect: Dialect) -> _Parts[list[str] | Regex]:
    """Like `read_in_dialect`, but a plain union of words gives a list, which is quicker."""
    return _read(text, dialect, _words_or_tree)


def _read(
    text: str, dialect: Dialect, build: Callable[[TrackedText, list[Token], Dialect], A]
) -> _Parts[A]:
    """Rewrite the text in standard notation, tokenise it, and hand the tokens to `build`."""
    if not isinstance(text, str):
        raise TypeError(f"expected regex text, not {type(text).__name__}")
    check_size(len(text) // 4)
    source = without_lookalikes(without_latex(TrackedText.of(text), dialect), dialect)
    if dialect.textbook:
        source = without_conventions(source, dialect)
    tokens = tokenize(source, dialect)
    resolved = _with_plus_resolved(source, tokens, dialect) if "+" in source.text else tokens
    filled, doubts = _with_empty_alternatives(source, resolved)
    built = build(source, filled, dialect)
    literals = frozenset("".join([value for kind, value, _ in resolved if kind == "word"]))
    listed = frozenset(a for kind, value, _ in tokens if kind == "class" for a in value[1])
    return built, literals, listed, find_warnings(source, resolved, dialect) + doubts


def _words_or_tree(source: TrackedText, tokens: list[Token], dialect: Dialect) -> list[str] | Regex:
    kinds = [token.kind for token in tokens]
    if kinds != ["word", "or"] * (len(tokens) // 2 - 1) + ["word", "end"]:
        return _tree(source, tokens, dialect)
    words = [token.value for token in tokens[::2]]
    check_size(len("|".join(words)))
    return words


def _tree(source: TrackedText, tokens: list[Token], dialect: Dialect) -> Regex:
    groups, previous, repeated = [_Group(0)], "open", 0
    for i, (kind, value, at) in enumerate(tokens):
        group = groups[-1]
        if kind not in BEGINS_OPERAND and previous not in ENDS_OPERAND:
            raise _missing_operand(source, at)
        if kind in ("word", "constant"):
            group.add(value)
        elif kind == "or":
            group.end_alternative()
        elif kind == "and":
            group.end_sequence()
        elif kind == "not":
            group.negations += 1
        elif kind == "class":
            group.add(_one_of(value[0], value[1], dialect))
        elif kind == "repeat":
            if previous == "repeat" and source.text[at] in "?+":
                raise source.error(at, _two_repeats(source.text[at], is_infix(tokens, i)))
            negations, operand = group.take_last()
            size = 1 if isinstance(operand, str) else operand.size
            check_size(repeated := repeated + size * max(0, (value[1] or value[0]) - 1))
            group.sequence.append((negations, _repeat(operand, *value)))
        elif kind == "open":
            if len(groups) > MAX_NESTING:
                raise LimitError(f"parentheses pass the nesting limit of {MAX_NESTING:,}")
            groups.append(_Group(at))
        elif kind == "close":
            if len(groups) == 1:
                raise source.error(at, "expected a ( before this )")
            groups[-2].add(groups[-1].end())
            groups.pop()
        previous = kind
    if len(groups) > 1:
        column = source.column(groups[-1].at)
        raise source.error(tokens[-1].at, f"expected a ) to close the ( at column {column}")
    regex = groups[0].end()
    check_size(regex.size)
    return regex


def _with_plus_resolved(source: TrackedText, tokens: list[Token], dialect: Dialect) -> list[Token]:
    """Make each + a union or a repeat. In textbook syntax it is union before an operand."""
    pluses = [i for i, token in enumerate(tokens) if token.kind == "plus"]
    resolved = list(tokens)
    ambiguous = dialect.syntax is None and all(is_infix(tokens, i) for i in pluses)
    ambiguous = ambiguous and all(token.kind != "or" for token in tokens)
    for i in pluses:
        at = tokens[i].at
        if ambiguous and dialect.has("+") and "\\+" not in source.text:
            resolved[i] = Token("word", "+", at)
        elif ambiguous:
            raise source.error(at, f"this + is ambiguous: {_TWO_MEANINGS}")
        elif dialect.textbook and (
            tokens[i + 1].kind in BEGINS_OPERAND or resolved[i - 1].kind == "repeat"
        ):
            resolved[i] = Token("or", "+", at)
        else:
            resolved[i] = Token("repeat", (1, None), at)
    return resolved


def _with_empty_alternatives(
    source: TrackedText, tokens: list[Token]
) -> tuple[list[Token], tuple[str, ...]]:
    """Put ε on each side of a `|` that has nothing there, as in `(|0|1)`.

    Unless it is next to a parenthesis, something may have been left out, so there is a warning.
    """
    if not re.search(r"(?:^|[(|:])\s*\||\|\s*(?:\)|$)", source.text):
        return tokens, ()
    filled, doubts, before = list[Token](), list[str](), Token("start", "", 0)
    for token in tokens:
        bars = [t.at for t in (before, token) if t.kind == "or" and t.value == "|"]
        if bars and before.kind in ("start", "open", "or") and token.kind in ("or", "close", "end"):
            filled.append(Token("constant", Regex1, token.at))
            if before.kind != "open" and token.kind != "close":
                doubts.append(
                    f"column {source.column(bars[-1])}: nothing is on one side of this |, "
                    "which is read as ε; write ε if you mean that"
                )
        filled.append(before := token)
    return filled, tuple(doubts[:1])


def _missing_operand(source: TrackedText, at: int) -> ParseError:
    if source.as_typed(at, at) == "^" and at < len(source.text):
        return source.error(at, ANCHORS)
    if source.text.startswith("{", at):
        return source.error(at, 'a set such as {0,1} needs syntax "textbook"; or write (0|1)')
    return source.error(at, "expected a symbol or a ( here; the empty word is written ε")


def _two_repeats(second: str, infix: bool) -> str:
    if second == "?":
        return "lazy quantifiers are not supported; use parentheses"
    if infix:
        return (
            "this + is one or more, which cannot follow a repeat without parentheses; "
            'for union, write | or choose syntax "textbook"'
        )
    return "possessive quantifiers are not supported; use parentheses"


def _one_of(negated: bool, listed: list[str], dialect: Dialect) -> Regex:
    """The regex for a character class, restricted to the alphabet if one was given."""
    kept = [S(a) for a in listed if not dialect.lacks(a)]
    members = _chain(Alt, kept) if kept else Regex0
    return And(Dot, Not(members)) if negated else members


def _chain(operator: Callable[[Regex, Regex], Regex], operands: Sequence[Regex]) -> Regex:
    """Join operands with an operator, grouping from the right as the Haskell does."""
    result = operands[-1]
    for operand in reversed(operands[:-1]):
        result = operator(operand, result)
    return result


def _in_a_row(operands: Sequence[Regex | str]) -> Regex:
    """The concatenation, with neighbouring words joined."""
    if len(operands) == 1:
        return _regex(operands[0])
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
    """Expand a counted repeat.

    `r{2,4}` becomes `rr(r(r)?)?` rather than `rrr?r?`, so that each position has few successors.
    """
    r = _regex(operand)
    if most is None:
        return _in_a_row([operand] * least + [Star(r)])
    tail: list[Regex] = []
    for _ in range(most - least):
        tail = [Alt(_chain(Cat, [r, *tail]), Regex1)]
    return _in_a_row([operand] * least + [*tail])
