"""Which names each top-level declaration of a Haskell file binds, and which it uses.

Unlike `definitions.py`, this expects a file that compiles. In return it knows about operators,
pattern bindings and local names.
"""

import re
from dataclasses import dataclass
from typing import Literal

from pyautomata.runners.definitions import excerpt
from pyautomata.runners.haskell.definitions import haskell_code, haskell_definitions

_OPERATOR = r"[-!#$%&*+./<=>?@\\^|~:]+"
_TOKEN = re.compile(rf"(?:[A-Z][\w']*\.)*(\w[\w']*)|({_OPERATOR}|[][(){{}}`,])")
_KEYWORDS = "class data default deriving foreign import instance newtype pattern type".split()


@dataclass(frozen=True)
class Binding:
    """One declaration. Each clause of a function is one."""

    kind: Literal["clause", "signature", "fixity", "other"]
    lines: range
    names: tuple[str, ...] = ()
    """The functions, constants or operators that it is about."""
    uses: frozenset[str] = frozenset()


def bindings(source: str) -> list[Binding]:
    """The declarations of a file, in order."""
    code = haskell_code(source)
    return [_binding(excerpt(code, d.lines), d.lines) for d in haskell_definitions(source)]


def _binding(code: str, lines: range) -> Binding:
    tokens = _tokens(code)
    if tokens[0] in ("infix", "infixl", "infixr"):
        return Binding("fixity", lines, tuple(filter(_is_name, tokens[1:])))
    left, outside, sign = _left_side(tokens)
    if tokens[0] in _KEYWORDS or not sign:
        return Binding("other", lines, uses=frozenset(() if tokens[0] == "import" else tokens))
    if sign == "::":
        return Binding("signature", lines, tuple(filter(_is_name, left)))
    local = {*left, *_defined_in_where(code)}
    return Binding("clause", lines, _defined(left, outside), frozenset(tokens) - local)


def _tokens(code: str) -> list[str]:
    return [word or symbol for word, symbol in _TOKEN.findall(code)] or [""]


def _left_side(tokens: list[str]) -> tuple[list[str], list[str], str]:
    """The tokens before the first `=`, `|` or `::`, those outside brackets, and that sign."""
    depth, outside = 0, list[str]()
    for place, token in enumerate(tokens):
        depth += (token in ("(", "[", "{")) - (token in (")", "]", "}"))
        if depth == 0 and token in ("=", "|", "::"):
            return tokens[:place], outside, token
        outside += [token] if depth == 0 else []
    return tokens, outside, ""


def _defined(left: list[str], outside: list[str]) -> tuple[str, ...]:
    """The names that a clause defines."""
    if "`" in outside:
        return (outside[outside.index("`") + 1],)
    operators = [x for x in outside if re.fullmatch(_OPERATOR, x) and _is_name(x)]
    if operators and (operators[0] != "!" or len(outside) == 3):  # or else it is a bang pattern
        return (operators[0],)
    if left[:1] == ["("] and re.fullmatch(_OPERATOR, left[1]):
        return (left[1],)
    is_function = left and _is_name(left[0]) and ":" not in outside
    return (left[0],) if is_function else tuple(filter(_is_name, left))


def _defined_in_where(code: str) -> list[str]:
    """The names that a clause's own `where` defines."""
    if not (keyword := re.search(r"\bwhere\b(?!')", code)):
        return []
    block = re.sub(r"\S", " ", code[: keyword.end()]) + code[keyword.end() :]
    return [name for each in bindings(block) for name in each.names]


def _is_name(token: str) -> bool:
    """Whether a token is a variable, or an operator that is not a constructor."""
    is_variable = re.fullmatch(r"\w[\w']*", token) and (token[0].islower() or token[0] == "_")
    is_operator = re.fullmatch(_OPERATOR, token) and token[0] != ":" and token not in ("@", "~")
    return bool(is_variable or is_operator) and token != "_"
