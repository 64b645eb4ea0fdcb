"""The report as plain text: the next thing to do for one file, and a grid for a class."""

from dataclasses import replace
from textwrap import indent

from pyautomata.classroom.points import format_points, format_total, outcome_lines, standing
from pyautomata.classroom.record import Question, Record
from pyautomata.classroom.shared_mistakes import most_failed
from pyautomata.marking.verdict_text import SIGNS, details, student_view
from pyautomata.marking.verdicts import OWN_FAULT, Mark, Report
from pyautomata.port.display import aligned, label
from pyautomata.wording import listed

_SIGNS = SIGNS | {"pass, excused": "e", "blocked, follow-through confirmed": "+"}


def as_text(record: Record) -> str:
    """The report as text. Control characters are escaped, so a submission cannot send commands."""
    one = len(record.submissions) == 1
    blocks = _one_view(record, record.submissions[0]) if one else _class_view(record)
    if not_marked := [*record.left_out, *record.unmatched]:
        blocks.append("Not marked:\n" + indent("\n".join(not_marked), "  "))
    blocks += filter(None, [conditions(record, warn=not _is_ones_own_file(record))])
    return "\n".join(map(label, "\n\n".join(blocks).split("\n"))) + "\n"


def conditions(record: Record, warn: bool = True) -> str:
    """A line that gives the seed, isolation and compilers, or "" for a sheet.

    Without `warn`, it says nothing of an isolation that is weak.
    """
    if record.kind == "sheet":
        return ""
    is_said = warn or record.isolation_level != "limits"
    isolation = f" Isolation: {record.isolation}." if is_said else ""
    compilers = f" Marked with {listed(record.compilers)}." if record.compilers else ""
    return f"Seed {record.seed}.{isolation}{compilers}"


def _is_ones_own_file(record: Record) -> bool:
    """Whether the work is one file that nothing gives an owner, as when a student checks theirs."""
    if len(record.submissions) != 1:
        return False
    [report] = record.submissions
    return not report.system and report.file.endswith(report.student)


def explained(record: Record, report: Report, question: Question, mark: Mark) -> list[str]:
    """What the checker found, then what the marker made of it."""
    found = details(mark, mark.language or report.language, record.is_own_assignment)
    return found + _by_the_marker(question, mark)


def _by_the_marker(question: Question, mark: Mark) -> list[str]:
    points = f"{format_points(question.points(mark))} of {format_points(question.worth)}"
    lines = []
    if mark.override is not None:
        lines.append(f"Points set by the marker: {points}")
    elif mark.credit and not mark.earned:
        lines.append(f"Partial credit: {points}")
    return [*lines, f"Comment: {mark.comment}"] if mark.comment else lines


def _one_view(record: Record, report: Report) -> list[str]:
    if record.kind == "sheet":
        progress = f"[{_bar(report)}]  {report.passed} of {len(report.exercises)} pass"
        blocks = [f"{label(report.name)}  {progress}", *_remarks(record, report)]
    else:
        blocks = student_view(
            report, _helps(record), record.on_completion, record.is_own_assignment
        )
        blocks += [
            _block(record, question, mark, lines)
            for question, mark in record.answers(report)
            if (lines := _by_the_marker(question, mark))
        ]
        blocks += _on_the_whole(report)
    if (record.total(report), record.out_of) == (report.passed, len(report.exercises)):
        return blocks  # the first line has said it
    return [*blocks, f"Total: {format_total(record, report)}."]


def _helps(record: Record) -> dict[int, str]:
    """Where to turn for each exercise. A record saved without `help` has only `reading`."""
    return {q.number: q.help or (q.reading and f"Read {q.reading}.") for q in record.questions}


def _class_view(record: Record) -> list[str]:
    rows = [["student", "exercises", "pass", f"points of {format_points(record.out_of)}", ""]]
    for r in record.submissions:
        total = record.total(r)
        points = "none" if total is None else format_points(total)
        rows.append([label(r.name), _bar(r), str(r.passed), points, r.problem.split("\n")[0][:70]])
    used = {standing(mark) for report in record.submissions for mark in report.exercises}
    key = [f"{sign} {kind}" for kind, sign in _SIGNS.items() if kind in used or "," not in kind]
    blocks = [aligned(rows), "  ".join(key)]
    if worst := most_failed(record)[:5]:
        worst_ones = (f"{_name(record, question, ' ')} ({count})" for question, count in worst)
        blocks.append("Most failed: " + "; ".join(worst_ones))
    for report in record.submissions:
        if said := _remarks(record, report, for_the_marker=True):
            blocks.append(label(report.name) + "\n" + indent("\n".join(said), "  "))
    return blocks


def _remarks(record: Record, report: Report, for_the_marker: bool = False) -> list[str]:
    """A submission's faults, and whatever else changed its points."""
    said = [report.problem] if report.problem else []
    for question, mark in record.answers(report):
        found = not report.problem and (mark.verdict in OWN_FAULT or mark.excused)
        brief = replace(mark, fuller=None) if for_the_marker else mark
        lines = (
            explained(record, report, question, brief) if found else _by_the_marker(question, mark)
        )
        lines += [f"Read as: {label(mark.read_as):.200}"] if found and mark.read_as else []
        lines += [f"For the marker: {note}" for note in mark.marker_notes if for_the_marker]
        if found or lines:
            said.append(_block(record, question, mark, lines))
    waiting = ("blocked", "follow-through", "not attempted")
    said += [line for line in outcome_lines(record, report) if line.startswith(waiting)]
    return said + [f"Note: {note}" for note in report.notes] + _on_the_whole(report)


def _on_the_whole(report: Report) -> list[str]:
    lines = {
        "The marker chose this file.": report.chosen,
        "The marker set the total.": report.override is not None,
        "A decision is waiting for the marker, so the total may change.": report.waiting,
        f"Comment: {report.comment}": bool(report.comment),
    }
    return [line for line, is_true in lines.items() if is_true]


def _block(record: Record, question: Question, mark: Mark, lines: list[str]) -> str:
    heading = ("" if record.kind == "sheet" else "exercise ") + _name(record, question, ", ")
    return "\n".join([f"{heading}: {standing(mark)}", *(indent(line, "  ") for line in lines)])


def _name(record: Record, question: Question, between: str) -> str:
    return between.join(dict.fromkeys([record.label(question), question.title]))


def _bar(report: Report) -> str:
    return "".join(_SIGNS.get(standing(mark), "?") for mark in report.exercises)
