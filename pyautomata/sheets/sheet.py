"""Reading a sheet. A mistake in it is an error that gives its place, before anyone is marked."""

import re
import tomllib
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field, fields
from pathlib import Path
from typing import Any

from pyautomata.formats.text import decode_text
from pyautomata.port.errors import AutomataError, LimitError, ParseError
from pyautomata.sheets import model_answers
from pyautomata.sheets.file_names import spelling
from pyautomata.sheets.sheet_question import Question
from pyautomata.sheets.toml_keys import QUESTION_KEYS, SHARED_KEYS, SHEET_KEYS, Mistake, checked

MAX_BYTES = 2**20
_SUITS = {
    "complete": ("dfa", "nfa", "any"),
    "epsilon": ("dfa", "nfa", "any"),
    "max_states": ("dfa", "nfa", "any"),
    "minimal": ("dfa",),
    "allow": ("regex", "any"),
}
"""The kinds of question on which each demand makes sense."""
_TOML_ADVICE = [
    (r"^\s*```", "leave out the Markdown fence"),
    (r"[“”‘’]", "use straight quotes, not curly ones"),
    (r'"[^"]*\\', "put text that has a backslash in single quotes"),
    (r"=\s*(True|False|TRUE|FALSE|yes|no)\s*(#|$)", "write true or false"),
    (r"^\s*\[question\]", "begin each question with [[question]], in double brackets"),
    (r"=\s*\d+,\d", "write a decimal with a point"),
    (r"""^[^"']*=[^"']*$""", "text and words go in quotes"),
]


@dataclass(frozen=True)
class Sheet:
    """The questions, in order."""

    title: str
    questions: list[Question] = field(default_factory=list)
    files: list[Path] = field(default_factory=list)
    """Those that hold its models."""
    warnings: list[str] = field(default_factory=list)

    @property
    def names(self) -> list[str]:
        return [question.name for question in self.questions]


def load_sheet(path: Path) -> Sheet:
    """The sheet in a file. The files that it names are sought beside it."""
    if not path.is_file():
        raise AutomataError(f"{path}: no such file; `pyautomata start --sheet` writes an example")
    with path.open("rb") as file:
        data = file.read(MAX_BYTES + 1)
    try:
        if len(data) > MAX_BYTES:
            raise LimitError("a sheet may not be larger than 1 MiB")
        text = decode_text(data)
    except AutomataError as error:
        raise type(error)(f"{path}: {error}") from None
    return read_sheet(text, path)


def read_sheet(text: str, path: Path = Path("sheet.toml")) -> Sheet:
    """The sheet with this text. `path` is where it is taken to be.

    >>> read_sheet('[[question]]\\nname = "q1"\\nanswer = "0*1"').questions[0].model.finals
    frozenset({1})
    """
    lines = text.split("\n")
    with _Section(path, lines, 0).reporting():
        top = checked(_toml(text, path), SHEET_KEYS)
        if not top.get("question"):
            raise Mistake("question", "the sheet has no [[question]]")
    sheet = Sheet(top.get("title") or path.stem)
    shared = {key: top[key] for key in SHARED_KEYS if key in top}
    names: dict[str, str] = {}
    for number, table in enumerate(top["question"], 1):
        section = _Section(path, lines, number, str(table.get("name", ""))[:60])
        with section.reporting():
            question = _question(_with_defaults(table, shared), section, sheet)
            if earlier := names.get(spelling(question.name)):
                problem = f"an earlier question is named {earlier}, and files could mean either"
                raise Mistake("name", problem)
        names[spelling(question.name)] = question.name
        sheet.questions.append(question)
    return sheet


def _toml(text: str, path: Path) -> dict[str, Any]:
    try:
        return tomllib.loads(text.replace("\xa0", " "))  # as pasted from a web page
    except (RecursionError, ValueError) as error:
        if not (found := re.fullmatch(r"(.*) \(at line (\d+), column (\d+)\)", str(error))):
            raise ParseError(f"{path}: not valid TOML: {error}") from None
    line = text.split("\n")[int(found[2]) - 1]
    advice = next((f"; {say}" for sign, say in _TOML_ADVICE if re.search(sign, line)), "")
    if "overwrite" in found[1]:
        advice = "; a key is given twice, or a [[question]] is missing above it"
    raise ParseError(
        f"{path}, line {found[2]}, column {found[3]}: not valid TOML: {found[1]}{advice}"
    )


