"""Turning a Python model's annotations, aliases and classes into descriptions of types.

Annotations are read as syntax. Once `State = str` has been run, nothing tells it from any other
string, and it is the name that says what the value is for.
"""

import ast
import builtins
import inspect
import typing
from collections import abc, defaultdict
from collections.abc import Sequence
from enum import Enum
from types import UnionType
from typing import Any

from pyautomata.assignment.inputs.signature import TEXT, UnsupportedTypeError
from pyautomata.assignment.model_description import WrittenTypes
from pyautomata.assignment.types import (
    ANY,
    BOOL,
    CHAR,
    INT,
    OPTIONAL,
    STRING,
    Constructor,
    Declaration,
    Declarations,
    ListOf,
    MapOf,
    Named,
    SetOf,
    TupleOf,
    Type,
    Variable,
    subtypes,
)
from pyautomata.runners.python.class_fields import attribute_for, constructor_parameters
from pyautomata.runners.python.model_file import MODULE, ModelFile
from pyautomata.runners.python.name_meanings import meaning_of

_OUR_WORDS: dict[str, Type] = {"State": ANY, "Symbol": CHAR, "Word": STRING}
"""What an assignment file may write, unless the model has its own type of that name."""
_SIMPLE: dict[Any, Type] = {
    int: INT,
    bool: BOOL,
    str: TEXT,
    Any: ANY,
    object: ANY,
    abc.Hashable: ANY,
}
_LISTS = (list, abc.Sequence, abc.MutableSequence, abc.Iterable, abc.Collection)
_MAPS = (dict, defaultdict, abc.Mapping, abc.MutableMapping)
_SETS = (set, frozenset, abc.Set, abc.MutableSet)
_TEXT_MEANING: dict[str, Type] = {"symbol": CHAR, "word": STRING}
_USUAL_FIELDS = {
    "start": "State",
    "final": "State",
    "alphabet": "list[Symbol]",
    "transitions": "list[tuple[State, Symbol, State]]",
    "epsilons": "list[tuple[State, State]]",
}
"""The type of a machine's field that has no annotation. Any other part is a list of states."""


