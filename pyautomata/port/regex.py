"""Regular expressions, as trees. Nothing here recurses, so a tree may be of any depth."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from typing import Any

from pyautomata.port.errors import LimitError
from pyautomata.port.values import A

MAX_SIZE = 500_000
"""The most symbols and operators in a regex that is printed or turned into a machine."""


@dataclass(frozen=True, eq=False, repr=False)
class Regex:
    """A regular expression. Combine them with `r >> s`, `r & s`, `r | s` and `~r`.

    Python groups `a >> b >> c` from the left, and Haskell groups `a :>: b :>: c` from the
    right. The language is the same.

    >>> S("a") >> Star(S("b") | S("c"))
    Cat(S('a'), Star(Alt(S('b'), S('c'))))
    """

    operands: tuple[Regex, ...] = field(init=False)
    size: int = field(init=False)
    depth: int = field(init=False)
    _hash: int = field(init=False)

    def __post_init__(self) -> None:
        fields = tuple(vars(self).values())
        operands = () if isinstance(self, (S, Constant)) else fields
        size, depth = max(1, len(self.word)) if isinstance(self, S) else 1, 1
        for r in operands:
            if not isinstance(r, Regex):
                raise TypeError(f"{type(self).__name__} takes regexes, such as S('a'), not {r!r}")
            size, depth = size + r.size, max(depth, r.depth + 1)
        vars(self).update(
            operands=operands, size=size, depth=depth, _hash=hash((type(self).__name__, fields))
        )

    def __rshift__(self, other: Regex) -> Regex:
        return Cat(self, other)

    def __and__(self, other: Regex) -> Regex:
        return And(self, other)

    def __or__(self, other: Regex) -> Regex:
        return Alt(self, other)

    def __invert__(self) -> Regex:
        return Not(self)

    def __hash__(self) -> int:
        return self._hash

    def __eq__(self, other: object) -> bool:
        todo: list[tuple[Regex, Any]] = [(self, other)]
        while todo:
            r, s = todo.pop()
            if r is s:
                continue
            if type(r) is not type(s) or hash(r) != hash(s):
                return False
            if not r.operands and vars(r) != vars(s):
                return False
            todo.extend(zip(r.operands, s.operands, strict=True))
        return True

    def __reduce__(self) -> tuple[Any, ...]:
        """Pickled as a flat list, and rebuilt: the stored hash holds in one process only."""
        if isinstance(self, S):
            return S, (self.word,)
        return _rebuilt, ([type(r) if r.operands else r for r in subexpressions(self)],)

    def __repr__(self) -> str:
        def written(r: Regex, operands: list[str]) -> str:
            if isinstance(r, Constant):
                return r.name
            inside = repr(r.word) if isinstance(r, S) else ", ".join(operands)
            return f"{type(r).__name__}({inside})"

        return fold(self, written)


@dataclass(frozen=True, eq=False, repr=False)
class S(Regex):
    """Just this word."""

    word: str

    def __post_init__(self) -> None:
        vars(self)["word"] = "".join(self.word)
        super().__post_init__()


@dataclass(frozen=True, eq=False, repr=False)
class Constant(Regex):
    """`Regex0`, `Regex1` or `Dot`."""

    name: str

    def __reduce__(self) -> Any:
        return self.name


@dataclass(frozen=True, eq=False, repr=False)
class Alt(Regex):
    """The words of either: `left | right`."""

    left: Regex
    right: Regex


@dataclass(frozen=True, eq=False, repr=False)
class And(Regex):
    """The words of both: `left & right`."""

    left: Regex
    right: Regex


@dataclass(frozen=True, eq=False, repr=False)
class Cat(Regex):
    """A word of one, then a word of the other: `left >> right`."""

    left: Regex
    right: Regex


@dataclass(frozen=True, eq=False, repr=False)
class Not(Regex):
    """Every other word over the alphabet: `~operand`."""

    operand: Regex


@dataclass(frozen=True, eq=False, repr=False)
class Star(Regex):
    """Any number of the operand's words in a row."""

    operand: Regex


Regex0: Regex = Constant("Regex0")
"""No word at all."""

Regex1: Regex = Constant("Regex1")
"""Just the empty word."""

Dot: Regex = Constant("Dot")
"""Any one symbol of the alphabet."""


def check_size(size: int) -> None:
    """Refuse a regex that is too large to write out."""
    if size > MAX_SIZE:
        raise LimitError(
            f"written out in full, the regex passes the size limit of {MAX_SIZE:,} "
            "symbols and operators"
        )


def subexpressions(r: Regex) -> Iterator[Regex]:
    """Every part of a regex, from left to right, each after its operands."""
    check_size(r.size)
    todo, backwards = [r], []
    while todo:
        backwards.append(todo.pop())
        todo.extend(backwards[-1].operands)
    return reversed(backwards)


def fold(r: Regex, combine: Callable[[Regex, list[A]], A]) -> A:
    """Recursion over a regex without Python's stack: `combine(part, its operands' results)`.

    >>> fold(S("a") | Star(S("b")), lambda part, counts: 1 + sum(counts))
    4
    """
    results: list[A] = []
    for part in subexpressions(r):
        first = len(results) - len(part.operands)
        results[first:] = [combine(part, results[first:])]
    return results[0]


def _rebuilt(postfix: list[Any]) -> Regex:
    stack: list[Regex] = []
    for item in postfix:
        first = len(stack) - len(item.__match_args__ if callable(item) else ())
        stack[first:] = [item(*stack[first:]) if callable(item) else item]
    return stack[0]


def uses(r: Regex, *operators: type[Regex]) -> bool:
    """Whether any of these operators occurs in a regex."""
    return any(isinstance(part, operators) for part in subexpressions(r))


def symbols(r: Regex) -> frozenset[str]:
    """The symbols that are written in a regex."""
    return frozenset("".join(part.word for part in subexpressions(r) if isinstance(part, S)))
