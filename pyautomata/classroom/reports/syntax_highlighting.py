"""Source code as lines of HTML, coloured by Pygments."""

from collections.abc import Iterator
from functools import cache, lru_cache
from html import escape
from typing import Any

from pygments.lexers import get_lexer_by_name
from pygments.token import Comment, Keyword, Name, Number, Operator, String
from pygments.util import ClassNotFound

MAX_COLOURED = 100_000
MAX_LINE = 2_000
_CLASSES = [
    (Comment, "c"),
    (String, "s"),
    (Number, "n"),
    (Keyword.Type, "t"),
    (Keyword, "k"),
    (Operator.Word, "k"),
    (Name.Function, "f"),
    (Name.Tag, "k"),
]


def coloured(source: str, language: str) -> list[str]:
    """One string for each line, escaped. Text that would be slow to colour is left plain.

    >>> coloured("x = 1\\nif x<y: pass", "python")[1]
    '<span class="k">if</span> x&lt;y: <span class="k">pass</span>'
    """
    lines = source.removesuffix("\n").split("\n")
    if not _lexer(language) or len(source) > MAX_COLOURED or max(map(len, lines)) > MAX_LINE:
        return [escape(line, quote=False) for line in lines]
    return [line for piece in _pieces(lines, language) for line in _lines(piece, language)]


def _pieces(lines: list[str], language: str) -> Iterator[str]:
    """Split code into pieces that can be coloured alone: lines, or whole strings and comments.

    A class's files share most of their pieces, so the cache colours most of them only once.
    """
    pending, quotes, apostrophes, depth = "", 0, 0, 0
    for line in lines:
        pending += line + "\n"
        if language == "haskell":
            depth = max(0, depth + line.count("{-") - line.count("-}"))
        else:
            quotes += line.count('"""')
            apostrophes += line.count("'''")
        if quotes % 2 == apostrophes % 2 == depth == 0:
            yield pending
            pending = ""
    if pending:
        yield pending


@lru_cache(maxsize=100_000)
def _lines(piece: str, language: str) -> list[str]:
    spans = []
    for _, token, text in _lexer(language).get_tokens_unprocessed(piece):
        text, name = escape(text, quote=False), _class_of(token)
        if name:
            text = "\n".join(s and f'<span class="{name}">{s}</span>' for s in text.split("\n"))
        spans.append(text)
    return "".join(spans).split("\n")[:-1]


@cache
def _lexer(language: str) -> Any:
    try:
        return get_lexer_by_name(language)
    except ClassNotFound:
        return None


@cache
def _class_of(token: Any) -> str:
    return next((name for kind, name in _CLASSES if token in kind), "")
