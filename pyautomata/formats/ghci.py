"""Reading what GHCi prints for a machine or a regex: the inverse of `show`."""

import re
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any

from pyautomata.formats.json_values import CONSTANTS, MAX_NESTING, WRAPPERS
from pyautomata.language.parser import MAX_NESTING as MAX_REGEX_NESTING
from pyautomata.port.errors import AutomataError, LimitError, ParseError
from pyautomata.port.machines import FSM, NFA
from pyautomata.port.regex import Not, Regex, S, Star
from pyautomata.port.show import ESCAPES, INFIX

LOOKS_LIKE = re.compile(
    r'^(?:[^\S\n]|\()*+(FSM|NFA)\s*\((fromList|set)\b|\bS\s+"|\bRegex[01]\b'
    r"|\bmk(FSM|NFA)\b|\b(Star|Not) \(?Dot\b|^[^\S\n]*+Dot\s*$|Dot :[>&|]:",
    re.MULTILINE,
)
"""Text that is far likelier to be a printed value than a regex."""

_TOKEN = re.compile(
    r"""(?P<space> \s )
      | (?P<string> "(?:\\.|[^"\\\n])*+" | '(?:\\.[^'\n]*|[^'\\\n])' )
      | (?P<number> -?[0-9]{1,1000} (?![0-9]) ) | (?P<name> [A-Za-z_][\w.]* | \(:[>&|]:\) )
      | (?P<infix> :[>&|]: ) | (?P<open> [(\[] ) | (?P<close> [)\]] )
      | (?P<comma> , ) | (?P<other> . )""",
    re.VERBOSE | re.MULTILINE,
)
_PROMPT_LINES = re.compile(r"(?m)^[ \t]*(?:\*?[A-Za-zλ][\w*. ]*>(?: .*)?|it :: .*)$")
"""Prompts, and the line that `:set +t` adds."""
_CHARACTERS = {name: chr(n) for n, name in enumerate(ESCAPES)} | {"DEL": "\x7f", "&": ""}
_ESCAPE = re.compile(rf"\\([0-9]+|{'|'.join(sorted(_CHARACTERS, key=len, reverse=True))}|.)")
_OPERATORS = {symbol: (level, operator) for operator, (level, symbol) in INFIX.items()}
_VALUES = {**CONSTANTS, "True": True, "False": False}


@dataclass(frozen=True)
class _Function:
    """A constructor, and the types of its arguments."""

    make: Any
    takes: tuple[Any, ...]


_SET = _Function(frozenset, ((tuple, str),))
_FUNCTIONS = {
    **{name: _Function(wrapper, (object,)) for name, wrapper in WRAPPERS.items()},
    **{f"({symbol})": _Function(op, (Regex, Regex)) for symbol, (_, op) in _OPERATORS.items()},
    **dict.fromkeys(["fromList", "Set.fromList", "set"], _SET),
    "S": _Function(S, (str,)),
    "Not": _Function(Not, (Regex,)),
    "Star": _Function(Star, (Regex,)),
    "FSM": _Function(FSM, (frozenset, frozenset, tuple, frozenset, frozenset)),
    "NFA": _Function(NFA, (frozenset, frozenset, tuple, tuple, frozenset, frozenset)),
}


@dataclass
class _Bracket:
    """What has been read since an opening bracket."""

    opening: str
    elements: list[Any] = field(default_factory=list)
    operands: list[Any] = field(default_factory=list)
    operators: list[str] = field(default_factory=list)
    atoms: list[Any] = field(default_factory=list)

    def end_operand(self, level: int) -> None:
        """Apply a constructor to its arguments, then each operator that binds above `level`."""
        if not self.atoms:
            raise ParseError("expected a value")
        head, *args = self.atoms
        if not isinstance(head, _Function) and args:
            raise ParseError("expected a comma or an operator between two values")
        self.operands.append(_applied(head, args) if isinstance(head, _Function) else head)
        self.atoms = []
        while self.operators and _OPERATORS[self.operators[-1]][0] > level:
            self.operands[-2:] = [
                _applied(_FUNCTIONS[f"({self.operators.pop()})"], self.operands[-2:])
            ]

    def end_element(self) -> None:
        self.end_operand(0)
        self.elements.append(self.operands.pop())

    def end(self) -> Any:
        if self.elements or self.operators or self.atoms:
            self.end_element()
        grouping = self.opening != "[" and len(self.elements) == 1
        return self.elements[0] if grouping else tuple(self.elements)


