"""Turns a chapter into a Jupyter notebook, with cells for its examples, pictures and tasks."""

import re
from pathlib import Path
from typing import Any

from nbformat import v4

from pyautomata.course.solutions import STANDARD_IMPORTS
from pyautomata.course.starters import python_stub
from pyautomata.sheets.question_text import stub
from tutorial.site.engine.design_questions import questions
from tutorial.site.tools.exercise_markdown import folded_text, parts_of, task_text
from tutorial.site.tools.pages import PART, examples

_SET_UP = f"{STANDARD_IMPORTS}\nfrom pyautomata import *\nfrom pyautomata.prelude import *"


def notebook(chapter: Path) -> Any:
    """Build a chapter's notebook.

    The stubs are named `my_reach` and so on, so they do not hide the functions that examples use.
    """
    text, done = chapter.read_text("utf-8"), 0
    # A task to work by hand is ordinary text and pictures here.
    text = re.sub(r"(?s)<!-- by-hand \w+ -->(.*?)<!-- end -->", r"\1", text)
    cells = [("code", _SET_UP)]
    for part in PART.finditer(text):
        if text.count("<details", 0, part.start()) > text.count("</details>", 0, part.start()):
            continue  # Anything inside a collapsed section stays as Markdown.
        if part["listing"]:
            continue  # So does code that is only to be read.
        cells.append(("markdown", text[done : part.start()]))
        if part["session"]:
            cells += [("code", code) for code in _grouped(part["session"])]
        elif part["file"]:
            cells.append(("code", _drawing(part["expression"])))
        elif part["name"]:
            cells += _question(part["name"], part[0])
        else:
            cells += _exercise(int(part["number"]))
        done = part.end()
    cells.append(("markdown", text[done:]))
    nbformat: Any = v4
    made = [
        nbformat.new_code_cell(source)
        if kind == "code"
        else nbformat.new_markdown_cell(_relinked(source))
        for kind, source in cells
        if source.strip()
    ]
    kernel = {"name": "python3", "display_name": "Python 3", "language": "python"}
    return nbformat.new_notebook(cells=made, metadata={"kernelspec": kernel})


def _grouped(session: str) -> list[str]:
    """Group examples into cells. Each output ends a cell, as a cell shows only its last value."""
    runs = re.split(r"(?m)(?:^(?!>>>|\.\.\.).*\n)+", session)
    return ["\n".join(examples(run)) for run in runs]


def _drawing(expression: str) -> str:
    """Turn a picture's expression into a call that labels the states as Python writes them."""
    arguments = expression[len("draw(") : -1] if expression.startswith("draw(") else expression
    return f"draw({arguments}, python=True)"


def _exercise(number: int) -> list[tuple[str, str]]:
    entries = parts_of(number)
    stubs = [re.sub(rf"\b{e.name}(?=[(:])", f"my_{e.name}", python_stub(e)) for e in entries]
    named = ", ".join(f"{e.name}=my_{e.name}" for e in entries if e.criteria.role != "helper")
    code = "\n\n\n".join([*stubs, f"check({named})"])
    return [("markdown", task_text(number)), ("code", code), ("markdown", folded_text(number))]


def _question(name: str, markdown: str) -> list[tuple[str, str]]:
    """A cell for the answer takes the place of the line that says how to check it in a terminal."""
    asked, folded = re.split(r"(?m)^Check it: .*", re.sub(r"<!--.*?-->", "", markdown))
    code = f'check_question("{name}", r"""\n{stub(questions()[name])}\n""")'
    how = "Write your answer between the triple quotes, and run the cell."
    return [("markdown", asked + how), ("code", code), ("markdown", folded)]


def _relinked(markdown: str) -> str:
    """Links to chapters go to their notebooks, and other links to the site beside them."""
    chapters = re.sub(r"\]\((\d[\w-]*)\.md\)", r"](\1.ipynb)", markdown.strip())
    return re.sub(r"\]\(([\w./-]+)\.md", r"](../site/tutorial/\1.html", chapters)
