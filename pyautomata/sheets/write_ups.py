"""Telling a student's notes on a question from their answer to it."""

import re

from pyautomata.formats.files import text_of
from pyautomata.port.errors import AutomataError
from pyautomata.sheets.answers import read_answer
from pyautomata.sheets.judging import LIST_CHECKS, could_be_meant
from pyautomata.sheets.sheet_question import SheetQuestion

_FOR_MACHINES = (".jff", ".jflap", ".json", ".ghci", ".hs")
_MACHINE_START = re.compile(r'\s*(<\?xml|<structure|\{\s*")')


def is_write_up(data: bytes, name: str, question: SheetQuestion | None) -> bool:
    """Whether a file is blank, or is mostly words and does not read as an answer.

    An answer with a mistake in it, such as a damaged JFLAP file or a regex that lacks a bracket, is
    no write-up. It may be the one that the student meant, so the marker has to choose.
    """
    try:
        text = text_of(data)
    except AutomataError:
        return False
    if name.lower().endswith(_FOR_MACHINES) or _MACHINE_START.match(text):
        return False
    if question and question.kind in LIST_CHECKS and could_be_meant(question, data, name):
        return False
    alphabet = question.alphabet if question else frozenset()
    words = [word for word in re.findall(r"[^\W\d_]{3,}", text) if len(set(word)) > 2]
    if text.strip() and 2 * sum(map(len, words)) <= sum(map(str.isalnum, text)):
        return False
    try:
        syntax = question.syntax if question else None
        answer = read_answer(data, name, alphabet or None, syntax)
    except AutomataError:
        return not (words and set("".join(words)) <= alphabet and len(text.split()) == 1)
    return answer.drawn is None and not answer.symbols <= alphabet
