"""Builds the results that the page shows: sentences, code, tables and diagrams.

Each piece of a result is a block: a dictionary with a `kind`, which is sent to the page as JSON.
`browser/result-blocks.ts` turns blocks into HTML elements, so a new kind of block is added both
here and there.
"""

import re
from collections.abc import Iterator, Sequence
from typing import Any, Literal

from pyautomata.formats.pictures import Picture, draw
from pyautomata.methods.step_display import Working
from pyautomata.port.errors import AutomataError
from pyautomata.port.machines import Machine, transition_table
from tutorial.site.engine import word_stepper

Block = dict[str, Any]
Tone = Literal["plain", "quiet", "good", "warning", "advice", "bad", "heading"]
MAX_CHARACTERS = 10_000
MAX_ROWS = 200
MAX_STATES = 5000
"""The limit on a machine that is built while the reader types, so that the page keeps up."""


def sentence(text: str, tone: Tone = "plain") -> Block:
    """A line of prose, whose `tone` chooses its colour. A "heading" begins a new part."""
    return {"kind": "sentence", "text": _shortened(text), "tone": tone}


def code(text: str, caption: str = "", *, call: str = "", tone: Tone = "plain") -> Block:
    """Text in a fixed-width font. `call` is the code that produced it, and is shown with it."""
    shown = {"text": _shortened(text), "call": _shortened(call)}
    return {"kind": "code", "caption": caption, "tone": tone, **shown}


def message(text: str) -> list[Block]:
    """Split a verdict's message into sentences, keeping indented lines aligned as code."""
    pieces = re.findall(r"(?m)(?:^ .*\n?)+|^.+", text)
    return [code(x.rstrip("\n")) if x.startswith(" ") else sentence(x) for x in pieces]


def table(rows: Sequence[Sequence[str]], caption: str = "") -> Block:
    """A table whose first row is its heading."""
    if len(rows) > MAX_ROWS + 1:
        caption += f" (the first {MAX_ROWS} of {len(rows) - 1:,} rows)"
    cells = [list(map(_shortened, row)) for row in rows[: MAX_ROWS + 1]]
    return {"kind": "table", "caption": caption, "rows": cells}


def side_by_side(blocks: Sequence[Block]) -> list[Block]:
    """One row that holds the blocks, if there are any."""
    return [{"kind": "row", "blocks": list(blocks)}] if blocks else []


def picture(drawn: Picture, caption: str = "") -> Block:
    """A static diagram, or a sentence that says that it is too large to draw."""
    if drawn._too_large:
        return sentence(f"This is {drawn._too_large}.", "quiet")
    return {"kind": "diagram", "caption": caption, "dot": drawn.dot, "lamps": None}


def machine(m: Machine[Any], caption: str = "", word: str | None = None) -> Block:
    """A machine's diagram, with controls to step through `word` or through a sample word.

    A machine that is too large to draw becomes a table. One that cannot be drawn at all is shown as
    its `repr`.
    """
    try:
        drawn = draw(m, python=True)
    except AutomataError as error:
        return code(repr(m), f"{caption} (not drawn: {error})")
    if drawn._too_large:
        return table(transition_table(m), f"{caption} ({drawn._too_large})")
    return picture(drawn, caption) | {"lamps": word_stepper.stepper_input(m, word)}


def working(steps: Working) -> Iterator[Block]:
    """The steps of a textbook method, such as the subset construction, as text and tables."""
    for panel in steps._panels():
        if panel.lines:
            yield code("\n".join(panel.lines), panel.caption)
        if panel.table:
            yield table(panel.table, "" if panel.lines else panel.caption)
        if not (panel.lines or panel.table):
            yield sentence(panel.caption)


def _shortened(text: str) -> str:
    return text if len(text) <= MAX_CHARACTERS else text[:MAX_CHARACTERS] + "\n… the rest is cut"
