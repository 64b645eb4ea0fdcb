"""Languages as things that read a word a symbol at a time, and an exact way to compare two.

This is used to judge the port and `language/`, so it shares no algorithm with either. Nothing is
built in advance: a comparison works out only the positions that some word leads to.
"""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable
from functools import cache
from typing import Any, NamedTuple, TypeAlias

from pyautomata.port.machines import Machine

Positions: TypeAlias = frozenset[Any]


class Recogniser(NamedTuple):
    """Reads a word, keeping the set of positions that it may be in.

    From the union of two sets of positions, it accepts the words that it accepts from either.
    """

    start: Positions
    step: Callable[[Positions, str], Positions]
    accepts: Callable[[Positions], bool]


def first_difference(x: Recogniser, y: Recogniser, alphabet: Iterable[str]) -> str | None:
    """The shortest word over the alphabet that just one of the two accepts, if there is one."""
    symbols = sorted(alphabet)
    queue, seen = [(x.start, y.start, "")], {(x.start, y.start)}
    for xs, ys, word in queue:
        if x.accepts(xs) != y.accepts(ys):
            return word
        for a in symbols:
            if (pair := (x.step(xs, a), y.step(ys, a))) not in seen:
                seen.add(pair)
                queue.append((*pair, word + a))
    return None


def of_machine(m: Machine[Any], backwards: bool = False) -> Recogniser:
    """The words that a machine's paths spell, from a start to a final or the other way."""
    number: dict[Any, int] = defaultdict(lambda: len(number))  # numbers are quicker to hash
    targets: dict[str, dict[int, list[int]]] = defaultdict(dict)
    for q, a, r in [*m.transitions, *((q, "", r) for q, r in getattr(m, "epsilons", ()))]:
        source, target = (r, q) if backwards else (q, r)
        targets[a].setdefault(number[source], []).append(number[target])
    starts, finals = (m.finals, m.starts) if backwards else (m.starts, m.finals)
    ends, epsilons = {number[q] for q in finals}, targets[""]

    def closed(found: set[int]) -> Positions:
        todo = list(found & epsilons.keys())
        for q in todo:
            for r in epsilons.get(q, ()):
                if r not in found:
                    found.add(r)
                    todo.append(r)
        return frozenset(found)

    def step(qs: Positions, a: str) -> Positions:
        exits = targets[a]
        return closed({r for q in qs if q in exits for r in exits[q]})

    return Recogniser(closed({number[q] for q in starts}), step, lambda qs: not ends.isdisjoint(qs))


def of_words(*words: str) -> Recogniser:
    """Just these words. A position is what is left to read of one."""
    return Recogniser(
        frozenset(words),
        lambda rests, a: frozenset(rest[1:] for rest in rests if rest[:1] == a),
        lambda rests: "" in rests,
    )


def combined(rule: Callable[[bool, bool], bool], x: Recogniser, y: Recogniser) -> Recogniser:
    """The words for which a rule holds, given whether each of the two accepts them."""
    x_step, y_step = cache(x.step), cache(y.step)
    return _deterministic(
        (x.start, y.start),
        lambda at, a: (x_step(at[0], a), y_step(at[1], a)),
        lambda at: rule(x.accepts(at[0]), y.accepts(at[1])),
    )


def complement(x: Recogniser, alphabet: Iterable[str]) -> Recogniser:
    """The other words over an alphabet."""
    return combined(lambda is_over, is_in: is_over and not is_in, plus(of_words("", *alphabet)), x)


def concatenation(x: Recogniser, y: Recogniser) -> Recogniser:
    """A word of one and then a word of the other. The second starts whenever the first accepts."""

    def position(xs: Positions, ys: Positions) -> tuple[Positions, Positions]:
        return xs, (ys | y.start if x.accepts(xs) else ys)

    return _deterministic(
        position(x.start, frozenset()),
        lambda at, a: position(x.step(at[0], a), y.step(at[1], a)),
        lambda at: y.accepts(at[1]),
    )


def plus(x: Recogniser) -> Recogniser:
    """One or more words in a row. It starts again whenever it accepts."""
    return x._replace(step=lambda xs, a: x.step(xs | x.start if x.accepts(xs) else xs, a))


def optional(x: Recogniser) -> Recogniser:
    """The same words, and the empty one."""
    return combined(lambda is_in, is_empty: is_in or is_empty, x, of_words(""))


def star(x: Recogniser) -> Recogniser:
    """Any number of words in a row."""
    return optional(plus(x))


def _deterministic(
    start: Hashable, step: Callable[[Any, str], Hashable], accepts: Callable[[Any], bool]
) -> Recogniser:
    """A recogniser in which each position leads to just one other."""
    return Recogniser(
        frozenset({start}),
        lambda positions, a: frozenset([step(at, a) for at in positions]),
        lambda positions: any(map(accepts, positions)),
    )
