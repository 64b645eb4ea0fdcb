"""Marking the parts of a student's documents."""

from collections.abc import Mapping
from dataclasses import replace
from textwrap import dedent

from pyautomata.marking.verdicts import Mark
from pyautomata.port.errors import ParseError
from pyautomata.sheets.answers import MAX_SOURCE
from pyautomata.sheets.documents.blocks import answer_in, own_text
from pyautomata.sheets.documents.parts import Part, parts_of
from pyautomata.sheets.file_names import Matcher
from pyautomata.sheets.judging import judge_file, judge_text, unmarked
from pyautomata.sheets.sheet_question import SheetQuestion


def document_parts(data: bytes | str, path: str, matcher: Matcher, owner: str) -> tuple[Part, ...]:
    """The parts of a file, if it is a document.

    A file that is named for one question is that question's answer, unless it has parts for others.
    """
    parts = parts_of(data, path, tuple(matcher.names)) if isinstance(data, bytes) else ()
    if parts and (match := matcher.locate(path.split("/"), owner)):
        asked = {part.question for part in parts}
        return parts if len(asked) > 1 and match.question in asked else ()
    return parts


def parts_by_question(
    files: Mapping[str, bytes | str], matcher: Matcher, owner: str
) -> tuple[dict[int, dict[str, Part]], set[str]]:
    """Each question's parts by its number, under names of their own, and the documents' paths."""
    found: dict[int, dict[str, Part]] = {}
    documents = set()
    for path, data in files.items():
        for part in document_parts(data, path, matcher, owner):
            documents.add(path)
            theirs = found.setdefault(part.question + 1, {})
            if all(part.text.strip() != other.text.strip() for other in theirs.values()):
                name = f"{path} ({matcher.names[part.question]})"
                theirs[name if name not in theirs else f"{path} (line {part.line})"] = part
    return found, documents


def judge_part(question: SheetQuestion, part: Part) -> Mark:
    """The mark for a part. If its answer cannot be found or read, the marker is shown its text."""
    if part.is_only_the_answer:
        return judge_text(question, part.text)
    shown = dedent(own_text(part)).strip("\n")[:MAX_SOURCE]
    if not shown.strip():
        return unmarked(question, "not-attempted")
    try:
        answer = answer_in(part, question)
    except ParseError as why:
        message = f"The part that begins on line {part.line} is left for the marker: {why}."
        return replace(unmarked(question, "error", message), source=shown)
    mark = judge_file(question, answer.encode("utf-8", "replace"), "")
    return replace(mark, source=shown if mark.verdict == "error" else mark.source.strip("\n"))
