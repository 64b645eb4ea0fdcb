"""Inputs with each operator of a recursive type, such as a regex, in each place under each other.

A construction may be right for each operator alone, and wrong where two meet: a star with no fresh
states is wrong on `a*b*`. Which operands show that depends on the operators, since `a & b` is empty
and `a | a` hides a lost side. So each nesting comes with a few, and the model's answers decide.
"""

from collections.abc import Collection, Iterator, Sequence
from itertools import cycle, product
from typing import Any, NamedTuple

from pyautomata.assignment.inputs.dice import Dice
from pyautomata.assignment.inputs.maker import InputMaker
from pyautomata.assignment.inputs.signature import Args, Signature
from pyautomata.assignment.types import Constructor, ListOf, Named, Type

_SPELLINGS = ((0, 1), (0,), (0, 1, 1, 0))
"""The symbols that the leaves are given in turn, by their places in the alphabet."""
_DEEP = 12


class _Tree(NamedTuple):
    """A value whose symbols are not yet chosen."""

    constructor: Constructor
    operands: Sequence["_Tree"] = ()
    letters: int = 1
    """The length of its word, if it holds one."""


def nestings(maker: InputMaker) -> list[list[Args]]:
    """For each nesting, some inputs that have it, with the likeliest to be telling first."""
    dice, found = Dice.seeded(maker.function.name), []
    repeats = 1 if len(maker.function.parameters) == 1 else 3
    for place, grammar in _grammars(maker):
        for tree in grammar.pairs():
            values = [grammar.value(tree, cycle(spelling)) for spelling in _SPELLINGS] * repeats
            found.append([_with(maker.draw(dice), place, value) for value in values])
    return found


def deep_nestings(maker: InputMaker) -> list[Args]:
    """Inputs in which one operator is nested many times, or is given a long word."""
    dice = Dice.seeded(maker.function.name)
    return [
        _with(maker.draw(dice), place, grammar.value(tree, cycle((0, 1, 1))))
        for place, grammar in _grammars(maker)
        for tree in grammar.deep()
    ]


def overlapping_nestings(maker: InputMaker) -> list[Args]:
    """Inputs that a false law would simplify, as `a* & (aa)*` might be to `(a & aa)*`.

    Such a law often holds for single symbols, and fails only where the operands' words overlap.
    """
    dice = Dice.seeded(maker.function.name)
    return [
        _with(maker.draw(dice), place, grammar.value(tree, cycle(spelling)))
        for place, grammar in _grammars(maker)
        for tree, spelling in grammar.overlapping()
    ]


def _with(args: Args, place: int, value: Any) -> Args:
    return (*args[:place], value, *args[place + 1 :])


def _grammars(maker: InputMaker) -> Iterator[tuple[int, "_Grammar"]]:
    for place, parameter in enumerate(maker.function.parameters):
        type_ = maker.signature.plain(parameter.type)
        is_tree = isinstance(type_, Named) and not maker.signature.role(parameter.type)
        if isinstance(type_, Named) and is_tree and "short" not in parameter.given:
            grammar = _Grammar(maker.signature, type_, parameter.given)
            if grammar.operators and grammar.leaves:
                yield place, grammar


class _Grammar:
    """The constructors of a recursive type. Those with fields of other kinds are left to chance."""

    def __init__(self, signature: Signature, type_: Named, given: Collection[str]) -> None:
        self.signature, self.type = signature, type_
        self.alphabet = signature.symbols or "ab"
        usable = [
            each
            for each in signature.constructors(type_, given)
            if all(self._width(field) or self._is_text(field) for field in each.fields)
        ]
        self.operators = [each for each in usable if self._arity(each)]
        leaves = sorted((c for c in usable if not self._arity(c)), key=lambda c: not c.fields)
        self.leaves = [_Tree(each) for each in leaves]
        """The first is the plainest: a single symbol."""
        self.words = [c for c in leaves if "word" in map(signature.role, c.fields)]
        self.leaves += [_Tree(each, letters=0) for each in self.words]

    def pairs(self) -> Iterator[_Tree]:
        """Each operator over each leaf and each operator, on one side and on both."""
        simple = [self._over(operator) for operator in self.operators]
        yield from self.leaves
        for operator in self.operators:
            for place, operand in product(range(self._arity(operator)), self.leaves + simple):
                yield self._over(operator, place, operand)
            if self._arity(operator) == 2:
                yield from (_Tree(operator, both) for both in product(simple, simple))

    def overlapping(self) -> Iterator[tuple[_Tree, Sequence[int]]]:
        """An operator, or a whole operand, that could be taken out of both sides of another."""
        one = self.leaves[0]
        two = _Tree(self.words[0], letters=2) if self.words else one
        unary, binary = ([c for c in self.operators if self._arity(c) == n] for n in (1, 2))
        for outer, wrapper in product(binary, unary):
            shared = self._over(wrapper)
            yield _Tree(outer, [shared, self._over(wrapper, 0, two)]), (0,)
            for inner in (each for each in binary if each != outer):
                sides = [_Tree(inner, [shared, rest]) for rest in (two, one)]
                yield _Tree(outer, sides), (0, 0, 1, 0, 1) if self.words else (0, 0, 0, 1)

    def deep(self) -> Iterator[_Tree]:
        """Each operator with a long word in each place, and nested in itself in each place."""
        for operator in self.operators:
            for place in range(self._arity(operator)):
                for word in self.words[:1]:
                    yield self._over(operator, place, _Tree(word, letters=_DEEP))
                tree = self.leaves[0]
                for _ in range(_DEEP if self._arity(operator) > 1 else 3):
                    tree = self._over(operator, place, tree)
                yield tree

    def value(self, tree: _Tree, spelling: Iterator[int]) -> Any:
        """The value for a tree, with its symbols taken from left to right."""
        operands, fields = iter(tree.operands), list[Any]()
        for field in tree.constructor.fields:
            if width := self._width(field):
                values = tuple(self.value(next(operands), spelling) for _ in range(width))
                fields.append(values if width > 1 else values[0])
            else:
                length = tree.letters if self.signature.role(field) == "word" else 1
                places = (next(spelling) % len(self.alphabet) for _ in range(length))
                fields.append("".join(self.alphabet[place] for place in places))
        return self.signature.built(tree.constructor, fields)

    def _over(self, operator: Constructor, place: int = 0, operand: _Tree | None = None) -> _Tree:
        """An operator with an operand in one place, and single symbols in the others."""
        operands = [self.leaves[0]] * self._arity(operator)
        operands[place] = operand or self.leaves[0]
        return _Tree(operator, operands)

    def _arity(self, constructor: Constructor) -> int:
        return sum(map(self._width, constructor.fields))

    def _width(self, field: Type) -> int:
        """How many operands a field holds. A list of them is given two."""
        plain = self.signature.plain(field)
        return 2 if isinstance(plain, ListOf) and plain.item == self.type else plain == self.type

    def _is_text(self, field: Type) -> bool:
        return self.signature.role(field) in ("symbol", "word")