@dataclass(frozen=True)
class _Section:
    """One question's lines, or with `number` 0, those above the first question."""

    path: Path
    lines: list[str]
    number: int
    name: str = ""

    def place(self, key: str) -> str:
        """Where a key is, or else where the section begins. TOML's reader does not keep this."""
        begins = re.compile(r"""\s*\[\[\s*["']?question["']?\s*\]\]""")
        sets = re.compile(rf"""\s*(\[+\s*(question\.)?)?["']?{re.escape(key)}["']?\s*[=.\]]""")
        heads = [0, *(n for n, line in enumerate(self.lines, 1) if begins.match(line))]
        if not self.number:
            span = range(1, len(self.lines) + 1)
        elif self.number < len(heads):
            span = range(*[*heads, len(self.lines) + 1][self.number : self.number + 2])
        else:  # the questions are inline tables
            span = range(0)
        found = [n for n in span if sets.match(self.lines[n - 1])] or span[: bool(self.number)]
        parts = [str(self.path), *(f"line {n}" for n in found[:1])]
        return ", ".join(parts + [f"question {self.name or self.number}"] * bool(self.number))

    @contextmanager
    def reporting(self) -> Iterator[None]:
        """Give each mistake its place."""
        try:
            yield
        except Mistake as mistake:
            raise ParseError(f"{self.place(mistake.key)}: {mistake}") from None


def _with_defaults(table: dict[str, Any], shared: dict[str, Any]) -> dict[str, Any]:
    """A question's own values, and the sheet's where it has none."""
    own = checked(table, QUESTION_KEYS)
    if "name" not in own:
        raise Mistake("name", 'it needs a name, such as name = "q1"')
    if ("answer" in own) == ("same_as" in own):
        problem = "give answer or same_as, not both" if "answer" in own else "it needs an answer"
        raise Mistake("same_as", problem)
    implied = "dfa" if own.get("minimal") or own.get("complete") else "any"
    values = {"kind": implied} | shared | own
    for key, kinds in _SUITS.items():
        default = getattr(Question, key)
        if own.get(key, default) != default and values["kind"] not in kinds:
            raise Mistake(key, f'{key} does not apply to kind = "{values["kind"]}"')
    if own.get("epsilon") and values["kind"] == "dfa":
        raise Mistake("epsilon", "a DFA has no ε-transitions")
    if values["kind"] != "dfa":  # a sheet that wants complete DFAs does not mean its NFAs
        values["complete"] = own.get("complete", False)
    if values.get("complete") and "alphabet" not in values:
        raise Mistake("complete", 'complete needs an alphabet, such as alphabet = "01"')
    return values


def _question(values: dict[str, Any], section: _Section, sheet: Sheet) -> Question:
    """The question, once its model has passed. The model's file and warnings go to the sheet."""
    key = "answer" if "answer" in values else "same_as"
    alphabet, file = values.get("alphabet"), None
    try:
        file = model_answers.model_file(values[key], section.path.parent)
        model = model_answers.read_model(values[key], file, alphabet, values.get("syntax"))
        minimal = model_answers.model_language(model, alphabet)
    except (AutomataError, OSError) as error:
        raise Mistake(key, f"{file or key}: {error}") from None
    demands = {each.name: values[each.name] for each in fields(Question) if each.name in values}
    question = Question(model=minimal, **demands)
    for guard in ("accepts", "rejects"):
        model_answers.check_words(question, guard, values.get(guard, []))
    doubts = [*model.warnings, *model_answers.check_max_states(question, model)]
    if key == "answer":
        model_answers.check_form(question, model)
    sheet.files.extend([file] if file else [])
    sheet.warnings.extend(f"{section.place(key)}: {doubt}" for doubt in doubts)
    return question
