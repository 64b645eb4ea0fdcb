"""Compares a regex that the reader has typed with the right one, by the words that they match."""

from typing import NamedTuple

from pyautomata.language.dialect import Syntax
from pyautomata.language.language import Language
from pyautomata.language.parser import read
from pyautomata.methods.practice import ALPHABET
from pyautomata.port.errors import AutomataError, LimitError, ParseError
from pyautomata.port.regex import Regex
from tutorial.site.engine.by_hand.worksheet import Keypad

KEYPAD = Keypad("typing", [*ALPHABET, *"|*()ε∅"])
MAX_STATES = 2000
_SYNTAXES: list[Syntax] = [None, "textbook", "unix"]


class Comparison(NamedTuple):
    """How an entry was read, and how it differs from the right regex."""

    regex: Regex
    word: str | None
    """A shortest word that just one of the two matches, if there is any."""
    is_missing: bool
    """Whether it is the entry that does not match that word."""


def language(regex: Regex) -> Language:
    """The words of a regex over the tasks' alphabet."""
    return Language(regex, ALPHABET, max_states=MAX_STATES)


def compared(text: str, wanted: Regex) -> Comparison:
    """Compare an entry with `wanted`. A `+` is "or" or "one or more", whichever makes it right."""
    readings, errors, right = [], [], language(wanted)
    for syntax in _SYNTAXES:
        try:
            regex = read(text, syntax, ALPHABET).regex
            word = language(regex).distinguish(right)
        except LimitError:
            raise ParseError("That regex is too large to check. A short one will do.") from None
        except AutomataError as error:
            errors.append(str(error).partition("\n")[0])
        else:
            readings.append(Comparison(regex, word, word is not None and word in right))
    if not readings:
        raise ParseError(f"That cannot be read as a regex: {errors[0]}")
    return next((reading for reading in readings if reading.word is None), readings[0])
