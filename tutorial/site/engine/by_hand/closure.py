"""The worksheet for ε-closure: one set for each state."""

from pyautomata.methods.stepwise_closure import closure_steps
from pyautomata.port.machines import NFA
from tutorial.site.engine.by_hand.reached_states import Move
from tutorial.site.engine.by_hand.worksheet import Table, Worksheet, diagram


def fill(sheet: Worksheet, m: NFA[str]) -> None:
    """Ask for the closure of each state."""
    table = Table("", [diagram("The NFA", m)], ["state", "ε-closure"], [])
    sheet.tables.append(table)
    for q, closure in closure_steps(m).closures.items():
        prompt = f"Begin at {q}. Which states can you be in, if you follow only ε-arrows?"
        move = Move(m, frozenset({q}), "ε")
        table.rows.append([q, move.cell(sheet, f"close {q}", f"ε-closure of {q}", prompt, closure)])
    if sheet.all_right:
        sheet.finish = (
            "You have found every ε-closure. Each time you began with the state itself, took one "
            "ε-step after another, and stopped when nothing new appeared. So will your code."
        )
