"""Placing states on a grid, as a person would on the board. It needs no Graphviz."""

from collections import Counter
from collections.abc import Collection, Sequence
from itertools import combinations, product
from random import Random

MAX_IMPROVED = 10
"""A machine with more states keeps its first layout, since the search would be slow."""
RESTARTS = 5
Arrows = Collection[tuple[int, int]]


def grid_places(count: int, arrows: Arrows, starts: Sequence[int]) -> list[complex]:
    """The column and row of each state, as the real and imaginary parts of a number.

    Each state begins in the column of its distance from a start. Then states are moved or swapped
    for as long as that shortens or untangles the arrows. If a tangle is left, the search starts
    again from a few other layouts.

    >>> grid_places(3, [(0, 2), (2, 1)], [0])
    [0j, (2+0j), (1+0j)]
    """
    places = _by_distance(count, arrows, starts)
    if count > MAX_IMPROVED:
        return places
    lines = sorted({(min(pair), max(pair)) for pair in arrows if pair[0] != pair[1]})
    columns = max([4, *(int(place.real) + 1 for place in places)])
    cells = [complex(x, y) for x, y in product(range(columns), (0, 1, -1))]

    def cost(layout: list[complex]) -> int:
        # It is rounded, so that a rounding error never chooses between equal layouts.
        return round(100 * (_sprawl(layout, lines, starts) + 5 * tangles(layout, lines)))

    def improved(layout: list[complex]) -> list[complex]:
        least, before = cost(layout), None
        while layout is not before:
            before = layout
            for q, cell in product(range(count), cells):
                moved = [layout[q] if place == cell else place for place in layout]
                moved[q] = cell
                if (new := cost(moved)) < least:
                    layout, least = moved, new
        return layout

    best, random = improved(places), Random(0)
    for _ in range(RESTARTS):
        if tangles(best, lines):
            scattered = sorted(cells, key=lambda _: random.random())[:count]
            best = min(best, improved(scattered), key=cost)
    return best


def _by_distance(count: int, arrows: Arrows, starts: Sequence[int]) -> list[complex]:
    column = dict.fromkeys(starts, 0)
    queue = list(starts)
    while len(column) < count:
        if not queue:  # the rest cannot be reached
            queue.append(min(set(range(count)) - column.keys()))
            column[queue[0]] = 0
        p = queue.pop(0)
        found = sorted(r for q, r in arrows if q == p and r not in column)
        column |= dict.fromkeys(found, column[p] + 1)
        queue += found
    heights, filled, places = Counter(column.values()), Counter[int](), {}
    for q, x in column.items():
        places[q] = complex(x, (heights[x] - 1) // 2 - filled[x])
        filled[x] += 1
    return [places[q] for q in range(count)]


def _sprawl(places: list[complex], lines: Arrows, starts: Sequence[int]) -> float:
    """A penalty for long and sloping lines, many rows, and starts away from the left."""
    spans = [places[q] - places[p] for p, q in lines]
    length = sum(float(abs(span) ** 1.5) + 0.2 * abs(span.imag) for span in spans)
    rows = len({place.imag for place in places})
    return length + 0.3 * rows + 4 * sum(places[q].real for q in starts)


def tangles(places: list[complex], lines: Arrows) -> int:
    """How often a straight line would pass through a state, or cross another line."""
    segments, count = [(places[p], places[q]) for p, q in lines], 0
    for a, b in segments:
        if abs(b - a) >= 2:
            along = ((place - a) / (b - a) for place in places)
            count += sum(0.01 < z.real < 0.99 and abs(z.imag) < 0.01 for z in along)
    longer = [(a, b) for a, b in segments if abs(b - a) > 1]
    for (a, b), (c, d) in combinations(longer, 2):
        count += _side(a, b, c) * _side(a, b, d) < 0 and _side(c, d, a) * _side(c, d, b) < 0
    return count


def _side(a: complex, b: complex, point: complex) -> float:
    """Positive if the point is to the left of the line from a to b, and negative to its right."""
    return ((point - a) * (b - a).conjugate()).imag
