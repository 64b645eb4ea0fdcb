"""Fresh exercises for the textbook methods, each made from a seed.

Each method has a function that draws random machines, and returns them only if they are worth
working by hand: small, with no state that plays no part, and needing the step that the method
exists for. `instance` calls it until it does.

Links and homework sheets carry seeds, so a change to the drawing or to the conditions changes
other people's exercises. The tests hold a digest of the first few.
"""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from functools import partial
from itertools import permutations
from random import Random
from typing import Any, NamedTuple

from pyautomata.language.language import Language
from pyautomata.methods.elimination import elimination_steps
from pyautomata.methods.gnfa import generalised, live_states
from pyautomata.methods.step_display import Working
from pyautomata.methods.stepwise_closure import closure_steps
from pyautomata.methods.stepwise_minimising import table_filling
from pyautomata.methods.stepwise_product import product_table
from pyautomata.methods.stepwise_subsets import subset_table
from pyautomata.port.errors import AutomataError
from pyautomata.port.machines import FSM, NFA, Machine
from pyautomata.port.values import A

ALPHABET = "ab"
Machines = tuple[Machine[Any], ...]


@dataclass(frozen=True)
class Instance:
    """One exercise. The product has two machines, and every other method has one."""

    method: str
    seed: int
    machines: Machines

    @property
    def machine(self) -> Machine[Any]:
        """The first machine."""
        return self.machines[0]

    @property
    def task(self) -> str:
        """What the student is asked to do."""
        return METHODS[self.method].task

    def working(self) -> Any:
        """The worked solution: what the method's function in `pyautomata.methods` returns."""
        return METHODS[self.method].solve(*self.machines)


def instance(method: str, seed: int) -> Instance:
    """The exercise for a seed, which is the same on every computer and version of Python.

    >>> len(instance("subset", 7).machine.states)
    4
    """
    if method not in METHODS:
        raise AutomataError(f"there is no method {method!r}; choose from {', '.join(METHODS)}")
    random = Random(f"{method} {seed}")
    while not (machines := METHODS[method].attempt(random)):
        pass
    return Instance(method, seed, machines)


def _closure(random: Random) -> Machines:
    """An NFA with a chain of three ε-transitions, a cycle of them, and a state that has none."""
    states = range(5)
    epsilons = _sample(random, permutations(states, 2), 5)
    others = [pair for pair in permutations(states, 2) if pair not in epsilons]
    moves = [(p, a, q) for (p, q), a in zip(_sample(random, others, 2), ALPHABET, strict=True)]
    m = NFA(states, ALPHABET, sorted(moves), sorted(epsilons), {0}, {4})
    working = closure_steps(m)
    closures = working.closures
    worthwhile = (
        max(map(len, working.steps.values())) >= 4
        and any(p in closures[q] for p, q in epsilons)
        and any(len(closure) == 1 for closure in closures.values())
        and len(set(closures.values())) == 4  # only the two states of the cycle share one
        and any(q not in closures[p] for p, _, q in moves)  # following a symbol gives a wrong set
        and _all_live(m)
    )
    return (m,) if worthwhile else ()


def _subset(random: Random) -> Machines:
    """An NFA with a choice on some symbol, and an ε-transition that must be followed after one."""
    states = range(4)
    moves = _sample(random, [(p, a, q) for p in states for a in ALPHABET for q in states], 6)
    [(source, target)] = _sample(random, permutations(states, 2), 1)
    m = NFA(states, ALPHABET, sorted(moves), [(source, target)], {0}, {3})
    has_choice = len({(p, a) for p, a, _ in moves}) < len(moves)
    if not (has_choice and any(q == source for _, _, q in moves) and _all_live(m)):
        return ()
    dfa = subset_table(m).machine
    worthwhile = (
        5 <= len(dfa.states) <= 6
        and sum(len(qs) > 1 for qs in dfa.states) >= 3
        and {a for _, a, _ in moves} == set(ALPHABET)
        and len(table_filling(dfa).classes) == len(dfa.states)
        and Language(replace(m, epsilons=())) != Language(m)
    )
    return (m,) if worthwhile else ()


