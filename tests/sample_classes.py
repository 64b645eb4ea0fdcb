"""Made-up classes, with the download and the gradebook that each course system would write.

`download` and `gradebook` take one of `SYSTEMS` and a list of `Person`. The work is for `SHEET`.
"""

import csv
import io
import re
import zipfile
from dataclasses import dataclass, replace
from pathlib import Path
from unicodedata import normalize

from hypothesis import strategies as st

SUBMITTERS = """\
---
submission_1:
  :submitters:
  - :name: Ann Lee
    :sid: 007
  :created_at: !ruby/object:Time 2026-11-20 10:00:00 Z
submission_2:
  :submitters:
  - {":name": "Zo\\xEB Roy", ":sid": '12'}
  - :name: Bo
    :sid:
    :email: bo@example.org
"""
"""Gradescope's `submission_metadata.yml`, for one student and for a pair."""
SHEET = """alphabet = "01"
[[question]]
name = "q1"
answer = "0*"
[[question]]
name = "q2"
answer = "1*"
points = 2
[[question]]
name = "q3"
answer = "(01)*"
points = 4
"""
OUT_OF = 7
"""Every total from 0 to this comes from just one choice of right answers."""
MAXIMUM = 70
"""Full marks in every gradebook that states them."""
SYSTEMS = (
    "moodle", "moodle-groups", "moodle-anonymous", "moodle-export", "canvas", "blackboard",
    "gradescope", "brightspace", "google-classroom", "plain",
)  # fmt: skip
DEFAULT_GROUP = "Default group"


@dataclass(frozen=True)
class Person:
    first: str
    last: str
    username: str
    id: int
    """The course system's own number for them."""
    number: str
    """The institution's."""
    points: int | None
    """What their work earns, or None if they hand nothing in. A group's members agree."""
    group: str = DEFAULT_GROUP
    """It is used only by "moodle-groups"."""
    comment: str = ""
    """What the teacher has already written in the gradebook."""
    enrolled: bool = True
    """Whether the gradebook has a row for them."""

    @property
    def name(self):
        return f"{self.first} {self.last}"

    @property
    def email(self):
        return f"{self.username}@example.edu"


def answers(points):
    """Files that earn this many points."""
    right = {"q1.txt": "0*", "q2.txt": "1*", "q3.txt": "(01)*"}
    return {file: right[file] if points >> bit & 1 else "00" for bit, file in enumerate(right)}


def download(system, people):
    """The text of each file in the download, by its path."""
    present = [person for person in people if person.points is not None]
    groups = sorted({person.group for person in people})
    files = {}
    for p in present:
        start = _start_of_path(system, p, group_id=groups.index(p.group) + 1)
        files |= {start + name: text for name, text in answers(p.points).items()}
        if system == "blackboard":
            files[start[:-1] + ".txt"] = f"Name: {p.name} ({p.username})\nAssignment: HW 1\n"
    if system == "brightspace":
        files["index.html"] = "<html></html>"
    if system == "gradescope":
        files["export/submission_metadata.yml"] = "".join(
            f"submission_{p.id}:\n  :submitters:\n  - :name: {p.name}\n"
            f"    :sid: '{p.number}'\n    :email: {p.email}\n"
            for p in present
        )
    if system == "google-classroom":  # Drive numbers the second file of a name
        files, names = {}, []
        for p in present:
            again = f"({names.count(p.name)})" if p.name in names else ""
            names.append(p.name)
            for name, text in answers(p.points).items():
                files[f"HW 1/{p.name} - {name.replace('.', again + '.')}"] = text
    return files


def _start_of_path(system, p, group_id):
    group = p.group.replace("_", " ") + ("" if p.group == DEFAULT_GROUP else f"_{group_id}")
    squashed = re.sub(r"[^a-z]", "", normalize("NFKD", p.last + p.first).lower())
    return {
        "moodle": f"{p.name}_{p.id}_assignsubmission_file/",
        "moodle-groups": f"{group}_assignsubmission_file/",
        "moodle-anonymous": f"Participant_{p.id}_assignsubmission_file/",
        "moodle-export": f"{p.name}_{p.id}_assignsubmission_file/",
        "canvas": f"{squashed}_{p.id}_{9000 + p.id}_",
        "blackboard": f"HW 1_{p.username}_attempt_2026-10-03-09-05-00_",
        "gradescope": f"export/submission_{p.id}/",
        "brightspace": f"{p.id}-583 - {p.name} - Oct 3, 2026 905 AM/",
        "google-classroom": f"HW 1/{p.name} - ",
        "plain": f"{p.username}/",
    }[system]


def write_download(path, system, people):
    with zipfile.ZipFile(path, "w") as archive:
        for name, text in download(system, people).items():
            archive.writestr(name, text)


@dataclass(frozen=True)
class SampleGradebook:
    rows: list[list[str]]
    """With the header. It ends in a row for each enrolled person, in order."""
    marks: int
    comments: int | None
    maximum: int
    """What full marks are written as."""

    def write(self, path):
        csv.writer(text := io.StringIO()).writerows(self.rows)
        Path(path).write_bytes(text.getvalue().encode("utf-8-sig"))


