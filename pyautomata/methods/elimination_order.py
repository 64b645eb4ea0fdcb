"""Choosing an order in which to eliminate states, so that the regex comes out short.

Eliminating a state copies each incoming edge once for every outgoing one, and so on, so the
growth can be worked out from the edges' lengths alone. A beam search keeps the partial orders
that have grown least. With a beam of one, this is Delgado and Morais's least weight first.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import Any

from pyautomata.methods.gnfa import Labels
from pyautomata.methods.simplifier import width
from pyautomata.methods.step_limits import check_growth
from pyautomata.port.regex import Regex1

Lengths = dict[tuple[int, int], int]
EFFORT = 40_000
"""The beam is as wide as this allows: it costs about the square of the number of states."""


def good_order(labels: Labels, removable: Sequence[Any]) -> list[Any]:
    """The removable states, in a good order."""
    states = dict.fromkeys([*removable, *(q for pair in labels for q in pair)])
    number = {q: i for i, q in enumerate(states)}
    lengths = {
        (number[p], number[q]): 0 if r == Regex1 else width(r) for (p, q), r in labels.items()
    }
    n = len(removable)
    if n * n >= EFFORT:
        return [removable[k] for k in _least_growth_first(lengths, n)]
    beam: list[tuple[int, tuple[int, ...], Lengths]] = [(0, (), lengths)]
    for _ in range(n):
        options = [
            (grown + growth, place, k)
            for place, (grown, done, edges) in enumerate(beam)
            for k, growth in _growths(edges, set(range(n)).difference(done)).items()
        ]
        best: dict[frozenset[int], tuple[int, tuple[int, ...], Lengths]] = {}
        for grown, place, k in sorted(options):
            _, done, edges = beam[place]
            if (gone := frozenset({*done, k})) not in best:
                best[gone] = grown, (*done, k), _without(edges, k)
            if len(best) * n * n >= EFFORT:
                break
        beam = list(best.values())
        check_growth(beam[0][0])
    return [removable[k] for k in beam[0][1]]


def _least_growth_first(lengths: Lengths, n: int) -> Iterator[int]:
    """The order that a beam of one finds. Only a removed state's neighbours are weighed again."""
    touching: dict[int, Lengths] = defaultdict(dict)

    def record(edges: Lengths) -> None:
        for (p, q), length in edges.items():
            touching[p][p, q] = touching[q][p, q] = length

    record(lengths)
    growths, grown = dict(sorted(_growths(lengths, set(range(n))).items())), 0
    while growths:
        k = min(growths, key=growths.__getitem__)
        check_growth(grown := grown + growths.pop(k))
        own = touching.pop(k, {})
        neighbours = {q for pair in own for q in pair} - {k}
        for q in neighbours:
            touching[q].pop((q, k), None)
            touching[q].pop((k, q), None)
        bypasses = _without(own, k).items()
        record({(p, q): touching[p].get((p, q), 0) + more for (p, q), more in bypasses})
        for q in neighbours & growths.keys():
            growths |= _growths(touching[q], {q})
        yield k


def _growths(edges: Lengths, candidates: set[int]) -> dict[int, int]:
    """By how many symbols eliminating each state would lengthen the edges."""
    ins: dict[int, list[int]] = {k: [] for k in candidates}
    outs: dict[int, list[int]] = {k: [] for k in candidates}
    for (p, q), length in edges.items():
        if p != q and q in ins:
            ins[q].append(length)
        if p != q and p in outs:
            outs[p].append(length)
    return {
        k: sum(ins[k]) * (len(outs[k]) - 1)
        + sum(outs[k]) * (len(ins[k]) - 1)
        + edges.get((k, k), 0) * (len(ins[k]) * len(outs[k]) - 1)
        for k in candidates
    }


def _without(edges: Lengths, k: int) -> Lengths:
    rest = {pair: length for pair, length in edges.items() if k not in pair}
    outs = [(q, length) for (p, q), length in edges.items() if p == k != q]
    for p, before in [(p, length) for (p, q), length in edges.items() if p != k == q]:
        for q, after in outs:
            rest[p, q] = rest.get((p, q), 0) + before + edges.get((k, k), 0) + after
    return rest
