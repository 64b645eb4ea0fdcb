"""The GHCi statements that let the driver call a file's functions, derived from their types.

Every name in them is qualified, so none can clash with the file's own. `Wire'` is the driver, and
`Subject` stands for the file's module.
"""

from collections.abc import Iterator

from pyautomata.assignment.haskell_printer import haskell_type
from pyautomata.assignment.interface import Function, Interface
from pyautomata.assignment.types import (
    Atom,
    Constructor,
    Declaration,
    Declarations,
    Named,
    Type,
    Variable,
)

OPTIONS = ":seti -XFlexibleInstances -XFlexibleContexts -XScopedTypeVariables -w"


def instances(interface: Interface) -> Iterator[str]:
    """Statements that give each declared type an `Encode` and a `Decode` instance.

    One that does not fit the file fails alone, and costs only the functions that need it.
    """
    declarations = interface.types.declarations
    groups: dict[frozenset[str], list[Declaration]] = {}
    for each in declarations.values():
        if each.constructors and each.haskell_module != "Prelude":
            groups.setdefault(declarations.used_by(Named(each.name)), []).append(each)
    # A type comes after those that it uses, and types that use each other come together.
    for _, group in sorted(groups.items(), key=lambda item: len(item[0])):
        for declaration in group:
            yield from _optional_constants(declaration)
        for write in (_encode_instance, _decode_instance):
            yield "\n".join([":{", *(write(each, declarations) for each in group), ":}"])


def binding(function: Function, name: str, interface: Interface) -> str:
    """The statement that offers one function to the driver. `name` is qualified."""
    declarations = interface.types.declarations
    types = [_type(t, declarations, "Wire'.State") for t in function.takes]
    variables = ", ".join(f"x{i}" for i in range(len(types)))
    arguments = "".join(f" (Wire'.decode x{i} :: {t})" for i, t in enumerate(types))
    # Asking for `Show` also lets GHCi give a type to a function that is just `undefined`.
    used = map(declarations.__getitem__, declarations.used_by(function.result))
    answer = "Wire'.answerAndShow" if all(each.can_be_shown for each in used) else "Wire'.answer"
    call = f"\\[{variables}] -> {answer} ({name}{arguments})"
    return f'Wire\'.bind "{name.rpartition(".")[2]}" ({call})'


def pattern(constructor: Constructor, module: str, fields: list[str]) -> str:
    """A constructor applied to some fields, as a pattern or an expression."""
    name = f"{module}.{constructor.operator or constructor.name}"
    return f"({' '.join([f'({name})' if constructor.operator else name, *fields])})"


def _type(type_: Type, declarations: Declarations, variable: str = "") -> str:
    """A qualified type. Synonyms are written out, so that a file need not declare them."""

    def spell(named: Atom | Variable | Named) -> str:
        if isinstance(named, Variable):
            return variable or named.name
        if isinstance(named, Atom) or declarations[named.name].haskell_module == "Prelude":
            return f"Wire'.{named.name}"
        return f"{_module(named, declarations)}.{named.name}"

    return haskell_type(declarations.without_synonyms(type_), spell)


def _module(type_: Named | Declaration, declarations: Declarations) -> str:
    return declarations[type_.name].haskell_module or "Subject"


def _head(kind: str, needs: list[str], declaration: Declaration, declarations: Declarations) -> str:
    variables = declaration.parameters
    context = ", ".join(f"Wire'.{name} {variable}" for variable in variables for name in needs)
    whole = _type(Named(declaration.name, tuple(map(Variable, variables))), declarations)
    return f"instance ({context}) => Wire'.{kind} ({whole}) where"


def _encode_instance(declaration: Declaration, declarations: Declarations) -> str:
    lines = [_head("Encode", ["Encode"], declaration, declarations)]
    for each in declaration.constructors:
        fields = [f"x{i}" for i in range(len(each.fields))]
        written = pattern(each, _module(declaration, declarations), fields)
        encoded = ", ".join(f"Wire'.encode {field}" for field in fields)
        if not each.is_optional:
            lines.append(f'  encode {written} = Wire\'.constructed "{each.name}" [{encoded}]')
    if any(each.is_optional for each in declaration.constructors):
        lines.append("  encode x = Wire'.constructed (Wire'.show x) []")
    return "\n".join(lines)


def _decode_instance(declaration: Declaration, declarations: Declarations) -> str:
    lines = [_head("Decode", ["Ord", "Encode", "Decode"], declaration, declarations)]
    lines.append("  decode json = case Wire'.constructorIn json of")
    for each in declaration.constructors:
        count = len(each.fields)
        fields = [
            f"(Wire'.decode (Wire'.field {i} {count} json) :: {_type(field, declarations)})"
            for i, field in enumerate(each.fields)
        ]
        if not each.is_optional:
            built = pattern(each, _module(declaration, declarations), fields)
            lines.append(f'    "{each.name}" -> {built}')
    if any(each.is_optional for each in declaration.constructors):
        found = f"Wire'.lookup name wire'{declaration.name}"
        lines.append(f"    name | Wire'.Just constant <- {found} -> constant")
    lines.append(f'    _ -> Wire\'.unexpected "a {declaration.name}" json')
    return "\n".join(lines)


def _optional_constants(declaration: Declaration) -> Iterator[str]:
    """Make a list of the optional constants that the file has, and announce each as ready.

    The statement for one that is missing fails, and leaves the list as it was.
    """
    if optional := [each.name for each in declaration.constructors if each.is_optional]:
        found = f"wire'{declaration.name}"
        yield f"let {found} = []"
        for name in optional:
            yield f'{found} <- Wire\'.return (("{name}", Subject.{name}) : {found})'
        yield f"Wire'.sequence_ [Wire'.bind name (\\_ -> Wire'.answer name) | (name, _) <- {found}]"
