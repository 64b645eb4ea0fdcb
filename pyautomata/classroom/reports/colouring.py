"""Source code as lines of HTML, coloured by Pygments."""

import re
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
_PARAGRAPH = re.compile(r"(?<=\n\n)(?=\S)")


def coloured(source: str, language: str) -> list[str]:
    """One string for each line, escaped. Text that would be slow to colour is left plain.

    >>> coloured("x = 1\\nif x<y: pass", "python")[1]
    '<span class="k">if</span> x&lt;y: <span class="k">pass</span>'
    """
    source = source.removesuffix("\n") + "\n"
    lines = source.split("\n")[:-1]
    if not _lexer(language) or len(source) > MAX_COLOURED or max(map(len, lines)) > MAX_LINE:
        return [escape(line, quote=False) for line in lines]
    return [line for paragraph in _paragraphs(source) for line in _lines(paragraph, language)]


def _paragraphs(source: str) -> Iterator[str]:
    """Pieces that can be coloured alone, since no long string or comment is open between them.

    A class's files have most of these in common, so most are coloured only once.
    """
    pending, quotes, apostrophes, depth = "", 0, 0, 0
    for piece in _PARAGRAPH.split(source):
        pending += piece
        quotes += piece.count('"""')
        apostrophes += piece.count("'''")
        depth += piece.count("{-") - piece.count("-}")
        if quotes % 2 == apostrophes % 2 == 0 and depth <= 0:
            yield pending
            pending = ""
    if pending:
        yield pending


@lru_cache(maxsize=20_000)
def _lines(paragraph: str, language: str) -> list[str]:
    pieces = []
    for _, token, text in _lexer(language).get_tokens_unprocessed(paragraph):
        text, name = escape(text, quote=False), _class_of(token)
        if name:
            text = "\n".join(s and f'<span class="{name}">{s}</span>' for s in text.split("\n"))
        pieces.append(text)
    return "".join(pieces).split("\n")[:-1]


@cache
def _lexer(language: str) -> Any:
    try:
        return get_lexer_by_name(language)
    except ClassNotFound:
        return None


@cache
def _class_of(token: Any) -> str:
    return next((name for kind, name in _CLASSES if token in kind), "")
