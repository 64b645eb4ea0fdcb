"""What marking finds. These classes' fields are the keys of the saved record."""

from dataclasses import dataclass, field
from typing import Any, Literal, Self

Verdict = Literal["pass", "fail", "blocked", "not-attempted", "timeout", "error"]
OWN_FAULT = ("fail", "error", "timeout")
WORST_FIRST: tuple[Verdict, ...] = ("fail", "error", "timeout", "not-attempted", "blocked", "pass")


@dataclass(frozen=True)
class Example:
    """A call that goes wrong. Each field means what it does in a `Finding`."""

    message: str
    call: str
    result: str = ""
    expected: str = ""
    machines: dict[str, Any] = field(default_factory=dict)
    explanation: str = ""
    diagram: str = field(default="", compare=False)


@dataclass(frozen=True)
class Finding:
    """The verdict on one function, or on one call of it."""

    verdict: Verdict
    message: str = ""
    call: str = ""
    """A line to paste, in the student's language."""
    result: str = ""
    """What that line gives."""
    notes: list[str] = field(default_factory=list)
    blocked_by: list[int] = field(default_factory=list)
    machines: dict[str, Any] = field(default_factory=dict)
    """As JSON, by caption: the call's inputs, then "your result" and "expected"."""
    expected: str = ""
    """What the line should give. For a machine, this is one right answer of many."""
    printed: str = ""
    """What the student's code printed during that call."""
    follow_through: bool = False
    """It is `blocked`, and right once what it builds on is mended."""
    replaced: list[str] = field(default_factory=list)
    """The functions for which ours stood in when the call gave that result."""
    excused: list[str] = field(default_factory=list)
    """A sentence for each wrong answer that was let off, because the handout leads to it."""
    advice: list[str] = field(default_factory=list)
    """What to do about the error in the message, if there is anything more to say."""
    behaviour: str = ""
    """The same for two wrong answers that go wrong in the same way, and otherwise different."""
    explanation: str = ""
    """Why the result is wrong, such as the path that leads to a state which it lacks."""
    diagram: str = field(default="", compare=False)
    """A picture of that, as Graphviz source. Only the tutorial's page asks for one."""
    fuller: Example | None = None
    """A second call that goes wrong, if the first is too small to show the idea."""

    @property
    def fuller_heading(self) -> str:
        """The words that lead into the fuller example. They do not say the same thing again."""
        if not self.fuller or self.message.startswith(self.fuller.message):
            return "The same happens in a fuller example"
        return f"In a fuller example, {self.fuller.message}"

    @property
    def earned(self) -> bool:
        """Whether it earns its mark."""
        return self.verdict == "pass" or self.follow_through


@dataclass(frozen=True, kw_only=True)
class Mark(Finding):
    """The verdict on one exercise: that of its worst function, with the notes of all."""

    number: int
    title: str
    lines: list[list[int]] = field(default_factory=list)
    """The first and last line, from 1, of each definition that belongs to the answer."""
    helper: str = ""
    """The student's own helper whose slip is likely to be why this and other answers go wrong."""
    file: str = ""
    """With `source` and `language`, the answer's own file, if each answer has one."""
    source: str = ""
    language: str = ""
    read_as: str = ""
    """A regex as we understood it, in the standard syntax, so that a misreading can be seen."""
    digest: str = ""
    """A hash of that file's bytes if it has no text, or of the files if there are several."""
    credit: float = 0
    """The share of its worth, from 0 to 1, that an answer gets although it is not right."""
    lit: dict[str, list[Any]] = field(default_factory=dict)
    """As JSON, by caption: the states to colour in that machine's picture."""
    paths: dict[str, list[Any]] = field(default_factory=dict)
    """The same for transitions: those that a run takes."""
    positions: dict[str, list[float]] = field(default_factory=dict)
    """Where the student drew each state, as x and y, if their file says."""
    state_labels: dict[str, str] = field(default_factory=dict)
    """What the student wrote beside a state, apart from its name."""
    listing: str = ""
    """What to show in place of `source`, which cannot be reworded because decisions hash it."""
    likenesses: list[str] = field(default_factory=list)
    """What a wrong answer may have in common with others, in words, the most telling first."""
    marker_notes: list[str] = field(default_factory=list)
    """Notes that the student is not shown."""
    marker_machines: dict[str, Any] = field(default_factory=dict)
    """Machines that the student is not shown."""
    override: float | None = None
    """The points that the marker gave instead."""
    comment: str = ""
    """What the marker wrote."""


@dataclass(frozen=True)
class Report:
    """The verdicts on one submission."""

    name: str
    file: str
    language: str
    exercises: list[Mark]
    problem: str = ""
    """What stopped the whole file from being checked."""
    setup: bool = False
    """That problem is the marker's to mend, not the student's."""
    notes: list[str] = field(default_factory=list)
    source: str = ""
    """The program, as it was read."""
    compiler: str = ""
    """What ran it, such as "GHC 9.0.2"."""
    student: str = ""
    """Whose work it is. `name` has more added where that is needed to tell two reports apart."""
    id: str = ""
    """What `system` knows the student by."""
    system: str = ""
    """Where the download came from: "moodle", "canvas", "blackboard" or "gradescope"."""
    email: str = ""
    username: str = ""
    """The student's login name, if the download gives one beside the id."""
    folder: str = ""
    """The student's folder in Moodle's download."""
    digest: str = ""
    """A hash of the program's bytes if it has no text, to tell whether it has changed."""
    spare: list[Mark] = field(default_factory=list)
    """On a sheet, what the student's other files would get if the marker counted them."""
    attachments: dict[str, str] = field(default_factory=dict)
    """On a sheet, by its path in the download, the name of our copy of each picture or PDF."""
    displaced: list[Mark] = field(default_factory=list)
    """The checker's own marks for the questions where the marker counts another file."""
    chosen: bool = False
    """Of the student's several files, this is the one that the marker counts."""
    gradebook_row: str = ""
    """The label of the gradebook's row to which the marker gave this student, if they did."""
    waiting: bool = False
    """A decision about this work needs the marker's attention before its total is final."""
    override: float | None = None
    """The total that the marker gave instead."""
    comment: str = ""
    """What the marker wrote about the whole."""

    @property
    def passed(self) -> int:
        """How many exercises pass."""
        return sum(mark.verdict == "pass" for mark in self.exercises)

    @classmethod
    def from_dict(cls, fields: dict[str, Any]) -> Self:
        """The inverse of `dataclasses.asdict`."""
        lists = {"exercises", "spare", "displaced"} & fields.keys()
        marks: dict[str, Any] = {name: list(map(_mark_from, fields[name])) for name in lists}
        return cls(**fields | marks)


def _mark_from(fields: dict[str, Any]) -> Mark:
    if fuller := fields.get("fuller"):
        fields = {**fields, "fuller": Example(**fuller)}
    return Mark(**fields)