def _product(random: Random) -> Machines:
    """Two minimal DFAs. Each rejects a word that the other accepts, and a pair is not reached."""
    first, second = _complete_dfa(random, "pqr"), _complete_dfa(random, range(3))
    if not (_is_minimal(first) and _is_minimal(second)):
        return ()
    dfa = product_table(first, second).machine
    verdicts = {(p in first.finals, q in second.finals) for p, q in dfa.states}
    worthwhile = 5 <= len(dfa.states) <= 6 and len(verdicts) == 4 and _is_minimal(dfa)
    return (first, second) if worthwhile else ()


def _minimise(random: Random) -> Machines:
    """A DFA of six states that merge into four, where some pair is not marked until round 2."""
    small = _complete_dfa(random, range(4))
    original = [0, *_sample(random, [1, 2, 3, *_sample(random, range(4), 2)], 5)]
    copies = {q: [i for i, p in enumerate(original) if p == q] for q in range(4)}
    moves = [(i, a, _pick(random, copies[r])) for q, a, r in small.transitions for i in copies[q]]
    m = FSM(range(6), ALPHABET, sorted(moves), {0}, [i for q in small.finals for i in copies[q]])
    if not _all_live(m):
        return ()
    working = table_filling(m)
    rows = {(q in m.finals, *(r for p, _, r in m.transitions if p == q)) for q in m.states}
    worthwhile = (
        len(working.classes) == 4
        and len(working.steps) >= 3
        and len(rows) > 4  # merging the states whose rows are alike is not enough
    )
    return (m,) if worthwhile else ()


def _eliminate(random: Random) -> Machines:
    """A DFA with two states to remove. One has a loop, and a path through one joins an edge."""
    states, inner = range(4), (1, 2)
    cells = _sample(random, [(p, a) for p in states for a in ALPHABET], 6)
    moves = [(p, a, _pick(random, states)) for p, a in sorted(cells)]
    m = FSM(states, ALPHABET, moves, {0}, {3})
    edges = {(p, q) for p, _, q in moves}
    worthwhile = (
        any((k, k) in edges for k in inner)
        and any({(p, k), (k, q)} <= edges for k in inner for p, q in edges if k not in (p, q))
        and any((q, p) in edges for p, q in edges if p != q)
        and _all_live(m)
        and len(Language(m).minimal().states) == len(states)
    )
    return (m,) if worthwhile else ()


def _complete_dfa(random: Random, states: Sequence[A]) -> FSM[A]:
    moves = [(q, a, _pick(random, states)) for q in states for a in ALPHABET]
    finals = _sample(random, states, _pick(random, [1, 2]))
    return FSM(list(states), ALPHABET, moves, [states[0]], finals)


def _all_live(m: Machine[Any]) -> bool:
    return live_states(generalised(m)) == m.states


def _is_minimal(dfa: FSM[Any]) -> bool:
    return len(table_filling(dfa).classes) == len(dfa.states)


def _pick(random: Random, options: Sequence[A]) -> A:
    """Like `random.choice`. Python promises the same numbers in every version only of `random`."""
    return options[int(random.random() * len(options))]


def _sample(random: Random, options: Iterable[A], count: int) -> list[A]:
    return sorted(options, key=lambda _: random.random())[:count]


class Method(NamedTuple):
    """A method's name in a heading, its task, and the functions that set and solve it."""

    title: str
    task: str
    attempt: Callable[[Random], Machines]
    solve: Callable[..., Working]


METHODS = {
    "closure": Method(
        title="ε-closure",
        task="Give the ε-closure of each state of this NFA.",
        attempt=_closure,
        solve=closure_steps,
    ),
    "subset": Method(
        title="The subset construction",
        task="Turn this NFA into a DFA by the subset construction. Give only the reachable "
        "states, and name each by its set of the NFA's states.",
        attempt=_subset,
        solve=subset_table,
    ),
    "product": Method(
        title="The product",
        task="Use the product construction to give a DFA for the words that both of these DFAs "
        "accept. Give only the reachable pairs.",
        attempt=_product,
        solve=product_table,
    ),
    "minimise": Method(
        title="Minimising",
        task="Give the minimal complete DFA that accepts the same words as this DFA.",
        attempt=_minimise,
        solve=table_filling,
    ),
    "eliminate": Method(
        title="State elimination",
        task="Use state elimination to give a regex for the words that this machine accepts.",
        attempt=_eliminate,
        solve=partial(elimination_steps, simplified=False),
    ),
}
