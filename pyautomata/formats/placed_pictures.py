"""Drawing a machine as SVG with its states where its author put them.

Only the arrows and their labels are left to place, so Graphviz is not needed, and a picture is
quick enough to make one for every answer of a class. Points are complex numbers: multiplying by
`1j` turns a direction through a right angle.
"""

import cmath
from collections.abc import Collection, Iterable, Iterator, Mapping
from html import escape
from itertools import combinations, product
from statistics import median
from typing import Any

from pyautomata.formats.appearance import Appearance
from pyautomata.formats.pictures import LIT_COLOUR, MAX_ARROWS, MAX_STATES, PATH_COLOUR, caption
from pyautomata.port.display import label
from pyautomata.port.machines import Machine, Trans, to_nfa

RADIUS = 18
USUAL_GAP, LEAST_GAP = 70, 26
"""The space between a state and its nearest neighbour: the median, and the least."""
MAX_SIZE = 4000
MAX_TEXT = 60
_LETTER_WIDTH = 7.5
_CELL = 6
"""What has been drawn is remembered as the squares of this size that it touches."""
_BENDS = (0, 16, -16, 32, -32, 52, -52, 80, -80)
_LOOP_DIRECTIONS = [cmath.rect(1, cmath.pi * n / 4) for n in (-2, 2, -1, -3, 1, 3, 0, 4)]
Curve = tuple[complex, complex, complex, complex]
"""A cubic Bézier curve."""


def placed_svg(
    machine: Machine[Any],
    appearance: Appearance,
    lit: Collection[Any] = (),
    path: Collection[Trans[Any]] = (),
) -> str | None:
    """The picture, or `None` if it is too large, or if states have no position or are in a heap.

    >>> m = FSM("pq", "a", [("p", "a", "q")], "p", "q")
    >>> placed_svg(m, Appearance({"p": (0, 0), "q": (1, 0)})).count("<circle")
    3
    """
    places = {q: complex(*appearance.positions[q]) for q in appearance.positions}
    if not 0 < len(places) <= MAX_STATES or not places.keys() <= machine.states:
        return None
    radii = {q: max(RADIUS, round(_LETTER_WIDTH * len(q) / 2) + 6) for q in places}
    arrows, scale = _arrows(machine, places.keys(), path), _scale(places, radii)
    if arrows is None or len(arrows) > MAX_ARROWS or scale is None:
        return None
    corner = next(iter(places.values()))
    canvas = _Canvas({q: (place - corner) * scale for q, place in places.items()}, radii)
    for q in places:
        canvas.add_state(q, q in machine.starts, q in machine.finals, q in lit)
        if q in appearance.captions:
            below = canvas.places[q] + (radii[q] + 2) * 1j
            canvas.add_text(appearance.captions[q], [(below, 1j)], ' fill="#1f55c4"')
    curves = {
        (q, r): canvas.add_arrow(q, r, (r, q) in arrows, arrows[q, r][1])
        for q, r in sorted(arrows, key=lambda pair: pair[0] == pair[1])  # loops take what is left
    }
    for pair, (curve, outwards) in curves.items():
        canvas.add_text(arrows[pair][0], _beside(curve, outwards))
    return canvas.svg()


def _arrows(
    machine: Machine[Any], placed: Collection[str], path: Collection[Trans[Any]]
) -> dict[tuple[str, str], tuple[str, bool]] | None:
    """The label of each arrow, and whether the path takes it.

    A label of several symbols was read as a chain through new states, which have no position. Such
    a chain is one arrow again here. The result is `None` if any other state has no position.
    """
    m = to_nfa(machine)
    moves = [*m.transitions, *((q, "", r) for q, r in m.epsilons)]
    onwards = {q: (a, r) for q, a, r in moves if q not in placed}
    hidden = sorted(m.states - set(placed), key=str)
    ends = (sorted((x[end] for x in moves if x[end] not in placed), key=str) for end in (0, 2))
    if any(found != hidden for found in ends) or (m.starts | m.finals) & onwards.keys():
        return None
    words: dict[tuple[str, str], set[str]] = {}
    taken = set()
    for q, a, r in (move for move in moves if move[0] in placed):
        word, target = a, r
        while target in onwards:
            word, target = word + onwards[target][0], onwards[target][1]
        words.setdefault((q, target), set()).add(word)
        if (q, a, r) in path:
            taken.add((q, target))
    return {pair: (_label(words[pair]), pair in taken) for pair in words}


