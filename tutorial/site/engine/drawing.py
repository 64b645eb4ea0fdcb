"""Turns text into a drawing for `browser/drawing/`, and a drawing into a run or a file."""

import re
from base64 import b64decode
from contextlib import suppress
from dataclasses import replace
from typing import Any, TypedDict

from pyautomata.formats import documents, jflap, json_file, svg_file
from pyautomata.formats.appearance import Appearance
from pyautomata.formats.files import Contents, read_in_dialect, read_text
from pyautomata.formats.pictures import MAX_ARROWS, MAX_STATES, draw
from pyautomata.language.dialect import Dialect
from pyautomata.language.language import Language
from pyautomata.port.display import labels
from pyautomata.port.errors import AutomataError, LimitError
from pyautomata.port.machines import FSM, NFA, Machine, asFSM, to_nfa
from pyautomata.port.pretty import pretty
from pyautomata.port.regex import Regex
from pyautomata.wording import natural_order
from tutorial.site.engine import result_blocks, typed_texts
from tutorial.site.engine.drawing_positions import PIXELS_PER_CENTIMETRE, Places, in_pixels, placed
from tutorial.site.engine.typed_texts import Given
from tutorial.site.engine.word_stepper import run_word

Positions = list[tuple[str, float, float]]


class State(TypedDict):
    name: str
    x: float
    y: float
    start: bool
    final: bool


class Arrow(TypedDict):
    """All the transitions from one state to another. States are numbered by their place."""

    source: int
    target: int
    symbols: list[str]
    """The empty string stands for ε."""


class Drawing(TypedDict):
    states: list[State]
    arrows: list[Arrow]
    alphabet: list[str]


def read_drawing(given: Given, positions: Positions) -> dict[str, Any]:
    """The drawing of the first text, in which the states that have `positions` stay there.

    A regex is drawn as its minimal DFA.
    """
    if given["first"].strip():
        contents = typed_texts.read(given["first"], given)
    else:
        contents = Contents(FSM([], "", [], [], []), (), "table")
    m: Machine[Any]
    if isinstance(contents.value, Regex):
        alphabet = typed_texts.page_alphabet(given)
        language = Language(contents.value, alphabet, max_states=result_blocks.MAX_STATES)
        m, known = language.minimal(), {}
        m = replace(m, alphabet=frozenset(a for _, a, _ in m.transitions))
    else:
        m, known = contents.value, {q: complex(x, y) for q, x, y in positions}
        if contents.appearance.positions.keys() - known.keys():
            known = _own_places(contents)
    m = replace(m, alphabet=m.alphabet.union(typed_texts.dialect(given).alphabet or ()))
    return {
        "drawing": _drawing(m, known, given["first"]),
        "regex": isinstance(contents.value, Regex),
        "warnings": contents.warnings,
    }


def open_file(name: str, data: str, given: Given) -> dict[str, Any]:
    """Turn a file, whose bytes are in base 64, into text for the editor and any positions.

    The text is a regex or a table if that reads back as the same value, and otherwise JSON.
    """
    contents = read_in_dialect(b64decode(data), name, typed_texts.dialect(given))
    value, text = contents.value, json_file.write(contents.value)
    with suppress(AutomataError):
        plain = pretty(value) if isinstance(value, Regex) else str(value)
        if _outline(typed_texts.read(plain, given).value) == _outline(value):
            text = plain
    positions = [(q, z.real, z.imag) for q, z in _own_places(contents).items()]
    return {"text": text, "positions": positions, "warnings": contents.warnings}


def trace_drawing(drawing: Drawing, word: str) -> list[dict[str, Any]]:
    """The steps of a word, with the states numbered as they are in the drawing."""
    return run_word(_machine(drawing, list(range(len(drawing["states"])))), word)


