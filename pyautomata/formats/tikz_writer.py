"""Writing a diagram as TikZ, in the usual forms of its `automata` library.

States that have no places go on a grid that is wide enough for their names and the labels.
Each arrow then takes the bend, and its label the place, that keeps clearest of what has been drawn
so far. Points are complex numbers, in centimetres.
"""

from cmath import rect
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import accumulate, product
from math import copysign, radians

from pyautomata.formats import latex_text
from pyautomata.formats.grid_layout import grid_places
from pyautomata.language.dialect import Syntax
from pyautomata.methods.step_text import regex_text
from pyautomata.port.display import symbol_label
from pyautomata.port.errors import LimitError
from pyautomata.port.regex import Regex

LIBRARIES = "automata,shapes.geometric"
PAGE = complex(16, 20)
"""A larger picture is scaled down to this width and height."""
MAX_LENGTH = 500
"""TeX cannot measure much more than this many centimetres."""
_CHARACTER, _RADIUS, _ROW = 0.17, 0.45, 2.2
_LOOPS = {"above": 1j, "below": -1j, "right": 1, "left": -1}


@dataclass(frozen=True)
class Diagram:
    """What a picture shows. States are numbered by their place in `names`."""

    names: list[str]
    starts: list[int]
    finals: list[int]
    arrows: dict[tuple[int, int], list[str] | Regex]
    """The symbols on each arrow, with "" for ε, or its regex."""
    lit: list[int]
    taken: list[tuple[int, int]]
    syntax: Syntax = None
    places: list[complex] | None = None
    """Each state's centre, if its author has chosen them. Otherwise the states go on a grid."""

    @property
    def is_readable(self) -> bool:
        """Whether the picture can still be read when it is scaled to fit a page."""
        lengths = [on.size if isinstance(on, Regex) else len(on) for on in self.arrows.values()]
        return len(lengths) <= 50 and max([0, *lengths, *map(len, self.names)]) <= 60


@dataclass(frozen=True)
class _Box:
    """The room that a state or a label takes: its centre, and half of its width and height."""

    centre: complex
    half: complex

    def overlaps(self, point: complex, half: complex = 0.08 + 0.08j) -> bool:
        gap, room = point - self.centre, self.half + half
        return abs(gap.real) < room.real and abs(gap.imag) < room.imag


@dataclass(frozen=True)
class _Route:
    """One way to draw an arrow: its TikZ options, points along it, and its label's box."""

    options: str
    label_options: str
    points: list[complex]
    label: _Box
    cost: float


def tikz(diagram: Diagram) -> str:
    """A `tikzpicture`, which needs the TikZ libraries in `LIBRARIES`."""
    labels = {pair: _label(on, diagram.syntax) for pair, on in diagram.arrows.items()}
    widths = {pair: width for pair, (_, width) in labels.items()}
    states = _place_states(diagram, widths)
    routes = _choose_routes(diagram, states, widths)
    lines = []
    for q, state in enumerate(states):
        options = ["state"]
        options += ["ellipse", "inner sep=1pt"] if state.half.real > _RADIUS else []
        options += ["initial"] if q in diagram.starts else []
        options += ["accepting", "double distance=1.5pt"] if q in diagram.finals else []
        options += ["fill=yellow!50"] if q in diagram.lit else []
        place = f"({state.centre.real:.1f},{state.centre.imag:.1f})"
        name = latex_text.name(diagram.names[q])
        lines.append(f"\\node[{', '.join(options)}] (s{q}) at {place} {{{name}}};")
    for (p, q), route in sorted(routes.items()):
        colour = "orange, very thick" if (p, q) in diagram.taken else ""
        edge = f"edge{_bracketed(route.options, colour)} node{_bracketed(route.label_options)}"
        lines.append(f"\\path[->] (s{p}) {edge} {{${labels[p, q][0]}$}} (s{q});")
    scale = _scale_to_fit([*states, *(route.label for route in routes.values())])
    style = _bracketed(">=stealth, shorten >=1pt, auto, initial text=", scale)
    body = "".join(f"  {line}\n" for line in lines)
    return f"\\begin{{tikzpicture}}{style}\n{body}\\end{{tikzpicture}}"


def _bracketed(*options: str) -> str:
    return f"[{', '.join(filter(None, options))}]" if any(options) else ""


def _label(on: list[str] | Regex, syntax: Syntax) -> tuple[str, float]:
    """An arrow's label as mathematics, and about how wide it is."""
    if isinstance(on, Regex):
        text = regex_text(on)
        maths = latex_text.regex(on, syntax).replace("\\allowbreak\n", " ")
        return maths, _CHARACTER * (latex_text.width(text) + 1.5 * text.count("|"))
    maths = ", ".join(latex_text.symbol(a) if a else r"\varepsilon" for a in on)
    return maths, _CHARACTER * latex_text.width(",".join(symbol_label(a) if a else "ε" for a in on))


def _place_states(diagram: Diagram, widths: dict[tuple[int, int], float]) -> list[_Box]:
    lengths = map(latex_text.width, diagram.names)
    halves = [0.11 * length + 0.1 if length > 3 else _RADIUS for length in lengths]
    if diagram.places is not None:
        return [_Box(z, complex(x, _RADIUS)) for z, x in zip(diagram.places, halves, strict=True)]
    places = grid_places(len(diagram.names), diagram.arrows, diagram.starts)
    columns = sorted({place.real for place in places})
    column = [columns.index(place.real) for place in places]
    widest = [0.0] * len(columns)
    for x, half in zip(column, halves, strict=True):
        widest[x] = max(widest[x], half)
    gaps = [1.4] * len(columns)
    for (p, q), width in widths.items():
        left, right = sorted([column[p], column[q]])
        for x in range(left, right):
            gaps[x] = max(gaps[x], (width + 0.8) / (right - left))
        if left == right:  # the label stands beside the column
            for x in {max(0, left - 1), left}:
                gaps[x] = max(gaps[x], (width / 2 if p == q else width) + 0.3)
    steps = (sum(step) for step in zip(widest, gaps, widest[1:], strict=False))
    xs = [0.0, *accumulate(steps)]
    return [
        _Box(complex(xs[x], place.imag * _ROW + 0.0), complex(half, _RADIUS))
        for x, place, half in zip(column, places, halves, strict=True)
    ]


