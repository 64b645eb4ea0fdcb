"""Comparing a value with the type that is declared for it, and putting both into words."""

import inspect
from collections.abc import Callable, Iterable
from importlib import import_module
from typing import Any, get_args, get_origin, get_type_hints

import pyautomata
from pyautomata.assignment.types import (
    ANY,
    CHAR,
    STRING,
    Arrow,
    ListOf,
    Named,
    SetOf,
    TupleOf,
    Type,
    Variable,
)
from pyautomata.port.machines import FSM, NFA
from pyautomata.port.regex import Regex
from pyautomata.runners.python.advice.descriptions import noun, shown
from pyautomata.runners.python.advice.evaluation import COLLECTIONS, is_plain
from pyautomata.runners.python.name_meanings import meaning_of
from pyautomata.runners.python.statements import is_our_function

_CLASSES: dict[str, type] = {"FSM": FSM, "NFA": NFA, "Regex": Regex}


def our_parameters(name: str) -> dict[str, Type]:
    """The parameters of pyautomata's function or class of this name, from its annotations."""
    if not is_our_function(name):
        return {}
    ours = getattr(pyautomata, name)
    annotated = ours.__init__ if inspect.isclass(ours) else ours
    hints = get_type_hints(annotated, vars(import_module(ours.__module__)))
    hints.pop("return", None)
    # A `str` is one symbol or a whole word, and only its name says which.
    return {
        each: STRING if hint is str and meaning_of(each) != "symbol" else _from_annotation(hint)
        for each, hint in hints.items()
    }


def _from_annotation(annotation: Any) -> Type:
    origin, inner = get_origin(annotation) or annotation, get_args(annotation)
    if origin is Callable:
        return Arrow(ANY, ANY)
    if origin in (Iterable, frozenset):
        item = _from_annotation(inner[0])
        return ListOf(item) if isinstance(item, TupleOf) or item == CHAR else SetOf(item)
    if origin is tuple and ... not in inner:
        return TupleOf(tuple(map(_from_annotation, inner)))
    if origin in _CLASSES.values():
        return Named(origin.__name__)
    return CHAR if origin is str else ANY


def fits(value: Any, type_: Type) -> bool:
    """False only if the value is plainly not of the type. Any collection will do for another."""
    match type_:
        case Arrow():
            return callable(value) and takes(value, 1)
        case ListOf(item) | SetOf(item):
            if type(value) in COLLECTIONS or (type(value) is str and item != CHAR):
                return not is_plain(value) or all(fits(each, item) for each in value)
            return hasattr(type(value), "__iter__") or hasattr(type(value), "__getitem__")
        case TupleOf(items):
            return isinstance(value, tuple | list) and len(value) == len(items)
        case Named(name) if name in _CLASSES:
            return isinstance(value, _CLASSES[name])
    return type_ != CHAR or isinstance(value, str)


def takes(function: Callable[..., Any], count: int) -> bool:
    """Whether a function can be called with so many arguments, as far as can be told."""
    try:
        inspect.signature(function).bind(*range(count))
    except TypeError:
        return False
    except ValueError:  # Some built-in functions have no signature.
        pass
    return True


def wanted(type_: Type, several: bool = False) -> str:
    """A type in words.

    >>> wanted(SetOf(SetOf(ANY))), wanted(ListOf(TupleOf((ANY, ANY))))
    ('a set of sets of states', 'a list of pairs')
    """
    article, rest = "a", ""
    match type_:
        case Arrow():
            word, rest = "function", " of one argument"
        case ListOf(item) | SetOf(item):
            word, rest = "set" if isinstance(type_, SetOf) else "list", f" of {wanted(item, True)}"
        case TupleOf((_, symbol, _)) if symbol == CHAR:
            word, rest = "transition", " (source, symbol, target)"
        case TupleOf(items):
            word = "pair" if len(items) == 2 else f"{len(items)}-tuple"
        case Named("FSM" | "NFA" as word):
            article = "an"
        case Named(word):
            pass
        case Variable():
            word = "state"
        case _:
            word = "symbol" if type_ == CHAR else "value"
    return f"{word}s{rest}" if several else f"{article} {word}{rest}"


def given(value: Any) -> str:
    """A value in words, with the value itself if it is short."""
    kind = type(value).__name__
    said = f"an {kind}" if kind in ("FSM", "NFA") else noun(kind).replace("frozenset", "set")
    if type(value) in COLLECTIONS and not value:
        return said
    return f"{said}, {text}" if value is not None and (text := shown(value)) else said
