"""A source file seen as its top-level definitions, in either language."""

import ast
import re
from collections.abc import Callable, Collection, Iterable
from dataclasses import dataclass
from itertools import pairwise

from pyautomata.port.reachability import reach
from pyautomata.runners.python_statements import statements


@dataclass(frozen=True)
class Definition:
    """One top-level definition, clause or signature."""

    name: str
    lines: range
    """Its line numbers, from 1."""
    mentions: frozenset[str]
    """The names that its code uses."""


def mentioned(
    definitions: Iterable[Definition],
    roots: Collection[str],
    through: Callable[[str], bool] = lambda _: True,
) -> frozenset[str]:
    """What the roots mention, and what those mention in turn, where `through` allows."""
    direct: dict[str, set[str]] = {}
    for d in definitions:
        direct.setdefault(d.name, set()).update(d.mentions)

    def step(names: frozenset[str]) -> set[str]:
        return {m for n in names if n in roots or through(n) for m in direct.get(n, ())}

    return reach(step, roots)


def python_definitions(source: str) -> list[Definition]:
    """The functions, classes and assignments of a module."""
    found: list[Definition] = []
    for node in statements(ast.parse(source)):
        match node:
            case ast.FunctionDef(name=name) | ast.ClassDef(name=name):
                first = min(part.lineno for part in [node, *node.decorator_list])
            case ast.Assign(targets=[ast.Name(id=name)]) | ast.AnnAssign(target=ast.Name(id=name)):
                first = node.lineno
            case ast.Expr(ast.Constant(str())) if found and found[-1].lines.stop == node.lineno:
                value = found.pop()  # this is the docstring of the value above
                lines = range(value.lines.start, (node.end_lineno or 0) + 1)
                found.append(Definition(value.name, lines, value.mentions))
                continue
            case _:
                continue
        found.append(Definition(name, range(first, (node.end_lineno or 0) + 1), _free_names(node)))
    return found


def _free_names(node: ast.stmt) -> frozenset[str]:
    """The names that a definition reads, apart from those of its own variables."""
    parts = list(ast.walk(node))
    names = [part for part in parts if isinstance(part, ast.Name)]
    own = {part.arg for part in parts if isinstance(part, ast.arg)}
    own |= {part.name for part in parts[1:] if isinstance(part, ast.FunctionDef)}
    if isinstance(node, ast.FunctionDef):
        own |= {name.id for name in names if isinstance(name.ctx, ast.Store)}
    return frozenset(name.id for name in names if isinstance(name.ctx, ast.Load)) - own


_HASKELL_TOKEN = re.compile(
    r"""(?P<hide> --+(?![-!#$%&*+./<=>?@\\^|~:]).*
                | "(?:\\\s+\\|\\.|[^"\\\n])*"
                | '(?:\\.[^'\n]*|[^'\\\n])' )
      | (?P<open> \{- ) | \w[\w']* | [-!#$%&*+./<=>?@\\^|~:]+""",
    re.VERBOSE,
)
_OPERATOR = r"[-!#$%&*+./<=>?@\\^|~:]+"
_GOES_ON = re.compile(r"\s*(?:(?:where|in|then|else|of)\b(?!')|[]),|=+&:\\/`])")
"""No declaration begins so. At the margin, this is a slip in the one above."""
_KEYWORD = re.compile(r"\s*(?:class|data|deriving|import|infix.?|instance|module|newtype|type)\s")


def haskell_code(source: str) -> str:
    """The source with spaces in place of its comments, strings and characters."""
    pieces, done, at = [], 0, 0
    while token := _HASKELL_TOKEN.search(source, at):
        at = token.end()
        if token["open"]:
            depth, at = 0, len(source)
            for bracket in re.compile(r"\{-|-\}").finditer(source, token.start()):
                depth += 1 if bracket[0] == "{-" else -1
                if not depth:
                    at = bracket.end()
                    break
        if token.lastgroup:
            pieces += [source[done : token.start()], blanked(source[token.start() : at])]
            done = at
    return "".join(pieces) + source[done:]


def blanked(text: str) -> str:
    """Spaces, in the same lines and columns as the text."""
    return re.sub(r"\S", " ", text)


def haskell_definitions(source: str, expected: Collection[str] = ()) -> list[Definition]:
    """The top-level declarations, by the layout rule. Each clause is one.

    Text that declares nothing is named "line N". One of the `expected` names that is declared
    nowhere at the margin is looked for further in.

    >>> [d.name for d in haskell_definitions("f = y\\nwhere y = 1\\n\\nf 2\\n g = 3", ["g"])]
    ['f', 'line 4', 'g']
    """
    code = re.sub(r"(?s)^\s*module\s.*?\bwhere\b", lambda m: blanked(m[0]), haskell_code(source))
    lines = {n: line for n, line in enumerate(code.expandtabs().split("\n"), 1) if line.strip()}
    indents = {n: len(line) - len(line.lstrip()) for n, line in lines.items()}
    margin = next(iter(indents.values()), 0)
    at_margin = {n for n in lines if indents[n] <= margin}
    at_margin -= {n for n in at_margin if n - 1 in lines and _GOES_ON.match(lines[n])}
    lost = {*expected} - {_head(lines[n]) for n in at_margin if _sign(lines[n]) != "::"}
    firsts = sorted(at_margin | {n for n in lines if _head(lines[n]) in lost and _sign(lines[n])})
    pieces = {}
    for first, following in pairwise([*firsts, max(lines, default=0) + 1]):
        numbers = [n for n in range(first, following) if n in lines]
        pieces[range(first, numbers[-1] + 1)] = "\n".join(lines[n] for n in numbers)

    def declared(sign: str) -> set[str]:
        return {_head(text) for text in pieces.values() if _sign(text) == sign}

    found, awaited = [], declared("::") - declared("=")  # such a name may have lost its `=`
    for span, text in pieces.items():
        is_named = _sign(text) or _KEYWORD.match(text) or _head(text) in awaited
        name = _head(text) if is_named else f"line {span.start}"
        found.append(Definition(name, span, frozenset(re.findall(r"\w[\w']*", text))))
    return found


def _head(code: str) -> str:
    """The name that a declaration is about."""
    head = re.match(r"\s*(?:[^=:|`\n]*`([\w']+)`|(?:data|type|newtype)\s+(\S+)|([\w']+|\S+))", code)
    assert head
    return head[1] or head[2] or head[3]


def _sign(code: str) -> str:
    """The first `=` or `::` outside brackets, if there is one."""
    depth = 0
    for token in re.findall(rf"[][()]|{_OPERATOR}", code):
        depth += (token in "([") - (token in ")]")
        if token in ("=", "::") and depth <= 0:
            return str(token)
    return ""


def excerpt(source: str, lines: range) -> str:
    """Some lines of a file."""
    return "\n".join(source.split("\n")[lines.start - 1 : lines.stop - 1])


def is_signature(code: str, d: Definition) -> bool:
    """Whether a Haskell declaration is a type signature."""
    return bool(re.match(r"[\w',\s]+::", excerpt(code, d.lines)))
