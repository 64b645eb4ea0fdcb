"""The table at the end of a run, and the sentence that sums it up."""

from collections.abc import Sequence

from conformance.comparison import Row


def result(row: Row) -> str:
    """The last column of the table."""
    if row.failure or row.not_run:
        return "FAILED" if row.failure else str(row.not_run)
    if row.errata:
        return "differ: " + ", ".join(sorted(row.errata))
    words = ("accepted", "rejected") if "accepts" in row.name else ("true", "false")
    counts = zip((*words, "errors"), (True, False, "error"), strict=True)
    split = ", ".join(f"{row.outcomes[key]} {word}" for word, key in counts if row.outcomes[key])
    return f"agree ({split})" if split else "agree"


def conclusion(rows: Sequence[Row], failed_tests: int) -> str:
    """How many functions agree, differ by an erratum and fail, and what to do about it."""
    failing = [row.name for row in rows if row.failure]
    compared = [row for row in rows if not row.not_run]
    known = sum(bool(row.errata) and not row.failure for row in rows)
    counts = [
        _counted(len(compared) - known - len(failing), "agree"),
        _counted(known, "differ") + " by a known mistake of the course's",
        "and " + _counted(len(failing), "fail"),
    ]
    said = f"Of {len(compared)} functions compared, {', '.join(counts)}."
    if absent := [row.name for row in rows if row.not_run == "absent"]:
        said += f" Not in the file: {', '.join(absent)}."
    if failing:
        return f"{said} Start with {failing[0]}, whose report is above the table."
    if failed_tests:
        return f"{said} But {failed_tests} of the other checks failed: see above the table."
    return f"{said} There is nothing {'else ' * bool(known)}to mend."


def _counted(number: int, verb: str) -> str:
    return f"{number} {verb}{'s' * (number == 1)}"
