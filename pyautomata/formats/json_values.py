"""States, machines and regexes to and from the JSON of `conformance/schema.json`."""

import json
from collections.abc import Callable
from typing import Any

from pyautomata.port.errors import AutomataError, LimitError, ParseError
from pyautomata.port.machines import FSM, NFA
from pyautomata.port.regex import Alt, And, Cat, Dot, Not, Regex, Regex0, Regex1, S, Star
from pyautomata.port.values import E, F, Just, Left, Nothing, Q, Right, Tag, Tagged, toList

MAX_NESTING = 200
_PLAIN = frozenset({int, str, bool})
CONSTANTS = {repr(c): c for c in (Nothing, Q, F, Regex0, Regex1, Dot)}
WRAPPERS = {wrapper.__name__: wrapper for wrapper in (Left, Right, Just, E)}
OPERATORS: dict[str, Any] = {op.__name__: op for op in (Alt, And, Cat, Not, Star)}
FIELDS = {
    "fsm": ("states", "alphabet", "transitions", "starts", "finals"),
    "nfa": ("states", "alphabet", "transitions", "epsilons", "starts", "finals"),
}


def encode(x: object, depth: int = 0, other: Callable[[object], str] | None = None) -> Any:
    """A value as JSON data. Equal values give equal data. `other` names unknown types.

    >>> encode(frozenset({Left(1), Nothing}))
    {'set': [{'Left': 1}, {'const': 'Nothing'}]}
    """
    if type(x) in _PLAIN:
        return x
    depth = _deeper(depth)
    match x:
        case tuple() | list():
            return [y if type(y) in _PLAIN else encode(y, depth, other) for y in x]
        case frozenset() | set():
            return {"set": encode(toList(x), depth, other)}
        case Tagged(value):
            return {type(x).__name__: encode(value, depth, other)}
        case S(word):
            return {"S": word}
        case Regex() if x.operands:
            operands = encode(x.operands, depth - 1)
            return {type(x).__name__: operands if len(operands) == 2 else operands[0]}
        case Tag() | Regex():
            return {"const": repr(x)}
        case FSM() | NFA():
            kind = "fsm" if isinstance(x, FSM) else "nfa"
            parts = {name: getattr(x, name) for name in FIELDS[kind]}
            lists = {k: v if isinstance(v, tuple) else toList(v) for k, v in parts.items()}
            return {"type": kind} | {k: encode(v, depth, other) for k, v in lists.items()}
    if other:
        return other(x)
    raise AutomataError(f"{x!r}, of type {type(x).__name__}, cannot be written as JSON")


def decode(data: Any, place: str = "the value", depth: int = 0) -> Any:
    """The value that JSON data stands for. Arrays become tuples.

    >>> decode({"Star": {"S": "ab"}})
    Star(S('ab'))
    """
    if type(data) in _PLAIN:
        return data
    depth = _deeper(depth)
    if isinstance(data, list):
        return tuple([x if type(x) in _PLAIN else decode(x, place, depth) for x in data])
    if isinstance(data, dict) and "type" in data:
        return _machine(data, depth)
    match list(data.items()) if isinstance(data, dict) else None:
        case [("set", list() as members)]:
            return _set(members, place, depth)
        case [("const", str(name))] if name in CONSTANTS:
            return CONSTANTS[name]
        case [("S", str(word))]:
            return S(word)
        case [(name, value)] if name in WRAPPERS:
            return WRAPPERS[name](decode(value, place, depth))
        case [(name, value)] if name in OPERATORS:
            operands = decode(value if isinstance(value, list) else [value], place, depth - 1)
            wanted = 1 if name in ("Not", "Star") else 2
            if len(operands) == wanted and all(isinstance(r, Regex) for r in operands):
                return OPERATORS[name](*operands)
    raise ParseError(f"{place}: {json.dumps(data)[:60]} is not a state, a machine or a regex")


def _deeper(depth: int) -> int:
    if depth >= MAX_NESTING:
        raise LimitError(f"the value is nested past the limit of {MAX_NESTING} levels")
    return depth + 1


def _set(members: list[Any], place: str, depth: int) -> frozenset[Any]:
    values = decode(members, place, depth)
    result = frozenset(values)
    if len(result) < len(values) and len(result) < len({json.dumps(encode(x)) for x in values}):
        raise ParseError(f"{place}: Python cannot tell true from 1, or false from 0, in one set")
    return result


def _machine(data: dict[str, Any], depth: int) -> FSM[Any] | NFA[Any]:
    kind = data["type"]
    if kind not in list(FIELDS):
        raise ParseError(f'"type" must be "fsm" or "nfa", not {json.dumps(kind)[:60]}')
    if unknown := sorted(set(data) - {"type", *FIELDS[kind]}):
        known = ", ".join(FIELDS[kind])
        raise ParseError(f'an {kind} has no field "{unknown[0]}"; its fields are {known}')
    parts: list[Any] = []
    for name in FIELDS[kind]:
        if not isinstance(items := data.get(name), list):
            raise ParseError(f'an {kind} needs "{name}", as a list')
        if shape := {"transitions": ["from", "symbol", "to"], "epsilons": ["from", "to"]}.get(name):
            for i, row in enumerate(items):
                if not isinstance(row, list) or len(row) != len(shape):
                    raise ParseError(f"{name}[{i}] must be [{', '.join(shape)}]")
            parts.append(decode(items, name, depth))
        else:
            parts.append(_set(items, name, depth))
    return FSM(*parts) if kind == "fsm" else NFA(*parts)
