"""The GHCi statements that let the driver call a file's functions, derived from their types.

Every name in them is qualified, so none can clash with the file's own. `Wire'` is the driver, and
`Subject` stands for the file's module.
"""

from collections.abc import Iterator, Sequence

from pyautomata.assignment.interface import Function, Interface
from pyautomata.assignment.types import Declaration, Declarations, Named, Variable
from pyautomata.port.show import show_string
from pyautomata.runners.haskell.qualified_names import STATE, module_of, pattern, qualified_type
from pyautomata.runners.haskell.tabulation import Tabulation

OPTIONS = ":seti -XFlexibleInstances -XFlexibleContexts -XScopedTypeVariables -w"


def used_declarations(interface: Interface) -> list[Declaration]:
    """Those that the functions need. A student may have a type of the same name as another."""
    declarations = interface.types.declarations
    used = declarations.used_by(*(t for f in interface.functions for t in (*f.takes, f.result)))
    return [each for each in declarations.values() if each.name in used]


def instances(interface: Interface) -> Iterator[str]:
    """Statements that give each declared type an `Encode` and a `Decode` instance.

    One that does not fit the file fails alone, and costs only the functions that need it.
    """
    declarations = interface.types.declarations
    groups: dict[frozenset[str], list[Declaration]] = {}
    for each in used_declarations(interface):
        if each.constructors and each.haskell_module != "Prelude":
            groups.setdefault(declarations.used_by(Named(each.name)), []).append(each)
    # A type comes after those that it uses, and types that use each other come together.
    for _, group in sorted(groups.items(), key=lambda item: len(item[0])):
        for declaration in group:
            yield from _optional_constants(declaration)
        for write in (_encode_instance, _decode_instance):
            yield "\n".join([":{", *(write(each, declarations) for each in group), ":}"])


def binding(
    function: Function,
    name: str,
    interface: Interface,
    label: str = "",
    state: str = STATE,
    order: Sequence[int] = (),
    checks_result: bool = False,
) -> str:
    """The statement that offers one function to the driver, under its own name or a `label`.

    `name` is qualified. It is given its arguments in some `order`, with `state` for each variable.
    """
    declarations = interface.types.declarations
    types = [qualified_type(each, declarations, state) for each in function.takes]
    variables = ", ".join(f"x{i}" for i in range(len(types)))
    arguments = "".join(f" (Wire'.decode x{i} :: {types[i]})" for i in order or range(len(types)))
    wanted = qualified_type(function.result, declarations, state)
    result = f"({name}{arguments} :: {wanted})" if checks_result else f"({name}{arguments})"
    used = map(declarations.__getitem__, declarations.used_by(function.result))
    if not interface.explores_types and all(each.can_be_shown for each in used):
        # Asking for `Show` also lets GHCi give a type to a function that is just `undefined`.
        answer = f"Wire'.answerAndShow {result}"
    else:
        answer = f"Wire'.answer {Tabulation(interface.types).encoded(result, function.result)}"
    return f'Wire\'.bind "{label or name.rpartition(".")[2]}" (\\[{variables}] -> {answer})'


def _head(kind: str, needs: list[str], declaration: Declaration, declarations: Declarations) -> str:
    variables = declaration.parameters
    context = ", ".join(f"Wire'.{name} {variable}" for variable in variables for name in needs)
    whole = qualified_type(Named(declaration.name, tuple(map(Variable, variables))), declarations)
    return f"instance ({context}) => Wire'.{kind} ({whole}) where"


def _encode_instance(declaration: Declaration, declarations: Declarations) -> str:
    lines = [_head("Encode", ["Encode"], declaration, declarations)]
    for each in declaration.constructors:
        fields = [f"x{i}" for i in range(len(each.fields))]
        written = pattern(each, module_of(declaration), fields)
        encoded = ", ".join(f"Wire'.encode {field}" for field in fields)
        if not each.is_optional:
            name = show_string(each.name)
            lines.append(f"  encode {written} = Wire'.constructed {name} [{encoded}]")
    if any(each.is_optional for each in declaration.constructors):
        lines.append("  encode x = Wire'.constructed (Wire'.show x) []")
    else:
        extra = f"the type {declaration.name} has a constructor that the given one does not"
        lines.append(f'  encode _ = Wire\'.errorWithoutStackTrace "{extra}"')
    return "\n".join(lines)


def _decode_instance(declaration: Declaration, declarations: Declarations) -> str:
    lines = [_head("Decode", ["Ord", "Encode", "Decode"], declaration, declarations)]
    lines.append("  decode json = case Wire'.constructorIn json of")
    for each in declaration.constructors:
        count = len(each.fields)
        fields = [
            f"(Wire'.decode (Wire'.field {i} {count} json) :: {qualified_type(t, declarations)})"
            for i, t in enumerate(each.fields)
        ]
        if not each.is_optional:
            built = pattern(each, module_of(declaration), fields)
            lines.append(f"    {show_string(each.name)} -> {built}")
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
