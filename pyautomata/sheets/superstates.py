"""Checking the rows of a subset construction, for a question of the kind "subset".

Each row is checked against the set that the student named it, so one slip makes one wrong cell.
"""

import re
from typing import NamedTuple

from pyautomata.port.errors import ParseError
from pyautomata.sheets.answers import Answer
from pyautomata.sheets.arrow_graph import END, START, ArrowGraph
from pyautomata.sheets.quoting import quoted, symbol
from pyautomata.sheets.sheet_question import SheetQuestion
from pyautomata.sheets.state_sets import SetReader, StateSet, written

NO_STATES: StateSet = frozenset()
_WITHOUT_CLOSURE = " Remember the ε-transitions."


class WrongCell(NamedTuple):
    """What the student is told about a cell, and what only the marker is told."""

    sentence: str
    correction: str = ""


UNNAMED = WrongCell("Its states are not named after the sets of the NFA's states that they are.")


def wrong_cells(question: SheetQuestion, dfa: Answer) -> list[WrongCell]:
    """The faults in the rows that can be reached. A `ParseError` means that a name is unclear.

    The sets may be the states' JFLAP labels or their names, and either way may be the right one.
    """
    assert question.nfa is not None and dfa.drawn is not None
    reader = SetReader(question.nfa.states)
    names = {q: dfa.full_names.get(q, q) for q in dfa.drawn.states}
    captions = {q: dfa.appearance.captions.get(name, "") for q, name in names.items()}
    by_name = {q: reader.readings(name) for q, name in names.items()}
    attempts = [by_name]
    if any(captions.values()):  # a state that is left without a label may be the empty set
        by_label = {q: reader.readings(text) for q, text in captions.items() if text}
        attempts.insert(0, {q: [*sets, NO_STATES] for q, sets in by_name.items()} | by_label)
    tables = [_Table(question, ArrowGraph.of(dfa.drawn), readings) for readings in attempts]
    if any(not table.faults and not table.unclear for table in tables):
        return []
    has_sets = any(len(qs) > 1 for sets in by_name.values() for qs in sets[:1])
    if not (has_sets or any(captions.values())) and all(map(_is_plain, names.values())):
        needs_sets = any(len(qs) > 1 for qs in tables[0].wanted)
        if tables[0].unclear or needs_sets:
            return [UNNAMED]
    table = min(tables[: 1 + has_sets], key=lambda table: bool(table.unclear))
    if table.unclear:
        name = captions[table.unclear[0]] or names[table.unclear[0]]
        raise ParseError(f"{quoted(name)} is not clearly a set of {written(question.nfa.states)}")
    return table.faults


def split_cell(question: SheetQuestion, answer: Answer) -> str:
    """Describe a cell, if any, that was read as several states but may be meant as one superstate.

    That happens when a table has `{p, q}` in a cell, and rows named `p`, `q` and `pq`.
    """
    if question.nfa is None or answer.drawn is None:
        return ""
    cells = [cell for cell in ArrowGraph.of(answer.drawn).targets.items() if len(cell[1]) > 1]
    reader = SetReader(question.nfa.states)
    rows = sorted(answer.drawn.states) if cells else []
    named = {qs: q for q in rows for qs in reader.readings(q)[:1] if len(qs) > 1}
    for (q, a), targets in cells if named else []:
        for qs in reader.readings(",".join(targets)) if a else []:
            if qs in named and named[qs] not in targets:
                return (
                    f"the row {q} has several states for {a}, which may mean the state {named[qs]}"
                )
    return ""


def _is_plain(name: str) -> bool:
    """Whether a name is like `q3` or `B`, and so shows no sign of being meant as a set."""
    return bool(re.fullmatch(r"[^\W\d]?_?\d{0,2}", name))


class _Table:
    """A walk through the student's DFA, given the sets that each of its states could be."""

    def __init__(
        self, question: SheetQuestion, dfa: ArrowGraph, readings: dict[str, list[StateSet]]
    ) -> None:
        assert question.nfa is not None
        self.readings = readings
        self.sets: dict[str, StateSet] = {}
        self.todo: list[str] = []
        self.wanted: list[StateSet] = []
        self.faults: list[WrongCell] = []
        self.unclear: list[str] = []
        self.nfa = ArrowGraph.of(question.nfa)
        self._check_cell("The start state", dfa.starts, frozenset([START]), "")
        for q in self.todo:
            row = self.sets[q]
            if (END in dfa.targets.get((q, ""), ())) != (final := bool(row & question.nfa.finals)):
                self.faults.append(
                    WrongCell(f"{written(row)} should {'be' if final else 'not be'} final.")
                )
            for a in sorted(question.alphabet):
                cell = f"In the row {written(row)}, the cell for {symbol(a)}"
                self._check_cell(cell, dfa.targets.get((q, a), []), row, a)

    def _check_cell(self, cell: str, targets: list[str], row: StateSet, a: str) -> None:
        wanted = frozenset(self.nfa.after(row, a) - {END})
        self.wanted.append(wanted)
        found = self._set_of(targets[0], wanted) if targets else NO_STATES
        if found is not None and found != wanted:
            unclosed = {r for q in row for r in self.nfa.targets.get((q, a), ())}
            fault = f"should not be {written(found)}." if targets else "is missing."
            hint = _WITHOUT_CLOSURE if found and unclosed <= found < wanted else ""
            correction = f"{cell} should be {written(wanted)}."
            self.faults.append(WrongCell(f"{cell} {fault}{hint}", correction))

    def _set_of(self, q: str, wanted: StateSet) -> StateSet | None:
        """The set that a state is. A name such as `12` is read as what is wanted, if it can be.

        The empty set may have any name that is not that of another set.
        """
        if q not in self.sets:
            readings = self.readings[q]
            if wanted and not readings:
                self.unclear.append(q)
                return None
            found = wanted if wanted in readings or not readings else readings[0]
            if found and found in self.sets.values():
                self.faults.append(WrongCell(f"There is more than one state for {written(found)}."))
            self.sets[q] = found
            self.todo.append(q)
        return self.sets[q]
