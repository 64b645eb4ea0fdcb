"""The report as one self-contained HTML page."""

from collections.abc import Sequence
from pathlib import Path

from jinja2 import Environment, StrictUndefined

from pyautomata.verify.checker import Settings
from pyautomata.verify.reports.terminal import most_failed
from pyautomata.verify.verdicts import Report

SIGNS = {
    "pass": "✓",
    "fail": "✗",
    "blocked": "b",
    "not-attempted": "·",
    "timeout": "T",
    "error": "!",
}


def as_html(reports: Sequence[Report], settings: Settings) -> str:
    """Students by exercises, then each student's counterexamples. Everything is escaped."""
    environment = Environment(
        autoescape=True, undefined=StrictUndefined, trim_blocks=True, lstrip_blocks=True
    )
    template = environment.from_string(Path(__file__).with_name("page.html.j2").read_text("utf-8"))
    return template.render(
        reports=reports, settings=settings, worst=most_failed(reports), signs=SIGNS
    )
