"""Reading a sheet from its TOML file.

Every mistake in a sheet is reported here, with its line, before any student is marked.
"""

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
from pyautomata.sheets.sheet_question import SheetQuestion
from pyautomata.sheets.toml_keys import QUESTION_KEYS, SHARED_KEYS, SHEET_KEYS, BadKeyError, checked

MAX_BYTES = 2**20
_APPLIES_TO = {
    "complete": ("dfa", "nfa", "any"),
    "epsilon": ("dfa", "nfa", "any"),
    "max_states": ("dfa", "nfa", "any"),
    "minimal": ("dfa",),
    "allow": ("regex", "any"),
}
"""The kinds of question for which each of these keys may be set."""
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
    """A sheet's title and questions, with any warnings from reading it."""

    title: str
    questions: list[SheetQuestion] = field(default_factory=list)
    files: list[Path] = field(default_factory=list)
    """The files from which model answers were read."""
    warnings: list[str] = field(default_factory=list)

    @property
    def names(self) -> list[str]:
        return [question.name for question in self.questions]


def load_sheet(path: Path) -> Sheet:
    """Read a sheet's file. Any model files that it names are looked for in the same folder."""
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
    """Read a sheet from text. `path` is used in messages, and to find the model files.

    >>> read_sheet('[[question]]\\nname = "q1"\\nanswer = "0*1"').questions[0].model.finals
    frozenset({1})
    """
    lines = text.split("\n")
    with _Section(path, lines, number=0).reporting():
        top = checked(_toml(text, path), SHEET_KEYS)
        if not top.get("question"):
            raise BadKeyError("question", "the sheet has no [[question]]")
    sheet = Sheet(top.get("title") or path.stem)
    shared = {key: top[key] for key in SHARED_KEYS if key in top}
    names: dict[str, str] = {}
    for number, table in enumerate(top["question"], 1):
        section = _Section(path, lines, number, str(table.get("name", ""))[:60])
        with section.reporting():
            question = _question(_with_defaults(table, shared), section, sheet)
            if earlier := names.get(spelling(question.name)):
                problem = f"an earlier question is named {earlier}, and files could mean either"
                raise BadKeyError("name", problem)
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
    """The part of a sheet that defines one question. Number 0 is the part above the questions."""

    path: Path
    lines: list[str]
    number: int
    name: str = ""

    def place(self, key: str) -> str:
        """The file, line and question of a key, or of the section's start if the key is absent.

        `tomllib` keeps no line numbers, so the text is searched.
        """
        begins = re.compile(r"""\s*\[\[\s*["']?question["']?\s*\]\]""")
        sets = re.compile(rf"""\s*(\[+\s*(question\.)?)?["']?{re.escape(key)}["']?\s*[=.\]]""")
        heads = [0, *(n for n, line in enumerate(self.lines, 1) if begins.match(line))]
        if not self.number:
            span = range(1, len(self.lines) + 1)
        elif self.number < len(heads):
            span = range(*[*heads, len(self.lines) + 1][self.number : self.number + 2])
        else:  # the questions are inline tables
            span = range(0)
        fallback = span[0] if self.number and span else None
        line = next((n for n in span if sets.match(self.lines[n - 1])), fallback)
        place = f"{self.path}, line {line}" if line else str(self.path)
        return f"{place}, question {self.name or self.number}" if self.number else place

    @contextmanager
    def reporting(self) -> Iterator[None]:
        """Turn a `BadKeyError` into a `ParseError` that says where the key is."""
        try:
            yield
        except BadKeyError as error:
            raise ParseError(f"{self.place(error.key)}: {error}") from None


def _with_defaults(table: dict[str, Any], shared: dict[str, Any]) -> dict[str, Any]:
    """A question's checked values, with the sheet's defaults for the keys that it leaves out."""
    own = checked(table, QUESTION_KEYS)
    if "name" not in own:
        raise BadKeyError("name", 'it needs a name, such as name = "q1"')
    if ("answer" in own) == ("same_as" in own):
        problem = "give answer or same_as, not both" if "answer" in own else "it needs an answer"
        raise BadKeyError("same_as", problem)
    implied = "dfa" if own.get("minimal") or own.get("complete") else "any"
    values = {"kind": implied} | shared | own
    for key, kinds in _APPLIES_TO.items():
        default = getattr(SheetQuestion, key)
        if own.get(key, default) != default and values["kind"] not in kinds:
            raise BadKeyError(key, f'{key} does not apply to kind = "{values["kind"]}"')
    if own.get("epsilon") and values["kind"] == "dfa":
        raise BadKeyError("epsilon", "a DFA has no ε-transitions")
    if values["kind"] != "dfa":  # a sheet that wants complete DFAs does not mean its NFAs
        values["complete"] = own.get("complete", False)
    if values.get("complete") and "alphabet" not in values:
        raise BadKeyError("complete", 'complete needs an alphabet, such as alphabet = "01"')
    return values


def _question(values: dict[str, Any], section: _Section, sheet: Sheet) -> SheetQuestion:
    """Build a question and check its model. The model's file and warnings are added to `sheet`."""
    key = "answer" if "answer" in values else "same_as"
    alphabet, file = values.get("alphabet"), None
    try:
        file = model_answers.model_file(values[key], section.path.parent)
        model = model_answers.read_model(values[key], file, alphabet, values.get("syntax"))
        minimal = model_answers.model_language(model, alphabet)
    except (AutomataError, OSError) as error:
        raise BadKeyError(key, f"{file or key}: {error}") from None
    settings = {
        each.name: values[each.name] for each in fields(SheetQuestion) if each.name in values
    }
    question = SheetQuestion(model=minimal, **settings)
    for guard in ("accepts", "rejects"):
        model_answers.check_words(question, guard, values.get(guard, []))
    warnings = [*model.warnings, *model_answers.check_max_states(question, model)]
    if key == "answer":
        model_answers.check_form(question, model)
    if file:
        sheet.files.append(file)
    sheet.warnings.extend(f"{section.place(key)}: {warning}" for warning in warnings)
    return question
