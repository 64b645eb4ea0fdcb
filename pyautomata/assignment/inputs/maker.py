"""Drawing a function's arguments at random, so that they belong together."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace
from typing import Any

from pyautomata.assignment import oracles
from pyautomata.assignment.inputs.dice import Dice
from pyautomata.assignment.inputs.machines import SMALL, draw_machine
from pyautomata.assignment.inputs.signature import Args, Signature, UnsupportedTypeError
from pyautomata.assignment.inputs.state_names import draw_names, plain_names, renamed
from pyautomata.assignment.interface import Function, Interface
from pyautomata.assignment.preconditions import OF_A_MACHINE
from pyautomata.assignment.types import Atom, ListOf, MapOf, Named, SetOf, TupleOf, Type
from pyautomata.assignment.values import StepFunction, Table
from pyautomata.port.machines import Machine, to_nfa
from pyautomata.port.values import Just, Left, Right, toList


@dataclass(frozen=True)
class Size:
    """How big an input is."""

    states: Sequence[int]
    """What to choose from, for the number of states and for the length of a word."""
    depth: int = 3
    """The most levels of operators in a regex."""

    @classmethod
    def above(cls, n: int) -> "Size":
        """A size at which paths and words are a little longer than `n`."""
        return cls(range(n + 2, n + 5), depth=4)


SIZES = {
    "small": Size((1, 2, 2, 2, 3, 3, 3, 3, 3, 4, 4, 4, 4, 5, 5, 5)),
    "medium": Size(range(10, 31), depth=4),
}
_ALPHABETS = ("a", *["ab"] * 8, "a", "b", "abc", "bc")
_ESCAPED_ALPHABETS = ("\"'\\", "1é😀", "a*|( ", "ε.\n\x0eH")
_FOREIGN = "z"
_TRIES = 50


class InputMaker:
    """Makes inputs for one function.

    `awkward` adds symbols that need escaping, and machines that break their preconditions.
    `built` holds the machines for the parameters that take only what the model builds.
    """

    def __init__(
        self,
        interface: Interface,
        function: Function,
        awkward: bool = False,
        lacking: Collection[str] = (),
        built: Sequence[Machine[Any]] = (),
    ) -> None:
        self.interface, self.function = interface, function
        self.signature = Signature(interface.types, function, lacking)
        self.awkward, self.built = awkward, built

    def draw(
        self, dice: Dice, size: Size | str = "small", names: Sequence[Any] = (), word: str = ""
    ) -> Args:
        """One input. It has these `names` for its states, and this `word`, if they are given."""
        size = SIZES[size] if isinstance(size, str) else size
        for _ in range(_TRIES):
            scene = _Scene(self, dice, size, names, word)
            args = tuple(scene.value(each.type, each.given) for each in self.function.parameters)
            if self.awkward or self.function.accepts(args):
                return args
        wanted = ", ".join(sorted(self.signature.given))
        raise UnsupportedTypeError(f"we cannot make an input that is all of: {wanted}")


class _Scene:
    """The machines, the alphabet and the word that the arguments of one input are taken from."""

    def __init__(
        self, maker: InputMaker, dice: Dice, size: Size, names: Sequence[Any], word: str
    ) -> None:
        self.maker, self.signature, self.dice, self.size = maker, maker.signature, dice, size
        self.is_lax = maker.awkward and dice.one_in(6)
        self.alphabet = self.signature.symbols or "".join(sorted({*word})) or self._alphabet()
        length = dice.pick(size.states)
        self.is_long = length > SMALL
        length = (
            length - 1 if self.is_long else dice.pick([1, 1, 1, 2, 2, 2, 2, 3, 3, 3, 4, 4, 5, 0])
        )
        self.word = word or self._letters(self.alphabet, length)
        self.is_hinted, self.names = bool(names), names
        self.machines: list[Machine[Any]] = []
        self.paths: list[Sequence[Any]] = []
        """Each machine's states, from the start of its main path."""
        for type_, given in self._machines_wanted():
            self.machines.append(self._machine(type_, given))
        self.unused = iter(self.machines)
        self.machine = self.machines[0]

    def value(self, type_: Type, given: Collection[str], depth: int | None = None) -> Any:
        """A value of some type. `depth` is what is left of it, inside a recursive type."""
        dice, machine = self.dice, self.machine
        match self.signature.role(type_, given):
            case "machine":
                return next(self.unused, None) or self._machine(type_, given)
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
                return self.paths[0][0] if dice.one_in(2) else dice.pick(self.paths[0])
            case "symbol":
                return self._symbol(given)
            case "word":
                return self._word(given, is_leaf=depth is not None)
        return self._composite(self.signature.types.declarations.expanded(type_), given, depth)

    def _composite(self, type_: Type, given: Collection[str], depth: int | None) -> Any:
        match type_:
            case Atom("Bool"):
                return self.dice.one_in(2)
            case Atom("Int"):
                return self._number(given)
            case ListOf(item) | SetOf(item):
                is_flat = self.signature.role(item, given) and not self.signature.has_graph
                most = self.dice.pick(self.size.states) + 2 if is_flat else 3
                count = 0 if depth == -1 or self.dice.one_in(12) else 1 + self.dice.below(most)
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

    def _constructed(self, type_: Named, given: Collection[str], depth: int | None) -> Any:
        dice, signature = self.dice, self.signature
        if depth is None:
            depth = dice.pick([1, 2, 2, 3, 3, 0]) if not self.is_long else self.size.depth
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

    def _collected(self, type_: Type, items: Sequence[Any]) -> Any:
        match self.signature.plain(type_):
            case SetOf():
                return frozenset(items)
            case ListOf(Atom("Char")) | Atom():
                return "".join(items)
        return tuple(items)

    def _machines_wanted(self) -> list[tuple[Type | None, Collection[str]]]:
        parameters, view_of = self.signature.function.parameters, self.signature.types.view_of
        wanted = [(each.type, each.given) for each in parameters if view_of(each.type)]
        inside = next(iter(self.signature.machine_types), None)
        return [*wanted] or [(inside, self.signature.given)]

    def _machine(self, type_: Type | None, given: Collection[str]) -> Machine[Any]:
        dice, signature = self.dice, self.signature
        view = signature.types.view_of(type_) if type_ else signature.view
        has_epsilons = view.has_epsilons if view and type_ else True
        demands = signature.demands(view, {*given} - {*OF_A_MACHINE} if self.is_lax else given)
        is_apart = "disjoint" in signature.given
        skip = sum(len(path) for path in self.paths) if is_apart else 0
        own = signature.plain(signature.types.member_type(type_)) if type_ else signature.state_type
        if "built" in given:
            fitting = [m for m in self.maker.built if (len(m.states) > SMALL) == self.is_long]
            if not (pool := fitting or self.maker.built):
                raise UnsupportedTypeError("none of the model's constructions builds its argument")
            m = dice.pick(pool)
            old = new = sorted(toList(m.states), key=lambda q: q not in m.starts)
            if is_apart or "unused-names" in signature.given:
                new = plain_names(signature, own, len(old), skip)
            self.paths.append(new or [0])
            return renamed(m, dict(zip(old, new, strict=True)), has_epsilons)
        size = dice.pick(self.size.states) if not self.is_long else len(self.word) + 1
        word, alphabet = self.word, self.alphabet
        if self.machines and not signature.symbols and "same-alphabet" not in signature.given:
            alphabet = self._alphabet() if dice.one_in(4) else alphabet
        # The product of two large machines would be huge, so just one of them is large.
        must_choose = size > 30 and len(signature.machine_types) > 1
        if must_choose and (len(self.paths[0]) > SMALL if self.machines else dice.one_in(2)):
            size, word = dice.pick([1, 2, 3]), word[:2]
        if not self.names:
            most = max(*self.size.states, size) * (len(signature.machine_types) if is_apart else 1)
            self.names = draw_names(dice, signature, most, self.maker.awkward)
        if "numbered" in demands or own != signature.state_type:
            names = plain_names(signature, own, size, skip)
        elif self.is_hinted and not is_apart:
            names = dice.shuffled(self.names)[:size]
        else:
            names = self._some_names(size, skip)
        is_empty = "may-be-empty" in given and "one-start" not in demands and dice.one_in(60)
        is_empty = is_empty and not demands & {"dfa", "complete-dfa", "thompson"}
        numbered = draw_machine(dice, 0 if is_empty else len(names), alphabet, word, demands)
        self.paths.append(names[: len(numbered.states)] or names)
        m = renamed(numbered, names, has_epsilons)
        return m if not view or not type_ else _as_its_type_holds_it(m, view.parts, view.alphabet)

    def _some_names(self, size: int, skip: int) -> list[Any]:
        """Some of the scene's names. If they are just the first numbers, so are these."""
        chosen = list(self.names[skip : skip + size]) or list(self.names[-1:])
        is_plain = set(self.names) == set(range(len(self.names)))
        return (
            [toList(chosen).index(q) + skip for q in chosen]
            if is_plain and not skip and "disjoint" not in self.signature.given
            else chosen
        )

    def _alphabet(self) -> str:
        if self.maker.awkward and self.dice.one_in(10):
            return self.dice.pick(_ESCAPED_ALPHABETS)
        if "may-be-empty" in self.signature.given and self.dice.one_in(40):
            return ""
        return self.dice.pick(_ALPHABETS) if self.signature.has_graph else "ab"

    def _letters(self, symbols: str, length: int) -> str:
        return "".join(self.dice.pick(symbols) for _ in range(length if symbols else 0))

    def _symbols(self, given: Collection[str]) -> str:
        own = "".join(toList(self.machine.alphabet)) if self.signature.has_graph else self.alphabet
        return own + _FOREIGN if "any-symbol" in given and self.dice.one_in(4) else own

    def _symbol(self, given: Collection[str]) -> str:
        symbols = self._symbols(given) or "a"
        is_first = self.word and self.word[0] in symbols and self.dice.one_in(2)
        return self.word[0] if is_first and self.signature.has_graph else self.dice.pick(symbols)

    def _word(self, given: Collection[str], is_leaf: bool) -> str:
        dice, symbols = self.dice, self._symbols(given)
        if is_leaf and not (self.is_long and dice.one_in(4)):
            return self._letters(symbols, dice.pick([1, 1, 1, 1, 2, 2, 0]))
        word = "".join(a for a in self.word if a in symbols)
        match dice.below(6):
            case 3 if self.signature.has_graph:
                word = self._walk()
            case 4:
                word = word[: dice.below(len(word) + 1)] + self._letters(symbols, 1)
            case 3 | 5:
                word = self._letters(symbols, len(word) + dice.below(3))
        return word[:1] if "short" in given and not is_leaf else word

    def _walk(self) -> str:
        """What some path from a start spells."""
        m, word = to_nfa(self.machine), ""
        arrows = [*m.transitions, *((q, "", r) for q, r in m.epsilons)]
        at = self.paths[0][0]
        for _ in range(len(self.word) + 3):
            if exits := [(a, r) for q, a, r in arrows if q == at]:
                a, at = self.dice.pick(exits)
                word += a
        return word

    def _number(self, given: Collection[str]) -> int:
        if "digit" in given:
            return self.dice.below(10)
        if self.is_hinted and isinstance(self.names[0], int):
            n: int = self.dice.pick(self.names)
        else:
            n = len(self.word) + 1 if self.is_long else self.dice.below(13)
        if "positive" in given or "natural" in given:
            return max(abs(n), 1 if "positive" in given else 0)
        return -n if self.dice.one_in(5) else n


def _as_its_type_holds_it(m: Machine[Any], parts: Collection[str], fixed: str) -> Machine[Any]:
    """A type with no field for its symbols has only those that its transitions use."""
    if "alphabet" in parts or fixed:
        return m
    return replace(m, alphabet=frozenset(a for _, a, _ in m.transitions))
