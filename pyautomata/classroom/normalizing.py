"""Normal forms of names, ids and column titles, so that two spellings of one compare equal."""

import re
from unicodedata import combining, normalize


def folded(text: str) -> str:
    """The text in lower case, with single spaces between its words."""
    return " ".join(text.casefold().split())


def without_accents(name: str) -> str:
    """The name in lower case and without accents, so that Émile sorts before Farah."""
    if name.isascii():
        return name.lower()
    return "".join(c for c in normalize("NFKD", name.casefold()) if not combining(c))


def normalized_id(text: str) -> str:
    """An id or a name, without the case, spacing and zeros that typing or a spreadsheet may change.

    >>> normalized_id(" Ann  LEE"), normalized_id("00123"), normalized_id("123.0")
    ('ann lee', '123', '123')
    """
    text = folded(normalize("NFKC", text))
    number = re.fullmatch(r"0*(\d+)([.,]0+)?", text)
    return number[1] if number else text
