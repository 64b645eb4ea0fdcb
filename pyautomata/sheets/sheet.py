"""Reading a sheet from its TOML file.

Every mistake in a sheet is reported here, with its line, before any student is marked.
"""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field, fields
from pathlib import Path
from typing import Any

from pyautomata.formats.toml_tables import BadKeyError, checked, line_of, parsed, read_text
from pyautomata.port.errors import AutomataError, ParseError
from pyautomata.sheets import model_answers
from pyautomata.sheets.file_names import spelling
from pyautomata.sheets.sheet_question import SheetQuestion
from pyautomata.sheets.toml_keys import MISPLACED, QUESTION_KEYS, SHARED_KEYS, SHEET_KEYS

_APPLIES_TO = {
    "complete": ("dfa", "nfa", "any"),
    "epsilon": ("dfa", "nfa", "any"),
    "max_states": ("dfa", "nfa", "any"),
    "minimal": ("dfa",),
    "allow": ("regex", "any"),
}
"""The kinds of question for which each of these keys may be set."""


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
    return read_sheet(read_text(path, "a sheet"), path)


def read_sheet(text: str, path: Path = Path("sheet.toml")) -> Sheet:
    """Read a sheet from text. `path` is used in messages, and to find the model files.

    >>> read_sheet('[[question]]\\nname = "q1"\\nanswer = "0*1"').questions[0].model.finals
    frozenset({1})
    """
    lines = text.split("\n")
    with _Section(path, lines, number=0).reporting():
        top = checked(parsed(text, path, "question"), SHEET_KEYS, MISPLACED)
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


@dataclass(frozen=True)
class _Section:
    """The part of a sheet that defines one question. Number 0 is the part above the questions."""

    path: Path
    lines: list[str]
    number: int
    name: str = ""

    def place(self, key: str) -> str:
        """The file, line and question of a key, or of the section's start if the key is absent."""
        line = line_of(self.lines, key, "question" if self.number else "", self.number)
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
    own = checked(table, QUESTION_KEYS, MISPLACED)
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
