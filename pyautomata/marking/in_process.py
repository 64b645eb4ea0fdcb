"""Marking in this process, as a notebook or a browser must."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

from pyautomata.course.catalogue import CATALOGUE, MARKED, OUR_ANSWERS
from pyautomata.marking.blame import Marker
from pyautomata.marking.call_graph import Outline
from pyautomata.marking.trials import Rules
from pyautomata.marking.verdict_text import details
from pyautomata.marking.verdicts import Finding, Report
from pyautomata.marking.whole_file import all_alike, marks_and_notes
from pyautomata.port.errors import AutomataError
from pyautomata.runners.python.in_process_runner import Local
from pyautomata.runners.python.notebook_copy import place_of
from pyautomata.runners.python.notebook_runner import NotebookFunctions
from pyautomata.runners.python.syntax_errors import FILE

_SIGNATURES = [entry.signature for entry in MARKED]
_MOVED_LINE = re.compile(r"(?<=\()line (\d+)(?=\))")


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


def check_here(functions: dict[str, Any], spellings: Mapping[str, str]) -> Verdicts:
    """Mark a notebook's functions. `spellings` has the code that gives each in the notebook."""
    names = [entry.name for entry in MARKED]
    if not functions or not set(functions) <= set(names):
        raise AutomataError(
            f"name an exercise's function, as in check({names[0]}=mine): {', '.join(names)}"
        )
    entries = [CATALOGUE[name] for name in functions]
    with NotebookFunctions(functions, _SIGNATURES, OUR_ANSWERS) as subject:
        findings = Marker(subject, Outline(subject.definitions), Rules()).findings(entries)

    def located(text: str) -> str:
        return _MOVED_LINE.sub(lambda found: place_of(int(found[1]), subject.places), text)

    return Verdicts(
        {
            entry.name: replace(
                finding,
                message=located(finding.message),
                call=finding.call.replace(entry.python_name, spellings[entry.name], 1),
            )
            for entry, finding in zip(entries, findings, strict=True)
        }
    )
