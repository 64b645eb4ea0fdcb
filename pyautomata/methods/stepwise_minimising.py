"""Minimising a DFA by filling in a table of the pairs of states that differ."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import combinations
from typing import Any

from pyautomata.methods.state_names import unused_name
from pyautomata.methods.step_display import Panel, Working, machine_panel
from pyautomata.methods.step_limits import check_limit
from pyautomata.port.display import label, labels
from pyautomata.port.errors import PreconditionError
from pyautomata.port.machines import FSM, Machine, asFSM, to_nfa
from pyautomata.port.pruning import pruneFSM
from pyautomata.port.subsets import isDeterministic
from pyautomata.port.validity import require_well_formed
from pyautomata.port.values import mapS, toList

MAX_STATES = 200
Marks = dict[tuple[Any, Any], str]
"""For a pair of states in ascending order, a shortest word that just one of them accepts."""


@dataclass(frozen=True)
class TableFilling(Working):
    """`steps[n]` holds the pairs that round n marks, whose words have n symbols."""

    states: tuple[Any, ...]
    """The reachable states, and the sink if one was needed."""
    unreachable: frozenset[Any]
    sink: str | None
    steps: tuple[Marks, ...]
    classes: tuple[frozenset[Any], ...]
    machine: FSM[frozenset[Any]]
    """The minimal complete DFA, whose states are the classes."""

    def _panels(self) -> Iterator[Panel]:
        name = labels(self.states)
        if self.unreachable:
            yield Panel(f"Remove the unreachable states {label(self.unreachable)}")
        if self.sink:
            yield Panel(f"Send each missing transition to a new state, {self.sink}")
        marked: Marks = {}
        for n, marks in enumerate(self.steps):
            marked |= {pair: word or "ε" for pair, word in marks.items()}
            *columns, _ = self.states
            rows = []
            for i, q in enumerate(self.states):
                cells = [marked.get((p, q), "-") if j < i else "" for j, p in enumerate(columns)]
                rows.append([name[q], *cells])
            rule = "a symbol leads to a marked pair" if n else "just one state is final"
            caption = f"Round {n}: mark each pair in which {rule}, with a word that separates it"
            yield Panel(caption, table=[["", *(name[p] for p in columns)], *rows[1:]])
        yield machine_panel("No more can be marked. Merge the rest", self.machine)


def table_filling(machine: Machine[Any]) -> TableFilling:
    """Minimise a deterministic machine, which may be partial and have unreachable states.

    >>> [sorted(c) for c in table_filling(g0([1], [1, 9])).classes]
    [[1, 9], [3, 7]]
    """
    require_well_formed(machine)
    check_limit(len(machine.states), limit=MAX_STATES, unit="states", method="table filling")
    if not isDeterministic(replace(to_nfa(machine), starts=machine.starts or frozenset({0}))):
        raise PreconditionError(
            "table_filling: the machine is not deterministic; determinise it first, with nfa2dfa"
        )
    m, sink = pruneFSM(asFSM(to_nfa(machine))), unused_name("sink", machine.states)
    given = {(q, a): r for q, a, r in m.transitions}
    partial = len(given) < len(m.states) * len(m.alphabet) or not m.states
    qs, alphabet = toList(m.states | {sink} if partial else m.states), toList(m.alphabet)
    target = {(q, a): given.get((q, a), sink) for q in qs for a in alphabet}

    marks: Marks = {
        (p, q): "" for p, q in combinations(qs, 2) if (p in m.finals) != (q in m.finals)
    }
    steps, unmarked = [marks], [pair for pair in combinations(qs, 2) if pair not in marks]
    while marks:
        before, marks = marks | {(q, p): word for (p, q), word in marks.items()}, {}
        for p, q in unmarked:
            for a in alphabet:
                if (word := before.get((target[p, a], target[q, a]))) is not None:
                    marks.setdefault((p, q), a + word)
        unmarked = [pair for pair in unmarked if pair not in marks]
        if marks:
            steps.append(marks)

    merged = {q: frozenset({q}.union(*(pair for pair in unmarked if q in pair))) for q in qs}
    classes = toList(merged.values())
    moves = [(c, a, merged[target[toList(c)[0], a]]) for c in classes for a in alphabet]
    starts, finals = (mapS(merged.__getitem__, part) for part in (m.starts or {sink}, m.finals))
    result = FSM(classes, alphabet, moves, starts, finals)
    unreachable = machine.states - m.states
    return TableFilling(
        tuple(qs), unreachable, sink if partial else None, tuple(steps), tuple(classes), result
    )
