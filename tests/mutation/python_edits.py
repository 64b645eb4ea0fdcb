"""Every small slip that can be made in one Python definition."""

import ast
from copy import deepcopy
from itertools import combinations

HELPERS = """
from pyautomata import toList as _in_order
def _some(xs, which):
    if isinstance(xs, (set, frozenset)):
        return frozenset(_in_order(xs)[which])
    return (xs if isinstance(xs, (tuple, list, str)) else tuple(xs))[which]
def _has(m, part, q, end):
    return any(arrow[end] == q for arrow in getattr(m, part, ()))
"""
"""What the edited code may call."""

PARTS = ["states", "starts", "finals", "transitions", "epsilons", "alphabet"]
ALIKE = [
    {"states", "starts", "finals"},
    {"left", "right"},
    {"Left", "Right"},
    {"Q", "F"},
    {"eStep", "eClose"},
    {"unionNFA", "tunionNFA", "productNFA", "tconcatNFA"},
    {"any", "all"},
    {ast.BitOr, ast.BitAnd, ast.Sub},
    {ast.Add, ast.Sub},
    {ast.And, ast.Or},
    {ast.Eq, ast.NotEq},
    {ast.In, ast.NotIn},
    {ast.LtE, ast.Lt, ast.Eq},
    {ast.Gt, ast.GtE},
]


def edits(definition):
    """Gives the kind of each slip, and the definition's text with that slip."""
    tree, seen = _Bare().visit(ast.parse(definition).body[0]), set()
    right = ast.unparse(tree)
    for parent in ast.walk(tree):
        for field, value in ast.iter_fields(parent):
            for i, node in enumerate(value if isinstance(value, list) else [value]):
                for kind, other in _instead_of(node, parent, field, tree):
                    changed = [*value[:i], other, *value[i + 1 :]] if node is not value else other
                    setattr(parent, field, changed)
                    text = ast.unparse(tree)
                    setattr(parent, field, value)
                    if text != right and text not in seen:
                        seen.add(text)
                        yield kind, text


class _Bare(ast.NodeTransformer):
    """Takes out docstrings, annotations and guards, where a slip changes no answer."""

    def visit_FunctionDef(self, node):
        node.returns, node.body = None, node.body[bool(ast.get_docstring(node)) :]
        for parameter in node.args.args:
            parameter.annotation = None
        return self.generic_visit(node)

    def visit_AnnAssign(self, node):
        return ast.copy_location(ast.Assign([node.target], node.value), node)

    def visit_If(self, node):
        return None if isinstance(node.body[0], ast.Raise) else self.generic_visit(node)

    def visit_Raise(self, node):
        return None


def _instead_of(node, parent, field, tree):
    for kind, others in [
        ("a wrong name", _wrong_names(node, tree)),
        ("a wrong operator or number", _wrong_operators(node)),
        ("two things swapped", _swaps(node)),
        ("a dropped term", _dropped_terms(node)),
        ("only some of a set", _only_some(node, field)),
        ("a missing condition", _missing_conditions(node, field)),
        ("an extra condition", _extra_conditions(node, parent, tree)),
    ]:
        yield from ((kind, other) for other in others)


def _code(text):
    return ast.parse(text, mode="eval").body


def _with(node, **fields):
    other = deepcopy(node)
    vars(other).update(fields)
    return other


def _like(thing):
    return sorted({x for alike in ALIKE if thing in alike for x in alike} - {thing}, key=str)


def _bound(node):
    names = (part for part in ast.walk(node) if isinstance(part, ast.Name))
    return sorted({name.id for name in names if isinstance(name.ctx, ast.Store)} - {"_"})


def _parameters(tree):
    return sorted({part.arg for part in ast.walk(tree) if isinstance(part, ast.arg)})


