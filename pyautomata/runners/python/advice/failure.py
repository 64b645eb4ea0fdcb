"""Where an exception went through a student's code: the exact expression, and its variables."""

import ast
import re
from collections import ChainMap
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import islice
from types import CodeType, TracebackType
from typing import Any, TypeVar

from pyautomata.runners.python.advice.comprehension_variables import variables_at
from pyautomata.runners.python.advice.descriptions import Operand
from pyautomata.runners.python.advice.evaluation import UNKNOWN, evaluate
from pyautomata.runners.python.syntax_errors import FILE, without_syntax_errors

COMPREHENSIONS = (ast.ListComp, ast.SetComp, ast.DictComp, ast.GeneratorExp)
_Node = TypeVar("_Node", bound=ast.AST)


class Source:
    """A student's file, parsed so that the expression at a position can be found."""

    def __init__(self, text: str) -> None:
        compiling, self.broken = without_syntax_errors(text)
        self.lines, self.tree = text.split("\n"), ast.parse(compiling)
        self.parents = {
            child: node for node in ast.walk(self.tree) for child in ast.iter_child_nodes(node)
        }
        self._by_end: dict[tuple[int | None, int | None], list[Any]] = {}
        for node in self.parents:
            if isinstance(node, ast.expr | ast.stmt | ast.pattern):
                self._by_end.setdefault((node.end_lineno, node.end_col_offset), []).append(node)

    def node_at(self, entry: TracebackType) -> ast.AST | None:
        """The expression or statement that was running at one entry of a traceback."""
        positions = entry.tb_frame.f_code.co_positions()
        line, end_line, column, end_column = next(islice(positions, entry.tb_lasti // 2, None))
        ending = self._by_end.get((end_line, end_column), [])
        exact = [node for node in ending if (node.lineno, node.col_offset) == (line, column)]
        # Python puts the start of a method call that spans lines at the method's name.
        methods = [node for node in ending if isinstance(node, ast.Call | ast.Attribute)]
        found: Sequence[ast.AST] = exact or methods
        return found[-1] if found else None

    def around(self, node: ast.AST | None, kind: type[_Node]) -> Iterator[_Node]:
        """The nodes of a kind that hold this one, from the innermost outwards."""
        while node in self.parents:
            if isinstance(node := self.parents[node], kind):
                yield node


@dataclass(frozen=True)
class Failure:
    """An exception, at one of the student's frames that it went through."""

    error: BaseException
    source: Source
    entry: TracebackType
    caller: "Failure | None"
    """The student's frame before this one."""

    @classmethod
    def trail(cls, error: BaseException, source: Source) -> list["Failure"]:
        """One for each of the student's frames, ending with the innermost."""
        found: list[Failure] = []
        for entry in entries(error.__traceback__):
            if entry.tb_frame.f_code.co_filename == FILE:
                found.append(cls(error, source, entry, found[-1] if found else None))
        return found

    @property
    def line(self) -> int:
        """The line's number in the file."""
        return self.entry.tb_lineno

    @property
    def code(self) -> CodeType:
        """The compiled function that was running."""
        return self.entry.tb_frame.f_code

    @cached_property
    def node(self) -> ast.AST | None:
        """What failed. It is `None` in a notebook, whose source we do not have."""
        return self.source.node_at(self.entry)

    @property
    def parent(self) -> ast.AST | None:
        """The node that holds what failed."""
        return self.source.parents.get(self.node) if self.node else None

    @cached_property
    def function(self) -> ast.FunctionDef | None:
        """The outermost `def` around what failed."""
        return [None, *self.source.around(self.node, ast.FunctionDef)][-1]

    @cached_property
    def locals(self) -> dict[str, Any]:
        """The local variables, with those of the function that this one is written inside."""
        own, outer = variables_at(self.error, self.entry.tb_frame), self.caller
        while outer and not any(self.code is inner for inner in outer.code.co_consts):
            outer = outer.caller
        return outer.locals | own if outer else own

    @cached_property
    def variables(self) -> Mapping[str, Any]:
        """Every name in scope. A local whose value is lost still hides a global of its name."""
        frame, lost = self.entry.tb_frame, dict.fromkeys(bound_in(self.function), UNKNOWN)
        return ChainMap(self.locals, lost, frame.f_globals, frame.f_builtins)

    def says(self, pattern: str) -> re.Match[str] | None:
        """Search the exception's name and message."""
        return re.search(pattern, f"{type(self.error).__name__}: {self.error}")

    def operand(self, node: ast.AST, kind: str = "") -> Operand:
        """An expression with its value. `kind` is its type, if Python's message has named that."""
        value = evaluate(node, self.variables)
        if value is UNKNOWN or kind not in ("", type(value).__name__):
            return Operand(node, kind)
        return Operand(node, type(value).__name__, value)

    def culprit(self, kind: str, suspects: Iterable[ast.AST]) -> Operand | None:
        """The suspect whose value has the type that Python complains of, if we can tell which."""
        operands = [self.operand(node) for node in suspects]
        known = [each for each in operands if each.kind == kind]
        unknown = [each._replace(kind=kind) for each in operands if not each.kind]
        return known[0] if known else unknown[0] if len(unknown) == 1 else None


def entries(entry: TracebackType | None) -> Iterator[TracebackType]:
    """A traceback's entries, from this one inwards."""
    while entry:
        yield entry
        entry = entry.tb_next


def names_in(node: ast.AST) -> set[str]:
    """The names that some code uses or sets."""
    return {part.id for part in ast.walk(node) if isinstance(part, ast.Name)}


def bound_in(function: ast.AST | None) -> set[str]:
    """The parameters and variables of a function, and of everything inside it."""
    nodes = list(ast.walk(function)) if function else []
    names = {n.id for n in nodes if isinstance(n, ast.Name) and isinstance(n.ctx, ast.Store)}
    names |= {n.name for n in nodes if isinstance(n, ast.MatchAs) and n.name}
    return names | {n.arg for n in nodes if isinstance(n, ast.arg)}