def save_drawing(drawing: Drawing, extension: str, picture: str) -> str:
    """The text of a `.jff`, `.json`, `.tex` or `.svg` file. `picture` is the drawing as SVG.

    It is an error if the file would not be read back as the same machine.
    """
    m = _machine(drawing, [state["name"] for state in drawing["states"]])
    layout = Appearance({state["name"]: (state["x"], state["y"]) for state in drawing["states"]})
    match extension:
        case ".jff":
            text = jflap.write(m, layout)
        case ".json":
            text = json_file.write(m, layout)
        case ".svg":
            text = svg_file.write(picture, m, layout)
        case _:
            text = _latex(m, layout)
    with suppress(AutomataError):
        again = read_text(text, extension, dialect=Dialect.of(None, m.alphabet))
        # LaTeX may respell a name, as ∅ for {}. It lists the states in the order of `labels`.
        respelt = dict(zip(again.appearance.positions, labels(m.states), strict=False))
        if _outline(again.value, respelt if extension == ".tex" else None) == _outline(m):
            return text
    raise AutomataError(f"a {extension} file cannot hold this machine exactly; save it as JSON")


def _latex(m: Machine[str], layout: Appearance) -> str:
    if not m.starts:
        raise AutomataError("TikZ needs a start state; choose a state, and press Start")
    unit = PIXELS_PER_CENTIMETRE
    centimetres = {q: (x / unit, y / unit) for q, (x, y) in layout.positions.items()}
    return documents.latex_around(draw(m).tikz(centimetres))


def _drawing(machine: Machine[Any], known: Places, text: str) -> Drawing:
    m = to_nfa(machine)
    name = labels(m.states)
    symbols: dict[tuple[str, str], set[str]] = {}
    for q, a, r in [*m.transitions, *((q, "", r) for q, r in m.epsilons)]:
        symbols.setdefault((name[q], name[r]), set()).add(a)
    if len(name) > MAX_STATES or len(symbols) > MAX_ARROWS:
        raise LimitError(f"a drawing has at most {MAX_STATES} states and {MAX_ARROWS} arrows")
    names = _in_typed_order(list(name.values()), text)
    starts, finals = {name[q] for q in m.starts}, {name[q] for q in m.finals}
    at = placed(names, symbols, [q for q in names if q in starts], known)
    return Drawing(
        states=[
            State(
                name=q,
                x=round(at[q].real),
                y=round(at[q].imag),
                start=q in starts,
                final=q in finals,
            )
            for q in names
        ],
        arrows=[
            Arrow(source=names.index(q), target=names.index(r), symbols=sorted(symbols[q, r]))
            for q, r in symbols
        ],
        alphabet=sorted(m.alphabet),
    )


def _machine(drawing: Drawing, states: list[Any]) -> Machine[Any]:
    """The machine that is drawn, with `states` for its states, in order."""
    moves = [
        (states[arrow["source"]], a, states[arrow["target"]])
        for arrow in drawing["arrows"]
        for a in arrow["symbols"]
    ]
    drawn = list(zip(states, drawing["states"], strict=True))
    m = NFA(
        states,
        {*drawing["alphabet"], *(a for _, a, _ in moves if a)},
        [(q, a, r) for q, a, r in moves if a],
        [(q, r) for q, a, r in moves if not a],
        [q for q, state in drawn if state["start"]],
        [q for q, state in drawn if state["final"]],
    )
    return m if m.epsilons else asFSM(m)


def _in_typed_order(names: list[str], text: str) -> list[str]:
    """The names in the order of a table's rows, so that an edit to the drawing keeps that order."""

    def row(name: str) -> float:
        found = re.search(rf"(?m)^[-–>→* \t]*+{re.escape(name)}(?!\S)", text.partition("\n")[2])
        return found.start() if found else len(text)

    return sorted(sorted(names, key=natural_order), key=row)


def _own_places(contents: Contents) -> Places:
    positions = contents.appearance.positions
    return in_pixels(positions) if len(positions) <= MAX_STATES else {}


def _outline(x: Machine[Any] | Regex, new_names: dict[str, str] | None = None) -> object:
    """A form for comparison, which ignores the order of transitions and the types of states."""
    if isinstance(x, Regex):
        return x
    m = to_nfa(x)
    name = {q: (new_names or {}).get(text, text) for q, text in labels(m.states).items()}
    moves = {(name[q], a, name[r]) for q, a, r in m.transitions}
    moves |= {(name[q], "", name[r]) for q, r in m.epsilons}
    return moves, [{name[q] for q in states} for states in (m.states, m.starts, m.finals)]
