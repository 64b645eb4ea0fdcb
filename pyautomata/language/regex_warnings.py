"""Warnings about regex text that parses, but probably does not mean what its author intended.

For example, `a or b` is read as the four symbols `aorb`. Most warnings are rows in the tables of
patterns and advice at the top of this module.
"""

import re
from collections.abc import Iterator
from typing import NamedTuple
from unicodedata import category, name

from pyautomata.language.dialect import Dialect
from pyautomata.language.lookalikes import TEXTBOOK
from pyautomata.language.textbook_notation import DIGITS_IN_BRACES, without_classes, written_symbols
from pyautomata.language.tokens import Token, is_infix
from pyautomata.language.tracked_text import BLANK, ESCAPED, OPERAND_END, OPERAND_START, TrackedText

MAX_WARNINGS = 10
FEW = 5
"""A regex with at most this many distinct letters is probably an exercise over a small alphabet.
An unexpected letter or word in it is then likely to be notation."""

_Warning = tuple[int, str]
"""A position in the text, and the message about it."""

_UNION = "for union, write |"
_EMPTY = "for the empty word, write ε"
_NOTHING = "for the empty language, write ∅"
_AROUND = "if that is no part of the regex, leave it out"
_DIFFERENCE = "for a difference, write r&~s"
_COMPLEMENT = "for a complement, write ~r"
_UNESCAPED = "for the operator, leave out the backslash"
_A_SET = 'for a set, leave out the backslashes, in syntax "textbook"'
_OR_TEXTBOOK = ', or choose syntax "textbook"'
_LEFT, _RIGHT = rf"(?:{OPERAND_END}|\+)", rf"(?={OPERAND_START})"


class _Rule(NamedTuple):
    """A pattern to warn about. Its last group to match is the text that may be misread.

    That text always holds one of the characters in `signs`, so a regex with none is not searched.
    """

    signs: str
    pattern: str
    advice: str


def _alone(pattern: str) -> str:
    """A pattern that matches `pattern` only where it is a whole alternative of a union."""
    return rf"[|+]\s*({pattern})\s*(?=[|+)]|$)|(?:^|\()\s*({pattern})\s*(?=\||\+\s*{_RIGHT})"


def _word(pattern: str) -> str:
    return rf"(?<![A-Za-z])((?i:{pattern}))(?![A-Za-z])"


def _spaced(pattern: str) -> str:
    return rf"{_LEFT}\s+({pattern})\s+{_RIGHT}"


