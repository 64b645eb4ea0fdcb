"""A sample of a given file: a named tuple with a dict of dicts, and a regex type."""

from __future__ import annotations

from dataclasses import dataclass
from enum import Enum
from itertools import count
from typing import NamedTuple

_numbers = count()


def new_state() -> str:
    return f"s{next(_numbers)}"


class NFA(NamedTuple):
    moves: dict[str, dict[str | None, set[str]]]
    start: str
    finals: frozenset[str]


class Kind(Enum):
    DETERMINISTIC = 1
    NONDETERMINISTIC = 2


@dataclass(frozen=True)
class Empty:
    pass


@dataclass(frozen=True)
class Letter:
    value: str


@dataclass(frozen=True)
class Then:
    first: Regex
    second: Regex


@dataclass(frozen=True)
class Star:
    inner: Regex


Regex = Empty | Letter | Then | Star
