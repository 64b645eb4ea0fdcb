"""Loading the model solution, so that its functions can stand in for some of a Python file's.

They run in the student's process. So they are sent there compiled, with no text and no more of the
model than they need.
"""

import ast
import inspect
import itertools
import marshal
import sys
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from types import ModuleType
from typing import Any

from pyautomata.assignment.interface import Function, Interface
from pyautomata.assignment.machine_views import MachineView
from pyautomata.assignment.types import STRING, ListOf, MapOf, Named, SetOf, TupleOf, Type
from pyautomata.runners.python.file_classes import FileClasses
from pyautomata.runners.python.library_calls import Watch
from pyautomata.runners.python.objects import COLLECTIONS
from pyautomata.runners.python.statements import ANNOTATIONS_AS_TEXT, needed_by, statements
from pyautomata.runners.source_text import read_source

COUNTERS_LEAD = 200_000
"""How far the model's counters are moved on, to keep its new states apart from the student's."""


@dataclass(frozen=True)
class StandIns:
    """Which of the model's functions stand in for which of the student's, with their code."""

    names: Mapping[str, str]
    code: bytes
    variables: frozenset[str]
    """The global names that its functions set."""

    @classmethod
    def of(cls, interface: Interface, wanted: Mapping[str, str]) -> "StandIns":
        """For each key of `wanted`, the model's function that its value names."""
        python = {function.name: function.python_name for function in interface.functions}
        names = {python[theirs]: python[models] for theirs, models in wanted.items()}
        classes = (name.partition(".")[0] for name in FileClasses(interface, {}).constructors)
        whole = statements(ast.parse(read_source(interface.models["python"])), names.values())
        tree = ast.Module(needed_by([*names.values(), *classes], whole), [])
        code = compile(tree, "<the model>", "exec", ANNOTATIONS_AS_TEXT, True, optimize=2)
        declared = (node.names for node in ast.walk(tree) if isinstance(node, ast.Global))
        return cls(names, marshal.dumps(code), frozenset[str]().union(*declared))

    def load(
        self, interface: Interface, watch: Watch, students: FileClasses | None = None
    ) -> dict[str, Any]:
        """The functions, by the names that they take in a file that has these classes."""
        model = ModuleType("pyautomata_model")
        sys.modules[model.__name__] = model  # dataclasses look for it
        exec(marshal.loads(self.code), vars(model))
        del sys.modules[model.__name__]
        found = {name: vars(model)[name] for name in self.names.values()}
        if students and interface.is_a_teachers_own:
            self._move_counters_on(vars(model), interface)
            border = _Border(interface, FileClasses(interface, vars(model)), students)
            for function in interface.functions:
                if callable(ours := found.get(function.python_name)):
                    found[function.python_name] = border.across(function, ours)
        return {theirs: watch.stand_in(name, found[name]) for theirs, name in self.names.items()}

    def _move_counters_on(self, namespace: dict[str, Any], interface: Interface) -> None:
        """A counter is a global number, an `itertools.count`, or hidden behind a `fresh()`."""
        for name, value in list(namespace.items()):
            if name in self.variables and type(value) is int:
                namespace[name] += COUNTERS_LEAD
            elif isinstance(value, itertools.count):
                next(itertools.islice(value, COUNTERS_LEAD, None))
            elif name not in interface.python_names and self._is_hidden_counter(value, namespace):
                for _ in range(COUNTERS_LEAD):
                    value()

    def _is_hidden_counter(self, value: Any, namespace: dict[str, Any]) -> bool:
        if not inspect.isfunction(value) or value.__globals__ is not namespace:
            return False
        if value.__code__.co_argcount or self.variables.intersection(value.__code__.co_names):
            return False
        return isinstance(first := value(), int | str) and value() != first


@dataclass(frozen=True)
class _Border:
    """Copies values between a student's code and the model's, into the types that are declared.

    A student may have a set where the model expects a list, and each has classes of its own.
    """

    interface: Interface
    models: FileClasses
    students: FileClasses

    def across(self, function: Function, ours: Callable[..., Any]) -> Callable[..., Any]:
        """One of the model's functions, for a student's code to call."""
        types = {each.name: each.type for each in function.parameters}

        def inward(x: Any, type_: Type | None) -> Any:
            return self._copied(x, type_, self.students, self.models) if type_ else x

        def stand_in(*args: Any, **keywords: Any) -> Any:
            given = [*map(inward, args, function.takes), *args[len(function.takes) :]]
            result = ours(*given, **{k: inward(x, types.get(k)) for k, x in keywords.items()})
            return self._copied(result, function.result, self.models, self.students)

        return stand_in

    def _copied(self, x: Any, type_: Type, source: FileClasses, target: FileClasses) -> Any:
        def each(y: Any, of: Type) -> Any:
            return self._copied(y, of, source, target)

        declarations, view = self.interface.types.declarations, self.interface.types.view_of(type_)
        match type_ := declarations.expanded(type_):
            case ListOf(item, mutable) if type_ != STRING and isinstance(x, COLLECTIONS):
                return (list if mutable else tuple)(each(y, item) for y in x)
            case SetOf(item, mutable) if isinstance(x, COLLECTIONS):
                members = [each(y, item) for y in x]
                try:
                    return set(members) if mutable else frozenset(members)
                except TypeError:  # the student's states are lists
                    return members
            case MapOf(key, value) if isinstance(x, Mapping):
                return {each(k, key): each(v, value) for k, v in x.items()}
            case TupleOf(items) if isinstance(x, tuple | list) and len(x) == len(items):
                return tuple(_with_every_row(list(map(each, x, items)), view))
            case Named() if own := source.constructor_for(type(x)):
                options = {c.name: c.fields for c in declarations.constructors(type_)}
                fields = (getattr(x, attribute) for attribute in own.attributes)
                types = options.get(own.name, own.fields)
                return target.make(own.name, _with_every_row(list(map(each, fields, types)), view))
            case Named() if (member := source.member_name(x)) is not None:
                return target.make(member, [])
        return x


def _with_every_row(fields: list[Any], view: MachineView | None) -> list[Any]:
    """A machine's fields. As in any input, a dict of dicts is given a key for each state."""
    if not view or len(fields) != len(view.parts):
        return fields
    layout, given = view.layouts["transitions"], dict(zip(view.parts, fields, strict=True))
    if layout.kind == "map" and layout.parts[1].kind == "map":
        rows = given["transitions"]
        targets = [target for row in rows.values() for target in row.values()]
        states = targets if layout.is_deterministic else [q for qs in targets for q in qs]
        for part, field in given.items():
            if part in ("start", "final"):
                states.append(field)
            elif part in ("states", "starts", "finals") and isinstance(field, COLLECTIONS):
                states += field
        rows.update({q: {} for q in states if q not in rows})
    return fields
