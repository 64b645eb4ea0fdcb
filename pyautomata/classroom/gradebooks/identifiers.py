"""The kinds of identifier that a student has, and when two of one kind are the same."""

import re
from typing import Literal, NamedTuple

from pyautomata.classroom.normalizing import folded, normalized_id, without_accents

IdentifierKind = Literal["participant", "canvas", "number", "username", "email", "name"]
"""A participant number is Moodle's, "canvas" is Canvas's own id, a number is the institution's."""


class Identifier(NamedTuple):
    """A normalised name or id, with its kind. Make one with `identifier`."""

    kind: IdentifierKind
    text: str


def identifier(kind: IdentifierKind, text: str) -> Identifier:
    """An identifier without what typing or a spreadsheet may change: case, spacing and zeros.

    A username that is an email address is taken as that address.

    >>> identifier("number", "00123") == identifier("number", "123.0")
    True
    >>> identifier("username", "Jo@Example.edu")
    Identifier(kind='email', text='jo@example.edu')
    """
    text = normalized_id(text)
    if kind == "username" and re.fullmatch(r"[^@\s]+@[^@\s]+", text):
        kind = "email"
    if kind == "name" and text.count(",") == 1:
        last, first = text.split(",")
        text = folded(f"{first} {last}")
    return Identifier(kind, text)


def name_words(text: str) -> set[str]:
    """The words of a name, without case or accents, for finding names that are similar.

    >>> sorted(name_words("Zoë_Roy.2"))
    ['2', 'roy', 'zoe']
    """
    return set(re.findall(r"[^\W_]+", without_accents(text)))
