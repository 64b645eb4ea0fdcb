"""Chooses where the states of a drawing go, when it is made from text or from a file.

Points are complex numbers, in pixels, with the imaginary part growing downwards.
"""

from collections.abc import Collection, Mapping, Sequence
from itertools import combinations, product
from math import ceil, gcd, sqrt
from statistics import median

from pyautomata.formats.grid_layout import MAX_IMPROVED, grid_places, tangles

COLUMN, ROW = 130, 110
PIXELS_PER_CENTIMETRE = 55
NEAREST, FURTHEST = 50, 400
"""A file's layout keeps its scale if its neighbouring states are about this far apart."""
_LETTER_WIDTH = 9
_SWAP_ROUNDS = 4

Places = dict[str, complex]


def placed(
    names: Sequence[str], arrows: Collection[tuple[str, str]], starts: Sequence[str], known: Places
) -> Places:
    """A place for every state. Those that have a `known` place keep it.

    If one state has gone and one has come, it has been renamed, so it stays where it was.
    """
    new, gone = [q for q in names if q not in known], known.keys() - set(names)
    places = {q: known[q] for q in names if q in known}
    column = max([COLUMN, *(_LETTER_WIDTH * min(len(q), 40) + 90 for q in names)])
    if len(new) == len(gone) == 1:
        return places | {new[0]: known[gone.pop()]}
    if not places:
        number = {q: i for i, q in enumerate(names)}
        pairs = [(number[q], number[r]) for q, r in arrows]
        cells = grid_places(len(names), pairs, [number[q] for q in starts])
        if len(names) > MAX_IMPROVED:
            cells = _packed(cells, pairs)
        used = sorted({cell.real for cell in cells})  # an empty column is closed up
        points = (complex(column * used.index(z.real), -ROW * z.imag) for z in cells)
        return dict(zip(names, points, strict=True))
    for q in new:
        linked = {r for pair in arrows if q in pair for r in pair if r in places}
        places[q] = _beside([places[r] for r in sorted(linked)], list(places.values()), column)
    return places


def in_pixels(positions: Mapping[str, tuple[float, float]]) -> Places:
    """A file's positions, whose unit may be anything. Of states in one place, one is kept."""
    owners = {complex(*point): q for q, point in positions.items()}
    if len(owners) < 2:
        return dict.fromkeys(owners.values(), 0j)
    usual = median(min(abs(z - other) for other in owners if other != z) for z in owners)
    units = (unit for unit in (1, PIXELS_PER_CENTIMETRE) if NEAREST <= unit * usual <= FURTHEST)
    scale = next(units, COLUMN / usual)
    return {q: z * scale for z, q in owners.items()}


def _packed(cells: list[complex], arrows: Collection[tuple[int, int]]) -> list[complex]:
    """A tall or long layout, folded into a block that is about the shape of the drawing's sheet.

    The states wind down and up its columns, in their order from left to right. Then any two but
    the first are swapped if that shortens their arrows, or takes them clear of other states.
    """
    rows = ceil(sqrt(len(cells) / 2.5))
    order = sorted(range(len(cells)), key=lambda q: (cells[q].real, -cells[q].imag))
    at = {}
    for i, q in enumerate(order):
        x, y = divmod(i, rows)
        at[q] = x, (rows - 1 - y if x % 2 else y)
    linked = {q: {r for pair in arrows if q in pair for r in pair} - {q} for q in order}

    def cost(*states: int) -> int:
        spans = [(at[q][0] - at[r][0], at[q][1] - at[r][1]) for q in states for r in linked[q]]
        # A straight line passes through other cells if its two steps have a common factor.
        return sum(x * x + y * y + 4 * gcd(x, y) for x, y in spans)

    for _, (p, q) in product(range(_SWAP_ROUNDS), combinations(order[1:], 2)):
        before = cost(p, q)
        at[p], at[q] = at[q], at[p]
        if cost(p, q) >= before:
            at[p], at[q] = at[q], at[p]
    return [complex(x, -y) for _, (x, y) in sorted(at.items())]


def _beside(neighbours: list[complex], taken: list[complex], column: int) -> complex:
    """A free place near a new state's neighbours, from which its arrows pass through no state."""
    rightmost = max(taken, key=lambda z: z.real)
    steps = [complex(column * x, ROW * y) for x, y in product((1, 0, -1), (0, 1, -1))]
    candidates = [z + step for z in [*neighbours, rightmost] for step in steps]

    def is_free(z: complex) -> bool:
        return all(
            abs((z - t).real) >= 0.8 * column or abs((z - t).imag) >= 0.8 * ROW for t in taken
        )

    def cost(z: complex) -> float:
        lines = [(len(taken), taken.index(n)) for n in neighbours]
        length = sum(abs(z - n) for n in neighbours or [rightmost])
        return length + 0.4 * abs((z - rightmost).imag) + 3 * column * tangles([*taken, z], lines)

    return min(filter(is_free, candidates), key=cost)
