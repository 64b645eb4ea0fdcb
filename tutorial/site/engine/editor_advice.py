"""Picks the warnings about a student's file that belong under one exercise's editor."""

from collections import defaultdict

from pyautomata.course.tutorial9 import TUTORIAL_9
from pyautomata.runners.python.name_advice import clashes
from tutorial.site.engine.student_file import Work, parts

_NO_DEF = (
    "Your code begins with an indented line, or with one that belongs inside a function. "
    "Its def is missing, or does not start at the left edge."
)


def for_editor(editor: str, work: Work) -> list[str]:
    """Warn of a missing `def`, and of name clashes.

    Clashes are sought in the whole file, but only those that involve this editor are returned.
    """
    texts: dict[str, str] = defaultdict(str)
    for part in parts(work):
        texts[part.place] += part.text + "\n"
    [own] = [part for part in parts(work) if part.editor == editor]
    said = [
        clash.sentence
        for clash in clashes(texts, TUTORIAL_9.interface)
        if own.place in clash.places
    ]
    return [_NO_DEF, *said] if own.lacks_its_def else said
