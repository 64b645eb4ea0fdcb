"""Rewriting textbook notation in standard form: sets, square brackets for groups, U for union."""

import re
from collections.abc import Iterator

from pyautomata.language.dialect import Dialect
from pyautomata.language.tracked_text import BLANK, OPERAND_END, OPERAND_START, Edit, TrackedText

DIGITS_IN_BRACES = re.compile(r"\{[\d\s]+(?:,[\d\s]*)?\}")
"""Text such as `{0,1}`, which may be a repeat count or a set of symbols."""

_EXPONENT = r"\^\s*(?:\{[^{}]*\}|\([^()]*\)|\d+)"
_BRACKET = re.compile(rf"{_EXPONENT}|[][(){{}},]")
_CLASS = re.compile(r"\[([^\]]*)\]")
_UNION = re.compile(r"(?<![A-Z])U(?![A-Z])")
_BETWEEN_OPERANDS = re.compile(
    rf"(?:{OPERAND_END}|\+)\s*({_UNION.pattern})\s*(?={OPERAND_START}|\{{)"
)
_NAMES = re.compile(r"(?<![A-Za-z])(?:[Ee]ps(?:ilon)?|[Ll]ambda)(?![A-Za-z])|e")
_CLOSING = {"(": ")", "[": "]", "{": "}"}


def without_conventions(source: TrackedText, dialect: Dialect) -> TrackedText:
    """The text with parentheses for all of its groups, and `|` for the commas of its sets."""
    source = source.edited(_groups(source, dialect))
    text = without_classes(source.masked)
    unions = [] if dialect.has("U") else _BETWEEN_OPERANDS.finditer(text)
    names = [found for found in _NAMES.finditer(text) if dialect.lacks(found[0])]
    return source.edited(
        [*((*found.span(1), "|") for found in unions), *((*found.span(), "ε") for found in names)]
    )


def without_classes(masked: str) -> str:
    """The text with the inside of each class blanked out."""
    return _CLASS.sub(lambda found: "[" + BLANK * len(found[1]) + "]", masked)


def written_symbols(masked: str, dialect: Dialect) -> frozenset[str]:
    """The alphabet if it is known, and otherwise the letters and digits outside repeat counts.

    If the text has either 0 or 1, both are taken to be symbols.
    """
    if dialect.sigma is not None:
        return dialect.sigma
    counts = rf"{_EXPONENT}|(?<={OPERAND_END})\s*{DIGITS_IN_BRACES.pattern}"
    found = frozenset(filter(str.isalnum, re.sub(counts, "", masked)))
    return found | {"0", "1"} if found & {"0", "1"} else found


def _groups(source: TrackedText, dialect: Dialect) -> Iterator[Edit]:
    text, opened, at = source.masked, list[int](), 0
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
                raise source.error(start, "a set given by a condition is not a regex")
            opened.append(start)
            yield start, at, "("
        elif bracket == "," and opened and text[opened[-1]] == "{":
            yield start, at, "|"
        elif bracket in _CLOSING.values() and opened:
            if bracket != _CLOSING[text[opened[-1]]]:
                raise _unclosed(source, opened[-1], start)
            opened.pop()
            yield start, at, ")"
    if opened:
        raise _unclosed(source, opened[-1], len(text))


def _unclosed(source: TrackedText, opening: int, at: int) -> Exception:
    bracket, column = source.text[opening], source.column(opening)
    message = f"expected a {_CLOSING[bracket]} to close the {bracket} at column {column}"
    return source.error(at, message)


def _is_class(inside: str) -> bool:
    """Whether square brackets are a class. If they hold an operator and an operand, they group."""
    if inside.startswith("^") or (re.search(r"\w-\w", inside) and "(" not in inside):
        return True
    operator = re.search(r"[(\[{+|&~*^·ε∅Σ]|[^A-Z]U[^A-Z]", inside)
    return not (operator and re.search(r"[\w∅]", inside))


def _sets_of_digits(text: str, dialect: Dialect) -> set[int]:
    """The positions of braces that look like a count but are a set.

    They are a set in `{0,1}*` and `1{0,1}`, but a count in `a{0,1}`.
    """
    symbols, sets, singles = written_symbols(text, dialect), set[int](), set[int]()
    for found in DIGITS_IN_BRACES.finditer(text):
        before = text[max(0, found.start() - 40) : found.start()].rstrip()
        items = [item.strip() for item in found[0][1:-1].split(",")]
        if before.endswith("^"):
            continue
        if not re.search(rf"(?![,\[{{U]){OPERAND_END}$", before):
            sets.add(found.start())
        elif all(items) and symbols.issuperset("".join(items)):
            could_count = all(re.fullmatch("0|[1-9][0-9]*", item) for item in items)
            (singles if could_count and len(items) == 1 else sets).add(found.start())
    uses_sets = sets or re.search(r"\{[^{}]*,[^{}]*,|\{[^{}]*[^\W\d]", text)
    return sets | singles if uses_sets else sets
