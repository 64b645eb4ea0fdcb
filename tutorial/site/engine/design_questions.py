"""Previews and marks the design questions, whose answers are machines or regexes.

The questions are in `tutorial/questions.toml`, and are marked as any other sheet is.
"""

from dataclasses import replace
from functools import cache
from pathlib import Path
from typing import Any

from pyautomata.port.errors import AutomataError, LimitError
from pyautomata.port.pretty import pretty
from pyautomata.port.regex import Regex
from pyautomata.sheets.answer_feedback import MAX_EXPLAINED, wrong_words
from pyautomata.sheets.judging import judge_text, read_text
from pyautomata.sheets.question_text import stub
from pyautomata.sheets.sheet import load_sheet
from pyautomata.sheets.sheet_question import SheetQuestion
from tutorial.site.engine import result_blocks
from tutorial.site.engine.result_blocks import MAX_STATES, Block

SHEET = Path(__file__).parents[2] / "questions.toml"
HOW_TO_WRITE_ARROWS = (
    "That could not be read as a machine. Write each arrow on a line of its own, as in p -a-> q, "
    "and add the lines start: p and final: q."
)


@cache
def questions() -> dict[str, SheetQuestion]:
    """The questions by name, in the order in which the chapters ask them."""
    return {question.name: question for question in load_sheet(SHEET).questions}


def preview(name: str, text: str) -> list[Block]:
    """Draw the answer to a question that asks for a regex. A regex is drawn as its minimal DFA."""
    question = questions()[name]
    answer = read_text(question, text)
    if isinstance(answer.value, Regex):
        minimal = answer.language(question.alphabet, max_states=MAX_STATES).minimal()
        drawn = result_blocks.machine(minimal, f"the minimal DFA of {pretty(answer.value)}")
    else:
        drawn = result_blocks.machine(answer.value, "your machine")
    return [drawn, *(result_blocks.sentence(warning, "warning") for warning in answer.warnings)]


def check_question(name: str, text: str) -> dict[str, Any]:
    """Mark an answer, and offer to trace each word that the reader's machine gets wrong."""
    question = questions()[name]
    mark = judge_text(question, "" if text == stub(question) else text)
    if mark.verdict == "pass":
        shown = [
            result_blocks.sentence("Right: it has exactly the words that were asked for.", "good")
        ]
    elif mark.verdict == "not-attempted":
        shown = [result_blocks.sentence("Give your answer first.")]
    elif question.kind != "regex" and _has_unread_arrows(question, text):
        advice = result_blocks.sentence(HOW_TO_WRITE_ARROWS)
        return {"verdict": mark.verdict, "earned": mark.earned, "blocks": [advice]}
    else:
        shown = result_blocks.message(mark.message)
        if "+" in text and judge_text(replace(question, syntax="textbook"), text).earned:
            plus = 'Here r+ means "at least one r". Write | for "or", and your answer is right.'
            shown.append(result_blocks.sentence(plus, "warning"))
    if mark.machines and question.kind != "regex":
        shown += _words_to_trace(question, text)
    shown += [result_blocks.sentence(note, "quiet") for note in mark.notes]
    return {"verdict": mark.verdict, "earned": mark.earned, "blocks": shown}


def _has_unread_arrows(question: SheetQuestion, text: str) -> bool:
    """Whether a text such as `p -> q : a` was meant as arrows, but was taken for a regex."""
    try:
        return ("->" in text or "→" in text) and isinstance(read_text(question, text).value, Regex)
    except AutomataError:
        return False


def _words_to_trace(question: SheetQuestion, text: str) -> list[Block]:
    """The words that the mark's message names, for the page to run on the reader's drawing."""
    theirs = read_text(question, text).language(question.alphabet, max_states=MAX_EXPLAINED)
    try:
        words = wrong_words(theirs, question.language)
    except LimitError:
        return []
    return [{"kind": "words-to-trace", "words": words}] if words else []
