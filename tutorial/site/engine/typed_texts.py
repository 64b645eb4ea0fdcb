"""Reads what is typed in the playground or under a drawing, and finds the page's one alphabet.

A text is only ever parsed as a regex or a machine, so a shared link cannot run code.
"""

from contextlib import suppress
from typing import TypedDict

from pyautomata.formats.files import Contents, read_in_dialect
from pyautomata.language.alphabets import parse_alphabet
from pyautomata.language.dialect import Dialect
from pyautomata.language.language import default_alphabet
from pyautomata.port.errors import AutomataError, ParseError
from pyautomata.port.regex import Regex, symbols


class Given(TypedDict):
    """Two texts, and how to read them. Any of these may be empty."""

    first: str
    second: str
    alphabet: str
    syntax: str


def dialect(given: Given) -> Dialect:
    """The notation and the alphabet that the reader has chosen, if any."""
    alphabet = parse_alphabet(given["alphabet"]) if given["alphabet"] else None
    match given["syntax"]:
        case "":
            return Dialect.of(None, alphabet)
        case "unix" | "textbook" as syntax:
            return Dialect.of(syntax, alphabet)
    raise ParseError("the notation must be unix or textbook")


def read(text: str, given: Given) -> Contents:
    """The regex or the machine in one of the texts."""
    return read_in_dialect(text.encode(errors="replace"), "", dialect(given))


def page_alphabet(given: Given) -> frozenset[str]:
    """The alphabet of both texts, so that a dot means the same all over the page.

    A text that is empty, or that cannot be read for the moment, has no say in it.
    """
    if chosen := dialect(given).alphabet:
        return chosen
    values = []
    for text in (given["first"], given["second"]):
        with suppress(AutomataError):
            values.append(read(text, given).value)
    used = frozenset[str]().union(
        *(symbols(x) if isinstance(x, Regex) else x.alphabet for x in values)
    )
    return default_alphabet(used) if all(isinstance(x, Regex) for x in values) else used