def read(text: str) -> Any:
    """The value that the text shows.

    >>> read('Star (S "a" :|: Dot)'), read('(:>:) (S "a") Regex1')
    (Star(Alt(S('a'), Dot)), Cat(S('a'), Regex1))
    """
    text = _PROMPT_LINES.sub("", text)
    try:
        return _value(text)
    except ParseError:
        with suppress(ParseError):  # a terminal may have broken lines in the middle of words
            return _value(text.replace("\n", ""))
        raise


def _value(text: str) -> Any:
    brackets, at = [_Bracket("")], 0
    try:
        for token in _TOKEN.finditer(text):
            at = token.start()
            _take(brackets, str(token.lastgroup), token[0])
        at = len(text)
        if len(brackets) > 1:
            raise ParseError("expected a closing bracket")
        value = brackets[0].end()
    except AutomataError as error:
        line, column = text.count("\n", 0, at) + 1, at - text.rfind("\n", 0, at)
        kind = LimitError if isinstance(error, LimitError) else ParseError
        raise kind(f"line {line}, column {column}: {error}") from None
    if not isinstance(value, (FSM, NFA, Regex)):
        raise ParseError("expected a machine or a regex, as GHCi prints it")
    return value


def _take(brackets: list[_Bracket], kind: str, text: str) -> None:
    here = brackets[-1]
    if kind == "open":
        if len(brackets) > MAX_REGEX_NESTING:
            raise LimitError(f"brackets pass the nesting limit of {MAX_REGEX_NESTING:,}")
        brackets.append(_Bracket(text))
    elif kind == "close":
        if here.opening + text not in ("()", "[]"):
            raise ParseError(f"this {text} closes nothing")
        if (
            not isinstance(value := brackets.pop().end(), Regex)
            and len(brackets) > MAX_NESTING // 2
        ):
            raise LimitError(f"a state passes the nesting limit of {MAX_NESTING // 2}")
        brackets[-1].atoms.append(value)
    elif kind == "comma":
        here.end_element()
    elif kind == "infix":
        here.end_operand(_OPERATORS[text][0])
        here.operators.append(text)
    elif kind == "string":
        here.atoms.append(_ESCAPE.sub(_unescaped, text[1:-1]))
    elif kind == "number":
        here.atoms.append(int(text))
    elif text in _VALUES or text in _FUNCTIONS:
        here.atoms.append(_FUNCTIONS.get(text, _VALUES.get(text)))
    elif kind != "space":
        raise ParseError(f"{text[:40]!r} is no part of a printed machine or regex")


def _unescaped(escape: re.Match[str]) -> str:
    name = escape[1]
    if re.fullmatch("[0-9]{1,7}", name) and int(name) <= 0x10FFFF:
        return chr(int(name))
    if name not in _CHARACTERS and name not in ("\\", '"', "'"):
        raise ParseError(f"\\{name[:10]} is not an escape")
    return _CHARACTERS.get(name, name)


def _applied(function: _Function, args: list[Any]) -> Any:
    name = "fromList" if function is _SET else function.make.__name__
    fits = len(args) == len(function.takes) and all(map(isinstance, args, function.takes))
    if fits and function.make in (FSM, NFA):
        fits = all(isinstance(row, tuple) for rows in args[2:-2] for row in rows)
    if not fits or any(isinstance(x, _Function) for x in args):
        raise ParseError(
            f"{name} has the wrong arguments before here; it takes {len(function.takes)}"
        )
    return function.make(*args)
