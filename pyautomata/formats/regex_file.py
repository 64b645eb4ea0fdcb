"""Reading a file that holds one regex as text."""

import re

from pyautomata.formats.table_cells import RULE
from pyautomata.language.dialect import Dialect
from pyautomata.language.lookalikes import without_lookalikes
from pyautomata.language.parser import read_in_dialect
from pyautomata.language.tracked_text import TrackedText
from pyautomata.port.errors import ParseError
from pyautomata.port.pretty import is_special, pretty
from pyautomata.port.regex import Regex

_ALWAYS_SPECIAL = "\\|&~*+?.^()[]{}εϵλ∅∪∩¬·∗⋅∣⁺Σ \t\n\r\xa0\u2009\u200b\u202f"
"""What every release has escaped. The first one saved any other symbol as it was."""
_COMMENT = re.compile(r"(?m)^[ \t]*#.*\n?")


def looks_like(text: str) -> bool:
    """Whether this is one line, or lines joined by operators, and not a transition table."""
    if _COMMENT.search(text) and (rest := _COMMENT.sub("", text)).strip():
        is_row = re.match(r"\s*(?:->|→|\*)", rest)
        if not is_row and _is_one_regex(rest):
            return True
    return _is_one_regex(text)


def _is_one_regex(text: str) -> bool:
    lines = [line for line in text.split("\n") if line.strip()]
    if len(lines) == 1:
        return not re.fullmatch(r"  state(  .*)?", lines[0])  # our table for no states
    if any(re.match(r"[\s|*`]*(?:->|→)", line) or RULE.fullmatch(line) for line in lines):
        return False
    unjoined = re.search(r"[^|∪&∩+(\s][^\S\n]*\n\s*[^|∪&∩+)\s]", text)
    return not (unjoined or lines[0].lstrip().startswith("|"))


def read(text: str, dialect: Dialect, maybe_saved: bool) -> tuple[Regex, tuple[str, ...]]:
    """The regex, and warnings.

    If `save` may have written the file, and no syntax or alphabet is chosen, the text is read with
    the meaning that it had when it was saved.
    """
    by_default = maybe_saved and not dialect.syntax and dialect.alphabet is None
    if by_default and (saved := read_as_saved(text.removesuffix("\n"))):
        regex, unescaped = saved
        return regex, unescaped or read_in_dialect(text, dialect).warnings
    reading = read_in_dialect(_without_comments(text, dialect), dialect)
    return reading.regex, reading.warnings


def _without_comments(text: str, dialect: Dialect) -> str:
    """The text without the lines that begin with `#`, unless that is a symbol.

    With no alphabet to say so, it is one if the whole text is one regex, with no `# word`.
    """
    if not (comment := _COMMENT.search(text)):
        return text
    rest, line = _COMMENT.sub("", text), text.count("\n", 0, comment.start()) + 1
    if dialect.has("#"):
        if not _is_one_regex(text):
            raise ParseError(f"line {line}: # is in the alphabet, so it cannot begin a comment")
        return text
    if dialect.alphabet is None and _is_one_regex(text) and not re.search(r"#\s+\w\w", text):
        return text
    if not rest.strip():
        raise ParseError(f"line {line} is a comment, and there is no regex after it")
    return rest


def read_as_saved(text: str) -> tuple[Regex, tuple[str, ...]] | None:
    """The regex and warnings, if some version of `pretty` writes exactly this text; else `None`."""
    typed = TrackedText.of(text)
    bare = {c for c in set(typed.masked) if is_special(c) and c not in _ALWAYS_SPECIAL}
    escaped = typed.replaced(f"[{''.join(bare)}]", lambda c: "\\" + c).text if bare else text
    try:
        regex = read_in_dialect(escaped, Dialect()).regex
    except ParseError:
        return None
    if pretty(regex) != escaped:
        return None
    return regex, tuple(_warning(c, typed) for c in sorted(bare, key=typed.masked.index))


def _warning(c: str, typed: TrackedText) -> str:
    likely = without_lookalikes(TrackedText.of(c), Dialect("textbook")).text.strip()
    advice = f"if it means {likely}, write that" if likely not in ("", c) else "or leave it out"
    return (
        f"column {typed.masked.index(c) + 1}: {c!r} is read as a symbol, as in a file that "
        f"an earlier pyautomata saved; write \\{c} to keep it so; {advice}"
    )
