"""The inputs that are not left to chance, because small random ones never look like them."""

from itertools import product
from typing import Any

from pyautomata.assignment.interface import Parameter
from pyautomata.assignment.values import StepFunction
from pyautomata.course import parameters as p
from pyautomata.course.data_types import constants_in
from pyautomata.course.twin import Twin
from pyautomata.port.machines import NFA
from pyautomata.port.regex import Alt, And, Cat, Not, Regex, S, Star
from pyautomata.port.thompson import stringNFA

SUCCS = StepFunction(tuple((n, (n + 1) % 10) for n in range(10)))
"""The one step function that every student knows by name."""
_LONG = [stringNFA("a" * 12), stringNFA("a" * 101)]
"""Code that keeps states apart by adding 10 or 100 is wrong on these."""
_SHORT = stringNFA("b")
_RUN_TOGETHER = NFA({1, 2, 12}, "a", [(12, "a", 1), (12, "a", 2)], [], {12}, {1})
"""Code that joins names as text takes the set of 1 and 2 for the set of 12."""


def designed(twin: Twin) -> list[tuple[Any, ...]]:
    """A function's inputs of this sort."""
    long = [] if twin.criteria.may_be_exponential else _LONG
    beside_short = [pair for m in long for pair in [(m, _SHORT), (_SHORT, m)]]
    by_kinds: dict[tuple[Parameter, ...], list[tuple[Any, ...]]] = {
        (p.STEP, p.STATES): [(SUCCS, frozenset({0}))],
        (p.DIGITS,): [(frozenset({n}),) for n in range(10)],
        (p.REGEX,): [(r,) for r in _nestings()],
        (p.THOMPSON,): [(m,) for m in long],
        (p.ANY_NFA,): [(m,) for m in [_RUN_TOGETHER, *long]],
        (p.THOMPSON, p.THOMPSON): beside_short,
        (p.ANY_NFA, p.ANY_NFA): [*beside_short, (_counter("a"), _counter("b"))],
    }
    return by_kinds.get(twin.function.parameters, [])


def _counter(counted: str) -> NFA[int]:
    """Counts one letter, modulo 13. In the product of two, no two pairs may share a name."""
    ts = [(q, a, (q + (a == counted)) % 13) for q, a in product(range(13), "ab")]
    return NFA(range(13), "ab", ts, [], {0}, {0})


def _nestings() -> list[Regex]:
    """Each operator in each place under each other, and over each leaf."""
    a, b = S("a"), S("b")
    inner = [a, S(""), *constants_in(), Star(a), Not(a), Cat(a, b), Alt(a, b), And(a, a)]
    found: list[Regex] = [*inner, *(op(r) for op, r in product((Star, Not), inner))]
    for (op, leaf), r in product([(Cat, a), (Cat, b), (Alt, b), (And, a)], inner):
        found += [op(r, leaf), op(leaf, r)]
    return found
