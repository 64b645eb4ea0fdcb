"""Cells that ask where an NFA can get to, and the paths that show why a set is right or wrong."""

from collections.abc import Iterator

from pyautomata.port.display import label
from pyautomata.port.machines import NFA
from pyautomata.sheets.state_sets import StateSet
from pyautomata.wording import listed
from tutorial.site.engine.by_hand.reading import read_set
from tutorial.site.engine.by_hand.worksheet import (
    Arrow,
    Cell,
    Keypad,
    Mistake,
    Note,
    Worksheet,
    note,
    path_text,
)


class Move:
    """From `sources`, read `symbol` and then follow ε-arrows. For "ε", just follow ε-arrows."""

    def __init__(self, m: NFA[str], sources: StateSet, symbol: str) -> None:
        self.states, self.sources, self.symbol = m.states, sources, symbol
        self.arrows: list[Arrow] = [*m.transitions, *((p, "ε", q) for p, q in m.epsilons)]
        self.paths: dict[str, list[Arrow]] = {}
        """A shortest path to each state that is reached, shortest first."""
        if symbol == "ε":
            found: list[tuple[str, list[Arrow]]] = [(q, []) for q in sorted(sources)]
        else:
            found = [(q, [(p, a, q)]) for p, a, q in self.arrows if p in sources and a == symbol]
        for q, path in found:
            if q not in self.paths:
                self.paths[q] = path
                found += [(r, [*path, (p, a, r)]) for p, a, r in self.arrows if (p, a) == (q, "ε")]

    def cell(self, sheet: Worksheet, key: str, name: str, prompt: str, wanted: StateSet) -> Cell:
        """The cell that asks for the set that is reached, which is `wanted`."""

        def check(text: str) -> Mistake | None:
            given = read_set(text, self.states)
            if wanted - given:
                return self._missing(next(q for q in self.paths if q not in given))
            return self._extra(min(given - wanted)) if given - wanted else None

        keypad = Keypad("members", sorted(self.states), whole=["{}"], brackets="{}")
        question = note(prompt, self.sources)
        return sheet.checked(Cell(key, name, keypad, question, label(wanted), self._why()), check)

    def _why(self) -> Note:
        paths = [path for path in self.paths.values() if path]
        longest = [p for p in paths if not any(other[:-1] == p for other in paths)]
        if longest:
            text = f"Follow {listed(map(path_text, longest))}."
        elif self.sources:
            text = f"No {self.symbol}-arrow leaves {label(self.sources)}."
        else:
            text = "From no states, nothing can be reached."
        if self.symbol == "ε":
            text = f"You are at {listed(sorted(self.sources))} without moving. {text}"
        return note(text, self.paths, (arrow for path in paths for arrow in path))

    def _missing(self, q: str) -> Mistake:
        path = self.paths[q]
        if not path:
            return Mistake(
                note("A state is missing. Where can you be without moving at all?", self.sources),
                note(f"{q} is missing: a closure includes the state that it begins from.", [q]),
            )
        last, a, _ = path[-1]
        nudge = f"A state is missing. Look again at the {a}-arrows that leave {last}."
        return Mistake(
            note(nudge, [last], path[:-1]),
            note(f"{q} is missing: {path_text(path)}.", [q], path),
        )

    def _extra(self, q: str) -> Mistake:
        if not self.sources:
            reason = note(f"{q} does not belong: from no states, nothing can be reached.", [q])
            return Mistake(note("This row has no states. Which arrows can leave it?"), reason)
        way = "only ε-arrows" if self.symbol == "ε" else f"{self.symbol} and then only ε-arrows"
        reason_text = f"{q} does not belong: no path from {label(self.sources)} to it has {way}."
        advice, cause, arrows = next(self._likely_causes(q))
        return Mistake(
            note(f"A state does not belong. {advice}", self.sources),
            note(f"{reason_text} {cause}".strip(), [q], arrows),
        )

    def _likely_causes(self, q: str) -> Iterator[tuple[str, str, list[Arrow]]]:
        """How the reader may have come to include q: some advice, the fact, and its arrow."""
        if q in self.sources:
            yield "A lamp goes dark unless an arrow lights it again.", "", []
        for arrow in self.arrows:
            p, a, r = arrow
            text = path_text([arrow])
            fits_reversed = r in self.paths if a == "ε" else a == self.symbol and r in self.sources
            if r == q and p in self.sources and a != self.symbol:
                yield "Check each arrow's label.", f"{text} has another label.", [arrow]
            elif r == q and p in self.paths and self.symbol == "ε":
                yield (
                    "Have you followed an arrow that reads a symbol?",
                    f"{text} reads {a}.",
                    [arrow],
                )
            elif r == q and p in self.paths:
                advice = "Have you followed an arrow that reads one symbol too many?"
                yield advice, f"{text} would read one symbol too many.", [arrow]
            elif p == q and fits_reversed:
                yield "Check which way each arrow points.", f"{text} points away from it.", [arrow]
        yield "Can you trace a path to each state that you gave?", "", []
