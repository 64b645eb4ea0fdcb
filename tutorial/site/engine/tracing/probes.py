"""Rewrites code so that it reports each thing that it does, by calling a probe.

    if q not in done:        becomes        if probe(0, True if q not in done else False):
        done.add(q)                             done.add(q)
                                                probe(1)

The number says which `Site` is reporting, and a probe gives back the value that it is passed.
`sys.settrace` would need no rewriting, but it does not tell the result of a condition or a call,
and it sees comprehensions differently in each version of Python.
"""

import ast
import builtins
from dataclasses import dataclass
from typing import Any, Literal

PROBE = "__report_a_step__"
"""The name under which the rewritten code expects to find the probe."""

Kind = Literal[
    "called",  # A function has begun.
    "returned",
    "ended",  # A function has run off its end.
    "yielded",
    "ran",  # A simple statement has finished, or a `break` or `continue` is about to jump.
    "tested",
    "looped",  # A `for` has taken its next item.
    "exhausted",  # A `for` has no more items.
    "matched",
    "caught",
    "gave",  # A call within an expression has given its result.
    "began",  # A comprehension has begun.
    "took",  # It is about to work something out for an item, such as a test.
    "filtered",
    "nested",  # It has found what a later `for` goes through.
    "keyed",  # A dict comprehension has worked out its key.
    "kept",
    "raised",  # This one has no probe, since it is read from the traceback.
]
Comprehension = ast.ListComp | ast.SetComp | ast.DictComp | ast.GeneratorExp
_SIMPLE = ast.Assign | ast.AugAssign | ast.AnnAssign | ast.Expr | ast.Delete | ast.Assert | ast.Pass


@dataclass(frozen=True, eq=False)
class Site:
    """A place that reports. `node` is the code to mark, and `owner` is what that is a part of."""

    kind: Kind
    node: Any
    owner: Any = None


class Probes(ast.NodeTransformer):
    """Puts probes into the statements that it visits, and lists their sites by number."""

    def __init__(self) -> None:
        self.sites: list[Site] = []

    def visit(self, node: ast.AST) -> Any:
        """Rewrite the parts of a node, and then the node itself."""
        if isinstance(node, ast.FunctionDef) and all(map(_does_nothing, node.body)):
            return node  # The checker knows an unwritten function by its empty body.
        self.generic_visit(node)
        match node:
            case ast.FunctionDef():
                self._function(node)
            case ast.Lambda():
                body = _after(self._probe("called", node), node.body)
                node.body = self._probe("returned", node.body, body)
            case ast.Return():
                node.value = self._probe("returned", node, node.value)
            case ast.Yield():
                node.value = self._probe("yielded", node, node.value)
            case ast.If() | ast.While() | ast.IfExp():
                node.test = self._test("tested", node.test, node)
            case ast.For():
                node.body.insert(0, self._statement("looped", node.target, node))
                node.orelse.insert(0, self._statement("exhausted", node.iter))
            case ast.match_case():
                node.body.insert(0, self._statement("matched", node.pattern))
            case ast.ExceptHandler():
                node.body.insert(0, self._statement("caught", node))
            case ast.Break() | ast.Continue():
                return [self._statement("ran", node), node]
            case ast.Call(ast.Name(name)) if name[0].islower() and not hasattr(builtins, name):
                return self._probe("gave", node, node)
            case _ if isinstance(node, Comprehension):
                self._comprehension(node)
            case ast.stmt() if isinstance(node, _SIMPLE) and not _is_constant(node):
                return [node, self._statement("ran", node)]
        return node

    def _function(self, node: ast.FunctionDef) -> None:
        if not isinstance(node.body[-1], ast.Return | ast.Raise):
            node.body.append(self._statement("ended", node))
        first = 0 if ast.get_docstring(node) is None else 1
        node.body.insert(first, self._statement("called", node))

    def _comprehension(self, node: Comprehension) -> None:
        """Its variables are passed to the probe, since each Python keeps them somewhere else."""
        names: list[str] = []

        def with_item(part: ast.expr) -> ast.expr:
            values: list[ast.expr] = [ast.Name(name, ast.Load()) for name in names]
            variables = ast.Dict([ast.Constant(name) for name in names], values)
            return _after(self._probe("took", part, variables, node), part)

        for clause in node.generators:
            if clause is not node.generators[0]:
                clause.iter = self._probe("nested", clause.iter, with_item(clause.iter), node)
            names += bound_names(clause.target)
            clause.ifs = [self._test("filtered", with_item(test), node) for test in clause.ifs]
        first = node.generators[0]
        first.iter = self._probe("began", first.iter, first.iter, node)
        if isinstance(node, ast.DictComp):
            node.key = self._probe("keyed", node.key, with_item(node.key), node)
            node.value = self._probe("kept", node.value, node.value, node)
        else:
            node.elt = self._probe("kept", node.elt, with_item(node.elt), node)

    def _test(self, kind: Kind, test: ast.expr, owner: ast.AST) -> ast.expr:
        """The probe is passed a bool, so that Python asks for a value's truth only once."""
        truth = ast.IfExp(test, ast.Constant(True), ast.Constant(False))
        return self._probe(kind, test, ast.copy_location(truth, test), owner)

    def _statement(self, kind: Kind, node: ast.AST, owner: ast.AST | None = None) -> ast.stmt:
        return ast.copy_location(ast.Expr(self._probe(kind, node, None, owner)), node)

    def _probe(
        self, kind: Kind, node: ast.AST, value: ast.expr | None = None, owner: ast.AST | None = None
    ) -> ast.expr:
        arguments = [ast.Constant(len(self.sites)), value or ast.Constant(None)]
        self.sites.append(Site(kind, node, owner))
        call = ast.Call(ast.Name(PROBE, ast.Load()), arguments, [])
        return ast.fix_missing_locations(ast.copy_location(call, node))


def bound_names(target: ast.AST) -> list[str]:
    """The names that the target of a `for` sets, from left to right."""
    names = [n for n in ast.walk(target) if isinstance(n, ast.Name)]
    names.sort(key=lambda name: (name.lineno, name.col_offset))
    return [name.id for name in names if isinstance(name.ctx, ast.Store)]


def _after(first: ast.expr, value: ast.expr) -> ast.expr:
    """`(first, value)[1]`, which evaluates both and gives the second."""
    both = ast.Subscript(ast.Tuple([first, value], ast.Load()), ast.Constant(1), ast.Load())
    return ast.fix_missing_locations(ast.copy_location(both, value))


def _is_constant(node: ast.AST) -> bool:
    return isinstance(node, ast.Expr) and isinstance(node.value, ast.Constant)


def _does_nothing(node: ast.AST) -> bool:
    return isinstance(node, ast.Pass) or _is_constant(node)
