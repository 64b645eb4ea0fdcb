"""Marking in this process, as a notebook or a browser must."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from pyautomata.course.catalogue import CATALOGUE, MARKED, OUR_ANSWERS
from pyautomata.marking.explaining import details
from pyautomata.marking.marker import Marker
from pyautomata.marking.outline import Outline
from pyautomata.marking.reporting import all_alike, marks_and_notes
from pyautomata.marking.trials import Rules
from pyautomata.marking.verdicts import Finding, Report
from pyautomata.port.errors import AutomataError
from pyautomata.runners.local import Local, Loose
from pyautomata.runners.python_syntax import FILE

_SIGNATURES = [entry.signature for entry in MARKED]


def check_source(source: str, exercises: Sequence[int], seed: int | None = 0) -> Report:
    """Mark a whole Python file as the command would. With no seed, on the core inputs alone."""
    subject, problem = Local(source, _SIGNATURES, OUR_ANSWERS), ""
    try:
        marks, notes = marks_and_notes(subject, exercises, Rules(seed))
    except AutomataError as error:
        marks, notes = all_alike(exercises, "error", problem := str(error)), []
    fields: dict[str, Any] = {"notes": notes, "source": source, "compiler": subject.compiler}
    return Report(FILE, FILE, "python", marks, problem, **fields)


@dataclass(frozen=True, repr=False)
class Verdicts:
    """What was found for each function. It is true if they all pass."""

    findings: dict[str, Finding]

    def __bool__(self) -> bool:
        return all(finding.verdict == "pass" for finding in self.findings.values())

    def __repr__(self) -> str:
        return "\n".join(
            "\n".join([f"{name}: {finding.verdict}", *details(finding, "python")]).replace(
                "\n", "\n  "
            )
            for name, finding in self.findings.items()
        )


def check_here(functions: dict[str, Any]) -> Verdicts:
    """Try each function by itself, with the checker's usual inputs."""
    names = [entry.name for entry in MARKED]
    if not functions or not set(functions) <= set(names):
        raise AutomataError(
            f"name an exercise's function, as in check({names[0]}=mine): {', '.join(names)}"
        )
    with Loose(functions, _SIGNATURES, OUR_ANSWERS) as subject:
        marker = Marker(subject, Outline([]), Rules())
        return Verdicts({name: marker.as_written(CATALOGUE[name]).finding for name in functions})
