"""The worksheet for the product of two DFAs."""

from pyautomata.methods.stepwise_product import product_table
from pyautomata.port.display import label
from pyautomata.port.machines import NFA
from tutorial.site.engine.by_hand.dfa_table import DFATable
from tutorial.site.engine.by_hand.reading import read_pair
from tutorial.site.engine.by_hand.worksheet import (
    Cell,
    Keypad,
    Mistake,
    Note,
    Worksheet,
    diagram,
    note,
    path_text,
)

Pair = tuple[str, str]
_WHICH = ("first", "second")


def fill(sheet: Worksheet, first: NFA[str], second: NFA[str]) -> None:
    """Ask for the product's table."""
    table = _Pairs(sheet, first, second)
    diagrams = [diagram("First DFA", first), diagram("Second DFA", second)]
    table.ask(diagrams)
    if sheet.all_right:
        sheet.finish = (
            "You have built a DFA that runs both machines at once, and accepts a word only if both "
            f"do. Of the {len(first.states) * len(second.states)} possible pairs, "
            f"{len(table.dfa.states)} can be reached."
        )


class _Pairs(DFATable[Pair]):
    noun = "pair"

    def __init__(self, sheet: Worksheet, first: NFA[str], second: NFA[str]) -> None:
        super().__init__(sheet, product_table(first, second).machine)
        self.first, self.second = first, second
        self.keypad = Keypad("members", sorted(first.states) + sorted(second.states), brackets="()")

    def start_cell(self, key: str, name: str, wanted: Pair) -> Cell:
        prompt = note("Where does each machine begin? Give one state from each.")
        why = note(f"The machines start at {wanted[0]} and at {wanted[1]}.", wanted)
        advice = "A start has an arrow that comes from nowhere."
        mistakes = [
            Mistake(
                note(f"Look again at the {which} machine. {advice}"),
                note(f"The {which} machine starts at {q}.", [q]),
            )
            for which, q in zip(_WHICH, wanted, strict=True)
        ]
        cell = Cell(key, name, self.keypad, prompt, label(wanted), why)
        return self._checked(cell, wanted, mistakes)

    def move_cell(self, key: str, name: str, state: Pair, a: str, wanted: Pair) -> Cell:
        prompt = note(f"From {label(state)}, both machines read {a}. Where does each go?", state)
        arrows = [(p, a, q) for p, q in zip(state, wanted, strict=True)]
        why = note(f"{path_text(arrows[:1])}, and {path_text(arrows[1:])}.", wanted, arrows)
        mistakes = [
            Mistake(
                note(f"The {which} half is wrong. Follow the {a}-arrow that leaves {p}.", [p]),
                note(f"The {which} half is {q}: {path_text([(p, a, q)])}.", [q], [(p, a, q)]),
            )
            for which, p, q in zip(_WHICH, state, wanted, strict=True)
        ]
        cell = Cell(key, name, self.keypad, prompt, label(wanted), why)
        return self._checked(cell, wanted, mistakes)

    def final_notes(self, state: Pair) -> tuple[Note, Note]:
        rejecting = [q for q in state if q not in self.first.finals | self.second.finals]
        if rejecting:
            reason = f"{label(state)} is not final, because {rejecting[0]} is not."
        else:
            reason = f"{label(state)} is final, because both {state[0]} and {state[1]} are."
        rule = "A pair is final only if both of its halves are. Look for double rings."
        return note(rule, state), note(reason, rejecting[:1] or state)

    def _checked(self, cell: Cell, wanted: Pair, mistakes: list[Mistake]) -> Cell:
        """Check a cell, given what to say if its first half is wrong, and if its second is."""

        def check(text: str) -> Mistake | None:
            given = read_pair(text, self.first.states, self.second.states)
            return next((mistakes[half] for half in (0, 1) if given[half] != wanted[half]), None)

        return self.sheet.checked(cell, check)
