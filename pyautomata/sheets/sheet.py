"""Reading a sheet from its TOML file.

Every mistake in a sheet is reported here, all in one error and each with its line, before
any student is marked.
"""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field, fields, replace
from pathlib import Path
from typing import Any

from pyautomata.formats.toml_tables import BadKeyError, Heading, Mistakes, parsed, read_text
from pyautomata.port.errors import AutomataError
from pyautomata.sheets import model_answers
from pyautomata.sheets.answers import Answer
from pyautomata.sheets.file_names import spelling
from pyautomata.sheets.sheet_question import SheetQuestion
from pyautomata.sheets.toml_keys import MISPLACED, QUESTION_KEYS, SHARED_KEYS, SHEET_KEYS

_APPLIES_TO = {
    "complete": ("dfa", "nfa", "any", "subset"),
    "epsilon": ("dfa", "nfa", "any"),
    "max_states": ("dfa", "nfa", "any"),
    "minimal": ("dfa",),
    "allow": ("regex", "any"),
    "inside": ("words",),
    "outside": ("words",),
    "partial_credit": ("dfa", "nfa", "regex", "any", "subset"),
}
"""The kinds of question for which each of these keys may be set."""
_FUNDAMENTAL = ("alphabet", "syntax", "kind")
"""If one of these cannot be read, checking the model would only report mistakes that follow."""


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
    mistakes = Mistakes(path, text.split("\n"))
    whole = parsed(text, path, "question")
    top = mistakes.values(whole, SHEET_KEYS, MISPLACED)
    if not whole.get("question") and not mistakes.found:
        mistakes.add("the sheet has no [[question]]", "question")
    sheet = Sheet(top.get("title") or path.stem)
    shared = {key: top[key] for key in SHARED_KEYS if key in top}
    names: dict[str, str] = {}
    for number, table in enumerate(top.get("question", []), 1):
        title = f"question {str(table.get('name', ''))[:60] or number}"
        section = _Section(mistakes, Heading("question", number, title))
        own = mistakes.values(table, QUESTION_KEYS, MISPLACED, section)
        if name := own.get("name"):
            if earlier := names.get(spelling(name)):
                problem = f"an earlier question is named {earlier}, and files could mean either"
                section.add(problem, "name")
            names.setdefault(spelling(name), name)
        _check_needed_keys(table, section)
        unread = (table.keys() - own.keys()) | (whole.keys() - top.keys() - own.keys())
        if unread.isdisjoint(_FUNDAMENTAL):
            values = _with_defaults(own, shared, unread, section)
            if readings := list(_readings(values, section, sheet)):
                sheet.questions.append(replace(readings[0], alternatives=tuple(readings[1:])))
    mistakes.raise_any()
    return sheet


@dataclass(frozen=True)
class _Section:
    """The part of a sheet that defines one question."""

    mistakes: Mistakes
    heading: Heading

    def add(self, problem: str, key: str) -> None:
        self.mistakes.add(problem, key, self)

    @contextmanager
    def noting(self, key: str = "", about: str = "") -> Iterator[None]:
        """Note an error as a mistake in `key`, or in the key that it names, and carry on."""
        try:
            yield
        except (AutomataError, OSError) as error:
            self.add(f"{about}{error}", error.key if isinstance(error, BadKeyError) else key)


def _check_needed_keys(table: dict[str, Any], section: _Section) -> None:
    if "name" not in table:
        section.add('it needs a name, such as name = "q1"', "name")
    if ("answer" in table) == ("same_as" in table):
        problem = "give answer or same_as, not both" if "answer" in table else "it needs an answer"
        section.add(problem, "same_as")


def _with_defaults(
    own: dict[str, Any], shared: dict[str, Any], unread: set[str], section: _Section
) -> dict[str, Any]:
    """A question's values, with the sheet's defaults for the keys that it leaves out."""
    implied = "dfa" if own.get("minimal") or own.get("complete") else "any"
    values = {"name": "", "kind": implied} | shared | own
    for key, kinds in _APPLIES_TO.items():
        default = getattr(SheetQuestion, key, {})
        if own.get(key, default) != default and values["kind"] not in kinds:
            section.add(f'{key} does not apply to kind = "{values["kind"]}"', key)
            del values[key]
    if own.get("epsilon") and values["kind"] == "dfa":
        section.add("a DFA has no ε-transitions", "epsilon")
    if values["kind"] != "dfa":  # a sheet that wants complete DFAs does not mean its NFAs
        values["complete"] = own.get("complete", False)
    if values.get("complete") and "alphabet" not in values:
        section.add('complete needs an alphabet, such as alphabet = "01"', "complete")
    has_count = any(own.get(key) or key in unread for key in ("inside", "outside"))
    if values["kind"] == "words" and not has_count:
        section.add("say how many words are wanted, as in inside = 2 and outside = 2", "kind")
    return values


def _readings(values: dict[str, Any], section: _Section, sheet: Sheet) -> Iterator[SheetQuestion]:
    """The question with each of its models. Their files and warnings are added to `sheet`."""
    key = "answer" if "answer" in values else "same_as"
    texts, alphabet = values.get(key, []), values.get("alphabet")
    settings = {
        each.name: values[each.name] for each in fields(SheetQuestion) if each.name in values
    }
    models = []
    for place, text in enumerate(texts, 1):
        which, file = f"model {place}: " if len(texts) > 1 else "", None
        with section.noting(key, f"{which}{key}: "):
            file = model_answers.model_file(text, section.mistakes.path.parent)
            sheet.files.extend([file] if file else [])
            with section.noting(key, f"{which}{file or key}: "):
                model = model_answers.read_model(text, file, alphabet, values.get("syntax"))
                minimal = model_answers.model_language(model, alphabet)
                nfa = model_answers.given_nfa(model, values["kind"])
                models.append((which, model, minimal, nfa))
    symbols = frozenset().union(*(minimal.alphabet for _, _, minimal, _ in models))
    for which, model, minimal, nfa in models:
        question = SheetQuestion(model=replace(minimal, alphabet=symbols), nfa=nfa, **settings)
        for warning in _check_model(question, model, values, section, which):
            sheet.warnings.append(section.mistakes.placed(which + warning, key, section)[1])
        yield question


def _check_model(
    question: SheetQuestion, model: Answer, values: dict[str, Any], section: _Section, which: str
) -> list[str]:
    """Note each way in which a model does not fit its question, and return any warnings."""
    warnings = list(model.warnings)
    for key in ("accepts", "rejects"):
        for word in values.get(key, []):
            with section.noting(key, which):
                model_answers.check_word(question, key, word)
    for key in ("inside", "outside"):
        with section.noting(key, which):
            model_answers.check_enough_words(question, key)
    with section.noting("max_states", which):
        warnings += model_answers.check_max_states(question, model)
    if "answer" in values:
        with section.noting("answer", which):
            model_answers.check_form(question, model)
    return warnings
