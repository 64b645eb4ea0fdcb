"""Finding the answer in one part of a document.

It is the one machine there, or the one regex that is set apart as maths or code. Whenever there is
a choice, the marker makes it, since a wrong guess would be a wrong mark.
"""

import re
from collections.abc import Iterator
from textwrap import dedent
from typing import NamedTuple

from pyautomata.formats.recognition import signed_format
from pyautomata.port.errors import AutomataError, ParseError
from pyautomata.sheets.answers import read_answer
from pyautomata.sheets.documents.parts import Part
from pyautomata.sheets.judging import LIST_CHECKS, could_be_meant
from pyautomata.sheets.sheet_question import SheetQuestion
from pyautomata.wording import plural

MAX_CHARACTERS = 100_000
_MAX_BLOCKS = 200
_BLOCK = re.compile(
    r"""(?P<picture>\\begin\{tikzpicture\}.*?(?:\\end\{tikzpicture\}|\Z))
      | (?:^[ \t]*(?:```|~~~)[^\n]*\n|\\begin\{(?:verbatim|lstlisting)\})
        (?P<code>.*?)(?:^[ \t]*(?:```|~~~)|\\end\{(?:verbatim|lstlisting)\}|\Z)
      | (?P<table>\\begin\{tabular\}.*?(?:\\end\{tabular\}|\Z)|(?:^[ \t]*\|[^\n]*\n?){3,})
      | (?:\$\$|\\\[|\\\(|\\begin\{(?:equation|align|displaymath|gather)\*?\})
        (?P<display>.*?)(?:\$\$|\\\]|\\\)|\\end\{(?:equation|align|displaymath|gather)\*?\}|\Z)
      | (?<!\\)\$(?P<maths>[^$]{1,2000})\$
      | (?<!`)`(?P<quoted>[^`\n]{1,2000})`
      | \\verb(?P<edge>\W)(?P<verbatim>[^\n]{1,2000}?)(?P=edge)
      | \\texttt\{(?P<typed>(?:[^{}\n]|\{[^{}\n]{0,80}\}){1,2000})\}
    """,
    re.VERBOSE | re.DOTALL | re.MULTILINE,
)
_OPERATOR = re.compile(r"[*∗+|∪]|\\(?:ast|star|cup|mid)(?![a-z])")
_STATEMENT = re.compile(
    r"[∈⊆≠≤≥<>]|\\(?:in|notin|subset\w*|neq|[lg]eq?|to|delta)(?![a-z])|\|\w\|\s*="
)
"""Maths with one of these says something, and is not a regex."""
_IMAGE = re.compile(r"\\(?:includegraphics|input|include)(?![a-z])|!\[[^\]\n]{0,200}\]|<img ")
_LAYOUT = re.compile(
    r"\\(?:begin|end)\{(?:enumerate|itemize|parts|questions|solution|center|\w*[Pp]roblem|"
    r"question|exercise)\}|\\(?:newpage|pagebreak|clearpage|noindent)(?![a-z])|^\s*(?:-{3,}|={3,})\s*$",
    re.MULTILINE,
)


class Block(NamedTuple):
    """Something that may be the answer."""

    text: str
    line: int
    is_machine: bool


def own_text(part: Part) -> str:
    """The part, without what only closes it or lays it out. Its lines stay where they were."""
    return _LAYOUT.sub(lambda found: "\n" * found[0].count("\n"), part.text[:MAX_CHARACTERS])


def answer_in(part: Part, question: SheetQuestion) -> str:
    """The text to judge, or else a `ParseError` that tells the marker why there is none.

    A machine's text is on the lines that it has in the document, so that an error can name one.
    """
    if len(part.text) > MAX_CHARACTERS:
        raise ParseError(f"it is longer than the limit of {MAX_CHARACTERS:,} characters")
    text = own_text(part)
    blocks = list(dict.fromkeys(_blocks(text, part.line, question)))
    if question.kind in LIST_CHECKS:
        return re.sub(r"(?m)^\s*(?:```|~~~).*$", "", text).strip()
    machines = [block for block in blocks if block.is_machine]
    if not machines and _is_a_machine(whole := dedent(text), question):
        machines, blocks = [Block(whole, part.line, True)], []
    regexes = list({b.text: b for b in blocks if not b.is_machine}.values())
    has_image = bool(_IMAGE.search(text))
    if question.kind == "regex":
        found = regexes or _alone(text, part.line, question)
    elif question.kind == "any":
        found = [*machines, *regexes] or _alone(text, part.line, question)
    else:
        found = machines  # a regex here only restates the question
    if has_image and (not found or question.kind != "regex"):
        raise ParseError("it has a picture or another file, which is not read")
    if len(found) != 1:
        wanted = {"regex": "regex", "any": "machine or regex"}.get(question.kind, "machine")
        lines = ", ".join(dict.fromkeys(str(block.line) for block in found[:6]))
        several = f"it has {plural(len(found), 'possible answer')} (line {lines})"
        raise ParseError(several if found else f"no {wanted} is set apart in it")
    [(answer, line, is_machine)] = found
    before = part.preamble if "tikzpicture" in answer else ""
    return before + "\n" * (line - 1 - before.count("\n")) + answer if is_machine else answer


def _blocks(text: str, line: int, question: SheetQuestion) -> Iterator[Block]:
    for count, found in enumerate(_BLOCK.finditer(text)):
        if count == _MAX_BLOCKS:
            return
        kind = found.lastgroup or ""
        inside, at = found[kind], line + text.count("\n", 0, found.start(kind))
        if kind in ("picture", "table") or (kind == "code" and _is_a_machine(inside, question)):
            yield Block(dedent(inside), at, True)
        elif kind == "code" or (_OPERATOR.search(inside) and not _STATEMENT.search(inside)):
            # It counts even if it cannot be read, so that another is not judged in its place.
            yield Block(_without_punctuation(inside, question), at, False)


def _alone(text: str, line: int, question: SheetQuestion) -> list[Block]:
    """A part's only line, if that is a regex over the alphabet, even one with no operator."""
    found = _BLOCK.fullmatch(only := text.strip())
    only = _without_punctuation(found[found.lastgroup or ""] if found else only, question)
    is_regex = "\n" not in only and could_be_meant(question, only.encode(), "")
    return [Block(only, line, False)] if is_regex else []


def _without_punctuation(regex: str, question: SheetQuestion) -> str:
    """Maths often holds the full stop of its sentence."""
    regex = regex.strip()
    is_textbook = question.syntax == "textbook" or "\\" in regex or "^" in regex
    stops = {",", ";", "." if is_textbook else ","} - question.alphabet
    return regex[:-1].rstrip() if regex[-1:] in stops else regex


def _is_a_machine(text: str, question: SheetQuestion) -> bool:
    """Whether a text reads as a machine, or plainly tries to be one."""
    try:
        if signed_format(text):
            return True
    except ParseError:
        return True
    try:
        answer = read_answer(text.encode(), "", question.alphabet, question.syntax)
    except AutomataError:
        return False
    return answer.drawn is not None and not answer.symbols.isdisjoint(question.alphabet)
