"""JFLAP's `.jff` files, of type `fa`."""

import io
import json
import re
import warnings
from collections import Counter
from contextlib import suppress
from typing import Any
from xml.etree.ElementTree import Element, SubElement, indent, tostring
from xml.etree.ElementTree import ParseError as XmlError

from defusedxml import DefusedXmlException
from defusedxml.ElementTree import iterparse

from pyautomata.formats import json_file
from pyautomata.methods.board import fresh
from pyautomata.methods.rules import split_rules
from pyautomata.port.display import labels
from pyautomata.port.errors import AutomataError, LimitError, ParseError
from pyautomata.port.machines import FSM, NFA, Machine, to_nfa
from pyautomata.port.values import toList

MAX_DEPTH = 50
MAX_TRANSITIONS = 1_000_000
_ORIGINAL = re.compile(r"<!--pyautomata (.*?)-->", re.DOTALL)
_NOT_XML = re.compile("[\0-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def write(machine: Machine[Any]) -> str:
    """JFLAP keeps neither alphabets, several starts, nor states' types; so a comment does."""
    original = json.dumps(json.loads(json_file.write(machine))).replace("--", "-\\u002d")
    declaration = '<?xml version="1.0" encoding="UTF-8" standalone="no"?>'
    return f"{declaration}\n{_xml(machine)}\n<!--pyautomata {original}-->\n"


def read(text: str) -> Machine[Any]:
    """The machine as JFLAP runs it. What probably surprises its author gets a warning."""
    m, doubts = _machine(_parsed(text))
    if comment := _ORIGINAL.match(text, max(0, text.rfind("<!--pyautomata "))):
        with suppress(AutomataError):  # then the file has been edited since we wrote it
            original = json_file.read(comment[1])
            if isinstance(original, (FSM, NFA)) and _machine(_parsed(_xml(original)))[0] == m:
                return original
    for doubt in dict.fromkeys(doubts):
        warnings.warn(doubt, stacklevel=4)
    return m


def _xml(machine: Machine[Any]) -> str:
    m = to_nfa(machine)
    name = labels(m.states)
    moves = [
        (name[q], a, name[r]) for q, a, r in [*m.transitions, *((q, "", r) for q, r in m.epsilons)]
    ]
    if odd := [a for _, a, _ in moves if _NOT_XML.match(a)]:
        raise AutomataError(f"XML cannot hold the symbol {odd[0]!r}; save as .json instead")
    starts = [name[q] for q in toList(m.starts)]
    start = starts[0] if len(starts) == 1 else fresh("start", set(name.values()))
    moves += [(start, "", q) for q in starts if q != start]
    places = _layout(start, list(name.values()), moves)
    number, finals = {q: str(i) for i, q in enumerate(places)}, {name[q] for q in m.finals}
    root = Element("structure")
    SubElement(root, "type").text = "fa"
    automaton = SubElement(root, "automaton")
    for q, (x, y) in places.items():
        state = SubElement(automaton, "state", id=number[q], name=q)
        SubElement(state, "x").text, SubElement(state, "y").text = f"{x}.0", f"{y}.0"
        state.extend([Element("initial")] * (q == start) + [Element("final")] * (q in finals))
    for q, a, r in moves:
        transition = SubElement(automaton, "transition")
        read = "[[-[]" if a == "[" else a  # JFLAP takes any [ to begin a range
        for tag, value in [("from", number[q]), ("to", number[r]), ("read", read)]:
            SubElement(transition, tag).text = value
    indent(root, "\t")
    return tostring(root, encoding="unicode").replace("\r", "&#13;")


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


def _machine(root: Element) -> tuple[NFA[str], list[str]]:
    kind = root.findtext("type", "").strip()
    if root.tag != "structure" or not kind:
        raise ParseError("not a JFLAP file: expected a <structure> with a <type>")
    if kind != "fa":
        raise ParseError(
            f"this JFLAP file is of type {kind[:40]!r}; only 'fa', a finite automaton, is read"
        )
    automaton = next(root.iter("automaton"), root)
    states, doubts = automaton.findall("state"), list[str]()
    name = _names(states)
    starts, finals = (
        [name[s.get("id", "").strip()] for s in states if s.find(tag) is not None]
        for tag in ("initial", "final")
    )
    if not starts:
        doubts.append("the machine has no initial state, so it accepts nothing")
    elif len(starts) > 1:
        doubts.append(f"the machine has {len(starts)} initial states, and all are kept")
    rules: list[tuple[str, str, str]] = []
    size = 0
    for i, transition in enumerate(automaton.findall("transition"), 1):
        ends = [transition.findtext(tag, "").strip() for tag in ("from", "to")]
        if unknown := [end for end in ends if end not in name]:
            raise ParseError(f"transition {i} names the id {unknown[0][:40]!r}, which no state has")
        words = _words(transition.findtext("read", ""), doubts)
        if (size := size + sum(map(len, words))) > MAX_TRANSITIONS:
            raise LimitError(f"the machine passes the limit of {MAX_TRANSITIONS:,} transitions")
        rules += [(name[ends[0]], word, name[ends[1]]) for word in words]
    alphabet = {a for _, word, _ in rules for a in word}
    return split_rules(FSM(name.values(), alphabet, rules, starts, finals)).machine, doubts


def _names(states: list[Element]) -> dict[str, str]:
    """A distinct name for each id."""
    names: dict[str, str] = {}
    taken: set[str] = set()
    for state in states:
        if not (number := state.get("id", "").strip()) or number in names:
            raise ParseError(f"each state needs an id of its own, and {number[:40]!r} is not one")
        name = state.get("name") or f"q{number}"
        names[number] = fresh(f"{name}#{number}", taken) if name in taken else name
        taken.add(names[number])
    return names


def _words(label: str, doubts: list[str]) -> list[str]:
    """What a transition may read."""
    if span := re.fullmatch(r"\[(.)-(.)\]", label, re.DOTALL):
        if span[2] < span[1]:
            doubts.append(f"the range {label!r} runs backwards, so it reads nothing")
        return list(map(chr, range(ord(span[1]), ord(span[2]) + 1)))
    if label != label.strip():
        doubts.append(f"the label {label[:40]!r} has a space in it, which is read as a symbol")
    elif len(label) > 1:
        doubts.append(
            f"the label {label[:40]!r} is read as {len(label)} symbols in a row, not as a choice"
        )
    elif label in ("ε", "ϵ", "λ", "Λ"):
        doubts.append(
            f"the label {label!r} is an ordinary symbol; an ε-transition has an empty label"
        )
    return [label]