class AnnotationReader:
    """Reads the annotations of one model, and collects the declarations that they need."""

    def __init__(self, model: ModelFile, written: WrittenTypes) -> None:
        self.model, self.written = model, written
        self.declarations = Declarations()
        self._names = {**vars(typing), **vars(builtins), **model.names}
        self.aliases = {
            name: value
            for tree in model.trees.values()
            for name, value in map(self._alias, tree.body)
            if name
        }

    def read(self, annotation: str | ast.expr) -> Type:
        """The type that an annotation stands for. It may raise an `UnsupportedTypeError`."""
        before = dict(self.declarations)
        try:
            return self._type(annotation)
        except UnsupportedTypeError:  # a declaration that was begun must not be left half made
            self.declarations.clear()
            self.declarations.update(before)
            raise

    def allows_none(self, annotation: str | ast.expr) -> bool:
        """Whether `None` is one of an annotation's alternatives."""
        options = self._alternatives(parsed(annotation))
        aliases = (self.aliases[name] for name in map(_name_in, options) if name in self.aliases)
        return any(map(_is_none, options)) or any(map(self.allows_none, aliases))

    def optional(self, type_: Type) -> Type:
        """The same type, marked as one whose values may also be `None`."""
        self.declarations[OPTIONAL.name] = OPTIONAL
        return Named(OPTIONAL.name, (type_,))

    def _type(self, annotation: str | ast.expr) -> Type:
        node = parsed(annotation)
        if (options := self._alternatives(node)) != [node] or _is_none(node):
            type_ = self._union([x for x in options if not _is_none(x)], ast.unparse(node))
            is_text = self.declarations.expanded(type_) in (TEXT, CHAR)
            return self.optional(type_) if is_text and any(map(_is_none, options)) else type_
        head, inside = _head_and_arguments(node)
        name, value = _name_in(head), self._value(head)
        if self.model.owns(value) and _is_known_by_identity(value):
            return ANY
        if name in self.aliases or self.model.owns(value) or self._is_bare_machine(name):
            name = value.__name__ if self.model.owns(value) and name not in self.aliases else name
            return self._named(name, value, tuple(map(self._type, inside)))
        if isinstance(value, typing.TypeVar) or name in self._variables:
            return Variable(name)
        if name in _OUR_WORDS and name not in self.model.names:
            return _OUR_WORDS[name]
        if value in (typing.Annotated, typing.Final) and inside:
            return self._type(inside[0])
        return self._built_in(typing.get_origin(value) or value, inside, ast.unparse(node))

    def _built_in(self, kind: Any, inside: Sequence[ast.expr], text: str) -> Type:
        if kind is tuple and inside and ast.unparse(inside[-1]) != "...":
            return TupleOf(tuple(map(self._type, inside)))
        if kind is tuple or kind in _LISTS or kind in _SETS:
            item = self._type(inside[0]) if inside else ANY
            mutable = kind not in (tuple, frozenset, abc.Set)
            return SetOf(item, mutable) if kind in _SETS else ListOf(item, mutable)
        if kind in _MAPS and len(inside) in (0, 2):
            return MapOf(*map(self._type, inside)) if inside else MapOf(ANY, ANY)
        if isinstance(kind, abc.Hashable) and kind in _SIMPLE:
            return _SIMPLE[kind]
        if kind is None:
            raise UnsupportedTypeError(f"the model has no type {text}")
        raise UnsupportedTypeError(f"we cannot handle the type {text}")

    def _union(self, options: Sequence[ast.expr], text: str) -> Type:
        """Classes make a type with several constructors. Anything else is a state of any kind."""
        if not options:
            raise UnsupportedTypeError("we cannot handle the type None")
        classes = [self._value(_head_and_arguments(each)[0]) for each in options]
        if len(options) > 1 and all(map(self.model.owns, classes)):
            name = " | ".join(kind.__name__ for kind in classes)
            if name not in self.declarations:
                self._declare_classes(name, classes)
            return Named(name)
        types = set(map(self._type, options))
        plain = set(map(self.declarations.expanded, types))
        if len(types) == 1 or plain <= {TEXT, CHAR}:
            return CHAR if len(types) > 1 else types.pop()
        if any(isinstance(t, MapOf | Named) or getattr(t, "mutable", False) for t in plain):
            raise UnsupportedTypeError(f"we cannot handle the type {text}")
        return ANY

    def _named(self, name: str, value: Any, arguments: tuple[Type, ...]) -> Named:
        if name not in self.declarations or self.declarations[name].haskell_module:
            if self.model.owns(value) and name not in self.aliases:
                self._declare_classes(name, [value])
            else:
                self._declare_synonym(name, value)
        return Named(name, arguments)

    def _declare_synonym(self, name: str, value: Any) -> None:
        self.declarations[name] = Declaration(name)  # it may be met again inside itself
        if name not in self.aliases or name in self.written.fields:
            count = len(self.written.fields.get(name) or self.written.parts[name])
            synonym: Type = TupleOf(self._field_types(name, [None] * count))
        elif (synonym := self._type(self.aliases[name])) == ListOf(ANY):
            if name in self.written.parts:  # as in `Fsm = tuple`
                synonym = TupleOf(self._field_types(name, [None] * len(self.written.parts[name])))
        elif synonym == TEXT:
            synonym = _TEXT_MEANING.get(meaning_of(name), TEXT)
        if any(isinstance(part, Named) and part.name == name for part in subtypes(synonym)):
            raise UnsupportedTypeError(f"we cannot handle the type {name}, which contains itself")
        self.declarations[name] = Declaration(name, _type_parameters(value), synonym=synonym)

    def _declare_classes(self, name: str, classes: Sequence[type]) -> None:
        self.declarations[name] = Declaration(name)
        kinds = list(dict.fromkeys(kind for each in classes for kind in self._concrete(each)))
        constructors = [c for kind in kinds for c in self._constructors(kind, len(kinds) > 1)]
        module = classes[0].__module__
        self.declarations[name] = Declaration(
            name,
            _type_parameters(classes[0]) if len(classes) == 1 else (),
            tuple(constructors),
            python_module="" if module == MODULE else module,
        )

    def _concrete(self, kind: type) -> list[type]:
        """A base class that has no fields stands for its subclasses."""
        subclasses: list[type] = kind.__subclasses__()
        # `dataclass(slots=True)` leaves behind a first version of its class, which has no name.
        named = [each for each in subclasses if self.model.names.get(each.__name__) is each]
        if named and (inspect.isabstract(kind) or not constructor_parameters(kind)):
            return [leaf for each in named for leaf in self._concrete(each)]
        return [kind]

    def _constructors(self, kind: type, is_one_of_several: bool) -> list[Constructor]:
        name = kind.__name__
        if issubclass(kind, Enum):
            return [Constructor(f"{name}.{member.name}") for member in kind]
        if issubclass(kind, dict):
            raise UnsupportedTypeError(f"we cannot handle the type {name}, a dict with fixed keys")
        parameters = constructor_parameters(kind)
        keywords = tuple(each.name for each in parameters)
        types = list(self._field_types(name, [annotation_of(each) for each in parameters]))
        attributes = []
        for place, keyword in enumerate(keywords):
            if not (attribute := attribute_for(keyword, kind, self.model.trees.values())):
                raise UnsupportedTypeError(f"we cannot tell where {name} keeps its {keyword}")
            attributes.append(attribute)
            usual = "symbol" if is_one_of_several else ""
            if types[place] == TEXT and (meaning_of(keyword) or usual) == "symbol":
                types[place] = CHAR
        return [Constructor(name, tuple(types), tuple(attributes), keywords=keywords)]

    def _field_types(self, name: str, annotations: Sequence[str | None]) -> tuple[Type, ...]:
        """What the file writes comes first, then the annotation, and then what is usual."""
        parts, written = self.written.parts.get(name, ()), self.written.fields.get(name, ())
        for said in filter(None, (parts, written)):
            if len(said) != len(annotations):
                raise UnsupportedTypeError(f"{name} has {len(annotations)} fields, not {len(said)}")
        types = []
        for place, annotation in enumerate(written or annotations):
            if not annotation and not parts:
                raise UnsupportedTypeError(
                    f"the fields of {name} have no types; annotate them or, if it is a machine, "
                    f"give its `parts` under [machine.{name}]"
                )
            usual = _USUAL_FIELDS.get(parts[place], "list[State]") if parts else ""
            if usual.startswith("list") and (annotation or "").lower() in ("list", "set"):
                annotation = f"{annotation}{usual.removeprefix('list')}"
            types.append(self._type(annotation or usual))
        return tuple(types)

    def _is_bare_machine(self, name: str) -> bool:
        """Whether only the assignment file has this name, for a machine that is a tuple."""
        return name in {*self.written.parts, *self.written.fields} - self.model.names.keys()

    def _alternatives(self, node: ast.expr) -> list[ast.expr]:
        head, inside = _head_and_arguments(node)
        if isinstance(node, ast.BinOp) and isinstance(node.op, ast.BitOr):
            inside = [node.left, node.right]
        elif self._value(head) is typing.Optional:
            inside = [*inside, ast.Constant(None)]
        elif self._value(head) is typing.Literal:
            inside = [ast.Name(type(ast.literal_eval(each)).__name__) for each in inside]
        elif self._value(head) is not typing.Union:
            return [node]
        return [option for each in inside for option in self._alternatives(parsed(each))]

    def _value(self, node: ast.expr) -> Any:
        """What a name, perhaps with dots, is bound to. It is `None` if there is no such name."""
        if isinstance(node, ast.Attribute):
            return getattr(self._value(node.value), node.attr, None)
        return self._names.get(node.id) if isinstance(node, ast.Name) else None

    @property
    def _variables(self) -> set[str]:
        """The type parameters that are declared as in `def f[Q]`, which Python 3.12 brought."""
        nodes = (node for tree in self.model.trees.values() for node in tree.body)
        return {each.name for node in nodes for each in getattr(node, "type_params", ())}

    def _alias(self, statement: ast.stmt) -> tuple[str, ast.expr]:
        """The name and the meaning of the alias that a statement defines. The name may be empty."""
        match statement:
            case ast.Assign([ast.Name(name)], ast.Call(maker, [_, value])):
                return name if self._value(maker) is typing.NewType else "", value
            case ast.AnnAssign(ast.Name(name), annotation, ast.expr() as value):
                return name if self._value(annotation) is typing.TypeAlias else "", value
            case ast.Assign([ast.Name(name)], value) if not isinstance(value, ast.Call):
                bound = self.model.names.get(name)
                is_type = isinstance(bound, type | UnionType) or typing.get_origin(bound)
                return name if is_type or bound is Any else "", value
            case ast.stmt(name=ast.Name(name), value=value):  # type: ignore[misc]
                return name, value  # the `type` statement of Python 3.12
        return "", ast.Constant(None)


