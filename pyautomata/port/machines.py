"""The two kinds of machine, and the ways to make one."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any, Generic, TypeAlias

from pyautomata.port.display import aligned, label, labels, symbol_label
from pyautomata.port.errors import AutomataError, PreconditionError
from pyautomata.port.values import A, freeze, frozen_set, literal, toList

Sym: TypeAlias = str
Trans: TypeAlias = tuple[A, Sym, A]
States: TypeAlias = Iterable[A]
Transitions: TypeAlias = Iterable[tuple[A, Sym, A]]
Epsilons: TypeAlias = Iterable[tuple[A, A]]


class _Machine:
    """What FSMs and NFAs share: `repr` is Python to paste, and `str` is a table."""

    def __repr__(self) -> str:
        def written(part: Any) -> str:
            if isinstance(part, frozenset) and part:
                return "{" + ", ".join(map(literal, toList(part))) + "}"
            return "[" + ", ".join(map(literal, part)) + "]"

        parts = ", ".join(f"{name}={written(part)}" for name, part in vars(self).items())
        return f"{type(self).__name__}({parts})"

    def __str__(self) -> str:
        assert isinstance(self, (FSM, NFA))
        return aligned(transition_table(self))


@dataclass(frozen=True, init=False, repr=False)
class FSM(_Machine, Generic[A]):
    """A finite-state machine, which need not be deterministic. It keeps all that it is given.

    >>> print(FSM({0, 1}, "ab", [(0, "a", 0), (0, "a", 1), (1, "b", 1)], {0}, {1}))
       state  a    b
    →  0      0 1  -
    *  1      -    1
    """

    states: frozenset[A]
    alphabet: frozenset[Sym]
    transitions: tuple[Trans[A], ...]
    starts: frozenset[A]
    finals: frozenset[A]

    def __init__(
        self,
        states: States[A],
        alphabet: Iterable[Sym],
        transitions: Transitions[A],
        starts: States[A],
        finals: States[A],
    ) -> None:
        vars(self).update(
            states=frozen_set(states),
            alphabet=frozenset(alphabet),
            transitions=_frozen_rows(transitions, 3, "a transition is (source, symbol, target)"),
            starts=frozen_set(starts),
            finals=frozen_set(finals),
        )


@dataclass(frozen=True, init=False, repr=False)
class NFA(_Machine, Generic[A]):
    """An FSM that may also move without reading, along its ε-transitions.

    >>> NFA({0, 1}, "a", [(0, "a", 0)], [(0, 1)], {0}, {1}).epsilons
    ((0, 1),)
    """

    states: frozenset[A]
    alphabet: frozenset[Sym]
    transitions: tuple[Trans[A], ...]
    epsilons: tuple[tuple[A, A], ...]
    starts: frozenset[A]
    finals: frozenset[A]

    def __init__(
        self,
        states: States[A],
        alphabet: Iterable[Sym],
        transitions: Transitions[A],
        epsilons: Epsilons[A],
        starts: States[A],
        finals: States[A],
    ) -> None:
        vars(self).update(
            states=frozen_set(states),
            alphabet=frozenset(alphabet),
            transitions=_frozen_rows(transitions, 3, "a transition is (source, symbol, target)"),
            epsilons=_frozen_rows(epsilons, 2, "an ε-transition is (source, target)"),
            starts=frozen_set(starts),
            finals=frozen_set(finals),
        )


Machine: TypeAlias = FSM[A] | NFA[A]


def _frozen_rows(given: Iterable[Iterable[Any]], width: int, rule: str) -> tuple[Any, ...]:
    rows = tuple(map(tuple, given))
    if set(map(len, rows)) - {width}:
        raise AutomataError(f"{rule}, not {next(row for row in rows if len(row) != width)}")
    try:
        hash(rows)
    except TypeError:  # a state is a set or a list
        return tuple(map(freeze, rows))
    return rows


def mkFSM(
    qs: States[A], as_: Iterable[Sym], ts: Transitions[A], ss: States[A], fs: States[A]
) -> FSM[A]:
    """An FSM, leaving out any transition, start or final that does not fit `qs` and `as_`.

    >>> mkFSM([0], "a", [(0, "a", 0), (0, "b", 0)], [0], [7])
    FSM(states={0}, alphabet={'a'}, transitions=[(0, 'a', 0)], starts={0}, finals=[])
    """
    m = FSM(qs, as_, ts, ss, fs)
    known = m.states
    kept = [(q, a, r) for q, a, r in m.transitions if q in known and a in m.alphabet and r in known]
    return FSM(known, m.alphabet, kept, m.starts & known, m.finals & known)


def mkNFA(
    qs: States[A],
    as_: Iterable[Sym],
    ts: Transitions[A],
    es: Epsilons[A],
    ss: States[A],
    fs: States[A],
) -> NFA[A]:
    """An NFA filtered as by `mkFSM`, and without ε-loops.

    >>> mkNFA([0, 1], "", [], [(0, 0), (0, 1), (1, 2)], [0], [1]).epsilons
    ((0, 1),)
    """
    m = mkFSM(qs, as_, ts, ss, fs)
    kept = [(q, r) for q, r in map(freeze, es) if q in m.states and r in m.states and q != r]
    return NFA(m.states, m.alphabet, m.transitions, kept, m.starts, m.finals)


def asNFA(m: FSM[A]) -> NFA[A]:
    """The same machine, as an NFA.

    >>> asNFA(eg0).epsilons
    ()
    """
    return NFA(m.states, m.alphabet, m.transitions, [], m.starts, m.finals)


def asFSM(m: NFA[A]) -> FSM[A]:
    """The same machine, as an FSM. It must have no ε-transitions.

    >>> asFSM(asNFA(eg0)) == eg0
    True
    """
    if m.epsilons:
        raise PreconditionError(
            "asFSM: the machine has epsilon-transitions; remove them first, with nfa2dfa"
        )
    return FSM(m.states, m.alphabet, m.transitions, m.starts, m.finals)


def to_nfa(m: Machine[A]) -> NFA[A]:
    """Either kind of machine, as an NFA."""
    return asNFA(m) if isinstance(m, FSM) else m


def transition_table(machine: Machine[A]) -> list[list[str]]:
    """A heading and a row for each state. `→` marks the starts and `*` the finals."""
    m = to_nfa(machine)
    targets: dict[tuple[A, str], set[A]] = defaultdict(set)
    for q, a, r in [*m.transitions, *((q, "", r) for q, r in m.epsilons)]:
        targets[q, a].add(r)
    columns = toList(m.alphabet | {a for _, a, _ in m.transitions}) + ([""] if m.epsilons else [])
    names = labels(m.states.union(m.starts, m.finals, *targets.values(), (q for q, _ in targets)))
    gap = ", " if any(" " in name for name in names.values()) else " "
    rows = [["", "state", *(symbol_label(label(a)) if a else "ε" for a in columns)]]
    for q, name in names.items():
        cells = [gap.join(names[r] for r in toList(targets[q, a])) or "-" for a in columns]
        rows.append(["→" * (q in m.starts) + "*" * (q in m.finals), name, *cells])
    return rows
