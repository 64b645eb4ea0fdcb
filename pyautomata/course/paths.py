"""The paths that put a state into a function's result.

Each exercise that returns states asks for the ends of some paths from the states that it is given.
They differ only in which paths count, and the catalogue says that with a `Counting`.
"""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any, Literal, TypeAlias

from pyautomata.port.machines import NFA, Trans
from pyautomata.port.values import toList

Counting: TypeAlias = Literal["any path", "one arrow", "one symbol"]
"""With "one symbol", a path may have ε-transitions on both sides of the call's symbol."""


@dataclass(frozen=True)
class Path:
    """A state, and the arrows that are followed from it. An ε-transition's symbol is ""."""

    start: Any
    arrows: tuple[Trans[Any], ...] = ()

    @property
    def end(self) -> Any:
        return self.arrows[-1][2] if self.arrows else self.start

    @property
    def word(self) -> str:
        """The symbols that it reads."""
        return "".join(a for _, a, _ in self.arrows)

    def reversed(self) -> "Path":
        """The same path, with every arrow turned round."""
        return Path(self.end, tuple((r, a, q) for q, a, r in reversed(self.arrows)))


def arrows_of(m: NFA[Any]) -> list[Trans[Any]]:
    """The transitions, and the ε-transitions with "" as their symbol."""
    return [*m.transitions, *((q, "", r) for q, r in m.epsilons)]


def shortest_paths(
    arrows: Iterable[Trans[Any]], starts: Iterable[Any], counting: Counting, symbol: str = ""
) -> dict[Any, Path]:
    """For each state at which a path that counts can end, a shortest such path.

    >>> found = shortest_paths([(0, "", 1), (1, "a", 2), (2, "a", 3)], {0}, "one symbol", "a")
    >>> {end: path.arrows for end, path in found.items()}
    {2: ((0, '', 1), (1, 'a', 2))}
    """
    exits = defaultdict(list)
    for q, a, r in arrows:
        exits[q].append((a, r))
    # A path that counts has so many steps, where an ε-transition may be no step at all.
    wanted = 0 if counting == "any path" else 1
    found = {(q, 0): Path(q) for q in toList(starts)}
    for q, steps in (queue := list(found)):
        for a, r in exits[q]:
            if counting == "one symbol" and a not in ("", symbol):
                continue
            is_step = counting == "one arrow" or (counting == "one symbol" and a == symbol)
            place = r, steps + is_step
            if place[1] <= wanted and place not in found:
                so_far = found[q, steps]
                found[place] = Path(so_far.start, (*so_far.arrows, (q, a, r)))
                queue.append(place)
    return {q: path for (q, steps), path in found.items() if steps == wanted}
