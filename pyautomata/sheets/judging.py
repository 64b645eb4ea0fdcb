"""Marking one answer to one question of a sheet: reading it, and giving its verdict."""

import re
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import replace
from functools import lru_cache

from pyautomata.formats.files import text_of
from pyautomata.language.dialect import Syntax
from pyautomata.marking.verdicts import Mark, Verdict
from pyautomata.port.errors import AutomataError, LimitError, ParseError
from pyautomata.port.pretty import pretty
from pyautomata.port.regex import Regex
from pyautomata.sheets.answer_feedback import MAX_NOTES, Feedback, behaviour_of
from pyautomata.sheets.answer_pictures import regex_picture, with_layout
from pyautomata.sheets.answers import MAX_SOURCE, Answer, as_typed, read_answer
from pyautomata.sheets.closures import check_closures
from pyautomata.sheets.drawn_regexes import drawn_regex
from pyautomata.sheets.form_checks import violations
from pyautomata.sheets.quoting import quoted
from pyautomata.sheets.scans import extension_of_scan
from pyautomata.sheets.sheet_question import SheetQuestion
from pyautomata.sheets.superstates import UNNAMED, split_cell, wrong_cells
from pyautomata.sheets.word_lists import check_words

LIST_CHECKS = {"words": check_words, "closure": check_closures}
"""The kinds of question whose answer is a list in plain text, and not a machine or a regex."""
_PLUS_NOTE = (
    "On this sheet + is read as union. If it meant one or more, the answer would be right: "
    "write aa* for a+."
)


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
    if extension := extension_of_scan(data):
        what = "a PDF" if extension == ".pdf" else "a picture"
        return replace(
            unreadable(question, f"it is {what}, and is left for the marker."), file=name
        )
    if drawn := drawn_regex(question, data):
        mark = judge_file(question, drawn.text.encode(), "")
        return replace(mark, file=name, notes=[drawn.note, *mark.notes])
    if question.kind in LIST_CHECKS:
        return replace(_judge_lists(question, data), file=name, source=as_typed(data))
    mark = _judge_machine_or_regex(question, data, name)
    may_be_unix = mark.verdict != "pass" and question.syntax == "textbook" and "+" in mark.source
    if may_be_unix and would_pass(replace(question, syntax="unix"), data, name):
        message = mark.message if mark.verdict == "fail" else "A + needs a regex on each side."
        likenesses = ["+ is used for one or more", *mark.likenesses]
        notes = [_PLUS_NOTE, *mark.notes]
        return replace(mark, verdict="fail", message=message, notes=notes, likenesses=likenesses)
    return mark


def _judge_machine_or_regex(question: SheetQuestion, data: bytes, name: str) -> Mark:
    try:
        answer = read_answer(data, name, question.alphabet, question.syntax)
        _refuse_prose(question, answer)
    except AutomataError as error:
        return replace(unreadable(question, str(error)), file=name, source=as_typed(data))
    try:
        mark = judge(question, answer)
    except LimitError:
        message = "The answer is too large to compare with the right language, within our limits."
        mark = unmarked(question, "timeout", message)
    read_as = pretty(answer.value)[:MAX_SOURCE] if isinstance(answer.value, Regex) else ""
    return replace(with_layout(mark, answer), file=name, source=answer.source, read_as=read_as)


def _refuse_prose(question: SheetQuestion, answer: Answer) -> None:
    """Almost any line of text is a regex, but one with English in it was not meant as one."""
    if answer.drawn is None:
        for line, text in enumerate(answer.source.split("\n"), 1):
            for word in re.findall(r"(?<![\\\w])[^\W\d_]{3,}", text):
                foreign = answer.symbols.intersection(word) - question.alphabet
                if len(foreign) > 1 and len(set(word)) > 2:
                    raise ParseError(f"line {line}: {quoted(word)} is no part of a regex here")


def would_pass(question: SheetQuestion, data: bytes, name: str) -> bool:
    """Whether `judge_file` would pass a file, without the work of saying what is wrong."""
    if question.kind in (*LIST_CHECKS, "subset") or drawn_regex(question, data):
        return judge_file(question, data, name).verdict == "pass"
    with suppress(AutomataError):
        if answer := _read_once(data, name, question.alphabet, question.syntax):
            return any(_passes(reading, answer) for reading in question.readings)
    return False


