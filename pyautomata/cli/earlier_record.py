"""Keeping the marker's decisions when `check` or `report` overwrites an earlier record."""

from collections.abc import Callable
from pathlib import Path

from pyautomata.classroom.decisions.marking_again import carried_over, is_same_class
from pyautomata.classroom.points import format_points
from pyautomata.classroom.record import Record
from pyautomata.classroom.record_file import read_record
from pyautomata.port.errors import AutomataError


def with_earlier_decisions(
    record: Record, path: Path, began: float, warn: Callable[[str], None]
) -> Record:
    """A new marking, with the decisions of the record at `path` if that is of the same class."""
    if not (earlier := _record_at(path)):
        return record
    if not is_same_class(earlier, record):
        if earlier.decisions:
            warn(
                f"{path} held decisions for another class or assignment, so they are not carried "
                "over. To use them all the same, give its copy to --overrides"
            )
        return record
    record = carried_over(earlier, record, began)
    if gone := earlier.by_student().keys() - record.by_student().keys() - record.renamed.keys():
        names = "; ".join(sorted(gone))
        warn(f"In {path} before, but not among the work that was given now: {names}")
    worths = {question.title: question.worth for question in earlier.questions}
    if changes := [
        f"{record.label(q)} from {format_points(worths[q.title])} to {format_points(q.worth)}"
        for q in record.questions
        if worths.get(q.title, q.worth) != q.worth
    ]:
        warn(
            f"What an exercise is worth has changed since {path} was written: "
            f"{'; '.join(changes)}. If you did not mean that, give --points again"
        )
    return record


def would_lose_decisions(path: Path, record: Record) -> bool:
    """Whether the file at `path` may hold a decision that this record lacks."""
    if not path.is_file():
        return False
    earlier = _record_at(path)
    return not earlier or not {d.id for d in earlier.decisions} <= {d.id for d in record.decisions}


def _record_at(path: Path) -> Record | None:
    try:
        return read_record(path) if path.is_file() else None
    except AutomataError:
        return None
