"""Reading a call of automata-lib's `DFA` or `NFA` from Python source, which is never run."""

import ast
import warnings
from collections import Counter
from typing import Any

from pyautomata.formats.labelled_arrows import MAX_NESTING
from pyautomata.port.errors import LimitError, ParseError
from pyautomata.port.machines import FSM, NFA, Machine

MAX_VALUES = 200_000
"""The most values that the arguments may hold, counting a variable's each time that it is used."""

_CLASSES = ("DFA", "NFA", "VisualDFA", "VisualNFA")
_ARGUMENTS = ("states", "input_symbols", "transitions", "initial_state", "final_states")
_COLLECTIONS = {"set": frozenset, "frozenset": frozenset, "list": tuple, "tuple": tuple}
_OPERATIONS = {
    *("from_nfa", "from_dfa", "from_regex", "minify", "complement", "reverse", "option"),
    *("union", "intersection", "difference", "symmetric_difference", "concatenate", "kleene_star"),
    *("eliminate_lambda", "to_complete", "to_partial", "left_quotient", "right_quotient"),
}
"""Methods that make another machine, which may be the one that the author means."""


def read(text: str) -> Machine[Any]:
    """The machine that the one call of `DFA` or `NFA` would make.

    >>> read('''DFA(states={0}, input_symbols={"a"}, transitions={0: {"a": 0}},
    ...             initial_state=0, final_states=set())''').transitions
    ((0, 'a', 0),)
    """
    nodes = list(ast.walk(_parsed(text)))
    call = _the_call(nodes)
    given = {keyword.arg: keyword.value for keyword in call.keywords}
    if missing := [name for name in _ARGUMENTS if name not in given]:
        raise _error(call, f"the call needs an argument written as {missing[0]}=")
    literals = _Literals(nodes)
    values = [literals.value(given[name]) for name in _ARGUMENTS]
    literals.require_unchanged()
    try:
        return _machine(_name(call.func).endswith("NFA"), *values)
    except ParseError as error:
        raise _error(call, str(error)) from None


def _parsed(text: str) -> ast.Module:
    try:
        with warnings.catch_warnings(action="ignore"):  # such as for an unknown escape in a string
            return ast.parse(text)
    except SyntaxError as error:
        raise ParseError(f"line {error.lineno or 1}: not Python: {error.msg}") from None
    except ValueError as error:
        raise ParseError(f"not Python: {error}") from None
    except (RecursionError, MemoryError):
        raise LimitError("the Python is nested too deeply") from None


def _the_call(nodes: list[ast.AST]) -> ast.Call:
    calls = [
        node
        for node in nodes
        if isinstance(node, ast.Call) and _name(node.func) in _CLASSES and node.keywords
    ]
    if not calls:
        raise ParseError(
            "this is no machine: the Python has no call such as DFA(states=…, input_symbols=…, "
            "transitions=…, initial_state=…, final_states=…), and it is never run"
        )
    first, *others = sorted(calls, key=lambda call: call.lineno)
    if others:
        raise _error(others[0], f"a second machine, after that on line {first.lineno}; give one")
    for node in nodes:
        is_method = isinstance(node, ast.Attribute) and node.attr in _OPERATIONS
        if is_method or (isinstance(node, ast.UnaryOp) and isinstance(node.op, ast.Invert)):
            raise _error(node, "another machine is computed here, but the code is never run")
    return first


def _name(node: ast.AST) -> str:
    return getattr(node, "id", "") or getattr(node, "attr", "")


def _error(node: Any, message: str) -> ParseError:
    return ParseError(f"line {node.lineno}: {message}")


