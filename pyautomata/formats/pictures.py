"""State diagrams, as DOT text. Only SVG, PNG and PDF need pygraphviz, which lays them out."""

import os
import re
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from html import escape
from itertools import groupby
from typing import Any
from unicodedata import category

from pyautomata.formats.appearance import Point
from pyautomata.formats.layout_cost import columns_passed
from pyautomata.formats.tikz_writer import Diagram, tikz
from pyautomata.language.dialect import Syntax
from pyautomata.methods.gnfa import GNFA, edge_labels
from pyautomata.methods.step_text import regex_text
from pyautomata.port.display import label, labels, symbol_label
from pyautomata.port.errors import AutomataError, LimitError
from pyautomata.port.machines import NFA, Machine, Trans, to_nfa
from pyautomata.port.regex import Regex
from pyautomata.port.validity import require_well_formed
from pyautomata.port.values import Tagged, frozen_set, literal, toList

MAX_STATES = 100
MAX_ARROWS = 250
MAX_LABEL = 1000
MAX_COLUMNS_PASSED = 700
"""Past this, a layout from left to right takes too long, and a quicker one is used."""
_CIRCLE = "circle, width=0.45, margin=0.02"
_ELLIPSE = "ellipse, height=0.45, margin=0.03"
LIT_COLOUR, PATH_COLOUR = "#ffd966", "#c2410c"
_TAKEN = f', color="{PATH_COLOUR}", penwidth=2.5'
_STYLE = """\
  graph [rankdir=LR, nodesep=0.3, ranksep=0.3, pad=0.1, nslimit=5, mclimit=0.5];
  node [fontname="Helvetica,Arial,sans-serif", fontsize=12, style=filled, fillcolor=white];
  edge [fontname="Helvetica,Arial,sans-serif", fontsize=12, arrowsize=0.7];"""
_QUICK_LAYOUT = [
    'graph [layout=neato, maxiter=200, overlap=false, sep="+18"]',
    "edge [len=3.5]",
]
"""States are spread out as if joined by springs, and arrows are straight."""


@dataclass(frozen=True, repr=False)
class Picture:
    """A diagram. A notebook shows it, and `save` writes it."""

    dot: str
    """Its Graphviz source."""
    _too_large: str = ""
    _diagram: Diagram | None = field(default=None, compare=False)

    def svg(self) -> str:
        """The diagram as an SVG element."""
        text = self._rendered("svg").decode("utf-8")
        # The arrows' labels were padded for the layout. They are also lifted clear of level arrows.
        text = re.sub(r"> ([^<]+) </text>", r' dy="-2">\1</text>', text)
        return text[text.index("<svg") :]

    def png(self) -> bytes:
        """The diagram as a PNG file, at most 8,000 pixels across."""
        return self._rendered("png", dpi="144", size="55,55")

    def pdf(self) -> bytes:
        """The diagram as a PDF file, on a page of its own size."""
        return self._rendered("pdf")

    def tikz(self, positions: Mapping[str, Point] | None = None) -> str:
        """The diagram as a `tikzpicture`, for the libraries `automata` and `shapes.geometric`.

        `positions` may give a place to every state, by its name: in centimetres, with y downwards.
        """
        if self._too_large or not self._diagram:
            raise LimitError(self._too_large or "this picture has only its DOT text")
        if positions is None:
            return tikz(self._diagram)
        if missing := [name for name in self._diagram.names if name not in positions]:
            raise AutomataError(f"the state {missing[0]} has no position")
        places = [complex(x, 0 - y) for x, y in map(positions.__getitem__, self._diagram.names)]
        if len(set(places)) < len(places):
            raise AutomataError("two states are in the same place; move one of them")
        return tikz(replace(self._diagram, places=places))

    @property
    def fits_a_page(self) -> bool:
        """Whether the labels are few and short enough to be read in a printed document."""
        return not self._too_large and self._diagram is not None and self._diagram.is_readable

    def _rendered(self, kind: str, **attributes: str) -> bytes:
        if self._too_large:
            raise LimitError(self._too_large)
        try:
            import pygraphviz
        except ImportError:
            raise AutomataError(
                "an SVG, PNG or PDF picture needs pygraphviz: `pip install pygraphviz`. Where it "
                "has no wheel, save a .dot file, install Graphviz, and run `dot -Tsvg` on that"
            ) from None
        graph = pygraphviz.AGraph(string=self.dot)
        graph.graph_attr.update(attributes)
        for edge in graph.edges():  # Graphviz leaves no gap between a label and a sloping arrow
            if text := edge.attr["label"]:
                edge.attr["label"] = f" {text} "
        with _without_font_warnings():
            return bytes(graph.draw(format=kind, prog="dot"))

    def _repr_svg_(self) -> str:
        try:
            return self.svg()
        except AutomataError as error:
            return _notice(str(error))

    def __repr__(self) -> str:
        return "<Picture of a machine>"


