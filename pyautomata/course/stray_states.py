"""Why a machine mentions a state that it does not have."""

from pyautomata.assignment.attempts import Attempt, Explanation
from pyautomata.assignment.types import ANY
from pyautomata.port.machines import FSM, NFA
from pyautomata.port.validity import stray_states
from pyautomata.port.values import Tagged, toList


def explain_stray_state(a: Attempt) -> Explanation | None:
    """Where the first such state seems to have come from."""
    if not isinstance(a.value, FSM | NFA) or type(a.value) is not type(a.model):
        return None
    if not (found := next(stray_states(a.value), None)):
        return None
    _, q = found
    name, states = a.write(q, ANY), toList(a.value.states)
    if tagged := [a.write(r, ANY) for r in states if isinstance(r, Tagged) and r.value == q]:
        has = " and ".join(tagged)
        return Explanation(
            f"Your states include {has}. Give {name} its tag wherever it is mentioned"
        )
    if isinstance(q, Tagged) and q.value in states:
        return Explanation(
            f"Your states include {a.write(q.value, ANY)}, but not {name}. "
            "A state needs the same tag wherever it is mentioned"
        )
    if not isinstance(q, frozenset) and any(isinstance(r, frozenset) and q in r for r in states):
        return Explanation(
            f"{name} is inside one of your superstates. Mention only whole superstates, so "
            "that the starts and the finals are sets of sets"
        )
    if any(isinstance(m, FSM | NFA) and q in m.states for m in a.args):
        return Explanation(
            f"{name} is a state of the input. If you rename a state or leave it out, do so "
            "wherever it is mentioned"
        )
    return Explanation(f"Add {name} to the states, or mention the state that takes its place")
