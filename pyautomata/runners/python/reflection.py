"""Finding the types and the functions of a teacher's Python model."""

import ast
import inspect
from collections.abc import Collection, Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import Any

from pyautomata.assignment.inputs.signature import TEXT, UnsupportedTypeError
from pyautomata.assignment.interface import Function, Parameter
from pyautomata.assignment.model_description import ModelDescription, WrittenTypes
from pyautomata.assignment.types import (
    CHAR,
    INT,
    Declarations,
    ListOf,
    Named,
    SetOf,
    TupleOf,
    Type,
    subtypes,
)
from pyautomata.runners.python.annotations import AnnotationReader, annotation_of, parsed
from pyautomata.runners.python.class_fields import constructor_parameters
from pyautomata.runners.python.model_file import MODULE, load_model
from pyautomata.runners.python.name_meanings import meaning_of


def describe_python(
    model: Path, support: Sequence[Path], written: WrittenTypes
) -> ModelDescription:
    """What a model defines. It raises a `LoadError` if the model does not load."""
    file = load_model(model, support)
    reader = AnnotationReader(file, written)
    classes = {kind.__name__: kind for kind in file.names.values() if file.owns(kind)}
    field_names = {
        name: tuple(each.name for each in parameters)
        for name, kind in classes.items()
        if (parameters := constructor_parameters(kind))
    }
    for name in [*classes, *reader.aliases, *written.parts, *written.fields]:
        with suppress(UnsupportedTypeError):  # each function that needs the type will say why
            reader.read(name)
    functions, unsupported, parameter_names = [], {}, {}
    for name, annotation in dict(_top_level_names(file.trees[MODULE])).items():
        if name not in file.names or name in reader.aliases or file.owns(file.names[name]):
            continue
        value = file.names[name]
        try:
            if inspect.isfunction(inspect.unwrap(value)):
                parameter_names[name] = tuple(each.name for each in _parameters(value))
                functions.append(_function(name, value, reader))
            elif type_ := _constants_type(name, annotation, reader):
                functions.append(Function(name, (), type_))
        except UnsupportedTypeError as error:
            unsupported[name] = str(error)
    if file.has_a_counter():
        functions = [_clear_of_a_counter(each, written.parts) for each in functions]
    return ModelDescription(
        reader.declarations, tuple(functions), unsupported, parameter_names, field_names
    )


def _clear_of_a_counter(function: Function, machines: Collection[str]) -> Function:
    """Where new states come from a counter, a construction may take it that no two are alike."""

    def is_machine(type_: Type) -> bool:
        return isinstance(type_, Named) and type_.name in machines

    if not is_machine(function.result):
        return function
    several = sum(map(is_machine, function.takes)) > 1
    given = ("unused-names", "disjoint") if several else ("unused-names",)
    parameters = (replace(p, given=given) if is_machine(p.type) else p for p in function.parameters)
    return replace(function, parameters=tuple(parameters))


def _top_level_names(tree: ast.Module) -> Iterator[tuple[str, ast.expr | None]]:
    """Each name that a file defines, with its annotation if it is a value that has one."""
    for statement in tree.body:
        match statement:
            case ast.FunctionDef(name) | ast.Assign([ast.Name(name)]):
                yield name, None
            case ast.AnnAssign(ast.Name(name), annotation):
                yield name, annotation


def _constants_type(
    name: str, annotation: ast.expr | None, reader: AnnotationReader
) -> Type | None:
    """The type of a value that may be an answer, as a machine may. A counter, say, has none."""
    if written := reader.written.functions.get(name):
        return reader.read(written)
    kind = type(reader.model.names[name])
    if stated := annotation or (kind.__name__ if reader.model.owns(kind) else None):
        with suppress(UnsupportedTypeError):
            type_ = reader.read(stated)
            if isinstance(reader.declarations.expanded(type_), Named | TupleOf):
                return type_
    return None


def _parameters(function: Any) -> list[inspect.Parameter]:
    """Those that a caller gives. One like `seen=None` is for the function's own recursive calls."""
    found = []
    for each in inspect.signature(function).parameters.values():
        is_private = each.default is None or (
            each.default is not each.empty and not annotation_of(each)
        )
        if is_private or each.kind > each.POSITIONAL_OR_KEYWORD:
            break
        found.append(each)
    return found


