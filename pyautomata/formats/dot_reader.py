"""Reading a machine from Graphviz's DOT language.

The parser is our own because the page cannot load pygraphviz, and pydot takes time that doubles
with each level of braces. The tests compare it with Graphviz's.
"""

import re
from collections.abc import Iterator
from html import unescape
from itertools import pairwise, product
from typing import Any, NamedTuple, TypeAlias

from pyautomata.formats import latex_reading
from pyautomata.formats.appearance import Appearance
from pyautomata.formats.labelled_arrows import (
    MAX_NESTING,
    START_CAPTION,
    Arrow,
    Diagram,
    require_few_transitions,
)
from pyautomata.language.dialect import Dialect
from pyautomata.port.errors import LimitError, ParseError
from pyautomata.port.machines import Machine

Attributes: TypeAlias = dict[str, str]

_USED = {
    *("label", "xlabel", "headlabel", "taillabel", "texlbl", "dir", "arrowhead", "pos"),
    *("shape", "peripheries", "style", "color", "fillcolor", "penwidth", "width"),
}
"""The attributes that can bear on the machine. No others are kept."""

_TOKEN = re.compile(
    r"""(?P<space> \s+ | (?://|\#)[^\n]* | /\*.*?\*/ )
      | (?P<quoted> "(?:\\.|[^"\\])*+" )
      | (?P<html> <(?:[^<>]|<[^<>]*+>)*+> )
      | (?P<sign> -> | -- | [][{};,=:+] )
      | (?P<name> -?(?:\.\d+|\d+(?:\.\d*)?)(?!\w) | [\w\x80-\U0010ffff]+ )
      | (?P<other> . )""",
    re.VERBOSE | re.DOTALL,
)
_POSITION = re.compile(r" *(-?\d{1,9}(?:\.\d*)?) *, *(-?\d{1,9}(?:\.\d*)?) *!?")
_KEYWORDS = {"strict", "digraph", "graph", "subgraph", "node", "edge"}


class _Token(NamedTuple):
    kind: str
    """A sign or a keyword stands for itself. Anything else is an "id", or the "end"."""
    text: str
    line: int


class Edge(NamedTuple):
    line: int
    tail: str
    head: str
    attributes: Attributes


def read(text: str, dialect: Dialect) -> tuple[Machine[Any], list[str], Appearance]:
    """The machine that a graph draws, with warnings and its appearance.

    >>> read('digraph { s [shape=point]; q [peripheries=2]; s -> p; p -> q [label="a,b"] }',
    ...      Dialect())[0].transitions
    (('p', 'a', 'q'), ('p', 'b', 'q'))
    """
    graph = Graph(text)
    arrows = [arrow for edge in graph.edges for arrow in _arrows(edge)]
    states = {arrow.target for arrow in arrows}
    states |= {arrow.source for arrow in arrows if not START_CAPTION.fullmatch(arrow.label)}
    states |= {q for q, attributes in graph.nodes.items() if not _is_marker(q, attributes)}
    diagram = Diagram(
        starts=[arrow.target for arrow in arrows if arrow.source not in states],
        arrows=[arrow for arrow in arrows if arrow.source in states],
    )
    for q, attributes in graph.nodes.items():
        if q in states:
            diagram.captions[q] = _shown(attributes.get("label", q).replace("\\N", q))
            diagram.looks[q] = _look(attributes)
            if place := _POSITION.fullmatch(attributes.get("pos", "")):
                diagram.positions[q] = float(place[1]), -float(place[2])
            if _has_two_rings(attributes):
                diagram.finals.append(q)
    machine, warnings = diagram.machine(
        dialect,
        graph.line,
        to_start="draw an arrow to it from a node with shape=point",
        to_accept="give the final states shape=doublecircle",
    )
    return machine, warnings, diagram.appearance()


def _arrows(edge: Edge) -> Iterator[Arrow]:
    """The arrows that an edge draws: none if it is invisible, and two if it has two heads."""
    attributes = edge.attributes
    if "invis" in attributes.get("style", ""):
        return
    places = ("label", "xlabel", "taillabel", "headlabel")
    label = attributes.get("texlbl") or "\\n".join(filter(None, map(attributes.get, places)))
    direction = attributes.get("dir", "forward")
    if direction == "none" or (direction != "back" and attributes.get("arrowhead") == "none"):
        raise ParseError(f"line {edge.line}: an edge has no arrowhead, so its direction is unclear")
    if direction != "back":
        yield Arrow(edge.line, edge.tail, _shown(label), edge.head)
    if direction in ("back", "both"):
        yield Arrow(edge.line, edge.head, _shown(label), edge.tail)


def _is_marker(name: str, attributes: Attributes) -> bool:
    """Whether a node looks like the tail of a start arrow, and not like a state."""
    return not _has_two_rings(attributes) and (
        attributes.get("shape", "").lower() in ("none", "point", "plaintext", "plain")
        or "invis" in attributes.get("style", "")
        or attributes.get("color") in ("white", "none", "transparent")
        or "0" in (attributes.get("peripheries"), attributes.get("penwidth"))
        or bool(START_CAPTION.fullmatch(attributes.get("label", name)))
    )


def _has_two_rings(attributes: Attributes) -> bool:
    if re.fullmatch("[0-9]", rings := attributes.get("peripheries", "")):
        return int(rings) > 1
    shape = attributes.get("shape", "").lower()
    return shape.startswith("double") or "accepting" in attributes.get("style", "")


