"""Generates the Markdown for a method that is worked by hand: a task, its picture and its answer.

That is what GitHub, a notebook and a page without JavaScript show. `browser/by-hand/` turns it into
a worksheet that is checked as it is filled in.
"""

from pyautomata.methods.practice import instance
from pyautomata.port.display import aligned
from tutorial.site.engine.by_hand import solved
from tutorial.site.engine.by_hand.worksheet import Cell, Table
from tutorial.site.tools.exercise_markdown import fold

FIRST_SEED = 1
"""The seed of the task that a chapter begins with. `browser/by-hand/card.ts` has it too."""


def by_hand_text(method: str) -> str:
    """The first task for one of the methods of `pyautomata.methods.practice`."""
    sheet, machines = solved(method, FIRST_SEED), instance(method, FIRST_SEED).machines
    drawn = zip(sheet.tables[0].diagrams, machines, strict=True)
    pictures = [
        f'![{diagram.caption}](pictures/by-hand-{method}-{n}.svg "{machine!r}")'
        for n, (diagram, machine) in enumerate(drawn, 1)
    ]
    tables = "\n\n".join(map(_table_text, sheet.tables))
    answer = fold("solution", "Answer", f"```text\n{tables}\n```")
    return "\n\n".join([f"**By hand: {sheet.title}.** {sheet.task}", *pictures, answer])


def _table_text(table: Table) -> str:
    rows = [[part.answer if isinstance(part, Cell) else part for part in row] for row in table.rows]
    return f"{table.title}\n{aligned([table.heading, *rows] if table.heading else rows)}".strip()
