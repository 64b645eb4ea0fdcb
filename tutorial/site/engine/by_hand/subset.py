"""The worksheet for the subset construction."""

from pyautomata.methods.stepwise_subsets import subset_table
from pyautomata.port.display import label
from pyautomata.port.machines import NFA
from pyautomata.sheets.state_sets import StateSet
from tutorial.site.engine.by_hand.dfa_table import DFATable
from tutorial.site.engine.by_hand.reached_states import Move
from tutorial.site.engine.by_hand.worksheet import Cell, Note, Worksheet, diagram, note


def fill(sheet: Worksheet, m: NFA[str]) -> None:
    """Ask for the DFA's table."""
    table = _Superstates(sheet, m)
    table.ask([diagram("The NFA", m)])
    if sheet.all_right:
        sheet.finish = (
            "You have built a DFA that accepts the same words as the NFA. Every set in the table "
            f"has its own row, so there is nothing left to find: only {len(table.dfa.states)} of "
            f"the {2 ** len(m.states)} possible sets can be reached."
        )


class _Superstates(DFATable[StateSet]):
    noun = "superstate"

    def __init__(self, sheet: Worksheet, m: NFA[str]) -> None:
        super().__init__(sheet, subset_table(m).machine)
        self.m = m

    def start_cell(self, key: str, name: str, wanted: StateSet) -> Cell:
        prompt = "Which states can the NFA be in before it has read anything?"
        return Move(self.m, self.m.starts, "ε").cell(self.sheet, key, name, prompt, wanted)

    def move_cell(self, key: str, name: str, state: StateSet, a: str, wanted: StateSet) -> Cell:
        prompt = f"From {label(state)}, read {a} and then follow any ε-arrows. Where can you be?"
        return Move(self.m, state, a).cell(self.sheet, key, name, prompt, wanted)

    def final_notes(self, state: StateSet) -> tuple[Note, Note]:
        finals = state & self.m.finals
        if finals:
            reason = f"{label(state)} is final, because {min(finals)} is."
        else:
            reason = f"{label(state)} is not final, because it holds no final state."
        rule = "A superstate is final if any of its members is. Look for a double ring."
        return note(rule, state), note(reason, finals or state)
