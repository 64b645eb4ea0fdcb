"""An assignment's types and constructors, as generated Haskell code names them.

Every name is qualified, so none can clash with the file's own. `Wire'` is the driver, and
`Subject` stands for the file's module.
"""

from pyautomata.assignment.haskell_printer import haskell_type
from pyautomata.assignment.types import (
    Atom,
    Constructor,
    Declaration,
    Declarations,
    Named,
    Type,
    Variable,
)

STATE = "Wire'.State"
"""What a type variable is, when a function is called."""


def module_of(declaration: Declaration) -> str:
    """The module through which a type and its constructors are named."""
    module = declaration.haskell_module
    return "Wire'" if module == "Prelude" else module or "Subject"


def qualified_type(type_: Type, declarations: Declarations, variable: str = "") -> str:
    """A type, with `variable` for its variables. A file need not declare the synonyms in it."""

    def spell(named: Atom | Variable | Named) -> str:
        if isinstance(named, Variable):
            return variable or named.name
        module = "Wire'" if isinstance(named, Atom) else module_of(declarations[named.name])
        return f"{module}.{named.name}"

    return haskell_type(declarations.without_synonyms(type_), spell)


def constructor_named(name: str, declarations: Declarations) -> tuple[Constructor, str]:
    """A constructor, and its module."""
    every = ((c, module_of(d)) for d in declarations.values() for c in d.constructors)
    return next((c, module) for c, module in every if c.name == name)


def pattern(constructor: Constructor, module: str, fields: list[str]) -> str:
    """A constructor applied to some fields, as a pattern or an expression."""
    name = f"{module}.{constructor.operator or constructor.name}"
    return f"({' '.join([f'({name})' if constructor.operator else name, *fields])})"