class _Literals:
    """The values of literals, and of variables that are assigned a literal just once."""

    def __init__(self, nodes: list[ast.AST]) -> None:
        self.names = [node for node in nodes if isinstance(node, ast.Name)]
        self.bindings = Counter(n.id for n in self.names if not isinstance(n.ctx, ast.Load))
        self.bindings.update(node.arg for node in nodes if isinstance(node, ast.arg))
        self.assigned: dict[str, ast.expr] = {}
        self.harmless: set[ast.AST] = set()
        self.mutable: set[str] = set()
        self.count = 0
        for node in nodes:
            match node:
                case (
                    ast.Assign(targets=[ast.Name() as target], value=value)
                    | ast.AnnAssign(target=ast.Name() as target, value=ast.expr() as value)
                ):
                    self.assigned[target.id] = value
                    self.harmless.add(target)
                case ast.Call(func=ast.Name(id="print" | "len" | "sorted")):
                    self.harmless.update(node.args)

    def value(self, node: ast.expr | None, depth: int = 0) -> Any:
        """A set becomes a frozenset, and a list a tuple."""
        self.count += 1
        if depth > MAX_NESTING or self.count > MAX_VALUES:
            raise LimitError(f"the values pass the limit of {MAX_VALUES:,}, or {MAX_NESTING} deep")
        match node:
            case ast.Constant(value=str() | int() as constant):
                return constant
            case ast.UnaryOp(op=ast.USub(), operand=ast.Constant(value=int() as number)):
                return -number
            case ast.Tuple(elts=items) | ast.List(elts=items) | ast.Set(elts=items):
                values = [self._member(item, depth + 1) for item in items]
                return frozenset(values) if isinstance(node, ast.Set) else tuple(values)
            case ast.Dict() if all(node.keys):
                keys = [self._member(key, depth + 1) for key in node.keys]
                if len(set(keys)) < len(keys):
                    raise _error(node, "a dictionary has the same key twice")
                return {k: self.value(v, depth + 1) for k, v in zip(keys, node.values, strict=True)}
            case ast.Call(func=ast.Name(id=maker), args=[] | [_], keywords=[]):
                inner = self.value(node.args[0], depth + 1) if node.args else {}
                if maker in _COLLECTIONS and not isinstance(inner, int):
                    return _COLLECTIONS[maker](inner)
                if maker in ("dict", "frozendict") and isinstance(inner, dict):
                    return inner
            case ast.Name(id=name) if name in self.assigned and self.bindings[name] == 1:
                self.harmless.add(node)
                if not isinstance(value := self.value(self.assigned[name], depth + 1), (str, int)):
                    self.mutable.add(name)
                return value
        raise _error(node, "this is not a literal, and the code is never run; write the value out")

    def _member(self, node: ast.expr | None, depth: int) -> Any:
        if isinstance(value := self.value(node, depth), dict):
            raise _error(node, "a dictionary cannot be a state or a symbol")
        return value

    def require_unchanged(self) -> None:
        """Refuse any other use of a collection that was read, since that could change it."""
        for node in self.names:
            if node.id in self.mutable and node not in self.harmless:
                raise _error(node, f"{node.id} may be changed here, but the code is never run")


def _machine(
    is_nfa: bool, states: Any, alphabet: Any, table: Any, start: Any, finals: Any
) -> Machine[Any]:
    if not isinstance(table, dict) or not all(isinstance(row, dict) for row in table.values()):
        raise ParseError("transitions must be a dictionary with a dictionary for each state")
    states, alphabet = _collection(states, "states"), _collection(alphabet, "input_symbols")
    alphabet, finals = alphabet - {""}, _collection(finals, "final_states")
    if odd := sorted(repr(a) for a in alphabet if not isinstance(a, str) or len(a) != 1):
        raise ParseError(f"each symbol is one character in quotes, and {odd[0][:40]} is not")
    moves = [
        (q, a, r)
        for q, row in table.items()
        for a, cell in row.items()
        for r in (sorted(_collection(cell, "an NFA's targets"), key=repr) if is_nfa else [cell])
    ]
    for q in [start, *sorted(finals, key=repr), *table, *(r for _, _, r in moves)]:
        if isinstance(q, dict) or q not in states:
            raise ParseError(f"{q!r:.40} is not one of the states")
    for _, a, _ in moves:
        if a not in alphabet and not (is_nfa and a == ""):
            raise ParseError(f"{a!r:.40} is not one of the input_symbols")
    transitions = [move for move in moves if move[1]]
    if not is_nfa:
        return FSM(states, alphabet, transitions, [start], finals)
    epsilons = [(q, r) for q, a, r in moves if not a]
    return NFA(states, alphabet, transitions, epsilons, [start], finals)


def _collection(value: Any, what: str) -> frozenset[Any]:
    """A set. Python takes `{}` for a dictionary, but people write it for the empty set."""
    if not isinstance(value, (frozenset, tuple)) and value != {}:
        raise ParseError(f"{what} must be a set, and {value!r:.40} is not")
    return frozenset(value)
