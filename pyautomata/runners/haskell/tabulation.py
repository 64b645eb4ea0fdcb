"""Haskell code that encodes a machine with a function among its fields.

The function is applied to each of the machine's states and symbols. A move that leaves the states
is then in the table, where the checks will find it. `Wire'` is the driver.
"""

from itertools import count

from pyautomata.assignment.machine_views import MachineView
from pyautomata.assignment.transition_layouts import Layout
from pyautomata.assignment.types import (
    INT,
    Arrow,
    Declarations,
    ListOf,
    Named,
    TupleOf,
    Type,
    subtypes,
)
from pyautomata.assignment.wire import TypeSystem
from pyautomata.port.show import show_string
from pyautomata.runners.haskell.qualified_names import constructor_named, pattern

_USUAL_SYMBOLS = "ab"
"""For a machine that has no field for its alphabet, if the assignment does not give one."""


def has_function(type_: Type, declarations: Declarations) -> bool:
    """Whether a value of some type may hold a function."""
    used = [declarations[name] for name in declarations.used_by(type_)]
    inside = [field for each in used for c in each.constructors for field in c.fields]
    inside += [each.synonym for each in used if each.synonym]
    return any(isinstance(part, Arrow) for whole in (type_, *inside) for part in subtypes(whole))


class Tabulation:
    """Writes expressions of the type `Json`."""

    def __init__(self, types: TypeSystem) -> None:
        self.types, self._numbers = types, count()

    def encoded(self, value: str, type_: Type) -> str:
        """The JSON of a value that is a machine, or a list or a tuple with machines in it."""
        if has_function(type_, self.types.declarations):
            if view := self.types.view_of(type_):
                return self._machine(value, view)
            match self.types.declarations.expanded(type_):
                case ListOf(item):
                    [x] = self._fresh(1)
                    return f"(Wire'.Array [{self.encoded(x, item)} | {x} <- {value}])"
                case TupleOf(items):
                    xs = self._fresh(len(items))
                    parts = ", ".join(map(self.encoded, xs, items))
                    return f"(case {value} of {{({', '.join(xs)}) -> Wire'.Array [{parts}]}})"
        return f"(Wire'.encode {value})"

    def _machine(self, value: str, view: MachineView) -> str:
        fields = dict(zip(view.parts, self._fresh(len(view.parts)), strict=True))
        whole = self.types.declarations.expanded(Named(view.name))
        name = view.constructor if isinstance(whole, Named) else ""
        layouts = {
            part: Layout("function", (Layout("source"), Layout("target")))
            for part, type_ in view.field_types.items()
            if isinstance(type_, Arrow)  # such as a test for being final
        } | view.layouts
        written = ", ".join(
            self._table(x, layouts[part], []) if part in layouts else f"Wire'.encode {x}"
            for part, x in fields.items()
        )
        built = f"Wire'.constructed {show_string(name)}" if name else "Wire'.Array"
        fixed = f"Wire'.decode (Wire'.encode {show_string(view.alphabet or _USUAL_SYMBOLS)})"
        symbols = [f"Wire'.toList {fields['alphabet']}" if "alphabet" in fields else fixed]
        symbols += [f"[Wire'.decode (Wire'.encode {show_string(e)})]" for e in view.epsilon[:1]]
        if "states" not in fields:
            start = fields.get("start")
            starts = f"[{start}]" if start else f"(Wire'.toList {fields['starts']})"
            steps = ", ".join(self._targets(fields[part], x) for part, x in view.layouts.items())
            states = (
                f"Wire'.reachedFrom {starts} (\\q' -> let {{qs' = [q']}} in Wire'.concat [{steps}])"
            )
        elif view.field_types["states"] == INT:
            states = f"Wire'.take {fields['states']} [0 ..]"
        else:
            states = f"Wire'.toList {fields['states']}"
        known = f"qs' = {states}; symbols' () = Wire'.concat [{', '.join(symbols)}]"
        taken_apart = self._joined(name, list(fields.values()))
        return f"(case {value} of {{{taken_apart} -> let {{{known}}} in {built} [{written}]}})"

    def _table(self, value: str, layout: Layout, arguments: list[str]) -> str:
        """The JSON of a function's result, or of a field if there are no `arguments` yet."""
        if layout.kind not in ("function", "map") or not layout.has("function"):
            given = ", ".join(f"Wire'.encode {x}" for x in arguments)
            whole = f"(Wire'.encode {value})"
            return f"(Wire'.entry [{given}] {whole})" if arguments else whole
        key, result = self._fresh(2)
        rows = f"({key}, {result}) <- {self._pairs(value, layout)}"
        inner = self._table(result, layout.parts[1], [*arguments, key])
        return f"(Wire'.table [(Wire'.encode {key}, {inner}) | {rows}])"

    def _pairs(self, value: str, layout: Layout) -> str:
        """A list of the arguments and results of a function, or the keys and values of a map."""
        if layout.kind == "map":
            return f"Wire'.pairsIn {value}"
        [x] = self._fresh(1)
        return f"[({x}, {value} {x}) | {x} <- {self._all(layout.parts[0])}]"

    def _all(self, layout: Layout) -> str:
        """A list of every value that a function's argument can have."""
        match layout.kind:
            case "source" | "target":
                return "qs'"
            case "symbol":
                return "symbols' ()"
            case "choice":
                return f"Wire'.concat [{', '.join(map(self._all, layout.parts))}]"
        xs = self._fresh(len(layout.parts))
        drawn = ", ".join(f"{x} <- {self._all(p)}" for x, p in zip(xs, layout.parts, strict=True))
        return f"[{self._joined(layout.name, xs)} | {drawn or '() <- [()]'}]"

    def _targets(self, value: str, layout: Layout) -> str:
        """A list of the states that some transitions lead to. A function is tried on `qs'`."""
        if layout.kind == "target" or not layout.has("target"):
            return f"[{value}]" if layout.kind == "target" else "[]"
        if layout.kind in ("list", "set", "map", "function"):
            [x] = self._fresh(1)
            is_keyed = layout.kind in ("map", "function")
            drawn = f"(_, {x}) <- {self._pairs(value, layout)}"
            drawn = drawn if is_keyed else f"{x} <- Wire'.toList {value}"
            return f"Wire'.concat [{self._targets(x, layout.parts[-1])} | {drawn}]"
        cases = []
        for option in layout.parts if layout.kind == "choice" else [layout]:
            xs = self._fresh(len(option.parts))
            found = ", ".join(map(self._targets, xs, option.parts))
            cases.append(f"{self._joined(option.name, xs)} -> Wire'.concat [{found}]")
        return f"(case {value} of {{{'; '.join(cases)}}})"

    def _joined(self, constructor: str, fields: list[str]) -> str:
        """A constructor with its fields, or a tuple if there is no constructor."""
        if not constructor:
            return f"({', '.join(fields)})"
        return pattern(*constructor_named(constructor, self.types.declarations), fields)

    def _fresh(self, how_many: int) -> list[str]:
        return [f"v{next(self._numbers)}'" for _ in range(how_many)]
