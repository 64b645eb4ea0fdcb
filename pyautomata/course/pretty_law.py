"""The law of `pretty`: its text reads back as the same tree, and has nothing to spare.

The reader here is for this law alone. It shares no code with `pretty` or with the parser.
"""

import re
from typing import Any, TypeAlias

from pyautomata.port.pretty import is_special
from pyautomata.port.regex import Alt, And, Cat, Dot, Not, Regex, Regex0, Regex1, S, Star, fold

Tree: TypeAlias = tuple[Any, ...]
"""An operator followed by its operands, or "symbol" followed by a character."""

_SIGNS = {Alt: "|", And: "&", Cat: "", Not: "~", Star: "*"}
_CONSTANTS = {Regex0: "∅", Regex1: "ε", S(""): "ε", Dot: "."}
_NOTATION = "\\|&~*+?.^()[]{} \t\n\r\v\fε∅"


def prints(text: str, r: Regex) -> bool:
    """The text means the regex, and would not do so with any pair of parentheses left out."""
    tokens, tree = re.findall(r"\\.|.", text, re.DOTALL), fold(r, _as_tree)
    return _read(tokens) == tree and all(
        _read(tokens[:i] + tokens[i + 1 : j] + tokens[j + 1 :]) != tree
        for i, j in _parentheses(tokens)
    )


def _as_tree(r: Regex, operands: list[Tree]) -> Tree:
    if r in _CONSTANTS:
        return (_CONSTANTS[r],)
    if isinstance(r, S):
        return _chain("", [("symbol", c) for c in r.word])
    sign = _SIGNS[type(r)]
    return _chain(sign, operands) if len(operands) == 2 else (sign, *operands)


def _chain(sign: str, operands: list[Tree]) -> Tree:
    """Operands joined by an associative operator, however they were grouped."""
    flat = [part for tree in operands for part in (tree[1:] if tree[0] == sign else [tree])]
    return (sign, *flat) if len(flat) > 1 else operands[0]


def _parentheses(tokens: list[str]) -> list[tuple[int, int]]:
    opened, pairs = [], []
    for i, token in enumerate(tokens):
        if token == "(":
            opened.append(i)
        elif token == ")":
            pairs.append((opened.pop(), i))
    return pairs


def _read(tokens: list[str]) -> Tree | None:
    """The tree that the tokens spell, if any. From loosest to tightest: | & juxtaposition ~ *."""
    rest = ["end", *reversed(tokens)]

    def take(token: str) -> bool:
        return rest[-1] == token and bool(rest.pop())

    def infix(signs: str) -> Tree:
        if not signs:
            operands = [factor()]
            while rest[-1] not in ("|", "&", ")", "end"):
                operands.append(factor())
            return _chain("", operands)
        operands = [infix(signs[1:])]
        while take(signs[0]):
            operands.append(infix(signs[1:]))
        return _chain(signs[0], operands)

    def factor() -> Tree:
        if take("~"):
            return ("~", factor())
        tree = atom()
        while take("*"):
            tree = ("*", tree)
        return tree

    def atom() -> Tree:
        token = rest.pop()
        if token in _CONSTANTS.values():
            return (token,)
        if token == "(":
            tree = infix("|&")
            if take(")"):
                return tree
        elif token == _escaped(token[-1]):
            return ("symbol", token[-1])
        raise SyntaxError

    try:
        tree = infix("|&")
    except SyntaxError:
        return None
    return tree if rest == ["end"] else None


def _escaped(c: str) -> str:
    """Beyond ASCII, the port's table of characters that look like notation is taken on trust."""
    return "\\" + c if c in _NOTATION or (not c.isascii() and is_special(c)) else c