_ALWAYS = [
    _Rule("U", rf"{_spaced('U')}|[)*]\s*(U)\s*(?=\()", _UNION + _OR_TEXTBOOK),
    _Rule(" ", _spaced("or|OR|union"), _UNION),
    _Rule(" ", _spaced("and|AND|intersect"), "for intersection, write &"),
    _Rule("-", _spaced("-"), _DIFFERENCE),
    _Rule(
        "=:", r"^\s*((?:[A-Z]\w?|r\w?|(?i:regex|answer|ans))(?:\(\w*\))?\s*(?::?=|:\s))", _AROUND
    ),
    _Rule("=", r"\s(=)\s", "give just one side of an equation"),
    _Rule("L", r"^\s*(L)\(.*\)\s*$", "for the language of a regex, give just the regex"),
    _Rule("$", r"^\s*(\$).*\$\s*$|(\$)\^", "if it is LaTeX's, leave it out" + _OR_TEXTBOOK),
    _Rule("$", r"^[^$]+(\$)\s*$", "no anchor is needed, since a regex matches the whole word"),
    _Rule("\"'`/", r"^\s*([\"'`/]).+\1[gim]*\s*$", _AROUND),
    _Rule("'’′", r"[)*](['’′])(?!\S*['’′])", _COMPLEMENT),
    _Rule("_", r"[^\W_](_)\{", "a symbol is one character, and has no subscript"),
    _Rule("<", r"(</?(?:sup|sub|p|b|i|span|br)>)", "if it is HTML, give the plain text"),
    _Rule("ÎÏâÂ", r"(Î[µ»£›]|Ï[µ†]|â[ˆ‹]|Â[·¬²³])", "the text looks like UTF-8 that was misread"),
]
_AMONG_FEW_LETTERS = [
    _Rule("Uu", r"[^A-Z\s|&~(+](U)(?=[^A-Z\s|&)*+?])|[A-C](U)(?=[A-C])", _UNION + _OR_TEXTBOOK),
    _Rule("uvV", rf"{_spaced('[uvV]')}|[\d)*]([uvV])(?=[\d(])|\([a-c]([uvV])[a-c]\)", _UNION),
    _Rule("lI", r"[01)*]\s*([lI])\s*(?=[01])", _UNION),
    _Rule("o", _spaced("o"), "for concatenation, write nothing"),
    _Rule("Oo", r"1[\s|+*()]*([Oo])(?![^\W\d])|(?<![^\W\d])([Oo])[\s|+*()]*1", "for zero, write 0"),
    _Rule(",", rf"[\w∅)*]\s*(,)\s*{_RIGHT}", _UNION),
    _Rule("/", r"(/0|0/)(?=\s*(?:[|+)*]|$))(?<![^\s|+(]..)", _NOTHING),
    _Rule("/", rf"[\w∅)*]\s*(/)\s*{_RIGHT}", _UNION),
    _Rule("-", rf"(?<!\])[)*](-){_RIGHT}", _DIFFERENCE),
    _Rule("-", r"\(([^\W_]-[^\W_])\)", "for a range, use square brackets"),
    _Rule("!_", _alone("[!_]"), _EMPTY),
    _Rule("!", rf"(?:^|[(|&])\s*(!){_RIGHT}", _COMPLEMENT),
    _Rule("_", r"[^\W\d_](_)\d", "a symbol is one character, and has no subscript"),
    _Rule(";", r"^[^;]+(;)\s*$", _AROUND),
    _Rule("'\"", _alone("''|\"\""), _EMPTY),
    _Rule("#%", r"\s([#%])\s+\w\w", "a regex has no comments"),
]
_AMONG_MANY_LETTERS = [
    _Rule(" ", r"\b([A-Za-z]{2,}(?:,? [A-Za-z]{2,}){2,5})", f"spaces are ignored; {_AROUND}"),
]
_NAMES = {
    "(?:var)?eps(?:ilon)?|lambda|lamda": _EMPTY,
    "empty(?:set)?|null|nil|phi|varnothing": f"{_EMPTY}; {_NOTHING}",
    "sigma": "for any symbol, write .",
    "star": "for any number, write *",
}
_CHARACTERS = {
    **{c: (_EMPTY if plain == "ε" else _NOTHING) + _OR_TEXTBOOK for c, plain in TEXTBOOK.items()},
    **dict.fromkeys("€ξΕƛ", _EMPTY),
    **dict.fromkeys("⊘⊖θϑΘ", _NOTHING),
    **dict.fromkeys("∖−–—", _DIFFERENCE),
    **dict.fromkeys("⊕⊎ᴜ", _UNION),
    **dict.fromkeys("×⊗⋄⌢", "for concatenation, write nothing; for any number, write *"),
    **dict.fromkeys("…⋯", "write the regex out in full"),
    **dict.fromkeys("“”‘’„«»", _AROUND),
    **dict.fromkeys("\u0304\u0305¯‾ā", _COMPLEMENT),
    **dict.fromkeys("〈〉", "to group, use ( )"),
    "°": "for concatenation, write nothing",
    "\ufffd": "it stands for a character that was lost in copying",
}
_ESCAPES = {
    r"(?:(?<!\\)[)\]]|\w\\\*.*\w(?=\\\*(?!\w)))\s*(\\[*+])": _UNESCAPED,
    r"\([^|()]*[\w*]\s*(\\\|)\s*\w[^()]*\)": _UNESCAPED,
    r"^\s*(\\[(\[]).*\^.*\\[)\]]": "if it is LaTeX's, leave it out" + _OR_TEXTBOOK,
    r"(\\\{)[^{}]*(?:,[^{}]*\\\}|\\\}\^)": _A_SET,
    r"(\\[,;!])": "if it is LaTeX's spacing, leave it out",
    r"[^\s\\] (\\ )\S": _DIFFERENCE,
}
_IN_A_WORD = r"[^\W\dabcxyzUεΛφ]"
_LATIN_TWINS = dict(zip("асеорхуАВСοΑΒ", "aceopxyABCoAB", strict=True))


def find_warnings(source: TrackedText, tokens: list[Token], dialect: Dialect) -> tuple[str, ...]:
    """One warning for each kind of likely misreading, at the first column where it occurs."""
    text = without_classes(source.masked)
    first: dict[str, int] = {}
    for at, message in [
        *_symbols(source, text, dialect),
        *_escapes(source, text, dialect),
        *_operators_in_the_alphabet(text, tokens, dialect),
        *_classes(source, dialect),
        *_counts(text, dialect),
        *_dots(text, dialect),
        *(_pluses(source, tokens) if dialect.syntax is None and "+" in text else ()),
    ]:
        first[message] = min(at, first.get(message, at))
    in_order = sorted(first, key=first.__getitem__)[:MAX_WARNINGS]
    return tuple(f"column {source.column(first[message])}: {message}" for message in in_order)


