"""Finding out how a student's types differ from the model's, by asking GHC what else would fit.

Each question is a statement that binds a name of its own. The driver's greeting lists the names
whose statements compiled, and so answers them all.
"""

import re
from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass
from itertools import combinations, permutations

from pyautomata.assignment.haskell_printer import haskell_declaration, haskell_signature
from pyautomata.assignment.interface import Function, Interface
from pyautomata.assignment.types import Declaration, Named, Variable, subtypes
from pyautomata.runners.definitions import excerpt
from pyautomata.runners.haskell import instances
from pyautomata.runners.haskell.definitions import haskell_code, haskell_definitions
from pyautomata.runners.haskell.qualified_names import STATE, qualified_type
from pyautomata.wording import listed

_PLACES = "first second third fourth fifth sixth seventh eighth".split()


def at_int(name: str) -> str:
    """The name that is bound to a function which is called with `Int` for its states."""
    return f"{name} at Int"


def questions_on_declarations(interface: Interface) -> Iterator[str]:
    """Statements that compile if the file declares each type as the model does."""
    declarations = interface.types.declarations
    for each in instances.used_declarations(interface):
        if not each.haskell_module:
            whole = Named(each.name, tuple(map(Variable, each.parameters)))
            theirs = " ".join([f"Subject.{each.name}", *(STATE for _ in each.parameters)])
            value = f"(Wire'.decode x :: {qualified_type(whole, declarations, STATE)}) :: {theirs}"
            test = f"\\[x] -> Wire'.answer (Wire'.const () ({value}))"
            yield f'Wire\'.bind "type {each.name}" ({test})'


def questions_on(function: Function, name: str, interface: Interface) -> Iterator[str]:
    """Statements that try a function in other ways, and one that logs its type."""
    qualified = f"Subject.{name}"
    yield instances.binding(function, qualified, interface, f"{name} exactly", checks_result=True)
    if any(isinstance(part, Variable) for each in function.takes for part in subtypes(each)):
        yield instances.binding(function, qualified, interface, at_int(name), state="Wire'.Int")
    for order in _orders(function):
        yield instances.binding(function, qualified, interface, f"{name} {order}", order=order)
    yield f'Wire\'.mark "type-of-{name}"'
    yield from ["wire'restore <- Wire'.printToLog", f":info {qualified}", "wire'restore"]


def _orders(function: Function) -> list[tuple[int, ...]]:
    """Other orders for the arguments, beginning with those that swap just two."""
    places = range(min(len(function.takes), len(_PLACES)))
    swaps = [
        tuple({i: j, j: i}.get(k, k) for k in range(len(function.takes)))
        for i, j in combinations(places, 2)
    ]
    others = [*permutations(places)][1:] if len(places) <= 3 else []
    return list(dict.fromkeys([*swaps, *others]))


@dataclass(frozen=True)
class TypeDifferences:
    """GHC's answers, as sentences for the student."""

    interface: Interface
    source: str
    ready: Collection[str]
    """The names whose statements compiled."""
    said: Mapping[str, str]
    """The sections of the log."""

    def has_wanted_type(self, name: str) -> bool:
        """Whether a function has the model's type after all, now that the file is accommodated."""
        return f"{name} exactly" in self.ready

    def changed_type(self, function: Function, is_refused: bool) -> str | None:
        """Why a function cannot be marked, if that is because a type is declared in another way.

        The states of a result are the student's own business, and a synonym matters only if the
        function `is_refused` at the model's type.
        """
        types, result = self.interface.types, function.result
        if (view := types.view_of(result)) and isinstance(result, Named):
            result = Named(view.name)
        used = types.declarations.used_by(*function.takes, result)
        for name in sorted(used, key=lambda x: (len(types.declarations.used_by(Named(x))), x)):
            wanted = types.declarations[name]
            if wanted.haskell_module or f"type {name}" in self.ready:
                continue
            theirs = self._declaration(wanted)
            if wanted.constructors or (theirs and is_refused):
                how = "has been changed" if theirs else "is not in the file"
                problem = f"{function.name} cannot be marked, because the given type {name} {how}"
                return _side_by_side(problem, theirs, haskell_declaration(wanted))
        return None

    def refusal(self, function: Function, name: str) -> str | None:
        """Why a function cannot be called, unless its type is not known."""
        if not self._signature(name):
            return None
        problem = f"{name} does not have the type that the exercise asks for"
        if order := next((x for x in _orders(function) if f"{name} {x}" in self.ready), None):
            moved = [_PLACES[place] for place, wanted in enumerate(order) if place != wanted]
            problem = f"{name} takes its {listed(moved)} arguments in the wrong order"
        return self._with_types(problem, function, name)

    def note(self, function: Function, name: str, is_at_int: bool) -> str:
        """A remark on a function that was marked although its type differs."""
        if is_at_int:
            remark = f"{name} should work for states of any type, and was tried on numbers only"
        else:
            remark = f"{name} gives a result of another type than the exercise asks for"
        return self._with_types(remark, function, name)

    def _with_types(self, sentence: str, function: Function, name: str) -> str:
        wanted = f"{name} :: {haskell_signature(function)}"
        return _side_by_side(sentence, self._signature(name), wanted)

    def _signature(self, name: str) -> str:
        """As GHC gives it, since the file may have none."""
        found = re.search(r"(?s)::(.*?)--", self.said.get(f"type-of-{name}", ""))
        if not found:
            return ""
        text = re.sub(r"forall [^.]*\.\s|(?:[A-Z][\w']*\.)+(?=\w)", "", found[1])
        return f"{name} :: {' '.join(text.split())}"

    def _declaration(self, wanted: Declaration) -> str:
        code = haskell_code(self.source)
        own = (d for d in haskell_definitions(self.source) if d.name == wanted.name)
        text = next((excerpt(code, d.lines) for d in own), "")
        return " ".join(re.split(r"\bderiving\b", text)[0].split())


def _side_by_side(sentence: str, theirs: str, wanted: str) -> str:
    lines = [f"{sentence}:", f"  yours:  {theirs:.300}" if theirs else "", f"  wanted: {wanted}"]
    return "\n".join(filter(None, lines))
