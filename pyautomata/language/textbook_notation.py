"""The conventions of textbooks: sets, square brackets for grouping, and U for union."""

import re
from collections.abc import Iterator

from pyautomata.language.dialect import (
    BEGINS_OPERAND,
    BLANK,
    ENDS_OPERAND,
    Dialect,
    Edit,
    Spelling,
)

DIGITS_IN_BRACES = re.compile(r"\{[\d\s]+(?:,[\d\s]*)?\}")
"""A count, unless it is a set."""

_EXPONENT = r"\^\s*(?:\{[^{}]*\}|\([^()]*\)|\d+)"
_BRACKET = re.compile(rf"{_EXPONENT}|[][(){{}},]")
_CLASS = re.compile(r"\[([^\]]*)\]")
_UNION = re.compile(r"(?<![A-Z])U(?![A-Z])")
_BETWEEN_OPERANDS = re.compile(
    rf"(?:{ENDS_OPERAND}|\+)\s*({_UNION.pattern})\s*(?={BEGINS_OPERAND}|\{{)"
)
_NAMES = re.compile(r"(?<![A-Za-z])(?:[Ee]ps(?:ilon)?|[Ll]ambda)(?![A-Za-z])|e")
_CLOSING = {"(": ")", "[": "]", "{": "}"}


def without_conventions(spelling: Spelling, dialect: Dialect) -> Spelling:
    """The text with parentheses for all of its groups, and `|` for the commas of its sets."""
    spelling = spelling.edited(_groups(spelling, dialect))
    text = without_classes(spelling.masked)
    unions = [] if dialect.has("U") else _BETWEEN_OPERANDS.finditer(text)
    names = [found for found in _NAMES.finditer(text) if dialect.lacks(found[0])]
    return spelling.edited(
        [*((*found.span(1), "|") for found in unions), *((*found.span(), "ε") for found in names)]
    )


def without_classes(masked: str) -> str:
    """The text with the inside of each class blanked out."""
    return _CLASS.sub(lambda found: "[" + BLANK * len(found[1]) + "]", masked)


def written_symbols(masked: str, dialect: Dialect) -> frozenset[str]:
    """The alphabet, or else the letters and digits that are not counts. 0 and 1 go together."""
    if dialect.sigma is not None:
        return dialect.sigma
    counts = rf"{_EXPONENT}|(?<={ENDS_OPERAND})\s*{DIGITS_IN_BRACES.pattern}"
    found = frozenset(filter(str.isalnum, re.sub(counts, "", masked)))
    return found | {"0", "1"} if found & {"0", "1"} else found


def _groups(spelling: Spelling, dialect: Dialect) -> Iterator[Edit]:
    text, opened, at = spelling.masked, list[int](), 0
    sets = _sets_of_digits(text, dialect)
    while found := _BRACKET.search(text, at):
        bracket, (start, at) = found[0], found.span()
        if bracket == "[" and (listing := _CLASS.match(text, start)) and _is_class(listing[1]):
            at = listing.end()
        elif (count := DIGITS_IN_BRACES.match(text, start)) and start not in sets:
            at = count.end()
        elif empty := re.compile(r"\{\s*\}").match(text, start):
            yield start, (at := empty.end()), "∅"
        elif bracket in _CLOSING:
            if bracket == "{" and re.compile(r"\{\s*([a-z])\s*(?:[:ε]|\|.*\b\1\b)").match(
                text, start
            ):
                raise spelling.error(start, "a set given by a condition is not a regex")
            opened.append(start)
            yield start, at, "("
        elif bracket == "," and opened and text[opened[-1]] == "{":
            yield start, at, "|"
        elif bracket in _CLOSING.values() and opened:
            if bracket != _CLOSING[text[opened[-1]]]:
                raise _unclosed(spelling, opened[-1], start)
            opened.pop()
            yield start, at, ")"
    if opened:
        raise _unclosed(spelling, opened[-1], len(text))


def _unclosed(spelling: Spelling, opening: int, at: int) -> Exception:
    bracket, column = spelling.text[opening], spelling.column(opening)
    message = f"expected a {_CLOSING[bracket]} to close the {bracket} at column {column}"
    return spelling.error(at, message)


def _is_class(inside: str) -> bool:
    """Square brackets group if they hold an operator and something for it to work on."""
    if inside.startswith("^") or (re.search(r"\w-\w", inside) and "(" not in inside):
        return True
    operator = re.search(r"[(\[{+|&~*^·ε∅Σ]|[^A-Z]U[^A-Z]", inside)
    return not (operator and re.search(r"[\w∅]", inside))


def _sets_of_digits(text: str, dialect: Dialect) -> set[int]:
    """Where braces that could be a count are a set: `{0,1}*`, and `1{0,1}`, but not `a{0,1}`."""
    symbols, sets, singles = written_symbols(text, dialect), set[int](), set[int]()
    for found in DIGITS_IN_BRACES.finditer(text):
        before = text[max(0, found.start() - 40) : found.start()].rstrip()
        items = [item.strip() for item in found[0][1:-1].split(",")]
        if before.endswith("^"):
            continue
        if not re.search(rf"(?![,\[{{U]){ENDS_OPERAND}$", before):
            sets.add(found.start())
        elif all(items) and symbols.issuperset("".join(items)):
            could_count = all(re.fullmatch("0|[1-9][0-9]*", item) for item in items)
            (singles if could_count and len(items) == 1 else sets).add(found.start())
    uses_sets = sets or re.search(r"\{[^{}]*,[^{}]*,|\{[^{}]*[^\W\d]", text)
    return sets | singles if uses_sets else sets