def _symbols(source: TrackedText, text: str, dialect: Dialect) -> Iterator[_Warning]:
    """Warn of symbols that look like notation, unless they are escaped or in the alphabet."""
    text = DIGITS_IN_BRACES.sub(lambda count: "{" + BLANK * (len(count[0]) - 2) + "}", text)
    present, warned = set(text), set[int]()
    for signs, pattern, advice in _rules_for(text, present):
        if present.isdisjoint(signs) or not (found := re.search(pattern, text)):
            continue
        start, end = found.span(found.lastindex or 0)
        if start not in warned and not dialect.has(text[start:end].replace(" ", "")):
            warned.update(range(start, end))
            what = "a symbol" if end - start == 1 else "symbols"
            advice = advice.removesuffix(_OR_TEXTBOOK) if dialect.textbook else advice
            yield start, f"{source.as_typed(start, end)!r} is read as {what}; {advice}"


def _rules_for(text: str, present: set[str]) -> Iterator[_Rule]:
    """The rules to try on this text. The fewer letters it has, the more an odd one is suspected."""
    letters = {c for c in present if c.isalpha()} - set("εΣ")
    yield from _ALWAYS + (_AMONG_FEW_LETTERS if len(letters) <= FEW else _AMONG_MANY_LETTERS)
    if 3 <= len(letters) <= FEW + len("varepsilon"):
        for word, advice in _NAMES.items():
            if len(set(re.findall(r"[A-Za-z]", re.sub(_word(word), "", text)))) < FEW:
                yield _Rule("".join(letters), _word(word), advice)
    if letters - set("abcxyzU") in ({"e"}, {"E"}) and not re.search(r"[^\WU]e|e[^\WU]", text):
        yield _Rule("eE", _alone("[eE]") + r"|U\s*([eE])|([eE])\s*U", _EMPTY)
    for c in present - {ESCAPED, BLANK}:
        if why := _advice_on(c, letters):
            pattern = f"({re.escape(c)})"
            yield _Rule(
                c, f"(?<!{_IN_A_WORD}){pattern}(?!{_IN_A_WORD})" if c.isalpha() else pattern, why
            )


def _advice_on(c: str, letters: set[str]) -> str | None:
    """Advice on a non-ASCII character that may have been meant as notation, or `None`."""
    if c.isascii() or c in "ε∅Σ·":
        return None
    if c in _LATIN_TWINS and all(a.isascii() or a in _LATIN_TWINS for a in letters):
        return f"it is {name(c)}; for the Latin letter, write {_LATIN_TWINS[c]}"
    if c in _CHARACTERS:
        return _CHARACTERS[c]
    if re.match("S[mk]|P|No|C[ofc]|Lm", category(c)) and not "\u3000" < c < "\u3100":
        return f"{name(c, f'U+{ord(c):04X}')} is no operator here; for the symbol, write \\{c}"
    return None


def _escapes(source: TrackedText, text: str, dialect: Dialect) -> Iterator[_Warning]:
    """Warn of backslashes that were probably written for Markdown, grep or LaTeX."""
    if ESCAPED not in text:
        return
    for pattern, advice in _ESCAPES.items():
        found = re.search(pattern, source.text)
        if found and text[found.start(1)] == ESCAPED and not dialect.has(found[1][1]):
            yield found.start(1), f"{found[1]} is read as the symbol {found[1][1]!r}; {advice}"
    if found := re.search(r"(?:^|\s)(\\[ntr][a-z]+)(?:\s|$)", source.text):
        message = f"{found[1]} is read as {found[1][:2]} and then letters, not as a LaTeX command"
        yield found.start(1), message


def _operators_in_the_alphabet(
    text: str, tokens: list[Token], dialect: Dialect
) -> Iterator[_Warning]:
    """Warn of a character that is in the alphabet but is read as an operator.

    There is no warning if the text escapes that character somewhere, or if the alphabet has all of
    `(|*)`, since the author then evidently knows the difference.
    """
    if dialect.alphabet is None or dialect.has("(|*)"):
        return
    symbols = "".join(value for kind, value, _ in tokens if kind == "word")
    for c in "|&~*+?.([{^ ":
        if c in text and dialect.has(c) and c not in symbols:
            read = "is ignored" if c == " " else "is read as an operator"
            yield (
                text.index(c),
                f"{c!r} is in the alphabet, but {read}; for the symbol, write \\{c}",
            )


