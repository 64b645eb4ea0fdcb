"""Splitting regex text in standard notation into tokens.

Unsupported syntax, such as look-around or `\\d`, gets an error that names it: see `_REFUSALS`.
"""

import re
from typing import Any, NamedTuple

from pyautomata.language.dialect import Dialect
from pyautomata.language.tracked_text import TrackedText
from pyautomata.port.errors import ParseError
from pyautomata.port.regex import Dot, Regex0, Regex1, check_size


class Token(NamedTuple):
    """`kind` is a group name of `_TOKEN`, or "end"."""

    kind: str
    value: Any
    at: int


BEGINS_OPERAND = {"word", "constant", "class", "open", "not"}
ENDS_OPERAND = {"word", "constant", "class", "close", "repeat"}
ANCHORS = "anchors are not supported: a regex always matches the whole word"

_TOKEN = re.compile(
    r"""(?P<word> [^][\\|&~*+?.^(){}ε∅·Σ \t\n\r]+ )
    | (?P<or> \| ) | (?P<and> & ) | (?P<not> ~ ) | (?P<then> · )
    | (?P<plus> \+ ) | (?P<space> \s+ )
    | (?P<escape> \\. )
    | (?P<constant> [ε∅.] | \(\s*\) ) | (?P<sigma> Σ )
    | (?P<open> \(\?: | \((?!\?) ) | (?P<close> \) )
    | (?P<repeat> [*?] | \{ [0-9\s]* (?:,[0-9\s]*)? \}
        | \^\s* (?: [*+?] | [0-9]+ | \{ [0-9\s,*+?]+ \} | \( [0-9\s*+]+ \) ) )
    | (?P<class> \[ (?:\\.|[^\]\\])*+ \] )
    | (?P<other> . )""",
    re.VERBOSE | re.DOTALL | re.ASCII,
)
_CONSTANTS = {"∅": Regex0, ".": Dot}
_REPEATS = {"*": (0, None), "+": (1, None), "?": (0, 1)}
_CONTROLS = {"n": "\n", "t": "\t", "r": "\r"}
_DASHES = "-‐‑‒–—−"
_COUNTS = 'expected {n}, {n,} or {n,m}; a set such as {a,b} needs syntax "textbook"'
_POWER = r"(?<=[^\s|(+])\s*\^\s*[{(]?\s*"
_REFUSALS = [
    (r"\(\?<?[=!]", "look-around is not supported; & and ~ can usually say the same"),
    (r"\(\?P=|\\[1-9k]", "back-references are not supported: they are not regular"),
    (r"\(\?", "flags, named groups and other (?...) extensions are not supported"),
    (_POWER + r"[RrT]\b", "reversal is not supported; write the regex backwards"),
    (_POWER + r"[cC]\b", "a complement is written ~r"),
    (_POWER, "an exponent is *, + or a number; a variable one, as in a^n b^n, is not regular"),
    (r"\^\s*(?:[)+|]|$)", "expected a symbol before this ^; the empty word is written ε"),
    (r"\^|\\[bBAzZG<>]", ANCHORS),
    (r"\\[dDwWsSpP]", "shorthand classes such as \\d and \\w are not supported; write [0-9]"),
    (r"\\[0-9A-Za-z]", "this escape is not supported; write the character itself"),
    (r"\\", "expected a character after the backslash"),
    (r"\[:", "POSIX classes such as [:alpha:] are not supported; write [a-z]"),
    (r"\[", "expected a ] to close this ["),
    (r"\{", _COUNTS),
    (r"Σ", "Σ needs an alphabet: give one, or write . for any symbol, or \\Σ for the letter"),
    (r".", "expected a backslash before this bracket, which closes nothing"),
]


