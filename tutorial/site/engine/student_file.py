"""Joins the texts of the site's editors into a student's single `tutorial9.py`.

`assemble` makes the file, and `locate` finds which editor holds a line of it. The editors are
called `top`, for the imports, and `exercise-1` to `exercise-20`. A `Work` maps these names to
texts, but only for editors that were changed.

Download must work without Python, so `browser/student-file.ts` makes the same file from `layout`.
A test holds the two equal.
"""

import ast
import re
from functools import cache
from typing import Any, NamedTuple

from pyautomata import prelude
from pyautomata.course.solutions import own_functions
from pyautomata.course.starters import PYTHON_TOP, python_section

Work = dict[str, str]
GAP = "\n\n\n"
NO_DEF = "  # The code below has no def. This line keeps it out of the function above.\n"
_PLAIN_HEADING = re.compile(r"(?m)^# (?:Exercise \d+|Given)\n")
_RULE_LENGTH = 60
_LACKS_ITS_DEF = (
    r"^(?:[ \t]*(?:#[^\n]*)?\n)*"  # After any comments, the first line of code
    r"(?:[ \t]+[^# \t\n]|[)\]}]|(?:return|else|elif|except|finally)\b"  # belongs in a function,
    rf"|[^#\n]*{NO_DEF})"  # or could be taken for the line that we add and Upload removes.
)


class Section(NamedTuple):
    """A section of the starter: an editor, or a function that is given and has no editor."""

    heading: str
    editor: str
    names: list[str]
    """The functions that belong in it, and any that may do their job."""
    required: list[str]
    """Those that the student has to write."""
    text: str


class Part(NamedTuple):
    """A section of a student's file. `editor` is empty for a function that the starter provides."""

    editor: str
    preamble: str
    """The lines that are written above its text."""
    text: str

    @property
    def lacks_its_def(self) -> bool:
        """Whether the code starts like the body of a function, with no `def` above it."""
        return self.preamble.endswith(NO_DEF)

    @property
    def place(self) -> str:
        """The name of this part in a message, such as "exercise 3"."""
        others = {"top": "your imports", "": "the given code"}
        return others.get(self.editor, self.editor.replace("-", " "))


@cache
def sections() -> list[Section]:
    """The sections of the starter, in order."""
    found = {"top": Section("", "top", [], [], PYTHON_TOP)}
    python_names = {twin.name: twin.python_name for twin in own_functions()}
    for twin in own_functions():
        name, text = twin.python_name, _PLAIN_HEADING.sub("", python_section(twin))
        if not twin.exercise:
            found[name] = Section("Given", "", [name], [], text)
            continue
        editor, alternative = f"exercise-{twin.exercise}", twin.criteria.alternative
        names = [name, python_names[alternative]] if alternative else [name]
        required = [name] if twin.criteria.role == "required" else []
        if earlier := found.get(editor):
            names, required = earlier.names + names, earlier.required + required
            text = earlier.text + GAP + text
        found[editor] = Section(f"Exercise {twin.exercise}", editor, names, required, text)
    return list(found.values())


@cache
def stubs() -> Work:
    """The text that each editor starts with."""
    return {section.editor: section.text for section in sections() if section.editor}


def layout() -> dict[str, Any]:
    """What the page needs in order to assemble the file. An editor's text is among its stubs."""
    listed = [s._replace(text="") if s.editor else s for s in sections()]
    return {
        "sections": [section._asdict() for section in listed],
        "ruleLength": _RULE_LENGTH,
        "lacksItsDef": _LACKS_ITS_DEF,
        "noDef": NO_DEF,
    }


def parts(work: Work) -> list[Part]:
    """The sections of the file, in the starter's order.

    Each heading is under a rule that is longer than any in the student's texts, so that Upload
    cannot take a comment for one. A given function is left out if they have defined their own.
    """
    texts = {editor: plain_text(text) for editor, text in work.items()}
    everything = "\n".join(texts.values())
    rule = "─" * max([_RULE_LENGTH, *(len(run) + 1 for run in re.findall("─+", everything))])
    found = []
    for section in sections():
        if section.editor or not defines(everything, section.names[0]):
            text = texts.get(section.editor, section.text)
            heading = f"# {rule}\n# {section.heading}\n{_fence(section, text)}"
            found.append(Part(section.editor, heading if section.heading else "", text))
    return found


def assemble(work: Work) -> str:
    """Join the editors' texts into the `tutorial9.py` that is checked and downloaded."""
    return GAP.join(part.preamble + part.text for part in parts(work)) + "\n"


def locate(work: Work, line: int) -> tuple[Part, int]:
    """The part that holds a line of the assembled file, and the line's number within it."""
    *others, last = parts(work)
    for part in others:
        if line <= _length(part):
            return part, max(1, line - part.preamble.count("\n"))
        line -= _length(part)
    return last, max(1, line - last.preamble.count("\n"))


def lines_of(work: Work, editor: str) -> range:
    """The lines of the assembled file that an editor takes up, including its heading."""
    first = 1
    for part in parts(work):
        if part.editor == editor:
            return range(first, first + _length(part))
        first += _length(part)
    raise KeyError(editor)


def first_line_of(work: Work, editor: str) -> int:
    """The number, in the assembled file, of an editor's first line."""
    start = lines_of(work, editor).start
    return start + locate(work, start)[0].preamble.count("\n")


def plain_text(text: str) -> str:
    """The text as a file can hold it: with plain line ends, and nothing that looks like damage."""
    return re.sub("[\0\ufeff\ud800-\udfff]", "\ufffd", re.sub("\r\n?", "\n", text))


def defines(text: str, name: str) -> bool:
    """Whether some code, which may not compile, defines a name at the margin."""
    pattern = rf"(?:^|\n)(?:def[ \t]+{name}\b|{name}[ \t]*[:=])"
    return name in text and bool(re.search(pattern, text, re.ASCII))


def imported_names(top: str = PYTHON_TOP) -> dict[str, str]:
    """The names that the top of a file imports, each with its module."""
    imports = [node for node in ast.parse(top).body if isinstance(node, ast.ImportFrom)]
    imports = [node for node in imports if node.module != "__future__"]
    names = {a.asname or a.name: node.module or "" for node in imports for a in node.names}
    names.pop("*", None)
    if any(node.module == prelude.__name__ and node.names[0].name == "*" for node in imports):
        names |= dict.fromkeys(prelude.__all__, prelude.__name__)
    return names


def _length(part: Part) -> int:
    return (part.preamble + part.text + GAP).count("\n")


def _fence(section: Section, text: str) -> str:
    """The line that goes before code that lacks its `def`.

    Without it, the code would become part of the previous function. With it, the syntax error is
    reported in its own exercise.
    """
    if not re.match(_LACKS_ITS_DEF, text, re.ASCII):
        return ""
    missing = [name for name in section.required if not defines(text, name)]
    return (f"{missing[0]} = ..." if missing else "pass") + NO_DEF
