"""A page for each student, which holds nothing of anyone else's."""

import io
import re
import zipfile
from base64 import b64encode
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

from pyautomata.classroom.doubts import SEVERAL, open_doubts
from pyautomata.classroom.downloads.layouts import own_name
from pyautomata.classroom.points import summary
from pyautomata.classroom.record import Record, counted
from pyautomata.classroom.reports.colouring import coloured
from pyautomata.classroom.reports.markup import diagrams, draw_ahead, template
from pyautomata.formats.text import write_whole
from pyautomata.marking.verdicts import Report
from pyautomata.port.errors import AutomataError

_OURS = b"Feedback from pyautomata"


def refuse_bad_place(path: Path) -> None:
    """Stop if the feedback would replace something else, such as the class's download."""
    if not _is_zip(path):
        if path.is_file() or (not path.exists() and path.suffix.lower() in (".html", ".htm")):
            raise AutomataError(f"--feedback takes a folder or a .zip, and {path} is neither")
    elif path.exists():
        with suppress(zipfile.BadZipFile), zipfile.ZipFile(path) as archive:
            if archive.comment == _OURS:
                return
        raise AutomataError(f"{path} is not earlier feedback, so it is kept; choose another name")


def write_feedback(record: Record, path: Path) -> None:
    """Write the pages to a folder or a zip."""
    if _is_zip(path):
        with zipfile.ZipFile(packed := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
            archive.comment = _OURS
            for name, page in pages(record):
                archive.writestr(name, page)
        write_whole(path, packed.getvalue())
    else:
        for name, page in pages(record):
            (path / name).parent.mkdir(parents=True, exist_ok=True)
            write_whole(path / name, page)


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


def _is_zip(path: Path) -> bool:
    return path.suffix.lower() == ".zip" and not path.is_dir()


def _stem(report: Report) -> str:
    if re.fullmatch(r"[^/\\\0]+_assignsubmission_\w+", report.folder):
        return f"{report.folder}/feedback"
    name = "_".join(dict.fromkeys(filter(None, [report.student or report.name, report.id])))
    name = "".join(c if c.isprintable() and c not in '<>:"/\\|?*' else "_" for c in name)
    return name.encode()[:200].decode("utf-8", "ignore").strip(". ") or "student"


def _picture(svg: str) -> dict[str, str]:
    return {"src": "data:image/svg+xml;base64," + b64encode(svg.encode()).decode()}