def tokenize(source: TrackedText, dialect: Dialect) -> list[Token]:
    """The tokens, ending with one of kind "end"."""
    tokens, listed = [], 0
    for match in _TOKEN.finditer(source.text):
        kind, at = str(match.lastgroup), match.start()
        value: Any = match[0]
        if kind in ("word", "or"):
            pass
        elif kind == "space":
            continue
        elif kind == "escape":
            kind, value = "word", _escaped(source, at)
        elif kind == "constant":
            value = _CONSTANTS.get(value, Regex1)
        elif kind == "repeat":
            value = _REPEATS.get(value.strip("^{}() ")) or _counts(source, match, dialect)
        elif kind == "class" or (kind == "sigma" and dialect.sigma is not None):
            if kind == "class":
                value = _members(source, at, match.end() - 1)
            else:
                kind, value = "class", (False, sorted(dialect.sigma or ()))
            check_size(listed := listed + 2 * len(value[1]))
        elif kind in ("other", "sigma"):
            raise _refusal(source, at)
        tokens.append(Token(kind, value, at))
    return [*tokens, Token("end", "", len(source.text))]


def is_infix(tokens: list[Token], i: int) -> bool:
    """Whether a token stands between two operands."""
    return i > 0 and tokens[i - 1].kind in ENDS_OPERAND and tokens[i + 1].kind in BEGINS_OPERAND


def _refusal(source: TrackedText, at: int) -> ParseError:
    text = source.text
    why = next(why for pattern, why in _REFUSALS if re.compile(pattern).match(text, at))
    return source.error(at, why)


def _escaped(source: TrackedText, at: int) -> str:
    c = source.text[at + 1]
    if c == "U" and not re.compile("[0-9A-Fa-f]{8}").match(source.text, at + 2):
        return c
    if c in "<>" or (c.isascii() and c.isalnum() and c not in _CONTROLS):
        raise _refusal(source, at)
    return _CONTROLS.get(c, c)


def _counts(source: TrackedText, repeat: re.Match[str], dialect: Dialect) -> tuple[int, int | None]:
    at, inside = repeat.start(), repeat[0].strip("^{}() ")
    if not (match := re.fullmatch(r"\s*(\d+)\s*(,\s*(\d*))?\s*", inside)):
        raise source.error(at, _COUNTS)
    if repeat[0][-1].isdigit() and len(inside) > 1:  # 0^21 may be two 0s and a 1
        before = source.text[max(0, at - 100) : at]
        digits_are_symbols = re.search(r"(?<![\d^{,])\s*\d", before) and not dialect.lacks(
            inside[-1]
        )
        if digits_are_symbols or dialect.has(inside[-1]):
            raise source.error(at, "it is not clear where this exponent ends; put it in braces")
    # Ten digits are already far past the size limit, and `int` refuses very long numbers.
    least, most = (int(n.lstrip("0")[:10] or 0) for n in (match[1], match[3] or match[1]))
    if most < least:
        raise source.error(at, 'expected the smaller count first; a set needs syntax "textbook"')
    return least, None if match[3] == "" else most


def _members(source: TrackedText, opening: int, closing: int) -> tuple[bool, list[str]]:
    """Whether a class is negated, and the symbols that it lists."""
    text = source.text
    negated = text[opening + 1] == "^"
    items: list[tuple[str, int]] = []
    for match in re.compile(r"(?sa)\\.|\[:|\S").finditer(text, opening + 1 + negated, closing):
        at = match.start()
        if match[0] == "[:":
            raise _refusal(source, at)
        if match[0] in "ε∅":
            advice = 'to group, use ( ) or syntax "textbook"'
            raise source.error(at, f"expected a symbol: a class holds single symbols; {advice}")
        items.append((_escaped(source, at) if len(match[0]) == 2 else match[0], at))
    if not items:
        raise source.error(closing, "expected at least one symbol in the class")
    if gap := re.compile(r"\[\^? +-[^\]]|[^\[]- +\]").search(text, opening, closing + 1):
        raise source.error(gap.start() + 1, "spaces are ignored; escape one that ends a range")
    members: set[str] = set()
    items.reverse()
    while items:
        first, at = last, _ = items.pop()
        if len(items) >= 2 and text[items[-1][1]] in _DASHES:
            items.pop()
            last, _ = items.pop()
        if last < first:
            raise source.error(at, f"expected a range in ascending order, not {first}-{last}")
        check_size(2 * (len(members) + ord(last) - ord(first)))
        members.update(map(chr, range(ord(first), ord(last) + 1)))
    return negated, sorted(members)
