"""Text that remembers which of its parts are regexes and formulas.

The same step can then be printed with `|` or with `+` for union, or be typeset as mathematics.
"""

import re
from typing import Self

from pyautomata.language.dialect import Syntax
from pyautomata.port.pretty import pretty
from pyautomata.port.regex import Regex


class Formula(str):
    """A method's own notation, such as `L_ss = α*`. It never holds a user's text."""


class Text(str):
    """A string that is put together from plain text, formulas and regexes.

    >>> Text(Formula("α|β = "), parse("a|b"), syntax="textbook")
    'α+β = a+b'
    """

    parts: tuple[str | Regex, ...]
    syntax: Syntax

    def __new__(cls, *parts: str | Regex, syntax: Syntax = None) -> Self:
        """Join the parts, writing the formulas and regexes in this syntax."""

        def written(part: str | Regex) -> str:
            if isinstance(part, Regex):
                return regex_text(part, syntax)
            is_textbook = isinstance(part, Formula) and syntax == "textbook"
            return part.replace("|", "+") if is_textbook else part

        text = super().__new__(cls, "".join(map(written, parts)))
        text.parts, text.syntax = parts, syntax
        return text


def regex_text(regex: Regex, syntax: Syntax = None) -> str:
    """A regex as text that reads back in this syntax. The textbooks' has `+` for union.

    >>> print(regex_text(S("a") | S("|"), "textbook"))
    a+\\|
    """
    if syntax != "textbook":
        return pretty(regex)
    # In that syntax a bare U may be union, and a bare e the empty word.
    changes = {"|": "+", "U": "[U]", "e": "[e]"}
    return re.sub(r"(?s)\\.|.", lambda found: changes.get(found[0], found[0]), pretty(regex))
