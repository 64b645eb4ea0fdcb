"""Cutting a document into the parts that answer a sheet's questions."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache
from pathlib import PurePosixPath

from pyautomata.formats.files import text_of
from pyautomata.formats.latex_reading import without_comments
from pyautomata.formats.text import with_plain_line_ends
from pyautomata.port.errors import AutomataError
from pyautomata.sheets.documents.headings import QUESTION_WORDS, Heading, Label, headings_in
from pyautomata.sheets.documents.other_work import other_work
from pyautomata.sheets.file_names import tokens

EXTENSIONS = (".tex", ".md", ".markdown", ".txt", ".rmd", ".qmd", ".py")
MAX_BYTES = 2**19


@dataclass(frozen=True)
class Part:
    """What stands under one question's heading."""

    question: int
    """Its index in the sheet, from 0."""
    text: str
    line: int
    """The line of the document on which the text begins, from 1."""
    is_latex: bool
    preamble: str = ""
    """A LaTeX document's, which may define the styles that its pictures use."""
    is_only_the_answer: bool = False
    """It was typed into the site's box for this question, so there is no prose to leave out."""


def may_be_a_document(path: str) -> bool:
    """Whether a file has one of the extensions that documents have."""
    return PurePosixPath(path).suffix.lower() in EXTENSIONS


@lru_cache(maxsize=16)
def parts_of(data: bytes, path: str, names: tuple[str, ...]) -> tuple[Part, ...]:
    """The parts for the questions with these names. A file that is no document has none."""
    if not may_be_a_document(path) or len(data) > MAX_BYTES:
        return ()
    try:
        text = with_plain_line_ends(text_of(data))
        if path.lower().endswith(".py"):
            return _parts_from_the_site(text, names)
    except AutomataError:
        return ()
    is_latex, preamble = path.lower().endswith(".tex") or "\\begin{document}" in text, ""
    if is_latex:
        text = without_comments(text).partition("\\end{document}")[0]
        if (found := text.find("\\begin{document}")) >= 0:
            preamble = text[:found]
            text = "\n" * preamble.count("\n") + text[found:]
    else:
        text = re.sub(r"(?s)<!--.{0,5000}?-->", lambda x: "\n" * x[0].count("\n"), text)
    begun = list(_questions_begun(headings_in(text, is_latex), names))
    ends = [*(heading.start for heading, _ in begun[1:]), len(text)]
    parts, line, counted = [], 1, 0
    for (heading, question), end in zip(begun, ends, strict=False):
        line, counted = line + text.count("\n", counted, heading.end), max(counted, heading.end)
        if question is not None and text[heading.end : end].strip():
            parts.append(Part(question, text[heading.end : end], line, is_latex, preamble))
    return tuple(parts)


def _parts_from_the_site(source: str, names: Sequence[str]) -> tuple[Part, ...]:
    """The answers to the design questions, in a `tutorial9.py` that was downloaded."""
    texts, _ = other_work(source)
    return tuple(
        Part(question, text, line=1, is_latex=False, is_only_the_answer=True)
        for question, name in enumerate(names)
        if (text := texts.get(f"question-{name}"))
    )


def _questions_begun(
    headings: Sequence[Heading], names: Sequence[str]
) -> Iterator[tuple[Heading, int | None]]:
    """The headings that end a part, each with the question that it begins if the sheet has it."""
    labels = list(map(_label_of, names))
    by_label = {label: i for i, label in enumerate(labels) if labels.count(label) == 1}
    by_words = {tuple(tokens(name)): i for i, name in enumerate(names)}
    divided = {label[:n] for label in labels for n in range(1, len(label))}
    current: Label = ()
    for heading in headings:
        label = heading.label
        if heading.words in by_words:
            current = ()
            yield heading, by_words[heading.words]
        elif label and label[0].isdigit():
            # "3(b)" stays in question 3 if the sheet does not divide it.
            whole = next((label[:n] for n in range(1, len(label)) if label[:n] in by_label), label)
            if whole != current or whole == label:
                yield heading, by_label.get(current := whole)
        elif label and current[:1] in divided:
            is_deeper = label[0][0] in "ivx" and current[:2] in divided and len(current) > 1
            current = (*current[: 2 if is_deeper else 1], *label)
            yield heading, by_label.get(current)


def _label_of(name: str) -> Label:
    """What a document calls a question.

    >>> _label_of("q3a"), _label_of("hw2_problem4"), _label_of("even")
    (('3', 'a'), ('4',), ('even',))
    """
    words = tokens(name)
    marks = [
        i for i, word in enumerate(words[:-1]) if word in QUESTION_WORDS and words[i + 1].isdigit()
    ]
    return tuple(words[marks[-1] + 1 :] if marks else words)
