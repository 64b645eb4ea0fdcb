"""A page for each student, which holds nothing of anyone else's."""

import re
from base64 import b64encode
from collections.abc import Iterator

from pyautomata.classroom.doubts import SEVERAL, open_doubts
from pyautomata.classroom.downloads.layouts import own_name
from pyautomata.classroom.points import summary
from pyautomata.classroom.record import Record, counted
from pyautomata.classroom.reports.colouring import coloured
from pyautomata.classroom.reports.markup import diagrams, draw_ahead, template
from pyautomata.marking.verdicts import Report


def pages(record: Record) -> Iterator[tuple[str, bytes]]:
    """Each page's path, which for Moodle is in the student's own folder, and its contents."""
    draw_ahead(record)
    taken: set[str] = set()
    for reports in record.students():
        first = reports[0]
        wanted = stem = _stem(first)
        copies = 1
        while stem.casefold() in taken:  # some file systems ignore case
            stem = f"{wanted} ({(copies := copies + 1)})"
        taken.add(stem.casefold())
        page = template("feedback.html.j2").render(
            record=record,
            name=first.student or first.name,
            reports=counted(reports),
            summary=summary,
            own_name=own_name,
            is_undecided=lambda report: SEVERAL in open_doubts(record, report),
            coloured=coloured,
            diagrams=diagrams,
            picture=_picture,
        )
        yield f"{stem}.html", page.encode("utf-8", "replace")


def _stem(report: Report) -> str:
    if re.fullmatch(r"[^/\\\0]+_assignsubmission_\w+", report.folder):
        return f"{report.folder}/feedback"
    name = "_".join(dict.fromkeys(filter(None, [report.student or report.name, report.id])))
    name = "".join(c if c.isprintable() and c not in '<>:"/\\|?*' else "_" for c in name)
    return name.encode()[:200].decode("utf-8", "ignore").strip(". ") or "student"


def _picture(svg: str) -> dict[str, str]:
    return {"src": "data:image/svg+xml;base64," + b64encode(svg.encode()).decode()}
