"""Builds results as plain data, which `browser/result-blocks.ts` turns into elements."""

import re
from collections.abc import Iterator, Sequence
from typing import Any, Literal

from pyautomata.formats.pictures import Picture, draw
from pyautomata.methods.step_display import Working
from pyautomata.port.errors import AutomataError
from pyautomata.port.machines import Machine, transition_table
from tutorial.site.engine import word_stepper

Block = dict[str, Any]
Tone = Literal["plain", "quiet", "good", "warning", "bad"]
MAX_CHARACTERS = 10_000
MAX_ROWS = 200
MAX_STATES = 5000
"""The most that is built from text that is still being typed."""


def sentence(text: str, tone: Tone = "plain") -> Block:
    """A line of prose."""
    return {"kind": "sentence", "text": _shortened(text), "tone": tone}


def code(text: str, caption: str = "", *, call: str = "", tone: Tone = "plain") -> Block:
    """Text in columns, perhaps as the output of a `call`."""
    shown = {"text": _shortened(text), "call": _shortened(call)}
    return {"kind": "code", "caption": caption, "tone": tone, **shown}


def message(text: str) -> list[Block]:
    """A verdict's message: a sentence a line, but for indented lines, whose columns matter."""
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
    """A diagram with nothing to step through."""
    if drawn._too_large:
        return sentence(f"This is {drawn._too_large}.", "quiet")
    return {"kind": "diagram", "caption": caption, "dot": drawn.dot, "lamps": None}


def machine(m: Machine[Any], caption: str = "", word: str | None = None) -> Block:
    """A diagram whose lamps are set for a word. A machine that cannot be drawn is written out."""
    try:
        drawn = draw(m, python=True)
    except AutomataError as error:
        return code(repr(m), f"{caption} (not drawn: {error})")
    if drawn._too_large:
        return table(transition_table(m), f"{caption} ({drawn._too_large})")
    return picture(drawn, caption) | {"lamps": word_stepper.setting(m, word)}


def working(steps: Working) -> Iterator[Block]:
    """A method's steps, as they would be written on the board."""
    for panel in steps._panels():
        if panel.lines:
            yield code("\n".join(panel.lines), panel.caption)
        if panel.table:
            yield table(panel.table, "" if panel.lines else panel.caption)
        if not (panel.lines or panel.table):
            yield sentence(panel.caption)


def counted(n: int, noun: str) -> str:
    """As in "1 state" and "2 states"."""
    return f"{n:,} {noun}{'s' * (n != 1)}"


def _shortened(text: str) -> str:
    return text if len(text) <= MAX_CHARACTERS else text[:MAX_CHARACTERS] + "\n… the rest is cut"
