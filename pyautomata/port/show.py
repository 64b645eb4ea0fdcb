"""The text that GHC prints for a value."""

from collections.abc import Iterable
from typing import Any

from pyautomata.port.machines import FSM, NFA
from pyautomata.port.regex import Alt, And, Cat, Regex, S, fold
from pyautomata.port.values import Tagged, freeze, toList

ESCAPES = (
    "NUL SOH STX ETX EOT ENQ ACK a b t n v f r SO SI "
    "DLE DC1 DC2 DC3 DC4 NAK SYN ETB CAN EM SUB ESC FS GS RS US"
).split()
"""What follows the backslash for each control character."""

INFIX: dict[type, tuple[int, str]] = {Cat: (4, ":>:"), And: (3, ":&:"), Alt: (2, ":|:")}
_APPLICATION, _ATOM = 10, 11


def show(x: object) -> str:
    """The text that GHC prints for the same value.

    >>> print(show(stringFSM("a")))
    FSM (fromList [0,1]) (fromList "a") [(0,'a',1)] (fromList [0]) (fromList [1])

    Inside a machine the type of every part is known. On its own, a Python value can stand
    for two Haskell ones, and is read as follows. A string is a `String`, but a set of
    one-character strings is an alphabet. A tuple is a list, unless it is a transition or a
    pair of states; `show(list(m.epsilons))` is a list at any length.

    >>> print(show(m3.alphabet), show(m3.transitions), show((Left(-1), "q")))
    fromList "ab" [(1,'a',2),(3,'b',4)] (Left (-1),"q")
    """
    match x:
        case FSM() | NFA():
            return f"{type(x).__name__} {' '.join(machine_parts(x))}"
        case Regex():
            return fold(x, _regex)[1]
        case set() | frozenset() if x and all(map(_is_symbol, x)):
            return "fromList " + show_string(toList(x))
        case tuple() if _is_transition(x):
            return _element(x)
        case tuple() if len(x) == 2 and not all(map(_is_transition, x)):
            return show_state(x)
        case list() | tuple():
            return show_list(freeze(x))
    return show_state(freeze(x))


def machine_parts(m: FSM[Any] | NFA[Any], from_list: str = "fromList") -> list[str]:
    """The arguments of a machine's constructor."""
    sets = [show_state(qs, _ATOM, from_list) for qs in (m.states, m.starts, m.finals)]
    lists = [m.transitions, m.epsilons] if isinstance(m, NFA) else [m.transitions]
    alphabet = f"({from_list} {show_string(toList(m.alphabet))})"
    return [sets[0], alphabet, *(show_list(rows, from_list) for rows in lists), *sets[1:]]


def show_state(q: object, context: int = 0, from_list: str = "fromList") -> str:
    """A state, in parentheses if it is a compound argument."""
    match q:
        case int():
            return f"({q})" if q < 0 and context > _APPLICATION else str(q)
        case str():
            return show_string(q)
        case tuple():
            return "(" + ",".join(show_state(p, 0, from_list) for p in q) + ")"
        case frozenset():
            text = f"{from_list} [{','.join(show_state(p, 0, from_list) for p in toList(q))}]"
        case Tagged(value):
            text = f"{type(q).__name__} {show_state(value, _ATOM, from_list)}"
        case _:
            return str(q)
    return f"({text})" if context > _APPLICATION else text


def show_list(xs: Iterable[Any], from_list: str = "fromList") -> str:
    """A list of states, of transitions or of ε-transitions."""
    return "[" + ",".join(_element(x, from_list) for x in xs) + "]"


def show_symbol(a: str) -> str:
    """A `Char`."""
    return "'" + _escape(a, "'") + "'"


def show_string(w: Iterable[str]) -> str:
    """A `String`. `\\&` stops an escape from running into the character after it."""
    pieces: list[str] = []
    for c in w:
        last = pieces[-1] if pieces else ""
        if (last[1:].isdigit() and c in "0123456789") or (last == "\\SO" and c == "H"):
            pieces.append("\\&")
        pieces.append(_escape(c, '"'))
    return '"' + "".join(pieces) + '"'


def _escape(c: str, quote: str) -> str:
    if c in (quote, "\\"):
        return "\\" + c
    if c < " ":
        return "\\" + ESCAPES[ord(c)]
    if c < "\x7f":
        return c
    return "\\DEL" if c == "\x7f" else f"\\{ord(c)}"


def _is_symbol(x: object) -> bool:
    return isinstance(x, str) and len(x) == 1


def _is_transition(x: object) -> bool:
    return isinstance(x, tuple) and len(x) == 3 and _is_symbol(x[1])


def _element(x: Any, from_list: str = "fromList") -> str:
    if not _is_transition(x):
        return show_state(x, 0, from_list)
    q, a, r = x
    return f"({show_state(q, 0, from_list)},{show_symbol(a)},{show_state(r, 0, from_list)})"


def _regex(r: Regex, parts: list[tuple[int, str]]) -> tuple[int, str]:
    """The precedence of a regex and its text, given those of its operands."""
    if isinstance(r, S):
        return _APPLICATION, "S " + show_string(r.word)
    if not parts:
        return _ATOM, repr(r)
    level, name = INFIX.get(type(r), (_APPLICATION, type(r).__name__))
    texts = [text if inner > level else f"({text})" for inner, text in parts]
    return level, f" {name} ".join(texts) if len(texts) == 2 else f"{name} {texts[0]}"
