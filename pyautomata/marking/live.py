"""Checking functions that exist only in this process, as in a notebook."""

import io
from collections.abc import Callable
from contextlib import redirect_stdout
from dataclasses import dataclass
from typing import Any

from pyautomata.course.catalogue import CATALOGUE
from pyautomata.marking.explaining import details
from pyautomata.marking.marker import MARKED, Marker
from pyautomata.marking.verdicts import Finding
from pyautomata.port.errors import AutomataError
from pyautomata.runners import worker
from pyautomata.runners.borrowing import imported, watching
from pyautomata.runners.subject import Reply, Subject


class Live(Subject):
    """Answers the same requests as a worker, with no process between, and so with no limits."""

    language = "python"

    def __init__(self, namespace: dict[str, Any]) -> None:
        super().__init__()
        self.namespace, self.imported = namespace, set(imported(namespace))
        self.names = {name: name for name in namespace}

    def send_json(self, name: str, encoded: list[Any], show: bool) -> Callable[[], Reply]:
        def wait() -> Reply:
            with watching() as calls:
                fields = worker.reply(self.namespace, {"call": name, "args": encoded, "show": show})
            return Reply(fields | {"borrowed": calls})

        return wait


@dataclass(frozen=True, repr=False)
class Verdicts:
    """What was found for each function. It is true if they all pass."""

    findings: dict[str, Finding]

    def __bool__(self) -> bool:
        return all(finding.verdict == "pass" for finding in self.findings.values())

    def __repr__(self) -> str:
        return "\n".join(
            "\n  ".join([f"{name}: {finding.verdict}", *details(finding, "python")])
            for name, finding in self.findings.items()
        )


def check_here(namespace: dict[str, Any]) -> Verdicts:
    """Try each function by itself, with the checker's usual inputs."""
    names = [entry.name for entry in MARKED]
    if not namespace or not set(namespace) <= set(names):
        raise AutomataError(
            f"name an exercise's function, as in check(reach=mine): {', '.join(names)}"
        )
    marker = Marker(Live(namespace), [], seed=0)
    with redirect_stdout(io.StringIO()):
        return Verdicts({name: marker.alone(CATALOGUE[name]) for name in namespace})
