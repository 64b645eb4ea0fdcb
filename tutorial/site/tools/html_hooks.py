"""Wraps a page's examples, diagrams and tasks in HTML that the browser code can find.

The wrappers carry `data-` attributes, which `browser/main.ts` looks for. Without JavaScript they
have no effect, and the page can still be read.
"""

import json
import re
from html import escape
from pathlib import Path
from xml.etree import ElementTree

from tutorial.site.engine import by_hand, design_questions, word_stepper
from tutorial.site.tools.by_hand_markdown import FIRST_SEED, by_hand_text
from tutorial.site.tools.pages import PART, Figure, Page, examples, task_in

_LIT = "#ffd966"


def for_site(path: Path) -> str:
    """A page's Markdown with the wrappers added, ready for Sphinx."""
    figures = Page(path).pictures

    def hooked(part: re.Match[str]) -> str:
        if part["session"]:
            return _example(part[0], "\n".join(examples(part["session"])))
        if part["file"]:
            file = (path.parent / part["file"]).resolve()
            return _figure(figures[file], file.read_text("utf-8"), part["words"])
        if part["method"]:
            return _by_hand(part["method"], PART.sub(hooked, by_hand_text(part["method"])))
        if task := task_in(part):
            place = f'<div data-slot="{task.slot}"{_for_drawing(task.slot)}>\n\n\\g<0>\n\n</div>'
            return re.sub(r"(?m)^Check it: .*", place, part[0])
        return part[0]

    return PART.sub(hooked, path.read_text("utf-8"))


def _for_drawing(slot: str) -> str:
    """How a question's answer is read, if it may be a machine, and so may be drawn."""
    question = design_questions.questions().get(slot.removeprefix("question-"))
    if not question or question.kind == "regex":
        return ""
    alphabet = _attribute("".join(sorted(question.alphabet)))
    return f' data-alphabet="{alphabet}" data-syntax="{question.syntax or ""}"'


def _example(block: str, source: str) -> str:
    return f'<div class="example" data-source="{_attribute(source)}">\n\n{block}\n\n</div>'


def _by_hand(method: str, text: str) -> str:
    blank = _attribute(json.dumps(by_hand.check_worksheet(method, FIRST_SEED, {})))
    hooks = f'id="by-hand-{method}" data-by-hand="{method}" data-worksheet="{blank}"'
    return f'<div class="by-hand" {hooks}>\n\n{text}\n\n</div>'


def _figure(figure: Figure, svg: str, words: str) -> str:
    """Put the SVG in the page itself, so that it follows the theme and can be highlighted."""
    setting = word_stepper.stepper_input(figure.machine)
    hook = f' data-lamps="{_attribute(json.dumps(setting))}"' if setting else ""
    drawing = f'<div class="drawing" role="img" tabindex="0" aria-label="{_attribute(words)}">'
    return f'<figure class="machine"{hook}>{drawing}{_inlined(svg)}</div></figure>'


def _inlined(svg: str) -> str:
    """Graphviz's SVG in the form that `browser/diagram.ts` gives it, with lit states marked."""
    root = ElementTree.fromstring(svg)
    root.set("style", f"--width: {root.attrib.pop('width')}")
    del root.attrib["height"]
    for element in root.iter():
        element.tag = element.tag.rpartition("}")[2]
        element.attrib.pop("id", None)
    for group in root.findall(".//*[title]"):
        [title] = group.findall("title")
        group.set("data-part", title.text or "")
        group.remove(title)
        if any(shape.get("fill") == _LIT for shape in group):
            group.set("class", "node lit")
    return ElementTree.tostring(root, "unicode").replace("\n", "")


def _attribute(text: str) -> str:
    """Escape text for an attribute, on one line, since a blank line ends HTML in Markdown."""
    return escape(text).replace("\n", "&#10;")
