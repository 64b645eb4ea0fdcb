"""The parts that the review page and feedback pages share: templates, signs and diagrams."""

import json
import re
from functools import cache, lru_cache
from pathlib import Path
from typing import Any, NamedTuple

from jinja2 import Environment, FileSystemLoader, StrictUndefined, Template

from pyautomata.classroom.batch.processors import usable_processors
from pyautomata.classroom.points import format_points, standing
from pyautomata.classroom.record import Record
from pyautomata.formats.appearance import Appearance
from pyautomata.formats.json_values import decode
from pyautomata.formats.pictures import draw
from pyautomata.formats.placed_pictures import placed_svg
from pyautomata.marking.verdicts import Mark
from pyautomata.port.errors import AutomataError
from pyautomata.port.machines import FSM, NFA

PAGES = Path(__file__).with_name("pages")
KINDS = {
    "pass": ("✓", "pass"),
    "excused": ("e", "pass, excused"),
    "follow-through": ("+", "follow-through confirmed"),
    "fail": ("✗", "fail"),
    "error": ("!", "error"),
    "timeout": ("T", "timeout"),
    "blocked": ("b", "blocked"),
    "not-attempted": ("·", "not-attempted"),
}
"""The sign and the words for each kind of cell."""
_INVISIBLE_SVG = re.compile(
    r'<!--.*?-->|<title>.*?</title>|<g id="(?:node|edge)[^>]*>(.*?)</g>|\n', re.S
)
MANY_PICTURES = 500
"""Fewer are drawn sooner than other processes could start."""
MAX_KEPT = 20_000
_drawn_ahead: dict[tuple[str, bool], tuple[str, str]] = {}


class Diagram(NamedTuple):
    """A machine's picture, or why there is none."""

    caption: str
    svg: str
    problem: str


@cache
def template(name: str) -> Template:
    """A template in `pages/`. It escapes everything that it is not told is HTML."""
    environment = Environment(
        loader=FileSystemLoader(PAGES),
        autoescape=True,
        auto_reload=False,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters.update(format_points=format_points, standing=standing, kind=kind)
    environment.globals.update(kinds=KINDS)
    return environment.get_template(name)


def kind(mark: Mark) -> str:
    """The key in `KINDS` that says how a mark is shown."""
    if mark.follow_through:
        return "follow-through"
    return "excused" if mark.verdict == "pass" and mark.excused else mark.verdict


def diagrams(mark: Mark, machines: dict[str, Any], language: str) -> list[Diagram]:
    """Some of a mark's machines, with states named as the student's language writes them."""
    pictures = _pictures_to_draw(mark, machines, language)
    return [
        Diagram(caption, *(_drawn_ahead.get(p) or _drawn(p))) for caption, p in pictures.items()
    ]


def draw_ahead(record: Record) -> None:
    """If a record has many pictures, draw them in parallel and keep them for `diagrams`."""
    wanted = dict.fromkeys(
        picture
        for report in record.submissions
        for mark in report.exercises
        for picture in _pictures_to_draw(
            mark, mark.machines, mark.language or report.language
        ).values()
    )
    todo = [picture for picture in wanted if picture not in _drawn_ahead][
        : MAX_KEPT - len(_drawn_ahead)
    ]
    if len(todo) > MANY_PICTURES and (jobs := usable_processors()) > 1:
        from pyautomata.classroom.batch.workers import in_workers  # slow to import

        for picture, drawing in in_workers(_drawn, todo, jobs):
            _drawn_ahead[picture] = drawing or (
                "",
                "the process that was drawing it was killed twice",
            )


def _pictures_to_draw(
    mark: Mark, machines: dict[str, Any], language: str
) -> dict[str, tuple[str, bool]]:
    """Map each caption to the argument from which `_drawn` draws that machine.

    That is the machine, its colouring and layout as JSON, and whether to use Python's notation.
    """
    python = language == "python"
    layout = mark.positions, mark.state_labels
    return {
        caption: (
            json.dumps([[m, mark.lit.get(caption, []), mark.paths.get(caption, [])], layout]),
            python,
        )
        for caption, m in machines.items()
    }


@lru_cache(maxsize=MAX_KEPT)
def _drawn(picture: tuple[str, bool]) -> tuple[str, str]:
    """Draw a machine. Give its SVG and "", or "" and the reason why it cannot be drawn."""
    text, python = picture
    try:
        coloured, layout = json.loads(text)
        machine, lit, path = decode(coloured)
        if not isinstance(machine, (FSM, NFA)):
            return "", "it is not a machine"
        if placed := placed_svg(machine, Appearance(*layout), lit, path):
            return placed, ""
        svg = draw(machine, lit, path=path, python=python).svg()
    except AutomataError as error:
        return "", str(error)
    return _INVISIBLE_SVG.sub(lambda found: _INVISIBLE_SVG.sub("", found[1] or ""), svg), ""
