"""The keys that a sheet's TOML file may have, and the check on each key's value.

To add a key, give it a reader in one of the tables at the end of this module. A question's key also
needs a field of the same name in `SheetQuestion`.
"""

from collections.abc import Callable, Mapping
from difflib import get_close_matches
from typing import Any, get_args

from pyautomata.language.alphabets import parse_alphabet
from pyautomata.port.errors import AutomataError
from pyautomata.sheets.quoting import short_list
from pyautomata.sheets.sheet_question import AnswerKind, NearMiss

Reader = Callable[[Any], Any]
"""Checks and converts one key's value, or raises an `AutomataError` that says what is expected."""


class BadKeyError(AutomataError):
    """A problem with one key of a sheet. `read_sheet` adds the file and line to the message."""

    def __init__(self, key: str, problem: str) -> None:
        super().__init__(problem)
        self.key = key


def checked(table: Mapping[str, Any], readers: Mapping[str, Reader]) -> dict[str, Any]:
    """Check and convert each value of a TOML table, using the reader for its key."""
    values = {}
    for key, value in table.items():
        if key not in readers:
            raise BadKeyError(key, _unknown(key, readers))
        try:
            values[key] = readers[key](value)
        except AutomataError as error:
            raise BadKeyError(key, f"{key}: {error}") from None
    return values


def _unknown(key: str, readers: Mapping[str, Reader]) -> str:
    """The message for a key that is misspelled or in the wrong part of the sheet."""
    if key in QUESTION_KEYS and "question" in readers:
        return f"{key} belongs under a [[question]]"
    if key in SHEET_KEYS and "answer" in readers:
        return f"{key} belongs above the first [[question]]"
    if close := get_close_matches(key.lower(), readers, 1):
        return f"unknown key {key[:40]!r}; did you mean {close[0]}?"
    return f"unknown key {key[:40]!r}; the keys here are {short_list(list(readers), most=20)}"


def _expected(what: str, value: object) -> AutomataError:
    written = str(value).lower() if isinstance(value, bool) else repr(value)
    return AutomataError(f"expected {what}, not {written[:60]}")


def _text(value: Any) -> str:
    if not isinstance(value, str):
        raise _expected("text in quotes", value)
    return value


def _name(value: Any) -> str:
    name = str(value) if type(value) is int else _text(value).strip()
    if not any(map(str.isalnum, name)) or not name.isprintable() or len(name) > 60:
        raise _expected('a short name for students\' files to end in, such as "q3a"', value)
    return name


def _flag(value: Any) -> bool:
    if not isinstance(value, bool):
        raise _expected("true or false, without quotes", value)
    return value


def _one_of(*choices: str) -> Reader:
    def read(value: Any) -> str:
        if (choice := str(value).strip().lower()) not in choices:
            raise _expected(short_list([f'"{x}"' for x in choices], "or"), value)
        return choice

    return read


def _number(what: str, *, least: int, most: int, types: tuple[type, ...] = (int, float)) -> Reader:
    def read(value: Any) -> Any:
        if type(value) not in types or not least <= value <= most:
            raise _expected(f"{what} from {least} to {most:,}, without quotes", value)
        return value

    return read


def _alphabet(value: Any) -> frozenset[str]:
    if isinstance(value, list) and all(type(a) in (str, int) and len(str(a)) == 1 for a in value):
        symbols = frozenset(map(str, value))
    else:
        symbols = parse_alphabet(value) if isinstance(value, str) else frozenset()
    if not symbols:
        raise _expected('symbols of one character each, as in "01" or ["a", "b"]', value)
    return symbols


def _words(value: Any) -> list[str]:
    if not isinstance(value, list) or not all(isinstance(word, str) for word in value):
        raise _expected('a list of words, each in quotes, as in ["", "01"]', value)
    return value


def _operators(value: Any) -> str:
    signs = "".join(map(str, value)) if isinstance(value, list) else str(value)
    if not set(signs) <= set("&~, "):
        raise _expected('"&", "~" or "&~"', value)
    return "".join(sign for sign in "&~" if sign in signs)


def _partial_credit(value: Any) -> dict[str, Any]:
    """Read either one share for every near miss, or a table of shares by near miss."""
    share, names = _number("a share", least=0, most=1), get_args(NearMiss)
    if isinstance(value, dict):
        return checked(value, dict.fromkeys(names, share))
    return dict.fromkeys(names, share(value))


def _tables(value: Any) -> list[dict[str, Any]]:
    if not isinstance(value, list) or not all(isinstance(table, dict) for table in value):
        raise AutomataError("begin each one with [[question]], in double brackets")
    return value


SHARED_KEYS: dict[str, Reader] = {
    "alphabet": _alphabet,
    "kind": _one_of(*get_args(AnswerKind)),
    "points": _number("a number", least=0, most=1_000_000),
    "complete": _flag,
    "epsilon": _flag,
    "allow": _operators,
    "syntax": _one_of("textbook", "unix"),
    "partial_credit": _partial_credit,
}
"""Keys that may also be set above the first question, as defaults for every question."""
SHEET_KEYS: dict[str, Reader] = {"title": _text, **SHARED_KEYS, "question": _tables}
QUESTION_KEYS: dict[str, Reader] = {
    "name": _name,
    "ask": _text,
    "answer": _text,
    "same_as": _text,
    **SHARED_KEYS,
    "minimal": _flag,
    "max_states": _number("a whole number", least=1, most=1_000_000, types=(int,)),
    "accepts": _words,
    "rejects": _words,
}
