"""The alphabet, the word and the machines that the arguments of one input are all taken from."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace
from typing import Any

from pyautomata.assignment import oracles
from pyautomata.assignment.inputs.dice import Dice
from pyautomata.assignment.inputs.machines import (
    SMALL,
    draw_machine,
    meets_demands,
)
from pyautomata.assignment.inputs.signature import TEXT, Signature, UnsupportedTypeError
from pyautomata.assignment.inputs.sizes import Size
from pyautomata.assignment.inputs.state_names import draw_names, plain_names, renamed
from pyautomata.assignment.machine_views import MachineView
from pyautomata.assignment.oracles import mentioned_states
from pyautomata.assignment.preconditions import OF_A_MACHINE
from pyautomata.assignment.types import ANY, INT, STRING, Type
from pyautomata.port.machines import NFA, Machine
from pyautomata.port.values import toList

_ALPHABETS = ("a", *["ab"] * 8, "a", "b", "abc", "bc")
_ALPHABETS_WITH_NO_MACHINE = ("ab", "ab", "ab", "abc")
_ESCAPED_ALPHABETS = ("\"'\\", "1é😀", "a*|( ", "ε.\n\x0eH")
_SHORT_LENGTHS = (1, 1, 1, 2, 2, 2, 2, 3, 3, 3, 4, 4, 5, 0)
_MOST_STATES_IN_BOTH = 30
_NEEDS_A_STATE = {"one-start", "one-final", "dfa", "complete-dfa", "thompson"}


@dataclass(frozen=True)
class Brief:
    """What is asked of a scene. `InputMaker` explains the fields."""

    signature: Signature
    size: Size
    awkward: bool
    built: Sequence[Machine[Any]]
    names: Sequence[Any]
    word: str


@dataclass(frozen=True)
class _Slot:
    """What one machine must be like."""

    view: MachineView | None
    """Its type, unless only its parts are arguments."""
    state_type: Type
    demands: frozenset[str]


class Scene:
    """One machine for each that the function takes, or an unseen one if it takes none."""

    def __init__(self, brief: Brief, dice: Dice) -> None:
        self.brief, self.signature, self.dice = brief, brief.signature, dice
        self._is_lax = brief.awkward and dice.one_in(6)
        self.alphabet = self.signature.symbols or "".join(sorted({*brief.word})) or self._alphabet()
        states = max(brief.size.states) if brief.size.shape else dice.pick(brief.size.states)
        self.is_long = states > SMALL
        length = states - 1 if self.is_long or brief.size.shape else dice.pick(_SHORT_LENGTHS)
        self.word = brief.word or self.letters(self.alphabet, length)
        """A word that the machines are likely to accept."""
        self._names = brief.names
        self.machines: list[Machine[Any]] = []
        self.states: list[Sequence[Any]] = []
        """Each machine's states, with a start first."""
        parameters, view_of = self.signature.function.parameters, self.signature.types.view_of
        for each in parameters:
            if view_of(each.type):
                self.add_machine(each.type, each.given)
        if not self.machines:
            self.add_machine(next(iter(self.signature.machine_types), None), self.signature.given)

    def letters(self, symbols: str, length: int) -> str:
        """A random word."""
        return "".join(self.dice.pick(symbols) for _ in range(length if symbols else 0))

    def add_machine(self, type_: Type | None, given: Collection[str]) -> Machine[Any]:
        """Draw one more machine. With no type, it is one whose parts are the arguments."""
        slot = self._slot(type_, given)
        m, names = self._built(slot) if type_ and "built" in given else self._drawn(slot)
        if slot.view and "states" not in slot.view.parts:
            kept = {q: i for i, q in enumerate(sorted(mentioned_states(m)))}
            m = renamed(replace(m, states=frozenset(kept)), kept, has_epsilons=True)
        m = renamed(m, names, not slot.view or slot.view.has_epsilons)
        if slot.view and "alphabet" not in slot.view.parts and not slot.view.alphabet:
            m = replace(m, alphabet=frozenset(a for _, a, _ in m.transitions))
        self.machines.append(m)
        self.states.append(names[: len(m.states)] or names)
        return m

    def _slot(self, type_: Type | None, given: Collection[str]) -> _Slot:
        signature = self.signature
        given = {*given} - {*OF_A_MACHINE} if self._is_lax else given
        if not type_:
            return _Slot(None, signature.state_type, signature.demands(signature.view, given))
        view, state_type = signature.types.view_of(type_), signature.types.member_type(type_)
        return _Slot(view, signature.plain(state_type), signature.demands(view, given))

    def _built(self, slot: _Slot) -> tuple[Machine[int], list[Any]]:
        """One of the model's own machines, with its states numbered, and the names to give them."""
        pool = [m for m in self.brief.built if (len(m.states) > SMALL) == self.is_long]
        shuffled = [*self.dice.shuffled(pool), *self.brief.built]
        m = next((m for m in shuffled if meets_demands(m, slot.demands)), None)
        if m is None:
            raise UnsupportedTypeError("none of the model's constructions builds its argument")
        if not (self.machines or self.brief.word):
            self.word = self.dice.pick(sorted(oracles.words(m)) or [self.word])
        names = sorted(toList(m.states), key=lambda q: q not in m.starts)
        numbered = renamed(m, {q: i for i, q in enumerate(names)}, has_epsilons=True)
        fitting = (ANY, INT) if isinstance(names[0], int) else (ANY, TEXT, STRING)
        if self.signature.given & {"disjoint", "unused-names"} or slot.state_type not in fitting:
            plain = plain_names(self.signature, slot.state_type, len(names), self._names_taken())
            new_name = dict(zip(toList(m.states), plain, strict=True))
            names = [new_name[q] for q in names]
        return numbered, names

    def _drawn(self, slot: _Slot) -> tuple[Machine[int], list[Any]]:
        """A new machine, with its states numbered, and the names to give them."""
        dice, given = self.dice, self.signature.given
        size, word = self._size_and_word()
        names = self._names_for(slot, size)
        if shaped := self._shaped(slot, len(names)):
            return shaped, names
        may_differ = self.machines and not self.signature.symbols and "same-alphabet" not in given
        alphabet = self._alphabet() if may_differ and dice.one_in(4) else self.alphabet
        may_be_empty = "may-be-empty" in slot.demands and not slot.demands & _NEEDS_A_STATE
        size = 0 if may_be_empty and not self.is_long and dice.one_in(60) else len(names)
        m = draw_machine(dice, size, alphabet, word, slot.demands)
        if self._is_lax and dice.one_in(2):  # a list may hold a transition twice
            m = replace(m, transitions=m.transitions + m.transitions[:1])
        return m, names

    def _size_and_word(self) -> tuple[int, str]:
        """The number of states for the next machine, and the word to grow it around."""
        dice, options = self.dice, self.brief.size.states
        if self.brief.size.shape:
            size = options[len(self.machines) % len(options)]
            return size, self.word[: size - 1]
        size = len(self.word) + 1 if self.is_long else dice.pick(options)
        # The product of two large machines would be huge, so just one of them is large.
        must_choose = size > _MOST_STATES_IN_BOTH and len(self.signature.machine_types) > 1
        if must_choose and (len(self.states[0]) > SMALL if self.machines else dice.one_in(2)):
            return dice.pick([1, 2, 3]), self.word[:2]
        return size, self.word

    def _shaped(self, slot: _Slot, size: int) -> NFA[int] | None:
        """A machine of the shape that was asked for, if there is one and it is allowed."""
        shape, alphabet = self.brief.size.shape, self.alphabet
        if not (shape and alphabet and size > 1):
            return None
        # Each machine's word begins with a different symbol, so that their languages differ.
        word = alphabet[len(self.machines) % len(alphabet)] + self.word[1 : size - 1]
        m = shape(size, alphabet, word)
        transitions, epsilons = self.dice.shuffled(m.transitions), self.dice.shuffled(m.epsilons)
        m = NFA(m.states, alphabet, transitions, epsilons, m.starts, m.finals)
        return m if meets_demands(m, slot.demands) else None

    def _names_for(self, slot: _Slot, size: int) -> list[Any]:
        """Names for the next machine's states. It shares some with the others, if it may."""
        signature, brief, skip = self.signature, self.brief, self._names_taken()
        is_apart = "disjoint" in signature.given
        must_be_plain = "numbered" in slot.demands or slot.state_type != signature.state_type
        if must_be_plain or (brief.size.shape and not brief.names):
            return plain_names(signature, slot.state_type, size, skip)
        if brief.names and not is_apart:
            return list(brief.names if brief.size.shape else self.dice.shuffled(brief.names))[:size]
        if not self._names:
            most = max(*brief.size.states, size) * (len(signature.machine_types) if is_apart else 1)
            self._names = draw_names(self.dice, signature, most, brief.awkward)
        chosen = list(self._names[skip : skip + size]) or list(self._names[-1:])
        if not is_apart and all(type(q) is int and 0 <= q < len(self._names) for q in self._names):
            # The scene's names are just the first numbers, so each machine's should be too.
            rank = {q: i for i, q in enumerate(sorted(chosen))}
            return [rank[q] for q in chosen]
        return chosen

    def _names_taken(self) -> int:
        """How many names to pass over, if no two machines may share a state."""
        return sum(map(len, self.states)) if "disjoint" in self.signature.given else 0

    def _alphabet(self) -> str:
        dice = self.dice
        if self.brief.size.shape:
            return "ab"
        if self.brief.awkward and dice.one_in(10):
            return dice.pick(_ESCAPED_ALPHABETS)
        if "may-be-empty" in self.signature.given and dice.one_in(40):
            return ""
        return dice.pick(_ALPHABETS if self.signature.has_graph else _ALPHABETS_WITH_NO_MACHINE)
