"""Reading and writing JFLAP's files.

Automata and regexes are read from JFLAP 7 (`.jff`), and automata from JFLAP 8 (`.jflap`). Automata
are written for JFLAP 7.
"""

import io
import json
import math
import re
from collections import Counter
from collections.abc import Mapping
from contextlib import suppress
from typing import Any, NamedTuple
from xml.etree.ElementTree import Element, SubElement, indent, tostring
from xml.etree.ElementTree import ParseError as XmlError

from defusedxml import DefusedXmlException
from defusedxml.ElementTree import iterparse

from pyautomata.formats import json_file
from pyautomata.formats.appearance import NO_APPEARANCE, Appearance, Point
from pyautomata.language import parser
from pyautomata.language.dialect import Dialect
from pyautomata.language.lazy_subsets import reached
from pyautomata.language.lookalikes import EMPTY_WORDS
from pyautomata.methods.long_transitions import split_rules
from pyautomata.methods.state_names import unused_name
from pyautomata.port.display import labels
from pyautomata.port.errors import AutomataError, LimitError, ParseError
from pyautomata.port.machines import FSM, NFA, Machine, to_nfa
from pyautomata.port.regex import Regex
from pyautomata.port.values import toList

MAX_DEPTH = 50
MAX_TRANSITIONS = 1_000_000
_ORIGINAL = re.compile(r"<!--pyautomata (.*?)-->", re.DOTALL)
_NOT_XML = re.compile("[\0-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def write(machine: Machine[Any], appearance: Appearance = NO_APPEARANCE) -> str:
    """The machine as a `.jff` file. Any positions in `appearance` are taken to be in pixels.

    JFLAP cannot store an alphabet, several start states or the types of states, so an XML comment
    holds the original machine as JSON.
    """
    original = json.dumps(json.loads(json_file.write(machine))).replace("--", "-\\u002d")
    declaration = '<?xml version="1.0" encoding="UTF-8" standalone="no"?>'
    return f"{declaration}\n{_xml(machine, appearance)}\n<!--pyautomata {original}-->\n"


def read(text: str, dialect: Dialect) -> tuple[Machine[Any] | Regex, list[str], Appearance]:
    """The file's regex, or its machine as JFLAP would run it, with warnings and its appearance."""
    root = _parsed(text)
    if root.tag != "structure" or not (root.findtext("type", "").strip() or root.get("type")):
        raise ParseError("not a JFLAP file: expected a <structure> with a <type>")
    if root.findtext("type", "").strip() == "re":
        return *_regex(root, dialect), Appearance()
    m, warnings = _machine(drawing := _drawing(root))
    appearance = _appearance(root, _names(drawing.names))
    if comment := _ORIGINAL.match(text, max(0, text.rfind("<!--pyautomata "))):
        with suppress(AutomataError):  # then the file has been edited since we wrote it
            original, *_ = json_file.read(comment[1], Dialect())
            if isinstance(original, (FSM, NFA)) and _is_drawing_of(m, original):
                return original, [], appearance
    return m, warnings, appearance


def as_drawn(text: str) -> FSM[str]:
    """The machine in a file, without splitting long labels. An ε-transition has an empty label."""
    return _rules(_drawing(_parsed(text)))[0]


def expression(text: str) -> str:
    """The regex in a file, as it was typed. Empty if there is none."""
    return _text(_parsed(text), "expression")


class Canvas(NamedTuple):
    """What is drawn in a file, whether or not it makes a machine."""

    states: int
    arrows: list[tuple[str, str, str]]
    notes: list[str]


def canvas(text: str) -> Canvas:
    """How many states a file has, its arrows with their labels as typed, and its notes."""
    drawing = _drawing(root := _parsed(text))
    notes = [said for note in root.iter("note") if (said := _text(note, "text"))]
    return Canvas(len(drawing.names), drawing.transitions, notes)


def _is_drawing_of(m: NFA[str], original: Machine[Any]) -> bool:
    """Whether `m` is what we write for `original`, with or without `_shortcuts`.

    Older saved files do not have the shortcuts.
    """
    written = (_xml(original, NO_APPEARANCE, shortcuts) for shortcuts in (True, False))
    return any(_machine(_version_7(_parsed(xml)))[0] == m for xml in written)


def _regex(root: Element, dialect: Dialect) -> tuple[Regex, list[str]]:
    if not (text := root.findtext("expression", "").strip()):
        raise ParseError("the JFLAP file's <expression> is empty")
    text = re.sub(r"(?<!\\)!", "()" if dialect.has("λ") else "λ", text)
    escaped = re.sub(r"(\\.)|\.", lambda found: found[1] or r"\.", text)
    reading = parser.read_in_dialect(escaped, dialect._replace(syntax="textbook"))
    warnings = list(reading.warnings)
    if escaped != text and not dialect.has("."):
        warnings.append("a dot is an ordinary symbol in JFLAP, so it is read as one")
    return reading.regex, warnings


def _xml(machine: Machine[Any], appearance: Appearance, shortcuts: bool = True) -> str:
    m = to_nfa(machine)
    name = labels(m.states)
    moves = [
        (name[q], a, name[r]) for q, a, r in [*m.transitions, *((q, "", r) for q, r in m.epsilons)]
    ]
    if odd := [a for _, a, _ in moves if _NOT_XML.match(a)]:
        raise AutomataError(f"XML cannot hold the symbol {odd[0]!r}; save as .json instead")
    starts = [name[q] for q in toList(m.starts)]
    start = starts[0] if len(starts) == 1 else unused_name("start", set(name.values()))
    moves += [(start, "", q) for q in starts if q != start]
    moves += _shortcuts(moves) if shortcuts else []
    places = _layout(start, list(name.values()), moves)
    if appearance.positions and appearance.positions.keys() >= set(name.values()):
        places |= _on_canvas(appearance.positions, start)
    number, finals = {q: str(i) for i, q in enumerate(places)}, {name[q] for q in m.finals}
    root = Element("structure")
    SubElement(root, "type").text = "fa"
    automaton = SubElement(root, "automaton")
    for q, (x, y) in places.items():
        state = SubElement(automaton, "state", id=number[q], name=q)
        SubElement(state, "x").text, SubElement(state, "y").text = f"{x}.0", f"{y}.0"
        if q == start:
            SubElement(state, "initial")
        if q in finals:
            SubElement(state, "final")
    for q, a, r in moves:
        transition = SubElement(automaton, "transition")
        read = "[[-[]" if a == "[" else a  # JFLAP takes any [ to begin a range
        for tag, value in [("from", number[q]), ("to", number[r]), ("read", read)]:
            SubElement(transition, tag).text = value
    indent(root, "\t")
    return tostring(root, encoding="unicode").replace("\r", "&#13;")


def _shortcuts(moves: list[tuple[str, str, str]]) -> list[tuple[str, str, str]]:
    """Extra transitions on `[`, straight to the states that ε-transitions would then reach.

    `[` has to be written as a range, and JFLAP follows no ε-transition after a range.
    """
    epsilons: dict[str, list[str]] = {}
    for q, a, r in moves:
        if not a:
            epsilons.setdefault(q, []).append(r)
    further = {(q, a, s) for q, a, r in moves if a == "[" for s in reached(epsilons, [r])}
    return sorted(further.difference(moves))


def _layout(
    start: str, states: list[str], moves: list[tuple[str, str, str]]
) -> dict[str, tuple[int, int]]:
    """Columns by distance from the start, staggered so that long edges miss the states between."""
    targets: dict[str, list[str]] = {}
    for q, _, r in moves:
        targets.setdefault(q, []).append(r)
    column, found = {start: 0}, [start]
    for q in found:
        for r in targets.get(q, ()):
            if r not in column:
                column[r] = column[q] + 1
                found.append(r)
    beyond, filled, places = column[found[-1]] + 1, Counter[int](), {}
    for q in dict.fromkeys([*found, *states]):
        x = column.get(q, beyond)
        places[q] = 80 + 140 * x, 80 + 120 * filled[x] + 50 * (x % 2)
        filled[x] += 1
    return places


def _on_canvas(positions: Mapping[str, Point], start: str) -> dict[str, tuple[int, int]]:
    """The positions, moved to where JFLAP's window opens. An added start state goes to the left."""
    xs, ys = zip(*positions.values(), strict=True)
    placed = {start: (min(xs) - 140, (min(ys) + max(ys)) / 2), **positions}
    left = min(x for x, _ in placed.values())
    return {q: (round(80 + x - left), round(80 + y - min(ys))) for q, (x, y) in placed.items()}


def _parsed(text: str) -> Element:
    depth = 0
    try:
        for event, element in iterparse(io.StringIO(text.lstrip()), ("start", "end")):
            depth += 1 if event == "start" else -1
            if depth > MAX_DEPTH:
                raise LimitError(f"the XML passes the nesting limit of {MAX_DEPTH}")
            root: Element = element  # the last to end
    except DefusedXmlException:
        raise ParseError("the file declares XML entities, which JFLAP never writes") from None
    except XmlError as error:
        raise ParseError(f"not well-formed XML: {error}") from None
    return root


class _Drawing(NamedTuple):
    """An automaton as either version of JFLAP holds it. States are known by their ids."""

    names: list[tuple[str, str]]
    starts: list[str]
    finals: list[str]
    transitions: list[tuple[str, str, str]]
    alphabet: list[str]


def _drawing(root: Element) -> _Drawing:
    return _version_8(root) if root.get("type") else _version_7(root)


def _version_7(root: Element) -> _Drawing:
    if (kind := root.findtext("type", "").strip()) != "fa":
        raise _another_kind(kind)
    automaton = next(root.iter("automaton"), root)
    states = [(s.get("id", "").strip(), s) for s in automaton.findall("state")]
    starts, finals = (
        [number for number, s in states if s.find(tag) is not None] for tag in ("initial", "final")
    )
    transitions = [
        (_text(t, "from"), t.findtext("read", ""), _text(t, "to"))
        for t in automaton.findall("transition")
    ]
    return _Drawing([(n, s.get("name", "")) for n, s in states], starts, finals, transitions, [])


def _version_8(root: Element) -> _Drawing:
    kinds = {s.get("type", ""): s for s in root.iter("structure")}
    if (automaton := kinds.get("fsa")) is None:
        frames = ("editor_panel", "transition_graph")
        raise _another_kind(next((kind for kind in kinds if kind not in frames), frames[0]))
    states, starts, finals, symbols = (
        automaton.findall(f"structure[@type='{part}']/*")
        for part in ("state_set", "start_state", "final_states", "input_alph")
    )
    alphabet = [symbol.text or "" for symbol in symbols]
    if long := [a for a in alphabet if len(a) > 1]:
        raise ParseError(f"each symbol must be one character, and {long[0][:40]!r} is not")
    transitions = [
        (_text(t, "from/id"), t.findtext("input", ""), _text(t, "to/id"))
        for t in automaton.iter("fsa_trans")
    ]
    return _Drawing(
        [(_text(s, "id"), _text(s, "name")) for s in states],
        [number for s in starts if (number := _text(s, "id"))],
        [_text(s, "id") for s in finals],
        transitions,
        list(filter(None, alphabet)),
    )


def _appearance(root: Element, names: dict[str, str]) -> Appearance:
    """The states' coordinates and labels. JFLAP 8 keeps its coordinates apart from the states."""
    elements = [(s.get("id", "").strip(), s, "") for s in root.iter("state")]
    elements += [(_text(s, "state"), s, "point/") for s in root.iter("state_point")]
    positions, captions = {}, {}
    for number, element, inside in elements:
        with suppress(KeyError, ValueError):
            if caption := _text(element, "label"):
                captions[names[number]] = caption
            x, y = (float(_text(element, inside + axis)) for axis in "xy")
            if math.isfinite(x) and math.isfinite(y):
                positions[names[number]] = x, y
    return Appearance(positions, captions)


def _text(element: Element, path: str) -> str:
    return element.findtext(path, "").strip()


def _another_kind(kind: str) -> ParseError:
    return ParseError(
        f"this JFLAP file is of type {kind[:40]!r}; "
        "only a finite automaton, or a regular expression from JFLAP 7, is read"
    )


def _machine(drawing: _Drawing) -> tuple[NFA[str], list[str]]:
    rules, warnings = _rules(drawing)
    return split_rules(rules).machine, warnings


def _rules(drawing: _Drawing) -> tuple[FSM[str], list[str]]:
    name, warnings = _names(drawing.names), list[str]()

    def state(number: str, where: str) -> str:
        if number not in name:
            raise ParseError(f"{where} names the id {number[:40]!r}, which no state has")
        return name[number]

    starts = [state(number, "the initial state") for number in drawing.starts]
    finals = [state(number, "a final state") for number in drawing.finals]
    if not starts:
        warnings.append("the machine has no initial state, so it accepts nothing")
    elif len(starts) > 1:
        warnings.append(f"the machine has {len(starts)} initial states, and all are kept")
    rules: list[tuple[str, str, str]] = []
    size = 0
    for i, (source, label, target) in enumerate(drawing.transitions, 1):
        q, r = state(source, f"transition {i}"), state(target, f"transition {i}")
        words = _words(label, warnings)
        if (size := size + sum(map(len, words))) > MAX_TRANSITIONS:
            raise LimitError(f"the machine passes the limit of {MAX_TRANSITIONS:,} transitions")
        rules += [(q, word, r) for word in words]
    alphabet = {a for _, word, _ in rules for a in word}.union(drawing.alphabet)
    return FSM(name.values(), alphabet, rules, starts, finals), warnings


def _names(given: list[tuple[str, str]]) -> dict[str, str]:
    """A distinct name for each id."""
    names: dict[str, str] = {}
    taken: set[str] = set()
    for number, name in given:
        if not number or number in names:
            raise ParseError(f"each state needs an id of its own, and {number[:40]!r} is not one")
        name = name or f"q{number}"
        names[number] = unused_name(f"{name}#{number}", taken) if name in taken else name
        taken.add(names[number])
    return names


def _words(label: str, warnings: list[str]) -> list[str]:
    """The words that a label stands for. Warnings about the label are appended to `warnings`."""
    if span := re.match(r"[^[]*\[(.).(.)", label, re.DOTALL):  # JFLAP looks at nothing else
        if span[2] < span[1]:
            warnings.append(f"the range {label[:40]!r} runs backwards, so it reads nothing")
        elif label != f"[{span[1]}-{span[2]}]":
            warnings.append(
                f"the label {label[:40]!r} is read as the range from {span[1]!r} to {span[2]!r}, "
                "as JFLAP reads it"
            )
        return list(map(chr, range(ord(span[1]), ord(span[2]) + 1)))
    if label != label.strip():
        warnings.append(f"the label {label[:40]!r} has a space in it, which is read as a symbol")
    elif len(label) > 1:
        warnings.append(
            f"the label {label[:40]!r} is read as {len(label)} symbols in a row, not as a choice"
        )
    elif label in EMPTY_WORDS:
        warnings.append(
            f"the label {label!r} is an ordinary symbol; an ε-transition has an empty label"
        )
    return [label]