def _choose_routes(
    diagram: Diagram, states: list[_Box], widths: dict[tuple[int, int], float]
) -> dict[tuple[int, int], _Route]:
    """Route the arrows, shortest first and loops last, and then again with all the rest known."""
    entrances = [
        _Box(states[q].centre - states[q].half.real - 0.3, 0.3 + 0.1j) for q in diagram.starts
    ]
    routes: dict[tuple[int, int], _Route] = {}

    def length(pair: tuple[int, int]) -> float:
        return abs(states[pair[0]].centre - states[pair[1]].centre) or MAX_LENGTH

    def best(p: int, q: int) -> _Route:
        others = [route for pair, route in routes.items() if pair != (p, q)]
        boxes = [*states, *entrances, *(route.label for route in others)]
        obstacles = [box for box in boxes if box not in (states[p], states[q])]
        points = [point for route in others for point in route.points]
        half = complex(widths[p, q] / 2 + 0.1, 0.22)
        if p == q:
            options = _loops(states[p], half)
        else:
            options = _curves(states[p], states[q], half, two_way=(q, p) in widths)
        chosen, least = None, float("inf")
        for route in sorted(options, key=lambda route: route.cost):
            if route.cost >= least:
                break
            cost = route.cost + 6 * sum(box.overlaps(z) for box in obstacles for z in route.points)
            cost += 12 * sum(box.overlaps(route.label.centre, half) for box in boxes)
            cost += 4 * sum(map(route.label.overlaps, points))
            cost += sum(abs(z - point) < 0.2 for z in route.points for point in points)
            if cost < least:
                chosen, least = route, cost
        assert chosen
        return chosen

    for p, q in sorted(widths, key=length) * (2 if len(widths) <= 40 else 1):
        routes[p, q] = best(p, q)
    return routes


def _loops(state: _Box, half: complex) -> Iterator[_Route]:
    for cost, (side, way) in enumerate(_LOOPS.items()):
        rim = state.centre + way * (state.half.imag if way.imag else state.half.real)
        points = [rim + way * complex(out, across) for out in (0.2, 0.5) for across in (-0.1, 0.1)]
        label = _Box(rim + way * (0.6 + (half.imag if way.imag else half.real)), half)
        yield _Route(f"loop {side}", "", points, label, cost / 2)


def _curves(source: _Box, target: _Box, half: complex, *, two_way: bool) -> Iterator[_Route]:
    """The curves that TikZ draws for `bend left` and `bend right`, with each place for a label."""
    bends = [15, 30, 45, 60, -30, -45] if two_way else [0, 20, -20, 35, -35, 50, -50, 70, -70]
    heading = (target.centre - source.centre) / abs(target.centre - source.centre)
    for bend in bends:
        turn = rect(1, radians(bend))
        start, end = _rim(source, heading * turn), _rim(target, -heading / turn)
        pull = 0.39 * abs(end - start) * heading
        controls = start, start + pull * turn, end - pull / turn, end
        points = [_bezier(controls, i / 14) for i in range(1, 14)]
        options = f"bend {'left' if bend > 0 else 'right'}={abs(bend)}" if bend else ""
        for swap, along in product((False, True), (0.5, 0.3, 0.7)):
            at = _bezier(controls, along)
            normal = (_bezier(controls, along + 0.01) - at) * (-1j if swap else 1j)
            # `auto` puts a label's side or corner on the curve.
            x, y = (
                copysign(1, v) if abs(v) > 0.05 * abs(normal) else 0
                for v in (normal.real, normal.imag)
            )
            label = _Box(at + complex(x * half.real, y * half.imag), half)
            where = ", ".join(
                [*(["swap"] if swap else []), *([f"pos={along}"] if along != 0.5 else [])]
            )
            inside = swap != (bend < 0)
            cost = abs(bend) / 15 + (along != 0.5) + (0.1 if not bend else 3) * inside
            yield _Route(options, where, points, label, cost)


def _rim(state: _Box, way: complex) -> complex:
    return state.centre + way / abs(complex(way.real / state.half.real, way.imag / state.half.imag))


def _bezier(controls: tuple[complex, complex, complex, complex], t: float) -> complex:
    a, b, c, d = controls
    return (1 - t) ** 3 * a + 3 * t * (1 - t) * ((1 - t) * b + t * c) + t**3 * d


def _scale_to_fit(boxes: list[_Box]) -> str:
    corners = [box.centre + sign * box.half for box in boxes for sign in (1, -1)] or [0j]
    xs, ys = [z.real for z in corners], [z.imag for z in corners]
    width, height = max(xs) - min(xs) + 1, max(ys) - min(ys) + 1
    if max(width, height) > MAX_LENGTH:
        raise LimitError(f"too large for TikZ: the picture would be over {MAX_LENGTH} cm across")
    scale = min(PAGE.real / width, PAGE.imag / height)
    return f"scale={scale:.2g}, transform shape" if scale < 1 else ""
