"""The record: all that marking found about a class, from which every report is made."""

import re
from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import Literal

from pyautomata.classroom.decisions.decision import Decision
from pyautomata.marking.verdicts import Mark, Report
from pyautomata.port.errors import AutomataError


@dataclass(frozen=True)
class Question:
    """An exercise as it is set, which is the same for everyone."""

    number: int
    title: str
    text: str = ""
    """What it asks."""
    worth: float = 1
    reading: str = ""
    """Where it is taught, for a student who gets it wrong."""
    help: str = ""
    """What a student who checks their own work is told to do if they are stuck on it."""

    def earned(self, mark: Mark) -> float:
        """The points that the verdict alone gives."""
        return self.worth if mark.earned else round(self.worth * mark.credit, 6)

    def points(self, mark: Mark) -> float:
        """The points that count: the marker's, or else the verdict's."""
        return self.earned(mark) if mark.override is None else mark.override


@dataclass(frozen=True)
class Record:
    """Every report has one mark for each question, in the same order."""

    title: str
    questions: list[Question]
    submissions: list[Report]
    kind: Literal["programs", "sheet"] = "programs"
    """On a sheet, questions go by their titles, and no code is run."""
    seed: int = 0
    isolation: str = ""
    """How submitted code was kept from the machine, as a sentence."""
    isolation_level: str = ""
    """The same, as a word."""
    on_completion: str = ""
    """What a student who checks their own work is told once everything passes."""
    is_own_assignment: bool = False
    """A teacher chose these exercises, and may put them in another order."""
    renumbered_at: float = 0
    """When marking again last found that a number meant another exercise, in seconds since 1970."""
    left_out: list[str] = field(default_factory=list)
    """For the marker, a sentence on each exercise that was set but cannot be marked."""
    unmatched: list[str] = field(default_factory=list)
    """For the marker, a sentence on each file that could not be given to a question."""
    spare: list[Mark] = field(default_factory=list)
    """What each file that belongs to no student would get, as the answer to some question."""
    decisions: list[Decision] = field(default_factory=list)
    """Everything that the marker has decided, including what later decisions replaced."""
    renamed: dict[str, str] = field(default_factory=dict)
    """For each key that a student had at an earlier marking, the key that they have now."""
    changed_at: dict[str, dict[str, float]] = field(default_factory=dict)
    """When marking again last found other work, in seconds since 1970: by the student's key, and
    then by the exercise's key, or "" for the whole submission."""

    @property
    def out_of(self) -> float:
        """What all the questions are worth together."""
        return round(sum(question.worth for question in self.questions), 6)

    @property
    def compilers(self) -> list[str]:
        """Everything that ran a submission."""
        return sorted({report.compiler for report in self.submissions} - {""})

    def answers(self, report: Report) -> Iterator[tuple[Question, Mark]]:
        """Each question, with this report's mark for it."""
        return zip(self.questions, report.exercises, strict=True)

    def total(self, report: Report) -> float | None:
        """A report's points. `None` if a set-up problem left work that nobody has marked."""
        if report.override is not None:
            return report.override
        if report.setup and any(q.worth and m.override is None for q, m in self.answers(report)):
            return None
        return round(sum(question.points(mark) for question, mark in self.answers(report)), 6)

    def label(self, question: Question) -> str:
        """What a question is called for short, such as "12" or "q3a"."""
        return question.title if self.kind == "sheet" else str(question.number)

    def key(self, question: Question) -> str:
        """What a decision calls a question. It stays the same if the questions are reordered."""
        return question.title if self.is_own_assignment else self.label(question)

    def heading(self, question: Question) -> str:
        """What a question is called in full."""
        numbered = f"Exercise {question.number}: {question.title}"
        return question.title if self.kind == "sheet" else numbered

    def place(self, name: str) -> int:
        """Where the question with this title or number is in the list."""
        wanted = name.strip().casefold()
        number = wanted.removeprefix("exercise").lstrip(" 0").removesuffix(".0")
        by_title = {q.title.casefold(): i for i, q in enumerate(self.questions)}
        by_number = {str(q.number): i for i, q in enumerate(self.questions)}
        place = by_title.get(wanted, by_title.get(number, by_number.get(number)))
        # Two functions' names may differ only in case.
        place = next((i for i, q in enumerate(self.questions) if q.title == name.strip()), place)
        if place is None:
            known = ", ".join(map(self.label, self.questions))
            raise AutomataError(f"there is no exercise {name!r} among those marked: {known}")
        if self.kind == "sheet" and by_title.keys().isdisjoint([wanted, number]):
            # The third question may well be called q2b, and the fourth q3.
            counted_to = self.questions[place].title
            for title in (question.title for question in self.questions):
                if title != counted_to and re.match(rf"\D*0*{number}(?!\d)", title):
                    raise AutomataError(f"{name!r} is ambiguous: write {title} or {counted_to}")
        return place

    def students(self) -> list[list[Report]]:
        """Each student's reports. There are several if they handed in several programs."""
        groups: dict[tuple[str, str], list[Report]] = {}
        for report in self.submissions:
            groups.setdefault((report.student or report.name, report.id), []).append(report)
        return list(groups.values())

    def by_student(self) -> dict[str, list[Report]]:
        """The same, under keys that stay as they are when the class is marked again.

        A student's key is their id, or their name if they have no id, or both if an id is shared.
        """
        students = [(r[0].student or r[0].name, r[0].id, r) for r in self.students()]
        shared = Counter(id or name for name, id, _ in students)
        return {
            f"{name} ({id})" if id and shared[id] > 1 else id or name: reports
            for name, id, reports in students
        }


def left_out_lines(reasons: Mapping[int, str]) -> list[str]:
    """A record's `left_out`, from the reason for each exercise by its number."""
    return [f"Exercise {n} is left out of every total. {why}" for n, why in reasons.items()]


def counted(reports: list[Report]) -> list[Report]:
    """Of one student's reports, the one that the marker chose, or else them all."""
    return [report for report in reports if report.chosen] or reports
