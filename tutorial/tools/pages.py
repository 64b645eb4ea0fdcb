"""The parts of a page that come from the code.

- A `pycon` block is run, and its output is written under each example.
- `![words](pictures/name.svg "expression")` is drawn from the expression's value.
- From `<!-- exercise N -->` or `<!-- catalogue -->` to `<!-- end -->` is written whole.
"""

import ast
import hashlib
import inspect
import io
import re
from collections.abc import Iterable
from contextlib import redirect_stdout
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, NamedTuple

import pyautomata
from pyautomata.course.catalogue import CATALOGUE, SET_NOTATION, Entry
from pyautomata.course.exercises import exercise
from pyautomata.course.solutions import reference_source, twin_source
from pyautomata.formats.pictures import Picture, draw
from pyautomata.port.machines import Machine
from pyautomata.runners.definitions import excerpt

ROOT = Path(__file__).resolve().parents[2]
CHAPTERS = sorted((ROOT / "tutorial").glob("[0-9]*.md"))
HOME = ROOT / "tutorial/home.md"
PAGES = [ROOT / "README.md", *sorted(ROOT.glob("tutorial/*.md")), *sorted(ROOT.glob("docs/*.md"))]

PART = re.compile(
    r"^```pycon\n(?P<session>.*?)^```$"
    r'|^!\[(?P<words>[^\]]*)\]\((?P<file>\S+\.svg) "(?P<expression>[^"]*)"\)$'
    r"|^<!-- (?P<made>exercise (?P<number>\d+)|catalogue) -->\n.*?^<!-- end -->$",
    re.MULTILINE | re.DOTALL,
)


def examples(session: str) -> list[str]:
    """The statements of a `pycon` block, without prompts or output."""
    found = re.findall(r"(?m)^>>> .*(?:\n\.\.\.(?: .*)?$)*", session)
    return [re.sub(r"(?m)^(>>>|\.\.\.) ?", "", example) for example in found]


class Task(NamedTuple):
    """An exercise or a design question. Its `slot` is the name under which its answer is saved."""

    slot: str
    title: str

    @property
    def anchor(self) -> str:
        """The id that Sphinx gives its section."""
        return self.title.lower().replace(" ", "-")


def task_in(part: re.Match[str]) -> Task | None:
    """The task that a part of a page sets, if it sets one."""
    heading = re.search(r"(?m)^### (.*)", part[0]) if part["made"] else None
    return Task(part["made"].replace(" ", "-"), heading[1]) if heading else None


def tasks(path: Path) -> list[Task]:
    """A page's tasks, in order."""
    return list(filter(None, map(task_in, PART.finditer(path.read_text("utf-8")))))


class Figure(NamedTuple):
    """What a picture shows. It stands in for `draw` in a picture's expression."""

    machine: Machine[Any]
    lit: Iterable[Any] = ()

    @property
    def picture(self) -> Picture:
        """Its states are labelled as Python writes them."""
        return draw(self.machine, self.lit, python=True)


@dataclass
class Page:
    """A page as it should be, and the pictures that it shows."""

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
        made = exercise_text(int(part["number"])) if part["number"] else _catalogue()
        return f"<!-- {part['made']} -->\n{made}\n<!-- end -->"

    def _run(self, example: str) -> str:
        with redirect_stdout(printed := io.StringIO()):
            exec(compile(example + "\n", str(self.path), "single"), self._names)
        lines = example.split("\n")
        prompted = [(("... " if i else ">>> ") + line).rstrip() for i, line in enumerate(lines)]
        return "\n".join(prompted) + "\n" + printed.getvalue()


def stamp(picture: Picture) -> str:
    """What a picture's file ends with. Its layout varies with the fonts; its source does not."""
    return f"<!-- drawn from {hashlib.sha256(picture.dot.encode()).hexdigest()[:16]} -->\n"


def parts_of(number: int) -> list[Entry]:
    """An exercise's functions, helpers included."""
    return [entry for entry in CATALOGUE.values() if entry.exercise == number]


def exercise_text(number: int) -> str:
    """The task, then the hints and the solution, folded away."""
    return "\n\n".join(
        [
            task_text(number),
            f"Check it: `pyautomata check tutorial9.py --exercise {number}`",
            folded_text(number),
        ]
    )


def task_text(number: int) -> str:
    """What to write."""
    asides = {"optional": " (optional)", "helper": " (a helper, not marked)"}
    tasks = [f"- `{_call(e)}`{asides.get(e.role, '')}. {_summary(e)}" for e in parts_of(number)]
    return "\n".join([f"### Exercise {number}", "", *tasks])


def folded_text(number: int) -> str:
    """The hints, and the real source of each twin."""
    twins = [
        f'<div class="twins">\n\n```python\n{_without_docstring(entry)}\n```\n\n'
        f"```haskell\n{reference_source(entry)}\n```\n\n</div>"
        for entry in parts_of(number)
    ]
    hints = exercise(number).hints
    folds = [fold("hint", f"Hint {n} of {len(hints)}", hint) for n, hint in enumerate(hints, 1)]
    solution = fold("solution", "Solution, in Python and in Haskell", "\n\n".join(twins))
    return "\n\n".join([*folds, solution])


def fold(kind: str, summary: str, text: str) -> str:
    """Text that is hidden until the reader asks for it."""
    return f'<details class="{kind}">\n<summary>{summary}</summary>\n\n{text}\n\n</details>'


def _docstring(entry: Entry) -> ast.Expr:
    first, *rest = ast.parse(twin_source(entry)).body
    found = first.body[0] if isinstance(first, ast.FunctionDef) else rest[0]
    assert isinstance(found, ast.Expr)
    return found


def _summary(entry: Entry) -> str:
    return str(ast.literal_eval(_docstring(entry).value)).partition("\n")[0]


def _without_docstring(entry: Entry) -> str:
    source, docstring = twin_source(entry), _docstring(entry)
    before = excerpt(source, range(1, docstring.lineno))
    return "\n".join([before, *source.split("\n")[docstring.end_lineno :]])


def _call(entry: Entry) -> str:
    if not entry.kinds:
        return entry.python_name
    parameters = inspect.signature(getattr(pyautomata, entry.python_name)).parameters
    return f"{entry.python_name}({', '.join(parameters)})"


def _catalogue() -> str:
    rows = [["Haskell", "Python", "exercise", "gives"], ["---"] * 4]
    rows += [
        [f"`{name}`", f"`{python}`", "", "Set notation."] for name, python in SET_NOTATION.items()
    ]
    rows += [
        [f"`{e.name}`", f"`{_call(e)}`", str(e.exercise or ""), _summary(e)]
        for e in CATALOGUE.values()
    ]
    return "\n".join(
        "| " + " | ".join(cell.replace("|", "\\|") for cell in row) + " |" for row in rows
    )
