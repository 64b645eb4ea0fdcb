"""Turns recorded steps into the JSON that the viewer plays. `browser/tracing/trace.ts` types it.

Most of a step is the same as in the one before. So each variable, and each level of the stack, is
listed once and then referred to by its number.
"""

import ast
from collections.abc import Iterator
from functools import cache
from itertools import pairwise
from typing import Any

from tutorial.site.engine.tracing.lighting import Captioned, Pictures
from tutorial.site.engine.tracing.listings import Listings
from tutorial.site.engine.tracing.narration import name_of, narrate
from tutorial.site.engine.tracing.probes import Comprehension, bound_names
from tutorial.site.engine.tracing.recorder import Call, Level, Step, Variables
from tutorial.site.engine.tracing.snapshots import Snapshot

_COUNTING = {"len", "range", "enumerate"}


class Playback:
    """Builds the JSON for one trace."""

    def __init__(self, listings: Listings, pictures: Pictures) -> None:
        self._listings, self._pictures = listings, pictures
        self._calls: dict[Call, int] = {}
        self._latest: dict[Call, Variables] = {}
        self._levels: dict[object, tuple[int, dict[str, Any]]] = {}
        self._variables: dict[object, tuple[int, dict[str, Any]]] = {}
        self._switches: dict[str, dict[str, bool]] = {}
        self._bindings = cache(_bindings)

    def of(self, steps: list[Step], printed: str) -> dict[str, Any]:
        """The whole trace."""
        ends = pairwise([0, *(step.printed for step in steps)])
        outputs = [printed[start:end] for start, end in ends]
        return {
            "steps": list(map(self._step, steps, outputs)),
            "printed": printed,
            "levels": [level for _, level in self._levels.values()],
            "variables": [variable for _, variable in self._variables.values()],
            "switches": self._switches,
            "listings": self._listings.shown,
            "pictures": [board.dot for board in self._pictures.boards],
        }

    def _step(self, step: Step, printed: str) -> dict[str, Any]:
        call, line, now = step.stack[-1]
        before, self._latest[call] = self._latest.get(call, {}), now
        changed = [name for name, value in now.items() if before.get(name) != value]
        stack, pictures = [], Captioned()
        for level in step.stack:
            pictures = self._pictures.of_call(level.call, pictures)
            stack.append(self._level(level, pictures))
        for name in before.keys() & changed:
            if switch := self._switches.get(_key(call, name)):
                switch["varies"] = True
        if step.machine and step.site.kind == "returned":
            pictures = self._pictures.of(step.machine, f"what {name_of(call)} returns") or pictures
        return {
            "stack": stack,
            "marked": self._listings.marked(step.site, line),
            "says": narrate(step, before, printed, self._listings.text_of),
            "changed": changed,
            "printed": step.printed,
            "pictures": pictures,
            "raised": step.site.kind == "raised",
        }

    def _level(self, level: Level, pictures: Captioned) -> int:
        call, line, values = level
        variables = [self._variable(call, name, x, pictures) for name, x in values.items()]
        for name, whole in self._unpacked(level):
            if self._lit(call, name, whole, pictures).get("kind") == "arrow":
                variables.append(self._variable(call, name, whole, pictures))
        key = call, line, tuple(variables)
        if key not in self._levels:
            listing, index = self._listings.find(line)
            self._levels[key] = (
                len(self._levels),
                {
                    "call": self._calls.setdefault(call, len(self._calls)),
                    "name": name_of(call),
                    "isComprehension": isinstance(call.node, Comprehension),
                    "listing": listing,
                    "line": self._listings.shown[listing]["first"] + index,
                    "variables": variables,
                },
            )
        return self._levels[key][0]

    def _unpacked(self, level: Level) -> Iterator[tuple[str, Snapshot]]:
        """After `for q, a, r in ts`, the three together name a transition."""
        for names in dict.fromkeys(tuple(names) for names, _ in self._bindings(level.call.node)):
            if len(names) > 1 and all(name in level.variables for name in names):
                texts = ", ".join(level.variables[name].text for name in names)
                yield ", ".join(names), Snapshot(f"({texts})", "")

    def _variable(self, call: Call, name: str, value: Snapshot, pictures: Captioned) -> int:
        key = call.node, name, value.text, value.type, tuple(pictures), value.members
        if key not in self._variables:
            lit = self._lit(call, name, value, pictures)
            shown = {"name": name, "key": _key(call, name), "text": value.text, "type": value.type}
            self._variables[key] = len(self._variables), shown | {"lit": lit or None}
            if lit and any(lit["groups"]):
                is_given = lit["kind"] == "arrows" and name in call.arguments
                counts = value.type == "int" and self._is_a_counter(call, name)
                switch = {"on": not (is_given or counts), "varies": False}
                self._switches.setdefault(_key(call, name), switch)
        return self._variables[key][0]

    def _lit(self, call: Call, name: str, value: Snapshot, pictures: Captioned) -> dict[str, Any]:
        """Two machines may both have a state 0. So with two, the code must say which it is from."""
        if len(pictures) > 1:
            sources = self._sources(call, name.partition(",")[0])
            pictures = [(caption, number) for caption, number in pictures if caption in sources]
        if len(pictures) != 1:
            return {}
        [(_, number)] = pictures
        lit = self._pictures.boards[number].lit_by(value)
        return lit | {"picture": number} if lit else {}

    def _is_a_counter(self, call: Call, name: str) -> bool:
        return bool(self._sources(call, name) & {*_COUNTING, "+="})

    def _sources(self, call: Call, name: str) -> set[str]:
        """The names in the expressions from which a variable gets its values."""
        return set().union(*(used for names, used in self._bindings(call.node) if name in names))


def _key(call: Call, name: str) -> str:
    """It is the same in every call of one function, so a variable that is switched off stays so."""
    return f"{call.node.lineno}:{call.node.col_offset}:{name}"


def _bindings(code: ast.AST) -> list[tuple[list[str], set[str]]]:
    """For each loop and assignment in a function's own scope, the names it sets and it reads."""
    found = []
    for node in ast.iter_child_nodes(code):
        match node:
            case ast.For(target, source) | ast.comprehension(target, source):
                found += _paired(target, source)
            case ast.Assign([target, *_], source):
                found += _paired(target, source)
            case ast.AugAssign(target):
                found.append((bound_names(target), {"+="}))
        if not isinstance(node, ast.expr | ast.FunctionDef):
            found += _bindings(node)
    return found


def _paired(target: ast.expr, source: ast.expr) -> list[tuple[list[str], set[str]]]:
    """In `for q, p in product(m.states, n.states)`, each name has a source of its own."""
    match target, source:
        case ast.Tuple(targets), ast.Tuple(parts) | ast.Call(ast.Name("product" | "zip"), parts):
            if len(targets) == len(parts):
                return [pair for each in map(_paired, targets, parts) for pair in each]
    return [(bound_names(target), {n.id for n in ast.walk(source) if isinstance(n, ast.Name)})]
