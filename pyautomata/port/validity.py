"""Whether a machine's parts fit together. The constructors do not ask; their users do."""

from collections.abc import Callable, Iterator
from itertools import chain
from operator import itemgetter
from typing import Any

from pyautomata.port.errors import AutomataError
from pyautomata.port.machines import FSM, NFA, Machine
from pyautomata.port.values import literal, toList


def flaw(m: Machine[Any], write: Callable[[Any], str] = literal) -> str | None:
    """What is wrong with a machine, or `None` if it is well formed. `write` names a state.

    >>> flaw(FSM({0}, "a", [(0, "a", 1)], {0}, {0}))
    'a transition names 1, which is not one of its states'
    """
    if odd := [a for a in m.alphabet if not isinstance(a, str) or len(a) != 1]:
        return f"its alphabet holds {toList(odd)[0]!r}, which is not one character"
    if unknown := set(map(itemgetter(1), m.transitions)) - m.alphabet:
        return f"a transition reads {toList(unknown)[0]!r}, which is not in its alphabet"
    for where, q in stray_states(m):
        return f"{where} {write(q)}, which is not one of its states"
    return None


def stray_states(m: Machine[Any]) -> Iterator[tuple[str, Any]]:
    """Each state that a machine mentions and does not have, after words that say where."""
    mentions = [
        ("a transition names", map(itemgetter(0), m.transitions)),
        ("a transition names", map(itemgetter(2), m.transitions)),
        ("an ε-transition names", chain.from_iterable(m.epsilons if isinstance(m, NFA) else ())),
        ("its starts include", m.starts),
        ("its finals include", m.finals),
    ]
    for where, named in mentions:
        yield from ((where, q) for q in toList(set(named) - m.states))


def require_well_formed(m: Machine[Any]) -> None:
    """Raise an error that says what is wrong, unless this is a well-formed machine."""
    if not isinstance(m, (FSM, NFA)):
        raise TypeError(f"expected an FSM or an NFA, not {type(m).__name__}")
    if problem := flaw(m):
        raise AutomataError(f"the machine is ill-formed: {problem}")