def _classes(source: TrackedText, dialect: Dialect) -> Iterator[_Warning]:
    """Warn of square brackets that were probably meant to group, or that hold separators."""
    masked = source.masked
    for found in re.finditer(r"\[\^?([^\]]*)\]", masked):
        inside = found[1].replace(" ", "")
        no_ranges = re.sub(r"\w[-–—−‐‑]\w", "", inside)
        between = re.search(r"[^\W_][)*]*([,|])\(*[^\W_]", inside)
        if no_ranges == inside:
            between = between or re.search(r"[^\W_][)*]*([+*])|(\()[^\W_]|\d(U)\d", inside)
        if between and not dialect.has(c := between[between.lastindex or 0]):
            advice = "list its symbols with nothing between" if c in ",|" else "to group, use ( )"
            advice += "" if c == "," or dialect.textbook else _OR_TEXTBOOK
            yield found.start(), f"[ ] is read as a class, in which {c!r} is a symbol; {advice}"
        elif no_ranges == inside and inside.isalnum() and found[0][1] != "^":
            repeats = len(set(inside)) < len(inside)
            if repeats or (dialect.textbook and list(inside) != sorted(inside)):
                yield found.start(), "[ ] is read as any one of its symbols; to group, use ( )"


def _counts(text: str, dialect: Dialect) -> Iterator[_Warning]:
    """Warn of braces such as `{0,1}` that are read as a repeat count but may be meant as a set."""
    if "{" not in text:
        return
    symbols = written_symbols(text, dialect)
    for found in DIGITS_IN_BRACES.finditer(text):
        items = found[0][1:-1].replace(" ", "").split(",")
        if text[max(0, found.start() - 40) : found.start()].rstrip().endswith("^") or not all(
            items
        ):
            continue
        starred = re.compile(r"\s*\^?\{?\*").match(text, found.end())
        possible = symbols.issuperset("".join(items)) and symbols <= set("012U")
        if dialect.textbook:
            likely = possible or (starred and len(items) > 1)
        else:
            likely = (possible and dialect.syntax is None and items == ["0", "1"]) or (
                starred and (possible or items == ["0", "1"])
            )
        if likely:
            advice = f"for a set, write ({'|'.join(items)})"
            advice += "" if dialect.textbook else _OR_TEXTBOOK
            yield found.start(), f"{found[0]} is read as a count; {advice}"


def _dots(text: str, dialect: Dialect) -> Iterator[_Warning]:
    """Warn of a dot that may be meant as concatenation or a full stop, but matches any symbol."""
    if "." not in text or dialect.syntax == "unix" or dialect.has("."):
        return
    infix = list(re.finditer(rf"(?<=(?!\.){OPERAND_END})(\s*)(\.)\s*(?!\.){_RIGHT}", text))
    if not dialect.textbook:
        signs = r"\s\.|\.\s|\)\*?\.\(|[)*]\..*\.|\..*[)*]\."
        infix = infix if len(infix) == text.count(".") and re.search(signs, text) else []
    if infix:
        advice = "for concatenation, write · or nothing"
        yield infix[0].start(2), f"'.' is read as any one symbol; {advice}"
    elif dialect.textbook and (found := re.search(r"[^.\s](\.)\s*$|\|\s*(\.\.\.)", text)):
        advice = "if it is a full stop or an ellipsis, leave it out"
        yield found.start(found.lastindex or 0), f"'.' is read as any one symbol; {advice}"


def _pluses(source: TrackedText, tokens: list[Token]) -> Iterator[_Warning]:
    """Warn of a `+` that is read as "one or more" but looks like union, if no syntax is chosen."""
    message = "'+' is read as one or more; for union, write |" + _OR_TEXTBOOK
    text, from_a_book = source.text, re.search(r"[ελ∅∪]|\\cup", source.typed)
    groups: list[list[int | None]] = [[]]  # each + that could be union, and `None` for a Unix sign
    for i, (kind, _, at) in enumerate(tokens):
        if kind == "open":
            groups.append([])
        elif kind == "close" and len(groups) > 1:
            if (signs := groups.pop()) and None not in signs:
                yield signs[0] or 0, message
        elif kind == "or":
            groups[-1].append(None)
        elif kind == "repeat" and text[at] == "+":
            could_be = is_infix(tokens, i) and text[at - 1] not in "]."
            groups[-1].append(at if could_be else None)
            if is_infix(tokens, i) and (text[at - 1] == " " or (could_be and from_a_book)):
                yield at, message
