"""Finds and regenerates the parts of a Markdown page that come from the code.

- A `pycon` block is run, and its output is written under each example.
- `![words](pictures/name.svg "expression")` is drawn from the expression's value.
- From `<!-- exercise N -->`, `<!-- catalogue -->` or `<!-- given -->` to `<!-- end -->` is
  replaced by generated text.
- `<!-- listing NAMES -->` is given code in both languages, and `<!-- haskell NAMES -->` in one.
- `<!-- question NAME -->` is generated from `questions.toml`, and only its hint is kept.
- `<!-- by-hand METHOD -->` is a small task from `pyautomata.methods.practice`, with its answer.
"""

import doctest
import hashlib
import io
import re
from collections.abc import Iterable
from contextlib import redirect_stdout
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, NamedTuple

from pyautomata.formats.pictures import Picture, draw
from pyautomata.port.machines import Machine
from tutorial.site.tools.by_hand_markdown import by_hand_text
from tutorial.site.tools.exercise_markdown import catalogue_text, exercise_text, given_text
from tutorial.site.tools.listings import haskell_text, listing_text
from tutorial.site.tools.question_markdown import question_text

ROOT = Path(__file__).resolve().parents[3]
CHAPTERS = sorted((ROOT / "tutorial").glob("[0-9]*.md"))
HOME = ROOT / "tutorial/home.md"
PAGES = [ROOT / "README.md", *sorted(ROOT.glob("tutorial/*.md")), *sorted(ROOT.glob("docs/*.md"))]

PART = re.compile(
    r"^```pycon\n(?P<session>.*?)^```$"
    r'|^!\[(?P<words>[^\]]*)\]\((?P<file>\S+\.svg) "(?P<expression>[^"]*)"\)$'
    r"|^<!-- (?P<made>exercise (?P<number>\d+)|question (?P<name>\S+)|catalogue|given"
    r"|(?P<listing>listing|haskell) (?P<listed>[\w ]+)"
    r"|by-hand (?P<method>\w+)) -->\n"
    r".*?^<!-- end -->$",
    re.MULTILINE | re.DOTALL,
)


def examples(session: str) -> list[str]:
    """The statements of a `pycon` block, without prompts or output."""
    # An indented line is output, even when it quotes a call after `>>>`, as the checker's does.
    parsed = doctest.DocTestParser().get_examples(re.sub(r"(?m)^ .*", "", session))
    return [example.source.removesuffix("\n") for example in parsed]


class Task(NamedTuple):
    """An exercise or a design question. Its `slot` is the name under which its answer is saved."""

    slot: str
    title: str

    @property
    def anchor(self) -> str:
        """The id that Sphinx gives its section."""
        return self.title.lower().replace(" ", "-")


def task_in(part: re.Match[str]) -> Task | None:
    """The exercise or question that a match of `PART` holds, or `None` if it holds neither."""
    heading = re.search(r"(?m)^### (.*)", part[0]) if part["made"] else None
    return Task(part["made"].replace(" ", "-"), heading[1]) if heading else None


def tasks(path: Path) -> list[Task]:
    """A page's tasks, in order."""
    return list(filter(None, map(task_in, PART.finditer(path.read_text("utf-8")))))


class Figure(NamedTuple):
    """A machine and its highlighted states. It replaces `draw` in a picture's expression."""

    machine: Machine[Any]
    lit: Iterable[Any] = ()

    @property
    def picture(self) -> Picture:
        """The drawing, with states labelled as Python writes them."""
        return draw(self.machine, self.lit, python=True)


@dataclass
class Page:
    """A page, regenerated. `text` is what its file should hold, and `pictures` its diagrams."""

    path: Path
    text: str = ""
    pictures: dict[Path, Figure] = field(default_factory=dict)

    def __post_init__(self) -> None:
        self._names: dict[str, Any] = {}
        self._drawing_names: dict[str, Any] = {}
        exec("from pyautomata import *", self._drawing_names)
        self.text = PART.sub(self._rewritten, self.path.read_text("utf-8"))

    def _rewritten(self, part: re.Match[str]) -> str:
        if part["session"]:
            return "```pycon\n" + "".join(map(self._run, examples(part["session"]))) + "```"
        if part["file"]:
            value = eval(part["expression"], self._drawing_names | self._names | {"draw": Figure})
            path = (self.path.parent / part["file"]).resolve()
            self.pictures[path] = value if isinstance(value, Figure) else Figure(value)
            return part[0]
        if part["name"]:
            made = question_text(part["name"], part[0])
        elif part["method"]:
            made = PART.sub(self._rewritten, by_hand_text(part["method"]))  # It has pictures.
        elif part["listing"]:
            write = listing_text if part["listing"] == "listing" else haskell_text
            made = write(part["listed"].split())
        elif part["number"]:
            made = exercise_text(int(part["number"]))
        else:
            made = given_text() if part["made"] == "given" else catalogue_text()
        return f"<!-- {part['made']} -->\n{made}\n<!-- end -->"

    def _run(self, example: str) -> str:
        with redirect_stdout(printed := io.StringIO()):
            exec(compile(example + "\n", f"<{self.path.name}>", "single"), self._names)
        lines = example.split("\n")
        prompted = [(("... " if i else ">>> ") + line).rstrip() for i, line in enumerate(lines)]
        return "\n".join(prompted) + "\n" + printed.getvalue()


def stamp(picture: Picture) -> str:
    """A comment for the end of an SVG file, with a hash of the DOT that it was drawn from.

    The SVG itself varies with the installed fonts, so this is how a stale picture is detected.
    """
    return f"<!-- drawn from {hashlib.sha256(picture.dot.encode()).hexdigest()[:16]} -->\n"
