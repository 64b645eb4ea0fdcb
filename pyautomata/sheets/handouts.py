"""A sheet as a handout for students, or with its solutions, ready for `formats.documents`."""

import re
from collections.abc import Iterator, Mapping
from contextlib import suppress
from itertools import islice
from pathlib import Path
from textwrap import dedent

from pyautomata.formats.documents import Block, Heading
from pyautomata.formats.files import read_bytes
from pyautomata.formats.toml_tables import parsed
from pyautomata.methods import closure_steps, subset_table, table_filling, to_regex
from pyautomata.methods.step_display import Panel, Working, machine_panel
from pyautomata.methods.step_text import Text
from pyautomata.port.display import symbol_label
from pyautomata.port.errors import AutomataError
from pyautomata.port.machines import FSM, asFSM, asNFA
from pyautomata.port.regex import Regex
from pyautomata.port.renaming import intNFA
from pyautomata.sheets import model_answers
from pyautomata.sheets.answers import Answer
from pyautomata.sheets.form_checks import violations
from pyautomata.sheets.question_text import rules
from pyautomata.sheets.sheet import Sheet
from pyautomata.sheets.sheet_question import SheetQuestion

_FENCED = re.compile(r"(?ms)^[ \t]*```[^\n]*\n(.*?)^[ \t]*```[ \t]*$")
_HAND_IN = {
    "dfa": "a DFA",
    "nfa": "an NFA",
    "regex": "a regex",
    "any": "a machine or a regex",
    "subset": "a DFA whose states are named by their sets",
    "closure": "a line for each state, such as q: {p, q}",
}


def handout(sheet: Sheet) -> list[Block]:
    """The questions, with the rules that their answers are marked by, and no model answer."""
    return [block for question in sheet.questions for block in _question(question)]


def solutions(sheet: Sheet, text: str, folder: Path, worked: Mapping[str, Working]) -> list[Block]:
    """Each question and its solution. `text` is the sheet's TOML, whose files are in `folder`.

    `worked` has the working for any question, by its name, whose method the sheet does not record.
    """
    blocks: list[Block] = []
    tables = parsed(text, folder, "question")["question"]
    for question, table in zip(sheet.questions, tables, strict=True):
        blocks += _question(question)
        written = table.get("answer", table.get("same_as"))
        models = written if isinstance(written, list) else [written]
        for number, (reading, model) in enumerate(zip(question.readings, models, strict=True)):
            if number:
                blocks.append("Another reading of the question is accepted too.")
            if question.name in worked:
                panels = worked[question.name].panels()
            else:
                file = model_answers.model_file(model, folder)
                answer = model_answers.read_model(model, file, reading.alphabet, reading.syntax)
                panels = _solution(reading, answer)
            blocks += [panel.in_syntax(question.syntax) for panel in panels]
    return blocks


def _question(question: SheetQuestion) -> Iterator[Block]:
    unit = "point" if question.points == 1 else "points"
    yield Heading(f"{question.name} ({question.points:.10g} {unit})")
    for i, part in enumerate(_FENCED.split(question.ask)):
        if i % 2:
            yield _fenced_block(dedent(part))
        else:
            yield from filter(None, (" ".join(p.split()) for p in re.split(r"\n\s*\n", part)))
    if question.nfa:
        yield machine_panel("", question.nfa)
    yield " ".join(_rules(question))


def _fenced_block(text: str) -> Panel:
    """The machine in a fenced block, or else its lines as they stand."""
    with suppress(AutomataError):
        contents = read_bytes(text.encode())
        if not isinstance(contents.value, Regex) and not contents.warnings:
            return machine_panel("", contents.value)
    return Panel("", text.splitlines())


def _rules(question: SheetQuestion) -> Iterator[str]:
    """What the answer must look like to pass, since `ask` may leave some of that unsaid."""
    yield f"The alphabet is {{{', '.join(map(symbol_label, sorted(question.alphabet)))}}}."
    if question.kind == "words":
        counts = [("in:", question.inside, "in"), ("not in:", question.outside, "not in")]
        for start, count, side in counts:
            if count:
                words = f"{count} different words that are" if count > 1 else "a word that is"
                yield f"On a line that begins “{start}”, give {words} {side} the language."
        return
    yield f"Hand in {_HAND_IN[question.kind]}."
    yield from rules(question)


def _solution(question: SheetQuestion, model: Answer) -> list[Panel]:
    if question.nfa:
        method = subset_table if question.kind == "subset" else closure_steps
        return method(question.nfa).panels()
    if question.kind == "words":
        sides = {
            "in": islice(question.language.words(), question.inside),
            "not in": islice((~question.language).words(), question.outside),
        }
        lists = {side: ", ".join(word or "ε" for word in words) for side, words in sides.items()}
        return [Panel("Solution", [f"{side}: {words}" for side, words in lists.items() if words])]
    caption = "Solution"
    if violations(question, model, right_language=True):
        model = _derived_answer(question)
        if violations(question, model, right_language=True):
            caption = "This has the right language, but the sheet has no answer of the right form"
    if isinstance(model.value, Regex):
        return [Panel(caption, [Text(model.value)])]
    return [machine_panel(caption, model.value)]


def _derived_answer(question: SheetQuestion) -> Answer:
    """An answer of the kind that is asked for, when the model only gives the language."""
    if question.kind == "regex":
        return Answer(to_regex(question.model), None)
    dfa = question.model
    if question.complete or not dfa.states:
        dfa = asFSM(intNFA(asNFA(table_filling(dfa).machine)))
    moves = [(str(q), a, str(r)) for q, a, r in dfa.transitions]
    states, starts, finals = (map(str, qs) for qs in (dfa.states, dfa.starts, dfa.finals))
    return Answer.from_drawing(FSM(states, dfa.alphabet, moves, starts, finals))
