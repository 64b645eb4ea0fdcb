"""What an assignment may say about a function's arguments, by name.

Most names narrow what an argument may be, and come with a test. The others steer how inputs are
made. A name that does not suit an argument, such as "dfa" for a word, is ignored.
"""

from collections.abc import Callable, Collection, Sequence
from itertools import combinations
from typing import Any

from pyautomata.assignment import oracles
from pyautomata.port.machines import FSM, NFA, Machine, to_nfa
from pyautomata.port.values import toList


def _has_epsilon_cycle(m: Machine[Any]) -> bool:
    epsilons = to_nfa(m).epsilons
    return any(q in oracles.closure(epsilons, [r]) for q, r in epsilons)


def _is_sorted(x: Any) -> bool:
    return not isinstance(x, tuple) or (list(x) == toList(set(x)) and all(map(_is_sorted, x)))


OF_A_MACHINE: dict[str, Callable[[Machine[Any]], bool]] = {
    "dfa": oracles.is_deterministic,
    "complete": oracles.is_complete,
    "complete-dfa": oracles.is_dfa,
    "thompson": oracles.is_thompson,
    "one-start": lambda m: len(m.starts) == 1,
    "no-way-back": lambda m: all(r not in m.starts for _, r in oracles.arrows(m)),
    "one-final": lambda m: len(m.finals) == 1,
    "no-epsilon": lambda m: not to_nfa(m).epsilons,
    "no-epsilon-loop": lambda m: all(q != r for q, r in to_nfa(m).epsilons),
    "no-epsilon-cycle": lambda m: not _has_epsilon_cycle(m),
    "reachable": lambda m: oracles.closure(oracles.arrows(m), m.starts) == m.states,
    "numbered": oracles.is_numbered,
}
OF_TWO_MACHINES: dict[str, Callable[[Machine[Any], Machine[Any]], bool]] = {
    "same-alphabet": lambda m, n: m.alphabet == n.alphabet,
    "disjoint": lambda m, n: m.states.isdisjoint(n.states),
}
OF_OTHER_VALUES: dict[str, Callable[[Any], bool]] = {
    "sorted": _is_sorted,
    "not-empty": lambda x: x not in ("", (), frozenset()),
    "natural": lambda x: not isinstance(x, int) or x >= 0,
    "positive": lambda x: not isinstance(x, int) or x > 0,
}
STEERING = {
    "any": "anything that its type allows",
    "built": "a machine that the model's own constructions build",
    "unused-names": "a machine whose states no counter from 0 will reach, such as -1 and -2",
    "may-be-empty": "a machine that may have no states, or no symbols",
    "any-symbol": "a symbol or a word that may be outside the machine's alphabet",
    "short": "a shallow regex, or a word of at most one symbol",
    "digit": "numbers from 0 to 9",
    "state": "a state, or some states, where the type does not say so",
    "symbol": "a symbol, where the type does not say so",
    "word": "a word, where the type does not say so",
    "alphabet": "the machine's symbols, each once",
    "number": "a number, although states have the same type",
}
NAMES = (*OF_A_MACHINE, *OF_TWO_MACHINES, *OF_OTHER_VALUES, *STEERING)
"""Besides these, "no-" before a constructor's name leaves that constructor out."""


def meets(x: Any, given: Collection[str]) -> bool:
    """Whether one argument is as it is said to be."""
    tests = OF_A_MACHINE if isinstance(x, FSM | NFA) else OF_OTHER_VALUES
    return all(tests[name](x) for name in given if name in tests)


def all_meet(args: Sequence[Any], givens: Sequence[Collection[str]]) -> bool:
    """Whether the arguments of a call are as they are said to be, alone and together."""
    machines = [x for x in args if isinstance(x, FSM | NFA)]
    joint = [test for name, test in OF_TWO_MACHINES.items() if any(name in g for g in givens)]
    return all(map(meets, args, givens)) and all(
        test(m, n) for test in joint for m, n in combinations(machines, 2)
    )
