"""Drawing a value of any type from a scene, so that a state or a symbol is one of its machine's."""

from collections.abc import Collection, Sequence
from typing import Any

from pyautomata.assignment import oracles
from pyautomata.assignment.inputs.scene import Scene
from pyautomata.assignment.inputs.signature import UnsupportedTypeError
from pyautomata.assignment.types import Atom, ListOf, MapOf, Named, SetOf, TupleOf, Type
from pyautomata.assignment.values import StepFunction, Table
from pyautomata.port.machines import to_nfa
from pyautomata.port.values import Just, Left, Right, toList

_FOREIGN = "z"
"""A symbol that is in no machine's alphabet."""


class Arguments:
    """Draws the arguments of one input.

    Inside a recursive type, `depth` is the number of levels that are left. Elsewhere it is `None`.
    """

    def __init__(self, scene: Scene) -> None:
        self.scene, self.signature, self.dice = scene, scene.signature, scene.dice
        self.size, self.machine, self.states = scene.brief.size, scene.machines[0], scene.states[0]
        self._unused_machines = iter(list(scene.machines))

    def value(self, type_: Type, given: Collection[str], depth: int | None = None) -> Any:
        """A value of some type."""
        dice, machine = self.dice, self.machine
        match self.signature.role(type_, given):
            case "machine":
                return next(self._unused_machines, None) or self.scene.add_machine(type_, given)
            case "transitions" | "epsilons" as part:
                assert self.signature.view
                return self.signature.view.field(part, machine)
            case "step":
                return StepFunction(tuple(oracles.arrows(machine)))
            case "renaming":
                return dice.pick([Left, Right, Just])
            case "alphabet":
                return self._collected(type_, toList(machine.alphabet))
            case "state":
                is_start = self.size.shape or dice.one_in(2)
                return self.states[0] if is_start else dice.pick(self.states)
            case "symbol":
                return self._symbol(given)
            case "word":
                return self._word(given) if depth is None else self._leaf_word(given)
        return self._composite(self.signature.types.declarations.expanded(type_), given, depth)

    def _composite(self, type_: Type, given: Collection[str], depth: int | None) -> Any:
        match type_:
            case Atom("Bool"):
                return self.dice.one_in(2)
            case Atom("Int"):
                return self._number(given)
            case ListOf(item) | SetOf(item):
                count = self._length(item, given) if depth is None or depth >= 0 else 0
                items = [self.value(item, given, depth) for _ in range(count)]
                return self._collected(type_, toList(set(items)) if "sorted" in given else items)
            case MapOf(key, value):
                pairs = self._composite(ListOf(TupleOf((key, value))), given, depth)
                return Table(dict(pairs).items())
            case TupleOf(items):
                return tuple(self.value(item, given, depth) for item in items)
            case Named():
                return self._constructed(type_, given, depth)
        raise UnsupportedTypeError("we cannot make an argument that is a function of that type")

    def _length(self, item: Type, given: Collection[str]) -> int:
        """For a list or a set. One that is all there is to an input may be longer than the rest."""
        if not self.size.shape and self.dice.one_in(12):
            return 0
        is_alone = self.signature.role(item, given) and not self.signature.has_graph
        return 1 + self.dice.below(self.dice.pick(self.size.states) + 2 if is_alone else 3)

    def _collected(self, type_: Type, items: Sequence[Any]) -> Any:
        match self.signature.plain(type_):
            case SetOf():
                return frozenset(items)
            case ListOf(Atom("Char")) | Atom():
                return "".join(items)
        return tuple(items)

    def _constructed(self, type_: Named, given: Collection[str], depth: int | None) -> Any:
        dice, signature = self.dice, self.signature
        if depth is None:
            depth = self.size.depth if self.scene.is_long else dice.pick([1, 2, 2, 3, 3, 0])
            depth = min(depth, 2) if "short" in given else depth
        options = signature.constructors(type_, given)
        inner = [c for c in options if any(signature.is_recursive(f, type_) for f in c.fields)]
        leaves = [c for c in options if c not in inner for _ in range(6 if c.fields else 1)]
        chosen = dice.pick(inner if depth > 0 and inner else leaves or inner)
        # One operand has the full depth, and the others are shallow, to keep the whole small.
        deepest = dice.pick(range(len(chosen.fields) or 1))
        depths = [
            depth - 1 if i == deepest or depth < 1 else dice.below(min(depth, 2))
            for i in range(len(chosen.fields))
        ]
        pairs = zip(chosen.fields, depths, strict=True)
        return signature.built(chosen, [self.value(field, given, d) for field, d in pairs])

    def _number(self, given: Collection[str]) -> int:
        dice, hints = self.dice, self.scene.brief.names
        if "digit" in given:
            return dice.below(10)
        if hints and isinstance(hints[0], int):
            n: int = dice.pick(hints)
        else:
            n = len(self.scene.word) + 1 if self.scene.is_long else dice.below(13)
        if "positive" in given or "natural" in given:
            return max(abs(n), 1 if "positive" in given else 0)
        return -n if dice.one_in(5) else n

    def _symbols(self, given: Collection[str]) -> str:
        has_graph = self.signature.has_graph
        own = "".join(toList(self.machine.alphabet)) if has_graph else self.scene.alphabet
        return own + _FOREIGN if "any-symbol" in given and self.dice.one_in(4) else own

    def _symbol(self, given: Collection[str]) -> str:
        """Often it is one that leads somewhere from the start."""
        symbols = self._symbols(given) or "a"
        first = (self._walk() if self.size.shape else self.scene.word)[:1]
        is_useful = self.signature.has_graph and first and first in symbols
        is_first = is_useful and (self.size.shape or self.dice.one_in(2))
        return first if is_first else self.dice.pick(symbols)

    def _word(self, given: Collection[str]) -> str:
        """The scene's word half of the time, and otherwise a walk, a near miss or any word."""
        dice, scene, symbols = self.dice, self.scene, self._symbols(given)
        word = "".join(a for a in scene.word if a in symbols)
        has_graph = self.signature.has_graph
        kinds = ("own", "own", "own", "walk" if has_graph else "any", "near miss", "any")
        match ("walk" if has_graph else "own") if self.size.shape else dice.pick(kinds):
            case "walk":
                word = self._walk()
            case "near miss":
                word = word[: dice.below(len(word) + 1)] + scene.letters(symbols, 1)
            case "any":
                word = scene.letters(symbols, len(word) + dice.below(3))
        return word[:1] if "short" in given else word

    def _leaf_word(self, given: Collection[str]) -> str:
        """A word inside a regex."""
        if self.scene.is_long and "short" not in given and self.dice.one_in(4):
            return self._word(given)
        return self.scene.letters(self._symbols(given), self.dice.pick([1, 1, 1, 1, 2, 2, 0]))

    def _walk(self) -> str:
        """What some path from a start spells."""
        m, word, at = to_nfa(self.machine), "", self.states[0]
        arrows = [*m.transitions, *((q, "", r) for q, r in m.epsilons)]
        for _ in range(len(self.scene.word) + 3):
            if exits := [(a, r) for q, a, r in arrows if q == at]:
                a, at = self.dice.pick(exits)
                word += a
        return word
