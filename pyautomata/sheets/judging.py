"""Marking one answer to one question of a sheet: reading it, and giving its verdict."""

import re
from contextlib import suppress
from dataclasses import replace
from functools import lru_cache

from pyautomata.marking.verdicts import Mark, Verdict
from pyautomata.port.errors import AutomataError, LimitError
from pyautomata.sheets.answer_feedback import Feedback
from pyautomata.sheets.answers import Answer, as_typed, read_answer
from pyautomata.sheets.form_checks import violations
from pyautomata.sheets.quoting import quoted
from pyautomata.sheets.sheet_question import SheetQuestion

_read_once = lru_cache(maxsize=64)(read_answer)
"""A cache, since a file whose name matches no question is tried as the answer to each."""


def judge_text(question: SheetQuestion, text: str) -> Mark:
    """The mark for a regex or a table that has just been typed."""
    if not text.strip():
        return unmarked(question, "not-attempted")
    return judge_file(question, text.encode("utf-8", "replace"), "")


def read_text(question: SheetQuestion, text: str) -> Answer:
    """Read typed text as `judge_text` would. Raises an error if it cannot be read."""
    return read_answer(text.encode("utf-8", "replace"), "", question.alphabet, question.syntax)


def judge_file(question: SheetQuestion, data: bytes, name: str) -> Mark:
    """The mark for a file in any format. Whatever is in it, this raises no error."""
    try:
        answer = read_answer(data, name, question.alphabet, question.syntax)
    except AutomataError as error:
        return replace(unreadable(question, str(error)), file=name, source=as_typed(data))
    try:
        mark = judge(question, answer)
    except LimitError:
        message = "The answer is too large to compare with the right language, within our limits."
        mark = unmarked(question, "timeout", message)
    return replace(mark, file=name, source=answer.source)


def would_pass(question: SheetQuestion, data: bytes, name: str) -> bool:
    """Whether `judge_file` would pass a file, without the work of saying what is wrong."""
    try:
        return _passes(question, _read_once(data, name, question.alphabet, question.syntax))
    except AutomataError:
        return False


def could_be_meant(question: SheetQuestion, data: bytes, name: str) -> bool:
    """Whether a file is a machine or a regex over the question's alphabet, right or wrong."""
    try:
        answer = _read_once(data, name, question.alphabet, question.syntax)
    except AutomataError:
        return False
    return answer.symbols <= question.alphabet or (
        answer.drawn is not None and not answer.symbols.isdisjoint(question.alphabet)
    )


def unmarked(question: SheetQuestion, verdict: Verdict, message: str = "") -> Mark:
    """A mark with only a verdict and a message. Its number is 1 until the caller sets it."""
    return Mark(verdict, message, number=1, title=question.name)


def unreadable(question: SheetQuestion, why: str) -> Mark:
    """The mark for an answer that could not be read.

    A parse error points at its place with a `^` on the next line. That would not line up on a web
    page, so the message quotes the text before the place instead.
    """
    if pointed := re.fullmatch(r"(.*)\n  (.*)\n  ( *)\^", why):
        before = pointed[2][: len(pointed[3])].strip()
        why = f"{pointed[1]}, after {quoted(before)}" if before else pointed[1]
    return unmarked(question, "error", f"The answer could not be read: {why}")


def judge(question: SheetQuestion, answer: Answer) -> Mark:
    """An answer passes if it has exactly the right words, and the form that is asked for."""
    word = answer.language(question.alphabet).distinguish(question.language)
    broken = violations(question, answer, right_language=True) if word is None else []
    feedback = Feedback(question, answer)
    if word is None and not broken:
        return replace(unmarked(question, "pass"), notes=feedback.labels + feedback.notes)
    only_labels = bool(feedback.labels) and _passes(question, feedback.meant)
    feedback.on_labels(only_labels)
    if word is None:
        feedback.on_form(broken)
    else:
        feedback.on_language(word)
        if not only_labels:
            feedback.on_repair()
    return feedback.added_to(unmarked(question, "fail"))


def _passes(question: SheetQuestion, answer: Answer) -> bool:
    with suppress(LimitError):
        right = answer.language(question.alphabet) == question.language
        return right and not violations(question, answer, right_language=True)
    return False
