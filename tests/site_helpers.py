"""What the tests of the site and of its engine share."""

from pyautomata.course.catalogue import CATALOGUE
from pyautomata.course.solutions import twin_source
from pyautomata.course.starters import python_stub
from tutorial.site.engine.student_file import stubs


def _filled(text):
    for twin in CATALOGUE.values():
        if twin.exercise:
            text = text.replace(python_stub(twin), twin_source(twin))
    return text


SOLVED = {slot: _filled(stub) for slot, stub in stubs().items() if slot != "top"}
"""Our answer to each exercise, as it would stand in its editor."""


def printed_text(blocks):
    """The text of some results, without their captions, calls and diagrams."""
    texts = [printed_text(b["blocks"]) if b["kind"] == "row" else b.get("text") for b in blocks]
    return "\n".join(filter(None, texts))