def _look(attributes: Attributes) -> tuple[str | None, ...]:
    """How a node is drawn. A circle is an ellipse, which our own pictures use for long names."""
    shape = attributes.get("shape", "ellipse").replace("circle", "ellipse")
    return shape, *map(attributes.get, ("style", "color", "fillcolor", "penwidth"))


def _shown(label: str) -> str:
    """The text that a label displays. One between dollars is LaTeX, as dot2tex has it."""
    if re.fullmatch(r"\$[^,].*\$|\\(?:var)?epsilon|\\lambda", label):
        return latex_reading.plain(label)
    return unescape(re.sub(r"\\(.)", lambda c: "\n" if c[1] in "nlr" else c[1], label))


class Graph:
    """The nodes and edges of a digraph, with the attributes that Graphviz would give them."""

    def __init__(self, text: str) -> None:
        self.nodes: dict[str, Attributes] = {}
        self.edges: list[Edge] = []
        self._tokens = _tokens(text)
        self._next = next(self._tokens)
        self.line = self._next.line
        self._strict = self._accept("strict")
        self._joined: set[tuple[str, str]] = set()
        self._expect("digraph")
        self._accept("id")
        self._block({"node": {}, "edge": {}}, depth=0)
        self._accept(";")
        if self._next.kind in ("digraph", "strict"):
            raise ParseError(f"line {self._next.line}: a second graph begins; give just one")
        self._expect("end")

    def _block(self, inherited: dict[str, Attributes], depth: int) -> list[str]:
        """Read the statements between braces, and return the nodes that they name."""
        if depth > MAX_NESTING:
            raise LimitError(f"line {self._next.line}: braces pass the limit of {MAX_NESTING} deep")
        defaults, named = dict(inherited), list[str]()
        self._expect("{")
        while not self._accept("}"):
            if (kind := self._next.kind) in ("graph", "node", "edge"):
                self._accept(kind)
                defaults[kind] = defaults.get(kind, {}) | self._attributes()
            elif not self._accept(";"):
                named += self._statement(defaults, depth)
        return list(dict.fromkeys(named))

    def _statement(self, defaults: dict[str, Attributes], depth: int) -> list[str]:
        line, of_nodes = self._next.line, self._next.kind == "id"
        ends = [self._end(defaults, depth)]
        while self._accept("->"):
            ends.append(self._end(defaults, depth))
        attributes = self._attributes()
        if len(ends) == 1 and of_nodes:
            for name in ends[0]:
                self.nodes[name].update(attributes)
        for tails, heads in pairwise(ends):
            require_few_transitions(len(self.edges) + len(tails) * len(heads))
            for pair in product(tails, heads):
                if self._strict and pair in self._joined:
                    raise ParseError(
                        f"line {line}: a strict graph draws only one of the edges from "
                        f"{pair[0][:40]} to {pair[1][:40]}; remove strict, or join their labels"
                    )
                self._joined.add(pair)
                self.edges.append(Edge(line, *pair, defaults["edge"] | attributes))
        return [name for end in ends for name in end]

    def _end(self, defaults: dict[str, Attributes], depth: int) -> list[str]:
        """Read one end of an edge: a subgraph or a list of nodes. A setting names no nodes."""
        if self._accept("subgraph"):
            self._accept("id")
        if self._next.kind == "{":
            return self._block(defaults, depth + 1)
        names = [self._id()]
        if self._accept("="):
            self._id()
            return []
        while (kind := self._next.kind) in (":", ","):
            self._accept(kind)
            name = self._id()
            names += [name] if kind == "," else []  # after a colon comes a place on the node
        for name in names:
            self.nodes.setdefault(name, dict(defaults["node"]))
        return names

    def _attributes(self) -> Attributes:
        attributes = {}
        while self._accept("["):
            while not self._accept("]"):
                key = self._id()
                self._expect("=")
                attributes[key] = self._id()
                if not self._accept(","):
                    self._accept(";")
        return {key: value for key, value in attributes.items() if key in _USED}

    def _id(self) -> str:
        parts = [self._expect("id")]
        while self._accept("+"):
            parts.append(self._expect("id"))
        return "".join(parts)

    def _accept(self, kind: str) -> bool:
        if found := self._next.kind == kind:
            self._next = next(self._tokens, self._next)
        return found

    def _expect(self, kind: str) -> str:
        token = self._next
        if not self._accept(kind):
            wanted = {"id": "a name", "end": "the end of the graph"}.get(kind, kind)
            found = "the text ends" if token.kind == "end" else f"found {token.text[:40]!r}"
            raise ParseError(f"line {token.line}: not DOT: expected {wanted}, but {found}")
        return token.text


def _tokens(text: str) -> Iterator[_Token]:
    line = 1
    for match in _TOKEN.finditer(text):
        kind, piece = match.lastgroup, match[0]
        if kind == "quoted":
            yield _Token("id", piece[1:-1].replace("\\\n", "").replace('\\"', '"'), line)
        elif kind == "html":
            with_breaks = re.sub(r"(?i)<br\b[^>]*>", "\n", piece[1:-1].replace("\\", "\\\\"))
            yield _Token("id", re.sub("<[^>]*>", "", with_breaks), line)
        elif kind == "name":
            yield _Token(piece.lower() if piece.lower() in _KEYWORDS else "id", piece, line)
        elif kind != "space":
            yield _Token(piece, piece, line)
        line += piece.count("\n")
    yield _Token("end", "", line)