def _function(name: str, value: Any, reader: AnnotationReader) -> Function:
    signature = inspect.signature(value)
    takes: Sequence[str | ast.expr | None]
    if written := reader.written.functions.get(name):
        takes, gives = _written_type(written)
        try:
            signature.bind(*takes)
        except TypeError:
            listed = ", ".join(signature.parameters)
            raise UnsupportedTypeError(
                f"the type {written} does not fit {name}({listed})"
            ) from None
    else:
        takes, gives = list(map(annotation_of, _parameters(value))), signature.return_annotation
        if None in takes or gives is signature.empty:
            raise UnsupportedTypeError(
                f"the type of {name} is not known; annotate its parameters and its result, or "
                'give its exercise a type, such as type = "(Fsm, list[State], Symbol) -> bool"'
            )
    types = [reader.read(annotation) for annotation in takes if annotation]
    state = _state_type(types, reader)
    names = [*signature.parameters, *[""] * len(types)]  # it may take `*args`
    texts = [ast.unparse(parsed(annotation)) for annotation in takes if annotation]
    parameters = tuple(
        replace(_parameter(type_, called, state, reader.declarations), name=called, annotation=text)
        for type_, called, text in zip(types, names, texts, strict=False)
    )
    result = reader.read(gives)
    return Function(
        name, parameters, reader.optional(result) if reader.allows_none(gives) else result
    )


def _written_type(text: str) -> tuple[list[ast.expr], ast.expr]:
    try:
        tree = ast.parse(text.strip(), mode="func_type")
    except (SyntaxError, ValueError):
        raise UnsupportedTypeError(
            f'the type {text!r} should be written like "(Fsm, list[State], Symbol) -> bool"'
        ) from None
    return tree.argtypes, tree.returns


def _state_type(types: Sequence[Type], reader: AnnotationReader) -> Type | None:
    """The type of the states of the first machine among some arguments, if there is one."""
    declarations = reader.declarations
    for type_ in types:
        match declarations.expanded(type_):
            case Named() as whole if len(options := declarations.constructors(whole)) == 1:
                fields, names = options[0].fields, options[0].keywords
            case TupleOf(fields) if len(fields) > 3:
                names = ()
            case _:
                continue
        names = reader.written.parts.get(getattr(type_, "name", ""), names)
        of_states = [
            f for f, name in zip(fields, names, strict=False) if meaning_of(name) == "state"
        ]
        plain = [declarations.without_synonyms(field) for field in of_states or fields]
        # A start is a state, and failing that the states are a collection of them.
        single: list[Type] = [field for field in plain if not isinstance(field, ListOf | SetOf)]
        if found := single or [field.item for field in plain if isinstance(field, ListOf | SetOf)]:
            return found[0]
    return None


def _parameter(type_: Type, name: str, state: Type | None, declarations: Declarations) -> Parameter:
    """An argument, with what it is for if its type is only made of strings or is a number."""
    plain = leaf = declarations.without_synonyms(type_)
    while isinstance(leaf, ListOf | SetOf):
        leaf = leaf.item
    aliases = [part.name for part in subtypes(type_) if isinstance(part, Named)]
    meanings = [meaning for each in [*aliases, name] if (meaning := meaning_of(each))]
    if leaf == INT:
        return Parameter(type_, ("number",) if meanings[:1] == ["number"] else ())
    if leaf == CHAR and meanings[-1:] == ["alphabet"]:
        return Parameter(type_, ("alphabet",))
    if leaf != TEXT:
        return Parameter(type_)
    possible = ["symbol", "word", "alphabet", *(["state"] if state in (TEXT, None) else [])]
    usual = "state" if plain != TEXT and state == TEXT else "word"
    meaning = next((each for each in meanings if each in possible), usual)
    if meaning == "alphabet" and isinstance(plain, SetOf):
        type_ = SetOf(CHAR, plain.mutable)
    return Parameter(type_, (meaning,))
