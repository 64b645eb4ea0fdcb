"""The report on a run: its failures, a table of the functions, and a sentence that sums it up."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from pyautomata.course.errata import ERRATA

NON_TRIVIAL_PERCENT = 70
"""At least so many of a function's generated cases must be non-trivial."""


@dataclass
class Row:
    """What was found for one function."""

    name: str
    scope: str = ""
    """Which inputs were all tried."""
    exhausted: int = 0
    generated: int = 0
    non_trivial: int = 0
    """How many of the generated cases were."""
    answers: Counter[str] = field(default_factory=Counter)
    """How often the answer to a generated case was "True", "False" or "error"."""
    errata: set[str] = field(default_factory=set)
    failure: str | None = None
    not_run: str | None = None

    @property
    def is_too_trivial(self) -> bool:
        """Whether the generated cases test too little."""
        return 100 * self.non_trivial < NON_TRIVIAL_PERCENT * self.generated


def report(rows: Sequence[Row], other_failures: Mapping[str, str], to_repeat: str) -> str:
    """All that a run prints. `other_failures` has the message of each other check that failed."""
    parts = [row.failure for row in rows if row.failure]
    for name, message in other_failures.items():
        parts.append("\n  ".join([f"The check {name} failed:", *message.splitlines()]))
    if rows:
        labels = sorted({label for row in rows for label in row.errata})
        parts += [table(rows), "\n".join(f"{label}: {ERRATA[label]}" for label in labels)]
        parts += [f"To repeat this run: {to_repeat}\n{conclusion(rows, bool(other_failures))}"]
    return "\n\n".join(filter(None, parts))


def table(rows: Sequence[Row]) -> str:
    """A line for each function, and below them the scopes, to which the lines refer by number."""
    scopes = list(dict.fromkeys(row.scope for row in rows if row.scope and not row.failure))
    width = max(len("function"), *(len(row.name) for row in rows))

    def line(name: str, scope: object, small: object, drawn: object, share: str, end: str) -> str:
        return f"{name:{width}}  {scope:>5}  {small:>9}  {drawn:>9}  {share:>11}  {end}".rstrip()

    lines = [line("function", "scope", "exhausted", "generated", "non-trivial", "result")]
    for row in rows:
        scope = scopes.index(row.scope) + 1 if row.scope and not row.failure else ""
        has_share = row.generated and not row.failure
        share = f"{100 * row.non_trivial // row.generated}%" if has_share else ""
        lines.append(line(row.name, scope, row.exhausted, row.generated, share, result(row)))
    totals = sum(row.exhausted for row in rows), sum(row.generated for row in rows)
    lines += [line("total", "", *totals, "", ""), ""]
    lines += [f"Scope {number}: {scope}" for number, scope in enumerate(scopes, 1)]
    return "\n".join(lines).rstrip()


def result(row: Row) -> str:
    """The last column of the table."""
    if row.failure or row.not_run:
        return "FAILED" if row.failure else str(row.not_run)
    if row.errata:
        return "differ: " + ", ".join(sorted(row.errata))
    words = ("accepted", "rejected") if "accepts" in row.name else ("true", "false")
    counts = zip((*words, "errors"), ("True", "False", "error"), strict=True)
    split = ", ".join(f"{row.answers[key]} {word}" for word, key in counts if row.answers[key])
    return f"agree ({split})" if split else "agree"


def conclusion(rows: Sequence[Row], others_failed: bool) -> str:
    """How many functions agree, differ by an erratum and fail, and what to do about it."""
    failing = [row.name for row in rows if row.failure]
    compared = [row for row in rows if not row.not_run]
    known = sum(bool(row.errata) and not row.failure for row in rows)
    counts = [
        _counted(len(compared) - known - len(failing), "agree"),
        _counted(known, "differ") + " by a known mistake of the course's",
        "and " + _counted(len(failing), "fail"),
    ]
    functions = "function" if len(compared) == 1 else "functions"
    said = f"Of {len(compared)} {functions} compared, {', '.join(counts)}."
    if absent := [row.name for row in rows if row.not_run == "absent"]:
        said += f" Not in the file: {', '.join(absent)}."
    if failing:
        return f"{said} Start with {failing[0]}, whose report is at the top."
    if others_failed:
        return f"{said} But another check failed: its report is at the top."
    return f"{said} There is nothing {'else ' if known else ''}to mend."


def _counted(number: int, verb: str) -> str:
    return f"{number} {verb}s" if number == 1 else f"{number} {verb}"