def could_be_meant(question: SheetQuestion, data: bytes, name: str) -> bool:
    """Whether a file is a machine or a regex over the question's alphabet, right or wrong."""
    if question.kind in LIST_CHECKS:
        return _judge_lists(question, data).verdict != "error"
    if not (answer := _read_once(data, name, question.alphabet, question.syntax)):
        return False
    return answer.symbols <= question.alphabet or (
        answer.drawn is not None and not answer.symbols.isdisjoint(question.alphabet)
    )


@lru_cache(maxsize=64)
def _read_once(data: bytes, name: str, alphabet: frozenset[str], syntax: Syntax) -> Answer | None:
    """A file whose name matches no question is tried for each, so even a failure is remembered."""
    with suppress(AutomataError):
        return read_answer(data, name, alphabet, syntax)
    return None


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
    """The mark for a machine or a regex, by the model that it comes closest to."""
    judge_one = _judge_subsets if question.kind == "subset" else _judge_language
    readings = list(question.readings)
    if question.alternatives:
        language = answer.language(question.alphabet)

        def agreement(reading: SheetQuestion) -> float:
            word = language.distinguish(reading.language)
            return float("inf") if word is None else len(word)

        readings.sort(key=agreement, reverse=True)
    return _best(judge_one(reading, answer) for reading in readings)


def _best(marks: Iterable[Mark]) -> Mark:
    """Of the marks by each model, a pass, or else one that needs a marker, or the most credit."""
    others = []
    for mark in marks:
        if mark.verdict == "pass":
            return mark
        others.append(mark)
    best = max(others, key=lambda mark: (mark.verdict == "error", mark.credit))
    if len(others) == 1 or best.verdict == "error":
        return best
    note = "The question has several fair readings. This feedback is for the one nearest to yours."
    return replace(best, notes=[*best.notes, note])


def _judge_lists(question: SheetQuestion, data: bytes) -> Mark:
    marks = [_judge_list(reading, data) for reading in question.readings]
    return _best(sorted(marks, key=lambda mark: mark.message.count("\n")))


def _judge_list(question: SheetQuestion, data: bytes) -> Mark:
    try:
        if len(text := text_of(data)) > MAX_SOURCE:
            raise LimitError(f"it is longer than the limit of {MAX_SOURCE:,} characters")
        found = LIST_CHECKS[question.kind](question, text)
    except AutomataError as error:
        return unreadable(question, str(error))
    return replace(
        unmarked(question, "fail" if found.faults else "pass", "\n".join(found.faults[:MAX_NOTES])),
        notes=[f"It was read as: {'; '.join(found.as_read)}."],
        marker_notes=found.corrections[:MAX_NOTES],
        behaviour=behaviour_of(repr(found.faults)) if found.faults else "",
    )


def _judge_subsets(question: SheetQuestion, answer: Answer) -> Mark:
    """An answer passes if it is a DFA in which every row is that of the subset construction."""
    if doubt := split_cell(question, answer):
        return unreadable(question, doubt)
    as_dfa = replace(question, kind="dfa", partial_credit={})
    feedback = Feedback(question, answer)
    is_odd = feedback.labels or violations(as_dfa, answer, right_language=False)
    if is_odd and (mark := _judge_language(as_dfa, answer)).verdict != "pass":
        return mark
    word = answer.language(question.alphabet).distinguish(question.language)
    try:
        cells = wrong_cells(question, answer)
    except ParseError as error:
        if word is None:
            return unreadable(question, f"{error}. The language is right.")
        cells = []
    if word is None and not cells:
        return replace(unmarked(question, "pass"), notes=feedback.notes)
    if word is None and cells == [UNNAMED] and answer.warnings:  # a key may have been left out
        return unreadable(question, f"the states are not named as sets, and {answer.warnings[0]}")
    if word is not None:
        feedback.on_language(word)
    feedback.on_cells(cells, right_language=word is None)
    return feedback.added_to(unmarked(question, "fail"))


def _judge_language(question: SheetQuestion, answer: Answer) -> Mark:
    """An answer passes if it has exactly the right words, and the form that is asked for."""
    word = answer.language(question.alphabet).distinguish(question.language)
    broken = violations(question, answer, right_language=True) if word is None else []
    feedback = Feedback(question, answer)
    if word is None and not broken:
        picture = regex_picture(question.model) if answer.drawn is None else {}
        notes = feedback.labels + feedback.notes
        return replace(unmarked(question, "pass"), notes=notes, marker_machines=picture)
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
