"""The top-level declarations of a Haskell file, found by the layout rule without compiling it."""

import re
from collections.abc import Collection, Iterator
from itertools import pairwise

from pyautomata.runners.definitions import Definition, excerpt

_HASKELL_TOKEN = re.compile(
    r"""(?P<hide> --+(?![-!#$%&*+./<=>?@\\^|~:]).*
                | "(?:\\\s+\\|\\.|[^"\\\n])*"
                | '(?:\\.[^'\n]*|[^'\\\n])' )
      | (?P<open> \{- ) | \w[\w']* | [-!#$%&*+./<=>?@\\^|~:]+""",
    re.VERBOSE,
)
_OPERATOR = r"[-!#$%&*+./<=>?@\\^|~:]+"
_NUMBER = re.compile(
    r"([(\[,=]\s*-\s*)?(?<![\w'])(0x[\da-fA-F]{1,16}|\d{1,19})\b(?:\s*\^\s*(\d\d?)\b)?"
)
_BEFORE_A_MESSAGE = re.compile(r"\b(?:error|trace)[\s($]*\Z")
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


def module_name(source: str) -> str:
    """The name of a file's module."""
    header = re.match(r"\s*module\s+([\w.']+)", haskell_code(source))
    return header[1] if header else "Main"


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
        mentions = frozenset(re.findall(r"\w[\w']*", text))
        literals = frozenset(_literals(text, excerpt(source, span)))
        found.append(Definition(name, span, mentions, literals))
    return found


def _literals(code: str, source: str) -> Iterator[int | str]:
    """The numbers, strings and characters of one declaration, but for its messages.

    >>> source = "f = (-1, 10^3, x2 - 7, 'e', error \\"no\\") -- 9"
    >>> list(_literals(haskell_code(source), source))
    [-1, 1000, 7, 'e']
    """
    for minus, digits, power in _NUMBER.findall(code):
        size = int(digits, 16 if "x" in digits else 10) ** int(power or 1)
        yield -size if minus else size
    for token in _HASKELL_TOKEN.finditer(source):
        is_quoted = token["hide"] and token[0][0] in "\"'"
        if is_quoted and not _BEFORE_A_MESSAGE.search(source, 0, token.start()):
            yield token[0][1:-1]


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


def is_signature(code: str, d: Definition) -> bool:
    """Whether a Haskell declaration is a type signature."""
    return bool(re.match(r"[\w',\s]+::", excerpt(code, d.lines)))


def haskell_functions_defined(source: str, functions: Collection[str]) -> set[str]:
    """Which of these functions a file defines."""
    return {d.name for d in haskell_definitions(source, functions)}.intersection(functions)
