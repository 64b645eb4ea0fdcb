"""The inputs that marking tries, stored with the model's answers so that neither is made again.

A function's file, `NAME.txt.gz`, has a line for each input, with the best example first. A line is
its group, the arguments as JSON, and the model's reply as JSON, with tabs between. Every run tries
the "core" and the "large" inputs, and the seed picks some of the "spare" ones.
"""

import gzip
import json
import random
from collections.abc import Collection, Iterable
from dataclasses import dataclass, field
from functools import cache, cached_property
from pathlib import Path
from typing import Any

from pyautomata.assignment.assignment import Assignment
from pyautomata.assignment.interface import Function
from pyautomata.assignment.replies import Reply

SHARE_OF_SPARES = 0.2
REMEMBERED_REPLIES = 8
"""For each input. A class has few ways to write a right answer, and memory must stay flat."""


@dataclass
class Case:
    """One input. What is worked out about it is kept for everyone else in the class."""

    function: Function
    arguments: str
    """Their JSON."""
    model_reply: Reply
    group: str = "core"
    hint: int | str | None = None
    """The number or string in an answer's source that it is aimed at, if it is."""
    _right_replies: tuple[int, ...] = field(default=(), init=False)
    """The hashes of the last few replies that were found right, with nothing to remark on."""

    @cached_property
    def args(self) -> tuple[Any, ...]:
        """The arguments, with any machine as one of ours."""
        decode = self.model_reply.types.from_json
        return tuple(map(decode, json.loads(self.arguments), self.function.takes))

    def is_known_right(self, reply: Reply) -> bool:
        """Whether a reply is, to the letter, one that needs no judging."""
        return reply.text == self.model_reply.text or hash(reply.text) in self._right_replies

    def remember_as_right(self, reply: Reply) -> None:
        """Spare the judging of the same reply from someone else."""
        self._right_replies = (hash(reply.text), *self._right_replies)[:REMEMBERED_REPLIES]


def load_cases(
    assignment: Assignment, function: Function, seed: int | None, lacking: Collection[str] = ()
) -> list[Case]:
    """A function's inputs, less those with a constant that a file lacks. With no seed, the core."""
    chosen = _chosen(assignment, function, seed)
    constants = [f'{{"const":"{name}"}}' for name in lacking]
    return [case for case in chosen if not any(each in case.arguments for each in constants)]


def save_cases(assignment: Assignment, function: Function, cases: Iterable[Case]) -> None:
    """Write a function's file."""
    lines = (f"{case.group}\t{case.arguments}\t{case.model_reply.text}\n" for case in cases)
    assignment.cases.mkdir(parents=True, exist_ok=True)
    _path(assignment, function).write_bytes(gzip.compress("".join(lines).encode(), mtime=0))
    _chosen.cache_clear()


def all_cases(assignment: Assignment, function: Function) -> list[Case]:
    """Everything in a function's file."""
    lines = gzip.decompress(_path(assignment, function).read_bytes()).decode().splitlines()
    types = assignment.interface.types
    return [
        Case(function, arguments, Reply(reply, types, function.result), group)
        for group, arguments, reply in (line.split("\t") for line in lines)
    ]


def _path(assignment: Assignment, function: Function) -> Path:
    return assignment.cases / f"{function.name}.txt.gz"


@cache
def _chosen(assignment: Assignment, function: Function, seed: int | None) -> list[Case]:
    dice, share = random.Random(f"{function.name} {seed}"), 0 if seed is None else SHARE_OF_SPARES
    return [
        c for c in all_cases(assignment, function) if c.group != "spare" or dice.random() < share
    ]
