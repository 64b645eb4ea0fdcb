"""A DFA's table, which gains a row whenever the reader finds a new state.

The subset construction, the product and minimising all end in one.
"""

from abc import ABC, abstractmethod
from typing import Generic

from pyautomata.port.display import label
from pyautomata.port.machines import FSM
from pyautomata.port.values import A
from tutorial.site.engine.by_hand.reading import read_yes_or_no
from tutorial.site.engine.by_hand.worksheet import (
    Cell,
    Diagram,
    Keypad,
    Mistake,
    Note,
    Table,
    Worksheet,
    diagram,
)


class DFATable(ABC, Generic[A]):
    """Asks for the start, the transitions and the finals of `dfa`. A method words the questions."""

    noun: str
    """What the method calls a state of the DFA."""

    def __init__(self, sheet: Worksheet, dfa: FSM[A]) -> None:
        self.sheet, self.dfa = sheet, dfa

    @abstractmethod
    def start_cell(self, key: str, name: str, wanted: A) -> Cell:
        """The checked cell for the start state."""

    @abstractmethod
    def move_cell(self, key: str, name: str, state: A, a: str, wanted: A) -> Cell:
        """The checked cell for where `a` leads from a state."""

    @abstractmethod
    def final_notes(self, state: A) -> tuple[Note, Note]:
        """The rule for whether a state is final, and what it comes to for this one."""

    def ask(self, diagrams: list[Diagram], title: str = "") -> None:
        """Add the table to the worksheet, with the rows that have been found, and draw them."""
        [start] = self.dfa.starts
        first = self.start_cell("start", f"Start {self.noun}", start)
        self.sheet.tables.append(Table(title, diagrams, [], [[first.label, first]]))
        if not first.is_right:
            return
        alphabet = sorted(self.dfa.alphabet)
        table = Table("", diagrams, [self.noun, *alphabet, "final?"], [])
        self.sheet.tables.append(table)
        target = {(q, a): r for q, a, r in self.dfa.transitions}
        edits = list(self.sheet.entries)
        states, finals = [start], []
        moves: dict[str, tuple[A, str, A]] = {}  # The right transitions, by their cells' keys.
        for q in states:
            name, cells = label(q), []
            for a in alphabet:
                cells.append(self.move_cell(f"{name} {a}", f"{name} on {a}", q, a, target[q, a]))
                if cells[-1].is_right:
                    moves[cells[-1].key] = (q, a, target[q, a])
            final = self._final_cell(q)
            if final.is_right and q in self.dfa.finals:
                finals.append(q)
            table.rows.append([name, *cells, final])
            # The next row is the one that the reader found first, so a new row comes at the end.
            new = [moves[key][2] for key in edits if key in moves and moves[key][2] not in states]
            states += new[:1]
        if moves:
            so_far = FSM(states, alphabet, moves.values(), [start], finals)
            caption = "Your DFA" if self.sheet.all_right else "Your DFA so far"
            self.sheet.result = diagram(caption, so_far)

    def _final_cell(self, state: A) -> Cell:
        name, is_final = label(state), state in self.dfa.finals
        rule, reason = self.final_notes(state)
        question = f"Is {name} final?"
        prompt = Note(question, rule.states, [])
        keypad, answer = Keypad("choice", ["yes", "no"]), "yes" if is_final else "no"
        return self.sheet.checked(
            Cell(f"{name} final", question, keypad, prompt, answer, reason),
            lambda text: None if read_yes_or_no(text) == is_final else Mistake(rule, reason),
        )
