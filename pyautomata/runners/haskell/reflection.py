"""Asking GHC for the types and the functions of a model solution.

`describe_haskell` gives them as GHC sees them. Once it is known which types are machines,
`with_machine_synonyms` finds those types where a signature spells them out or is missing.
"""

import json
import re
from collections.abc import Iterable, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

from pyautomata.assignment.interface import Function, Interface
from pyautomata.assignment.model_description import ModelDescription
from pyautomata.assignment.types import (
    Declarations,
    Named,
    TupleOf,
    Type,
    Variable,
    parts_of,
    substituted,
    subtypes,
    with_parts,
)
from pyautomata.assignment.wire import TypeSystem
from pyautomata.runners.definitions import excerpt
from pyautomata.runners.errors import LoadError
from pyautomata.runners.haskell.definitions import haskell_code, haskell_definitions
from pyautomata.runners.haskell.given_files import support_modules
from pyautomata.runners.haskell.reified_types import Reified, Unsupported
from pyautomata.runners.haskell.runner import Haskell
from pyautomata.runners.processes.process import Process
from pyautomata.runners.source_text import read_source

_NAME = re.compile(r"[^\W\d][\w']*")


def describe_haskell(model: Path, support: Sequence[Path] = ()) -> ModelDescription:
    """What a model defines. If it does not compile, a `LoadError` with GHC's message."""
    source = read_source(model)
    nothing = Interface(TypeSystem(Declarations()), (), model.stem, support=tuple(support))
    with _Reflection(source, nothing) as reflection:
        answer, (own_module, *given) = reflection.answer, reflection.modules
    reified = Reified(answer["types"], own_module, given)
    declarations, field_names = reified.declarations()
    selectors = reified.selectors()
    order = [d.name for d in haskell_definitions(source)] + list(answer["functions"])
    functions, unsupported = [], {}
    for name in sorted(answer["functions"].keys() - selectors, key=order.index):
        try:
            functions.append(reified.function(name, answer["functions"][name], declarations))
        except Unsupported as error:
            unsupported[name] = f"the type of {name} has {error}, which pyautomata cannot handle"
    names = _parameter_names(source, functions)
    return ModelDescription(declarations, tuple(functions), unsupported, names, field_names)


class _Reflection(Haskell):
    """The model in GHCi, which describes it in place of the usual greeting."""

    @property
    def modules(self) -> list[str]:
        """The model's module, and then those of the support files."""
        return [self.module, *support_modules(self.interface.support)]

    def script(self) -> list[str]:
        sources = [self.source, *map(read_source, self.interface.support)]
        words = dict.fromkeys(_NAME.findall("\n".join(map(haskell_code, sources))))
        lists = " ".join(json.dumps([*each], ensure_ascii=False) for each in (self.modules, words))
        return [
            ":set -package template-haskell",
            f":load Pyautomata.Reflect *{self.file}",
            f":module *{self.module}",
            *(f"import qualified {module}" for module in self.modules[1:]),
            "import qualified Pyautomata.Reflect",
            ":seti -XTemplateHaskell -w",
            f"System.IO.putStrLn $(Pyautomata.Reflect.describe {lists})",
        ]

    def loaded(self, greeting: dict[str, Any], process: Process) -> None:
        super().loaded(greeting, process)
        if "functions" not in greeting:
            raise LoadError(f"GHC did not describe {self.file}: {process.log()[:1000].strip()}")
        self.answer = greeting


def _parameter_names(source: str, functions: Iterable[Function]) -> dict[str, tuple[str, ...]]:
    """Those of each function that has a clause which names every argument."""
    code, counts = haskell_code(source), {each.name: len(each.takes) for each in functions}
    found: dict[str, tuple[str, ...]] = {}
    for d in haskell_definitions(source):
        clause = re.match(r"\s*[\w']+((?:\s+[a-z][\w']*)+)\s*[=|]", excerpt(code, d.lines))
        if clause and len(names := tuple(clause[1].split())) == counts.get(d.name):
            found.setdefault(d.name, names)
    return found


def with_machine_synonyms(
    description: ModelDescription, machines: Iterable[str]
) -> ModelDescription:
    """The description with these synonyms in the place of the tuples that they stand for.

    A tuple also counts if it is more general, as in `start (_, _, s, _, _) = s` with no signature.
    Where several synonyms fit, the first is taken. Names that are not of synonyms are ignored.
    """
    declarations = description.declarations
    synonyms = [name for name in machines if name in declarations and declarations[name].synonym]
    functions = tuple(_recognised(each, synonyms, declarations) for each in description.functions)
    return replace(description, functions=functions)


def _recognised(function: Function, synonyms: list[str], declarations: Declarations) -> Function:
    bindings: dict[str, Type] = {}
    copies = 0

    def folded(type_: Type) -> Type:
        nonlocal copies
        if isinstance(type_, Named) and type_.name in synonyms:
            return type_
        for name in synonyms if isinstance(type_, TupleOf) else ():
            copies += 1
            fresh = tuple(Variable(f"{each}{copies}'") for each in declarations[name].parameters)
            trial = dict(bindings)
            if _unify(Named(name, fresh), type_, trial, declarations):
                bindings.update(trial)
                return Named(name, fresh)
        return with_parts(type_, tuple(map(folded, parts_of(type_))))

    types = [folded(each) for each in (*function.takes, function.result)]
    *takes, result = (_resolved(each, bindings) for each in types)
    parameters = tuple(replace(p, type=t) for p, t in zip(function.parameters, takes, strict=True))
    constraints = dict.fromkeys(
        (class_name, part.name)
        for class_name, variable in function.constraints
        for part in subtypes(_resolved(Variable(variable), bindings))
        if isinstance(part, Variable)
    )
    return replace(function, parameters=parameters, result=result, constraints=tuple(constraints))


def _unify(one: Type, other: Type, bindings: dict[str, Type], declarations: Declarations) -> bool:
    """Whether more `bindings` can make two types equal. If so, they are added."""
    one, other = _resolved(one, bindings), _resolved(other, bindings)
    if one == other:
        return True
    for variable, value in ((one, other), (other, one)):
        if isinstance(variable, Variable):
            bindings[variable.name] = value
            return variable not in subtypes(value)
    one, other = declarations.expanded(one), declarations.expanded(other)
    ours, theirs = parts_of(one), parts_of(other)
    is_alike = len(ours) == len(theirs) and with_parts(one, theirs) == other
    pairs = zip(ours, theirs, strict=True)
    return is_alike and all(_unify(a, b, bindings, declarations) for a, b in pairs)


def _resolved(type_: Type, bindings: dict[str, Type]) -> Type:
    while (further := substituted(type_, bindings)) != type_:
        type_ = further
    return type_
