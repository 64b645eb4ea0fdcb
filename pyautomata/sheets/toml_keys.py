"""The keys that a sheet's TOML file may have, and the check on each key's value.

To add a key, give it a reader in one of the tables at the end of this module. A question's key also
needs a field of the same name in `SheetQuestion`.
"""

from typing import Any, get_args

from pyautomata.formats.toml_tables import Reader, checked, expected, number, one_of, tables, text
from pyautomata.language.alphabets import parse_alphabet
from pyautomata.sheets.sheet_question import AnswerKind, NearMiss


def _name(value: Any) -> str:
    name = str(value) if type(value) is int else text(value).strip()
    if not any(map(str.isalnum, name)) or not name.isprintable() or len(name) > 60:
        raise expected('a short name for students\' files to end in, such as "q3a"', value)
    return name


def _models(value: Any) -> list[str]:
    if value == []:
        raise expected("at least one model", value)
    return [text(model) for model in (value if isinstance(value, list) else [value])]


def _flag(value: Any) -> bool:
    if not isinstance(value, bool):
        raise expected("true or false, without quotes", value)
    return value


def _alphabet(value: Any) -> frozenset[str]:
    if isinstance(value, list) and all(type(a) in (str, int) and len(str(a)) == 1 for a in value):
        symbols = frozenset(map(str, value))
    else:
        symbols = parse_alphabet(value) if isinstance(value, str) else frozenset()
    if not symbols:
        raise expected('symbols of one character each, as in "01" or ["a", "b"]', value)
    return symbols


def _words(value: Any) -> list[str]:
    if not isinstance(value, list) or not all(isinstance(word, str) for word in value):
        raise expected('a list of words, each in quotes, as in ["", "01"]', value)
    return value


def _operators(value: Any) -> str:
    signs = "".join(map(str, value)) if isinstance(value, list) else str(value)
    if not set(signs) <= set("&~, "):
        raise expected('"&", "~" or "&~"', value)
    return "".join(sign for sign in "&~" if sign in signs)


def _partial_credit(value: Any) -> dict[str, Any]:
    """Read either one share for every near miss, or a table of shares by near miss."""
    share, names = number("a share", least=0, most=1), get_args(NearMiss)
    if isinstance(value, dict):
        return checked(value, dict.fromkeys(names, share))
    return dict.fromkeys(names, share(value))


SHARED_KEYS: dict[str, Reader] = {
    "alphabet": _alphabet,
    "kind": one_of(*get_args(AnswerKind)),
    "points": number("a number", least=0, most=1_000_000),
    "complete": _flag,
    "epsilon": _flag,
    "allow": _operators,
    "syntax": one_of("textbook", "unix"),
    "partial_credit": _partial_credit,
}
"""Keys that may also be set above the first question, as defaults for every question."""
SHEET_KEYS: dict[str, Reader] = {"title": text, **SHARED_KEYS, "question": tables("question")}
QUESTION_KEYS: dict[str, Reader] = {
    "name": _name,
    "ask": text,
    "answer": _models,
    "same_as": _models,
    **SHARED_KEYS,
    "minimal": _flag,
    "max_states": number("a whole number", least=1, most=1_000_000, types=(int,)),
    "inside": number("a whole number", least=0, most=100, types=(int,)),
    "outside": number("a whole number", least=0, most=100, types=(int,)),
    "accepts": _words,
    "rejects": _words,
}
MISPLACED = {
    **dict.fromkeys(QUESTION_KEYS, "under a [[question]]"),
    **dict.fromkeys(SHEET_KEYS, "above the first [[question]]"),
}
"""Where a key belongs, for the message when it is somewhere else."""
