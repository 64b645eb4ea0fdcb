"""Regex text as a list of tokens. Whatever we would misread is refused here, by name."""

import re
from typing import Any, NamedTuple

from pyautomata.port.errors import ParseError
from pyautomata.port.pretty import SPACES, SPECIAL
from pyautomata.port.regex import Dot, Regex0, Regex1, check_size


class Token(NamedTuple):
    """`kind` is a group name of `_TOKEN`, or "end"."""

    kind: str
    value: Any
    at: int


_GAP, _PLAIN = f"[{SPACES}]*", f"[^{re.escape(SPECIAL)}]"
_TOKEN = re.compile(
    rf"""(?P<word> {_PLAIN}+(?={_PLAIN}) | {_PLAIN} )  # a run's last symbol stands alone
    | (?P<or> [|∪∣] ) | (?P<and> [&∩] ) | (?P<not> [~¬] ) | (?P<then> [·⋅] )
    | (?P<plus> \+ ) | (?P<space> [{SPACES}]+ )
    | (?P<escape> \\. )
    | (?P<constant> [εϵλ∅.] | \({_GAP}\) )
    | (?P<open> \(\?: | \((?!\?) ) | (?P<close> \) )
    | (?P<repeat> [*∗?⁺] | \^{_GAP}[*∗+] | \{{ [0-9{SPACES}]* (?:,[0-9{SPACES}]*)? \}} )
    | (?P<class> \[ (?:\\.|[^\]\\])*+ \] )
    | (?P<other> . )""",
    re.VERBOSE | re.DOTALL,
)
_CONSTANTS = {"∅": Regex0, ".": Dot}
_REPEATS = {"*": (0, None), "∗": (0, None), "+": (1, None), "⁺": (1, None), "?": (0, 1)}
_CONTROLS = {"n": "\n", "t": "\t", "r": "\r"}
_COUNTS = "expected {n}, {n,} or {n,m}"
_REFUSALS = [
    (r"\(\?<?[=!]", "look-around is not supported; & and ~ can usually say the same"),
    (r"\(\?P=|\\[1-9k]", "back-references are not supported: they are not regular"),
    (r"\(\?", "flags, named groups and other (?...) extensions are not supported"),
    (r"\^|\\[bBAzZG<>]", "anchors are not supported: a regex always matches the whole word"),
    (r"\\[dDwWsSpP]", "shorthand classes such as \\d and \\w are not supported; write [0-9]"),
    (r"\\[0-9A-Za-z]", "this escape is not supported; write the character itself"),
    (r"\\", "expected a character after the backslash"),
    (r"\[:", "POSIX classes such as [:alpha:] are not supported; write [a-z]"),
    (r"\[", "expected a ] to close this ["),
    (r"\{", _COUNTS),
    (r"Σ", "write . for any symbol of the alphabet, or \\Σ for the letter"),
    (r".", "expected a backslash before this bracket, which closes nothing"),
]


def error_at(text: str, at: int, message: str) -> ParseError:
    """An error that shows the text around a place, and points at it."""
    start = max(0, at - 30)
    excerpt = re.sub(r"\s", " ", text[start : at + 30])
    return ParseError(f"column {at + 1}: {message}\n  {excerpt}\n  {' ' * (at - start)}^")


def tokenize(text: str) -> list[Token]:
    """The tokens, ending with one of kind "end"."""
    tokens, listed = [], 0
    for match in _TOKEN.finditer(text):
        kind, at = str(match.lastgroup), match.start()
        value: Any = match[0]
        if kind == "space":
            continue
        if kind == "other":
            raise _refusal(text, at)
        if kind == "escape":
            kind, value = "word", _escaped(text, at)
        elif kind == "constant":
            value = _CONSTANTS.get(value, Regex1)
        elif kind == "repeat":
            value = _REPEATS.get(value[-1]) or _counts(text, at, value)
        elif kind == "class":
            value = _members(text, at, match.end() - 1)
            check_size(listed := listed + 2 * len(value[1]))
        tokens.append(Token(kind, value, at))
    return [*tokens, Token("end", "", len(text))]


def _refusal(text: str, at: int) -> ParseError:
    why = next(why for pattern, why in _REFUSALS if re.compile(pattern).match(text, at))
    return error_at(text, at, why)


def _escaped(text: str, at: int) -> str:
    c = text[at + 1]
    if c in "<>" or (c.isascii() and c.isalnum() and c not in _CONTROLS):
        raise _refusal(text, at)
    return _CONTROLS.get(c, c)


def _counts(text: str, at: int, braces: str) -> tuple[int, int | None]:
    if not (match := re.fullmatch(r"\{\s*(\d+)\s*(,\s*(\d*))?\s*\}", braces)):
        raise error_at(text, at, _COUNTS)
    # Ten digits are already far past the size limit, and `int` refuses very long numbers.
    least, most = (int(n.lstrip("0")[:10] or 0) for n in (match[1], match[3] or match[1]))
    if most < least:
        raise error_at(text, at, "expected the smaller count first")
    return least, None if match[3] == "" else most


def _members(text: str, opening: int, closing: int) -> tuple[bool, list[str]]:
    """Whether a class is negated, and the symbols that it lists."""
    negated = text[opening + 1] == "^"
    items: list[tuple[str, int]] = []
    pattern = re.compile(rf"\\.|\[:|[^{SPACES}]", re.DOTALL)
    for match in pattern.finditer(text, opening + 1 + negated, closing):
        if match[0] == "[:":
            raise _refusal(text, match.start())
        if match[0] in "εϵλ∅":
            raise error_at(text, match.start(), "expected a symbol; a class holds single symbols")
        symbol = _escaped(text, match.start()) if len(match[0]) == 2 else match[0]
        items.append((symbol, match.start()))
    if not items:
        raise error_at(text, closing, "expected at least one symbol in the class")
    if gap := re.compile(r"\[\^? +-[^\]]|[^\[]- +\]").search(text, opening, closing + 1):
        raise error_at(text, gap.start() + 1, "spaces are ignored; escape one that ends a range")
    members: set[str] = set()
    items.reverse()
    while items:
        first, at = last, _ = items.pop()
        if len(items) >= 2 and text[items[-1][1]] == "-":
            items.pop()
            last, _ = items.pop()
        if last < first:
            raise error_at(text, at, f"expected a range in ascending order, not {first}-{last}")
        check_size(2 * (len(members) + ord(last) - ord(first)))
        members.update(map(chr, range(ord(first), ord(last) + 1)))
    return negated, sorted(members)