def draw(
    machine: Machine[Any] | GNFA[Any],
    lit: Iterable[Any] = (),
    *,
    path: Iterable[Trans[Any]] = (),
    python: bool = False,
    syntax: Syntax = None,
) -> Picture:
    """A machine's diagram, with the states in `lit` and the transitions in `path` coloured.

    With `python`, a state is labelled `Left(0)`, as Python writes it, instead of `Left 0`. In
    "textbook" `syntax`, the regexes on a GNFA's arrows have `+` for union.

    >>> draw(m3, lit=eClose(m3.epsilons, m3.starts)).svg().startswith("<svg")
    True
    >>> 'label="Just(Left(0))"' in draw(FSM({Just(Left(0))}, "", [], [], []), python=True).dot
    True
    """
    regexes = {}
    if isinstance(machine, GNFA):
        regexes = edge_labels(machine, machine.states, simplified=False)
        machine = NFA(machine.states, "", [], list(regexes), machine.starts, machine.finals)
    require_well_formed(machine)
    m, lit = to_nfa(machine), frozen_set(lit)
    if unknown := toList(lit - m.states):
        raise AutomataError(f"{literal(unknown[0])} is not a state, so it cannot be lit")
    names = python_labels(m.states) if python else labels(m.states)
    number = {q: i for i, q in enumerate(names)}
    arrows: dict[tuple[int, int], set[str]] = {}
    for q, a, r in [*m.transitions, *((q, "", r) for q, r in m.epsilons)]:
        arrows.setdefault((number[q], number[r]), set()).add(a)
    lines = [] if names else ['none [shape=plaintext, label="no states"]']
    for q in toList(m.starts):  # first, so that Graphviz begins its layout here
        lines.append(f'in{number[q]} [shape=none, style="", label="", width=0, height=0]')
    for q, name in names.items():
        shape = _CIRCLE if len(name) <= 3 else _ELLIPSE
        extras = ", peripheries=2" if q in m.finals else ""
        extras += f', fillcolor="{LIT_COLOUR}"' if q in lit else ""
        lines.append(f"n{number[q]} [label={_quoted(name)}, shape={shape}{extras}]")
    lines += [f"in{number[q]} -> n{number[q]}" for q in toList(m.starts)]
    captions = {pair: caption(arrows[pair]) for pair in sorted(arrows)}
    on_arrows: dict[tuple[int, int], list[str] | Regex] = {
        pair: sorted(arrows[pair], key=lambda a: (not a, a)) for pair in captions
    }
    for (q, r), regex in regexes.items():
        on_arrows[number[q], number[r]] = regex
        captions[number[q], number[r]] = regex_text(regex, syntax)
    taken = {(number.get(q), number.get(r)) for q, _, r in path}
    for (q, r), text in captions.items():
        style = _TAKEN if (q, r) in taken else ""
        lines.append(f"n{q} -> n{r} [label={_quoted(text)}{style}]")
    longest = max(map(len, [*names.values(), *captions.values()]), default=0)
    too_large = _why_too_large(len(names), len(arrows), longest)
    starts = [number[q] for q in toList(m.starts)]
    if not too_large and columns_passed(arrows, starts) > MAX_COLUMNS_PASSED:
        lines = _QUICK_LAYOUT + lines
    dot = "\n".join(["digraph machine {", _STYLE, *(f"  {line};" for line in lines), "}\n"])
    diagram = Diagram(
        names=list(names.values()),
        starts=starts,
        finals=[number[q] for q in toList(m.finals)],
        arrows=on_arrows,
        lit=[number[q] for q in toList(lit)],
        taken=[pair for pair in captions if pair in taken],
        syntax=syntax,
    )
    return Picture(dot, too_large, diagram)


def in_notebook(machine: Machine[Any]) -> str:
    """The SVG that a machine shows for itself: its diagram, or why there is none."""
    try:
        problem = _why_too_large(len(machine.states), arrows=0, longest=0)
        return _notice(problem) if problem else draw(machine)._repr_svg_()
    except AutomataError as error:
        return _notice(str(error))


def python_labels(states: frozenset[Any]) -> dict[Any, str]:
    """A label for each state, in Python's notation.

    Sets are written as `{0,1}`, and strings are quoted only if two states would otherwise look
    alike.
    """

    def written(q: Any) -> str:
        match q:
            case frozenset():
                return "{" + ",".join(map(written, toList(q))) + "}"
            case tuple():
                return "(" + ",".join(map(written, q)) + ")"
            case Tagged(inner):
                return f"{type(q).__name__}({written(inner)})"
        return label(q)

    names = {q: written(q) for q in toList(states)}
    distinct = len(set(names.values()) - {""}) == len(names)
    return names if distinct else {q: literal(q) for q in names}


@contextmanager
def _without_font_warnings() -> Iterator[None]:
    """Hide the bundled Fontconfig's warnings about newer system settings. Failures still raise."""
    kept = os.dup(2)
    try:
        with open(os.devnull, "wb") as nowhere:
            os.dup2(nowhere.fileno(), 2)
        yield
    finally:
        os.dup2(kept, 2)
        os.close(kept)


def _why_too_large(states: int, arrows: int, longest: int) -> str:
    counts = [
        (states, MAX_STATES, "states"),
        (arrows, MAX_ARROWS, "arrows"),
        (longest, MAX_LABEL, "characters in a label"),
    ]
    over = [
        f"too large to draw: {n:,} {what}, and the limit is {most:,}"
        for n, most, what in counts
        if n > most
    ]
    return over[0] if over else ""


def _notice(text: str) -> str:
    size = f'xmlns="http://www.w3.org/2000/svg" width="{8 * len(text)}" height="24"'
    style = 'y="16" font-family="sans-serif" font-size="14" fill="gray"'
    return f"<svg {size}><text {style}>{escape(text)}</text></svg>"


def caption(symbols: set[str]) -> str:
    """The label for parallel edges. Four or more consecutive digits or letters become a range."""

    def run_of(item: tuple[int, str]) -> object:
        place, a = item
        return (ord(a) - place, category(a)) if a.isalnum() else a

    parts = []
    for _, group in groupby(enumerate(sorted(symbols - {""})), run_of):
        run = [symbol_label(a) for _, a in group]
        parts += [f"{run[0]}-{run[-1]}"] if len(run) >= 4 else run
    return ",".join([*parts, "ε"] if "" in symbols else parts)


def _quoted(text: str) -> str:
    """A DOT string. Backslashes and `&` are escaped, as Graphviz reads them even in quotes."""
    return '"' + text.replace("\\", "\\\\").replace('"', '\\"').replace("&", "&amp;") + '"'
