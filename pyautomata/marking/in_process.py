"""Marking in this process, as a notebook or a browser must."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

from pyautomata.assignment.assignment import Assignment, Task
from pyautomata.marking.blame import Marker
from pyautomata.marking.trials import Rules
from pyautomata.marking.verdict_text import details
from pyautomata.marking.verdicts import Finding, Report
from pyautomata.marking.whole_file import all_alike, marks_and_notes
from pyautomata.port.errors import AutomataError
from pyautomata.runners.python.in_process_runner import Local
from pyautomata.runners.python.notebook_copy import place_of
from pyautomata.runners.python.notebook_runner import NotebookFunctions

_MOVED_LINE = re.compile(r"(?<=\()line (\d+)(?=\))")


def check_source(
    assignment: Assignment, source: str, exercises: Sequence[int], seed: int | None = 0
) -> Report:
    """Mark a whole Python file as the command would. With no seed, on the core inputs alone."""
    subject, problem = Local(source, assignment.interface), ""
    try:
        rules = Rules(assignment, seed, with_diagrams=True)
        marks, notes = marks_and_notes(subject, exercises, rules)
    except AutomataError as error:
        marks, notes = all_alike(assignment, exercises, "error", problem := str(error)), []
    fields: dict[str, Any] = {"notes": notes, "source": source, "compiler": subject.compiler}
    file = f"{assignment.interface.file_stem}.py"
    return Report(file, file, "python", marks, problem, **fields)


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


def check_here(
    assignment: Assignment, functions: dict[str, Any], spellings: Mapping[str, str]
) -> Verdicts:
    """Mark a notebook's functions. `spellings` has the code that gives each in the notebook."""
    names = list(assignment.tasks)
    if not functions or not set(functions) <= set(names):
        raise AutomataError(
            f"name an exercise's function, as in check({names[0]}=mine): {', '.join(names)}"
        )
    tasks = [assignment.tasks[name] for name in functions]
    with NotebookFunctions(functions, assignment.interface) as subject:
        findings = Marker(subject, Rules(assignment)).findings(tasks)

    def located(text: str) -> str:
        return _MOVED_LINE.sub(lambda found: place_of(int(found[1]), subject.places), text)

    def as_in_the_notebook(task: Task, finding: Finding) -> Finding:
        def spelled(call: str) -> str:
            return call.replace(task.function.python_name, spellings[task.name], 1)

        fuller = finding.fuller and replace(finding.fuller, call=spelled(finding.fuller.call))
        message = located(finding.message)
        return replace(finding, message=message, call=spelled(finding.call), fuller=fuller)

    pairs = zip(tasks, findings, strict=True)
    return Verdicts({task.name: as_in_the_notebook(task, finding) for task, finding in pairs})
