"""Saying which parts of two replies differ."""

from collections import Counter
from itertools import zip_longest
from typing import Any

from pyautomata.assignment.replies import Reply
from pyautomata.port.machines import FSM, NFA
from pyautomata.port.values import literal, toList


def differences(first: Reply, second: Reply, names: tuple[str, str]) -> list[str]:
    """A sentence for each part that differs. `names` says whose the replies are."""
    if first.error is not None and second.error is not None:
        return ["The error messages differ."]
    if first.error is not None or second.error is not None:
        return [f"Only {names[first.error is None]} raises an error."]
    x, y = first.value, second.value
    if type(x) is not type(y):
        return [f"The types differ: {type(x).__name__} and {type(y).__name__}."]
    if isinstance(x, FSM | NFA):
        parts = {name: (part, getattr(y, name)) for name, part in vars(x).items()}
        parts["alphabets"] = parts.pop("alphabet")
    else:
        parts = {"results": (x, y)}
    parts["sets given to step"] = tuple(toList(first.steps)), tuple(toList(second.steps))
    if all(ours == theirs for ours, theirs in parts.values()):
        parts = {"texts from show": (first.fields.get("show"), second.fields.get("show"))}
    return [
        f"The {name} differ: {_how(*pair, names)}."
        for name, pair in parts.items()
        if pair[0] != pair[1]
    ]


def _how(x: Any, y: Any, names: tuple[str, str]) -> str:
    if isinstance(x, str) and isinstance(y, str):
        same = next(i for i, (a, b) in enumerate(zip_longest(x, y)) if a != b)
        return f"after {same} characters, {names[0]} has {x[same:]!r} and {names[1]} {y[same:]!r}"
    if not (isinstance(x, frozenset | tuple) and isinstance(y, frozenset | tuple)):
        return f"{names[0]} has {literal(x)} and {names[1]} {literal(y)}"
    extras = [
        f"only {name} has {', '.join(map(literal, toList(extra)))}"
        for name, extra in zip(names, (set(x) - set(y), set(y) - set(x)), strict=True)
        if extra
    ]
    how = "in another order" if Counter(x) == Counter(y) else "with other repeats"
    return "; ".join(extras) or f"they have the same members, {how}"