def read_rows(path):
    return list(csv.reader(io.StringIO(Path(path).read_bytes().decode("utf-8-sig"), newline="")))


def gradebook(system, people):
    """The system's export before any marks are in it. It needs no --column."""
    columns = [_columns(system, person) for person in people if person.enrolled]
    titles = list(columns[0])
    above = {
        "canvas": [["    Points Possible", "", "", "", "", f"{MAXIMUM}.00", "(read only)"]],
        "google-classroom": [["Date", "", "", "3 Oct 2026"], ["Points", "", "", str(MAXIMUM)]],
    }.get(system, [])
    rows = [titles, *above, *([str(cell or "") for cell in row.values()] for row in columns)]
    marks = list(columns[0].values()).index(None)
    comments = next((n for n, title in enumerate(titles) if "Feedback" in title), None)
    return SampleGradebook(rows, marks, comments, OUT_OF if system == "moodle-export" else MAXIMUM)


def _columns(system, p):
    """One person's cells, by title. The mark's is None."""
    names = {"Last Name": p.last, "First Name": p.first}
    participant = {"Identifier": f"Participant {p.id}"}
    known = participant | {"Full name": p.name, "Email address": p.email}
    status = {"Status": "No submission" if p.points is None else "Submitted for grading"}
    grade = {"Grade": None, "Maximum Grade": f"{MAXIMUM}.00", "Grade can be changed": "Yes"}
    grade |= {"Last modified (grade)": "-", "Feedback comments": p.comment}
    return {
        "moodle": known | status | grade,
        "moodle-groups": known | status | {"Group": p.group} | grade,
        "moodle-anonymous": participant | status | grade,
        "moodle-export": {
            "First name": p.first, "Last name": p.last, "ID number": p.number,
            "Email address": p.email, "Assignment: HW 1 (Real)": None,
            "Assignment: HW 1 (Feedback)": p.comment, "Course total (Real)": "-",
            "Last downloaded from this course": "1791018300",
        },
        "canvas": {
            "Student": f"{p.last}, {p.first}", "ID": p.id, "SIS User ID": p.number,
            "SIS Login ID": p.username, "Section": "A", "HW 1 (583)": None, "Current Score": "80",
        },
        "blackboard": names | {
            "Username": p.username, "Student ID": p.number,
            f"HW 1 [Total Pts: {MAXIMUM} Score] |583": None, "Feedback to Learner": p.comment,
        },
        "gradescope": names | {
            "SID": p.number, "Email": p.email, "HW 1": None, "HW 1 - Max Points": f"{MAXIMUM}.0",
        },
        "brightspace": {
            "OrgDefinedId": f"#{p.number}", "Username": f"#{p.username}", **names,
            f"HW 1 Points Grade <Numeric MaxPoints:{MAXIMUM} Weight:5>": None,
            "End-of-Line Indicator": "#",
        },
        "google-classroom": names | {"Email Address": p.email, "HW 1": None},
        "plain": {
            "Name": p.name, "Username": p.username, f"HW 1 (out of {MAXIMUM})": None,
            "Feedback": p.comment,
        },
    }[system]  # fmt: skip


_FIRST = ["Jo", "Joanna", "José", "Jose", "Zoë", "Jo Ann"]
_LAST = ["Park", "Parker", "Park-Lee", "O'Neil"]
_USERNAMES = ["jo", "jo.park", "jo_park", "park", "jo.park2", "jo.parker", "zoe", "jose.o_neil"]
_GROUPS = ["Group 1", "Group 2", "Group 12", "lab_A", "Jo Park", DEFAULT_GROUP]
_COMMENTS = ["", "+1 for neatness", "Essay: 3 of 5 points. See me.", 'Très bien, "Jo"\nand more ']


@st.composite
def classes(draw, system):
    """A class that invites confusion. Its ids, student numbers and groups' ids all overlap.

    The first person is enrolled and hands work in.
    """
    size = draw(st.integers(2, 7))
    usernames = draw(st.permutations(_USERNAMES))
    ids, numbers = (draw(st.permutations([1, 2, 3, 4, 11, 12, 112])) for _ in range(2))
    people, by_group = [], {}
    for n in range(size):
        person = Person(
            first=draw(st.sampled_from(_FIRST)),
            last=draw(st.sampled_from(_LAST)),
            username=usernames[n],
            id=ids[n],
            number=f"{numbers[n]:04}",
            points=draw(st.sampled_from([*range(OUT_OF, -1, -1), *([None, None] if n else [])])),
            group=draw(st.sampled_from(_GROUPS)),
            comment=draw(st.sampled_from(_COMMENTS)),
            enrolled=not n or draw(st.integers(0, 5)) < 5,
        )
        if n and draw(st.integers(0, 4)) == 4:
            person = replace(person, first=people[-1].first, last=people[-1].last)
        if system == "moodle-groups":
            person = replace(person, points=by_group.setdefault(person.group, person.points))
        people.append(person)
    return people