def _label(words: set[str]) -> str:
    """Words of several symbols are quoted, so that the one label `0,1` does not pass for two."""
    long = [f'"{word}"' for word in sorted(words) if len(word) > 1]
    return ",".join(filter(None, [caption({word for word in words if len(word) <= 1}), *long]))


def _scale(places: Mapping[str, complex], radii: Mapping[str, int]) -> float | None:
    """The enlargement that leaves room between the states, unless it would make a huge picture."""
    usual, least, widest = dict.fromkeys(places, 0.0), 0.0, 0.0
    for q, r in combinations(places, 2):
        if not (distance := abs(places[q] - places[r])):
            return None
        least = max(least, (radii[q] + radii[r] + LEAST_GAP) / distance)
        widest = max(widest, distance)
        for each in (q, r):
            usual[each] = max(usual[each], (radii[q] + radii[r] + USUAL_GAP) / distance)
    scale = max(least, median(usual.values()))
    return scale if scale * widest <= MAX_SIZE else None


class _Canvas:
    """A picture so far. Whatever is added next is put where it covers the least."""

    def __init__(self, places: dict[str, complex], radii: dict[str, int]) -> None:
        self.places, self.radii = places, radii
        self.used: set[tuple[int, int]] = set()
        self.shapes: list[str] = []
        self.texts: list[str] = []
        self.lines: dict[bool, list[str]] = {False: [], True: []}
        self.heads: dict[bool, list[str]] = {False: [], True: []}

    def add_state(self, q: str, is_start: bool, is_final: bool, is_lit: bool) -> None:
        at, radius = self.places[q], self.radii[q]
        fill = f' fill="{LIT_COLOUR}"' if is_lit else ""
        for r in (radius, radius - 3) if is_final else (radius,):
            self.shapes.append(f'<circle cx="{at.real:.0f}" cy="{at.imag:.0f}" r="{r}"{fill}/>')
        self.texts.append(_text(label(q), at))
        self.used.update(_box(at, complex(radius, radius) * 0.85))
        if is_start:
            tail = at - radius - 24
            self._stroke((tail, tail, tail, at - radius), is_taken=False)

    def add_arrow(self, q: str, r: str, has_reverse: bool, is_taken: bool) -> tuple[Curve, int]:
        """Draw an arrow. Gives its curve, and 1 or -1 for the side to which it bulges."""
        if q == r:
            loops = (self._loop(q, direction) for direction in _LOOP_DIRECTIONS)
            bend, curve = 1, min(loops, key=lambda loop: self._crowding(_along(loop, 0.5)))
        else:
            bends = [bend for bend in _BENDS if bend > 0 or not has_reverse]
            curves = ((bend, self._bent(q, r, bend)) for bend in bends)
            clear = (each for each in curves if self._misses_other_states(each[1], q, r))
            bend, curve = next(clear, None) or (bends[0], self._bent(q, r, bends[0]))
        self._stroke(curve, is_taken)
        return curve, -1 if bend < 0 else 1

    def add_text(
        self, text: str, spots: Iterable[tuple[complex, complex]], style: str = ""
    ) -> None:
        """Write at the first free spot, or the least covered. A spot is a point and a direction."""
        text = label(text if len(text) <= MAX_TEXT else text[:MAX_TEXT] + "…")
        half = complex(_LETTER_WIDTH * len(text) / 2, 6)
        tried = []
        for point, away in spots:
            centre = point + away * (abs(away.real) * half.real + abs(away.imag) * half.imag + 5)
            # A label with another arrow just beyond it could be taken for that arrow's.
            beyond = _box(centre + 11 * away, half + (5 + 5j))
            covered = 5 * len(self.used.intersection(_box(centre, half * 0.7)))
            covered += len(self.used.intersection(beyond))
            tried.append((covered, centre))
            if not covered:
                break
        centre = min(tried, key=lambda each: each[0])[1]
        self.used.update(_box(centre, half))
        self.texts.append(_text(text, centre, style))

    def svg(self) -> str:
        xs, ys = zip(*self.used, strict=True)
        margin = 8 + max(self.radii.values()) // 6
        left, top = _CELL * min(xs) - margin, _CELL * min(ys) - margin
        width, height = _CELL * (max(xs) + 1) + margin - left, _CELL * (max(ys) + 1) + margin - top
        arrows = "".join(
            f'<g stroke="{colour}" stroke-width="{thickness}">'
            f'<path fill="none" d="{"".join(self.lines[is_taken])}"/>'
            f'<path fill="{colour}" d="{"".join(self.heads[is_taken])}"/></g>'
            for is_taken, colour, thickness in [(False, "#000", 1), (True, PATH_COLOUR, 2.5)]
            if self.lines[is_taken]
        )
        return (
            f'<svg xmlns="http://www.w3.org/2000/svg" width="{width * 1.25:.0f}" '
            f'height="{height * 1.25:.0f}" viewBox="{left} {top} {width} {height}">{arrows}'
            f'<g fill="#fff" stroke="#000">{"".join(self.shapes)}</g>'
            '<g font-family="Helvetica,Arial,sans-serif" font-size="13" text-anchor="middle">'
            f"{''.join(self.texts)}</g></svg>"
        )

    def _bent(self, q: str, r: str, bend: int) -> Curve:
        start, end = self.places[q], self.places[r]
        control = (start + end) / 2 - 2j * bend * _unit(end - start)
        start += self.radii[q] * _unit(control - start)
        end += self.radii[r] * _unit(control - end)
        return start, (start + 2 * control) / 3, (end + 2 * control) / 3, end

    def _loop(self, q: str, direction: complex) -> Curve:
        at, radius = self.places[q], self.radii[q]
        out, back = (direction * cmath.rect(1, angle * RADIUS / radius) for angle in (-0.45, 0.45))
        far = radius + 38
        return at + radius * out, at + far * out, at + far * back, at + radius * back

    def _crowding(self, point: complex) -> int:
        return len(self.used.intersection(_box(point, 15 + 15j)))

    def _misses_other_states(self, curve: Curve, q: str, r: str) -> bool:
        reach = abs(curve[3] - curve[0])
        middle = _along(curve, 0.5)
        near = [
            (at, self.radii[other] + 7)
            for other, at in self.places.items()
            if other not in (q, r) and abs(at - middle) < 0.6 * reach + self.radii[other] + 7
        ]
        points = _points(curve, spacing=20) if near else []
        return all(abs(point - at) > room for at, room in near for point in points)

    def _stroke(self, curve: Curve, is_taken: bool) -> None:
        start, first, second, tip = curve
        back = 8 * _unit(second - tip)
        self.lines[is_taken].append(f"M{_xy(start)}C{_xy(first)} {_xy(second)} {_xy(tip)}")
        corners = tip + back * (1 + 0.35j), tip + back * (1 - 0.35j)
        self.heads[is_taken].append(f"M{_xy(tip)} {_xy(corners[0])} {_xy(corners[1])}z")
        points = _points(curve, spacing=1.5 * _CELL)
        self.used.update([(int(p.real // _CELL), int(p.imag // _CELL)) for p in points])


def _beside(curve: Curve, outwards: int) -> Iterator[tuple[complex, complex]]:
    """The spots for an arrow's label, the best first."""
    for side, t in product((outwards, -outwards), (0.5, 0.38, 0.62, 0.26, 0.74)):
        point = _along(curve, t)
        yield point, -1j * side * _unit(_along(curve, t + 0.01) - point)


def _along(curve: Curve, t: float) -> complex:
    a, b, c, d = curve
    s = 1 - t
    return s * s * (s * a + 3 * t * b) + t * t * (3 * s * c + t * d)


def _points(curve: Curve, spacing: float) -> list[complex]:
    a, b, c, d = curve
    steps = int((abs(b - a) + abs(c - b) + abs(d - c)) / spacing) + 1
    return [_along(curve, step / steps) for step in range(steps + 1)]


def _box(centre: complex, half: complex) -> Iterator[tuple[int, int]]:
    """The cells that a rectangle touches."""
    low, high = (centre - half) / _CELL, (centre + half) / _CELL
    return product(
        range(int(low.real // 1), int(high.real // 1) + 1),
        range(int(low.imag // 1), int(high.imag // 1) + 1),
    )


def _unit(direction: complex) -> complex:
    return direction / abs(direction) if direction else 1


def _xy(point: complex) -> str:
    return f"{point.real:.0f} {point.imag:.0f}"


def _text(text: str, centre: complex, style: str = "") -> str:
    return f'<text x="{centre.real:.0f}" y="{centre.imag + 4:.0f}"{style}>{escape(text)}</text>'
