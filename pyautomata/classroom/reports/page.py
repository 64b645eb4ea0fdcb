"""The report as one self-contained HTML page."""

from base64 import b64encode
from pathlib import Path
from typing import Any

from pyautomata import AutomataError, draw
from pyautomata.classroom.mistakes import most_failed
from pyautomata.classroom.record import Record
from pyautomata.formats.json_values import decode

SIGNS = {
    "pass": "✓",
    "fail": "✗",
    "blocked": "b",
    "not-attempted": "·",
    "timeout": "T",
    "error": "!",
}


def as_html(record: Record) -> str:
    """Students by exercises, then each student's counterexamples. Everything is escaped."""
    from jinja2 import Environment, StrictUndefined  # slow to import, and only this format needs it

    environment = Environment(
        autoescape=True, undefined=StrictUndefined, trim_blocks=True, lstrip_blocks=True
    )
    environment.filters["picture"] = _picture
    template = environment.from_string(Path(__file__).with_name("page.html.j2").read_text("utf-8"))
    return template.render(
        reports=record.submissions, record=record, worst=most_failed(record), signs=SIGNS
    )


def _picture(data: Any) -> str:
    """A `data:` address for a machine's diagram. Empty if it is ill-formed or too large."""
    try:
        svg = draw(decode(data)).svg()
    except AutomataError:
        return ""
    return "data:image/svg+xml;base64," + b64encode(svg.encode()).decode()
