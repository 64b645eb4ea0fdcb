"""Plain words for a student's code and values."""

import ast
import dataclasses
from collections.abc import Iterable
from difflib import get_close_matches
from typing import Any, NamedTuple

from pyautomata.port.values import literal
from pyautomata.runners.python.advice.evaluation import UNKNOWN, is_plain
from pyautomata.runners.python.name_meanings import meaning_of
from pyautomata.wording import listed

SETS = ("set", "frozenset")
SEQUENCES = ("list", "tuple")
MACHINES = ("FSM", "NFA")
WRAPPERS = ("Left", "Right", "Just", "E")
REGEXES = ("S", "Alt", "And", "Cat", "Not", "Star", "Constant")
ONE_PASS = ("generator", "map", "filter", "zip", "product", "enumerate", "reversed", "chain")
"""These give their items one by one, and only once."""
SINGLE = ("int", "bool", "str", "Tag", *WRAPPERS)
"""The kinds of value that are one state or one symbol, and not a collection of them."""
MAX_CODE = 48

_NOUNS = {
    "int": "a number",
    "float": "a number",
    "bool": "a truth value",
    "str": "a string",
    "NoneType": "None",
    "ellipsis": "still `...`",
    "Tag": "one state",
    "type": "a class",
    **dict.fromkeys(WRAPPERS, "one state"),
    **dict.fromkeys(REGEXES, "a regex"),
    **dict.fromkeys(MACHINES, "a whole machine"),
    **dict.fromkeys(ONE_PASS, "a generator"),
    **dict.fromkeys(["function", "builtin_function_or_method", "StepFunction"], "a function"),
}


class Operand(NamedTuple):
    """An expression, with the name of its value's type, or "" if that is not known."""

    node: ast.AST
    kind: str
    value: Any = UNKNOWN

    @property
    def code(self) -> str:
        """The expression, to be built into a suggestion."""
        return code(self.node)

    @property
    def noun(self) -> str:
        """What it is, as in "one state, 3" or "a set"."""
        is_state = isinstance(self.node, ast.Name) and meaning_of(self.node.id) == "state"
        said = "one state" if is_state and self.kind in ("int", "bool") else noun(self.kind)
        example = shown(self.value) if self.kind in SINGLE + REGEXES else ""
        return f"{said} ({example})" if example and example != self.code else said

    def __str__(self) -> str:
        verb = "gives" if isinstance(self.node, ast.Call) else "is"
        return f"`{self.code}` {verb} {self.noun}"


def noun(kind: str) -> str:
    """The words for a type, from its name."""
    return _NOUNS.get(kind) or f"{'an' if kind[0] in 'aeiouAEIOU' else 'a'} {kind}"


def code(node: ast.AST) -> str:
    """An expression as text. The inside of a long one is left out."""
    text = ast.unparse(node)
    match node:
        case ast.Call(function, [ast.GeneratorExp() as items], []):
            text = ast.unparse(function) + ast.unparse(items)
    if len(text) <= MAX_CODE:
        return text
    if isinstance(node, ast.Call):
        return f"{code(node.func)}(…)"
    return f"{text[0]}…{text[-1]}" if text[0] + text[-1] in ("()", "[]", "{}") else "…"


def shown(value: object) -> str:
    """A value as Python would write it, or "" if that is long or would run the student's code."""
    if not is_plain(value):
        return ""
    if isinstance(value, set | frozenset) and value:
        text = literal(frozenset(value)).removeprefix("frozenset(").removesuffix(")")
    else:
        text = literal(value)
    return text if len(text) <= MAX_CODE else ""


def parts_of(value: object) -> list[str]:
    """The public fields of a machine, a regex or any other dataclass."""
    if not dataclasses.is_dataclass(type(value)):
        return []
    return [field.name for field in dataclasses.fields(value) if field.init]  # type: ignore[arg-type]


def dotted(owner: str, parts: Iterable[str]) -> str:
    """
    >>> dotted("r", ["left", "right"])
    '`r.left` and `r.right`'
    """
    return listed(f"`{owner}.{part}`" for part in parts)


def nearest(name: str, known: Iterable[str], cutoff: float = 0.75) -> str:
    """The known name that a slip would most easily turn into this one, if any is close.

    >>> nearest("next_state", ["lastState", "nextState"]), nearest("x", ["xs"])
    ('nextState', '')
    """

    def folded(word: str) -> str:
        return word.replace("_", "").lower()

    by_folded = {folded(word): word for word in sorted(known) if not word.startswith("_")}
    close = get_close_matches(folded(name), by_folded, 1, cutoff)
    return by_folded[close[0]] if close else ""
