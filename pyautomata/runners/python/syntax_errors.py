"""Taking the definitions that have syntax errors out of a Python file, and keeping the rest."""

import re
import warnings
from dataclasses import dataclass

from pyautomata.runners.python.newer_syntax import mask_newer_syntax

FILE = "submission.py"
"""What a student's code is compiled as, by which its lines are known in a traceback."""
MAX_PIECES = 100
"""The most lines at the margin that one statement is looked for across."""

_BEGINS = re.compile(r"(?!(?:else|elif|except|finally|return)\b)[^\s#)\]}]")
_GOES_ON = re.compile(r"never closed|unterminated triple|unexpected EOF")
_DEFINES = re.compile(r"(?m)(?:@.*\n)*\s*(?:(?:def|class)\s+(\w+)|(\w+)\s*(?::.*)?=(?!=))")
_MAY_DEFINE = re.compile(
    r"(?m)\s*(?!(?:for|if|while|with)\b)(?:\w+\s+)?(\w+)\s*\((?s:.*):\s*(#.*)?$"
)
"""A function whose `def` is misspelt or missing."""


@dataclass(frozen=True)
class Broken:
    """A top-level statement that does not compile."""

    name: str
    """What it defines, or else "line N"."""
    lines: range
    message: str
    text: str
    """The statement itself."""
    line: int
    reason: str
    """Python's own words for what is wrong at that line."""


def without_syntax_errors(source: str) -> tuple[str, list[Broken]]:
    """The source with blank lines in place of the statements that do not compile, and those.

    >>> code, [broken] = without_syntax_errors("def f():\\n    return (1\\ng = 2")
    >>> code, broken.name
    ('\\n\\ng = 2', 'f')
    """
    masked, newer = mask_newer_syntax(source)
    lines, broken = masked.split("\n"), []
    if not _error(lines, 0, len(lines)):
        return source, []
    firsts = [n for n, line in enumerate(lines) if not n or _begins(lines, n)]
    first = 0
    while first < len(lines):
        ends = [*(n for n in firsts if n > first), len(lines)][:MAX_PIECES]
        end, error = _statement(lines, first, ends)
        if error:
            name = _name("\n".join(lines[first:end])) or f"line {first + 1}"
            span, message = range(first + 1, end + 1), _message(name, error, lines)
            if line := next((n for n in span if n in newer), 0):
                message = (
                    f"{name} does not compile: {newer[line]} is newer than Python 3.11, "
                    f"by whose rules every file is marked (line {line})"
                )
            text = "\n".join(lines[first:end])
            broken.append(Broken(name, span, message, text, error.lineno or first + 1, error.msg))
            lines[first:end] = [""] * (end - first)
        first = end
    return "\n".join(lines), broken


def _name(statement: str) -> str:
    """What a statement was meant to define, if anything."""
    found = _DEFINES.match(statement) or _MAY_DEFINE.match(statement)
    return next(filter(None, found.groups())) if found else ""


def _begins(lines: list[str], n: int) -> bool:
    return bool(_BEGINS.match(lines[n])) and not lines[n - 1].startswith("@")


def _statement(lines: list[str], first: int, ends: list[int]) -> tuple[int, SyntaxError | None]:
    """Where the statement that begins here ends, and what is wrong with it."""
    error = earliest = _error(lines, first, ends[0])
    for end in ends[1:]:  # a string or a bracket may go on past a line at the margin
        if not (error and _GOES_ON.search(error.msg)):
            break
        if not (error := _error(lines, first, end)):
            return end, None
    stray = (earliest.lineno or 0) - 1 if isinstance(earliest, IndentationError) else 0
    if first < stray < ends[0] and re.match(r" {1,3}def ", lines[stray]):  # the next, pushed in
        return stray, _error(lines, first, stray)
    return ends[0], earliest


def _error(lines: list[str], first: int, end: int) -> SyntaxError | None:
    try:
        with warnings.catch_warnings(action="ignore"):
            code = "\n" * first + "\n".join(lines[first:end])
            compile(code, f"<{FILE}>", "exec", dont_inherit=True)
    except SyntaxError as error:
        return error
    except (RecursionError, MemoryError):
        return SyntaxError("it is nested too deeply", (FILE, first + 1, 1, ""))
    return None


def _message(name: str, error: SyntaxError, lines: list[str]) -> str:
    number = min(error.lineno or 1, len(lines))
    said = f"{name} does not compile: {type(error).__name__}: {error.msg} (line {number})"
    line = lines[number - 1].expandtabs(1)
    return f"{said}\n  {line:.200}\n  {'^':>{min(200, max(1, error.offset or 1))}}"