def _wrong_names(node, tree):
    if isinstance(node, ast.Attribute):
        yield from (_with(node, attr=other) for other in _like(node.attr))
    if isinstance(node, ast.Name) and isinstance(node.ctx, ast.Load):
        loops = (part for part in ast.walk(tree) if isinstance(part, (ast.For, ast.comprehension)))
        members = sorted({name for loop in loops for name in _bound(loop.target)})
        wholes = sorted({*_bound(tree), *_parameters(tree)} - {*members})
        alike = next((names for names in (members, wholes) if node.id in names), _like(node.id))
        yield from map(_code, alike)


def _wrong_operators(node):
    if isinstance(node, (ast.operator, ast.boolop, ast.cmpop)):
        yield from (other() for other in _like(type(node)))
    match node:
        case ast.Constant(bool(truth)):
            yield ast.Constant(not truth)
        case ast.Constant(int(n)):
            yield from (_code(f"({n + 1})"), _code(f"({n - 1})"))
        case ast.While(test, body):
            yield ast.If(test, [ast.For(_code("_"), _code("[0]"), body, [], lineno=0)], [])


def _swaps(node):
    field = "args" if isinstance(node, ast.Call) else "elts"
    things = getattr(node, field, []) if isinstance(node, ast.expr) else []
    for i, j in combinations(range(len(things)), 2):
        if j == i + 1 or len(things) == 3:
            swapped = list(things)
            swapped[i], swapped[j] = things[j], things[i]
            yield _with(node, **{field: swapped})


def _dropped_terms(node):
    match node:
        case ast.BinOp(left, _, right):
            yield from (left, right)
        case ast.Call(_, args):
            yield from args[-1:]
        case ast.List(things, ast.Load()) | ast.Set(things):
            for i in range(len(things)):
                yield _with(node, elts=things[:i] + things[i + 1 :])
        case ast.Attribute(_, part) if part in PARTS:
            yield _code(f"_some({ast.unparse(node)}, slice(0))")
        case ast.Expr() | ast.AugAssign() | ast.For() | ast.Continue():
            yield ast.Pass()


def _only_some(node, field):
    is_a_part = isinstance(node, ast.Attribute) and node.attr in PARTS
    is_a_set = isinstance(node, ast.Name) and node.id in ("qs", "qss", "ts", "es", "as_")
    if field == "iter" or ((is_a_part or is_a_set) and isinstance(node.ctx, ast.Load)):
        for which in ("slice(1)", "slice(-1, None)", "slice(2)", "slice(1, None)"):
            yield _code(f"_some({ast.unparse(node)}, {which})")


def _missing_conditions(node, field):
    if isinstance(node, ast.BoolOp):
        yield from node.values
    if field in ("ifs", "test") and isinstance(node, ast.expr):
        yield from (ast.Constant(True), ast.Constant(False))


def _extra_conditions(node, parent, tree):
    """A loop skips some of its turns, by how its variables stand in the machines."""
    if not isinstance(node, (ast.For, ast.comprehension)):
        return
    earlier = getattr(parent, "generators", [parent] if isinstance(parent, ast.For) else [])
    own = _bound(node.target)
    names = sorted({*own, *(name for loop in earlier for name in _bound(loop.target))})
    parameters = _parameters(tree)
    conditions = [f"{x} != {y}" for x, y in combinations(names, 2)]
    conditions += [f"{x} not in qs" for x in own if "qs" in parameters]
    for m in (name for name in parameters if name in ("m", "n")):
        conditions.append(f"not getattr({m}, 'epsilons', ())")
        for x in own:
            conditions += [f"{x} not in {m}.starts", f"{x} not in {m}.finals"]
            conditions += [f"not _has({m}, 'epsilons', {x}, {end})" for end in (0, -1)]
            conditions.append(f"_has({m}, 'transitions', {x}, 0)")
    for condition in map(_code, conditions):
        if isinstance(node, ast.For):
            yield _with(node, body=[ast.If(condition, node.body, [])])
        else:
            yield _with(node, ifs=[*node.ifs, condition])
