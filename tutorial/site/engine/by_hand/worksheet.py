"""What every worksheet is made of. `browser/by-hand/types.ts` has the same types."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from typing import Any, Literal, NamedTuple

from pyautomata.formats.pictures import draw
from pyautomata.methods.gnfa import GNFA, generalised
from pyautomata.port.display import label
from pyautomata.port.errors import AutomataError
from pyautomata.port.machines import Machine
from pyautomata.port.pretty import pretty
from pyautomata.port.values import toList
from pyautomata.wording import listed

MAX_ENTRY = 200
"""The most characters in a cell."""

Arrow = tuple[str, str, str]
"""A source, a label and a target."""


@dataclass
class Note:
    """Some sentences, and the states and arrows that are lit while they are shown."""

    text: str
    states: list[str]
    arrows: list[tuple[str, str]]


def note(text: str, states: Iterable[str] = (), arrows: Iterable[Arrow] = ()) -> Note:
    """A note that lights these states and arrows."""
    return Note(text, sorted(set(states)), sorted({(p, q) for p, _, q in arrows}))


def path_text(path: Sequence[Arrow]) -> str:
    """Arrows that follow one another, as in `0 -a-> 1 -ε-> 2`."""
    return path[0][0] + "".join(f" -{a}-> {q}" for _, a, q in path)


class Mistake(NamedTuple):
    """What is said about a wrong entry: first where to look, and then, if asked, what is wrong."""

    nudge: Note
    reason: Note


@dataclass(frozen=True)
class Keypad:
    """The keys that are offered for a cell. A tap on a state in a picture presses its key.

    A key adds or removes a member in the mode "members", is typed at the cursor in "typing", and is
    the whole answer in "choice". The keys in `whole` are whole answers in any mode.
    """

    mode: Literal["members", "typing", "choice"]
    keys: Sequence[str]
    whole: Sequence[str] = ()
    brackets: str = ""
    """The two characters that go around the members."""


@dataclass
class Cell:
    """One question, with the verdict on the text that the reader has entered for it."""

    key: str
    """The name under which the entry is saved. To change it is to lose the reader's work."""
    label: str
    keypad: Keypad
    prompt: Note
    answer: str
    explanation: Note
    """Why the answer is right."""
    text: str = ""
    status: Literal["empty", "unreadable", "wrong", "right"] = "empty"
    feedback: list[Note] = field(default_factory=list)
    """Why the text is unreadable or wrong. Each note gives away more than the one before it."""

    @property
    def is_right(self) -> bool:
        """Whether the reader has answered it."""
        return self.status == "right"


@dataclass
class Diagram:
    """A machine's picture, as DOT text, and in words for a screen reader."""

    caption: str
    dot: str
    description: str


def diagram(caption: str, machine: Machine[Any] | GNFA[Any]) -> Diagram:
    """The diagram of a machine."""
    g = generalised(machine)
    sentences = [f"Start: {listed(sorted(map(label, g.starts)))}."]
    sentences += [f"{label(q)} is final." for q in toList(g.finals)]
    sentences += [f"From {label(p)} on {pretty(r)} to {label(q)}." for p, r, q in g.edges]
    return Diagram(caption, draw(machine).dot, " ".join(sentences))


@dataclass
class Table:
    """One stage of the work, and the pictures that it is done from."""

    title: str
    diagrams: list[Diagram]
    heading: list[str]
    rows: list[list[str | Cell]]


Check = Callable[[str], Mistake | None]
"""Judges an entry. It raises an `AutomataError` if the text cannot be read."""


@dataclass
class Worksheet:
    """All that the page shows for one task."""

    title: str
    task: str
    entries: dict[str, str]
    """The text of each cell, by its key, with the most recently changed last."""
    tables: list[Table] = field(default_factory=list)
    result: Diagram | None = None
    """What the reader has built so far."""
    finish: str = ""
    """What is said once every cell is right. It is empty until then."""

    @property
    def cells(self) -> list[Cell]:
        """Every cell, in reading order."""
        rows = (row for table in self.tables for row in table.rows)
        return [cell for row in rows for cell in row if isinstance(cell, Cell)]

    @property
    def all_right(self) -> bool:
        """Whether every question that has been asked so far is answered."""
        return all(cell.is_right for cell in self.cells)

    def checked(self, cell: Cell, check: Check) -> Cell:
        """The cell, filled in with the reader's entry and the verdict on it."""
        cell.text = self.entries.get(cell.key, "")
        if not cell.text.strip():
            return cell
        try:
            if len(cell.text) > MAX_ENTRY:
                raise AutomataError(f"A cell can hold at most {MAX_ENTRY} characters.")
            mistake = check(cell.text)
        except AutomataError as error:
            cell.status, cell.feedback = "unreadable", [note(str(error), cell.prompt.states)]
        else:
            cell.status, cell.feedback = ("wrong", list(mistake)) if mistake else ("right", [])
        return cell