def annotation_of(parameter: inspect.Parameter) -> str | None:
    """The text of a parameter's annotation, if it has one."""
    if (annotation := parameter.annotation) is parameter.empty:
        return None
    annotation = getattr(annotation, "__forward_arg__", annotation)
    return annotation if isinstance(annotation, str) else inspect.formatannotation(annotation)


def parsed(annotation: str | ast.expr) -> ast.expr:
    """The syntax of an annotation, without any quotation marks around it."""
    match annotation:
        case str(text) | ast.Constant(str(text)):
            try:
                return parsed(ast.parse(text.strip(), mode="eval").body)
            except (SyntaxError, ValueError):
                raise UnsupportedTypeError(f"{text!r} is not a type as Python writes one") from None
    assert isinstance(annotation, ast.expr)
    return annotation


def _head_and_arguments(node: ast.expr) -> tuple[ast.expr, list[ast.expr]]:
    if not isinstance(node, ast.Subscript):
        return node, []
    return node.value, node.slice.elts if isinstance(node.slice, ast.Tuple) else [node.slice]


def _name_in(node: ast.expr) -> str:
    return node.attr if isinstance(node, ast.Attribute) else getattr(node, "id", "")


def _is_known_by_identity(kind: type) -> bool:
    """Whether it is a class of states in which two objects with the same fields are two states."""
    is_plain = not any("__eq__" in vars(base) for base in kind.__mro__[:-1])
    return is_plain and not issubclass(kind, Enum) and kind.__name__.endswith(("State", "Node"))


def _is_none(node: ast.expr) -> bool:
    return ast.unparse(node) in ("None", "NoneType")


def _type_parameters(value: Any) -> tuple[str, ...]:
    variables = getattr(value, "__parameters__", ())
    return tuple(each.__name__ for each in variables) if isinstance(variables, tuple) else ()
