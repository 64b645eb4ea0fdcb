"""Finding a regex that was handed in as a JFLAP drawing, since JFLAP opens on its canvas."""

from typing import NamedTuple

from pyautomata.formats import jflap
from pyautomata.formats.files import text_of
from pyautomata.port.errors import AutomataError
from pyautomata.sheets.sheet_question import SheetQuestion

_MAX_BYTES = 20_000
_OPERATORS = frozenset("*+|∪(")


class DrawnRegex(NamedTuple):
    """A regex's text, and a note for the student on where it was found."""

    text: str
    note: str


def drawn_regex(question: SheetQuestion, data: bytes) -> DrawnRegex | None:
    """The label of the only arrow, from the start to the final, or the one note on a blank canvas.

    If the question would take a machine too, the text must have an operator.
    """
    if question.kind not in ("regex", "any") or len(data) > _MAX_BYTES or b"<" not in data:
        return None
    try:
        found = _in_drawing(text_of(data))
    except AutomataError:
        return None
    has_operator = found and (_OPERATORS - question.alphabet).intersection(found.text)
    return found if question.kind == "regex" or has_operator else None


def _in_drawing(text: str) -> DrawnRegex | None:
    canvas = jflap.canvas(text)
    if not canvas.states and len(canvas.notes) == 1:
        return DrawnRegex(canvas.notes[0], "The note on the empty canvas is read as the regex.")
    if canvas.states == 2 and len(canvas.arrows) == 1:
        [(source, label, target)] = canvas.arrows
        if source != target and label.strip():
            return DrawnRegex(label, "The label of the only arrow is read as the regex.")
    return None
