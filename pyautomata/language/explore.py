"""Walking a lazy automaton, within a limit on what is built."""

from typing import Any

from pyautomata.language.automata import Automaton, Table
from pyautomata.port.errors import LimitError

MAX_STATES = 500_000
CELLS_PER_STATE = 20


class Budget:
    """How much more may be built: states, and the cells of their rows and their members."""

    def __init__(self, max_states: int) -> None:
        self.max_states = max_states
        self.cells = CELLS_PER_STATE * max(max_states, MAX_STATES)

    def spend(self, cells: int, states: int = 0) -> None:
        """Use some more cells, with this many states built so far."""
        self.cells -= cells
        if states > self.max_states or self.cells < 0:
            what = "more states than" if self.cells >= 0 else "more memory than is allowed by"
            raise LimitError(
                f"the answer needs {what} the limit of {self.max_states:,} states; "
                "raise max_states (--max-states) to go further"
            )


def write_down(automaton: Automaton, budget: Budget) -> Table:
    """All the reachable states, as a table."""
    return crawl(automaton, budget)[0]


def crawl(automaton: Automaton, budget: Budget) -> tuple[Table, list[Any]]:
    """The table, and the state that each of its rows stands for."""
    states, rows = [automaton.start], []
    numbers = {states[0]: 0}
    moves, weight = automaton.moves, automaton.weight
    for state in states:
        rows.append(row := moves(state))
        cells = len(row) * (1 + weight(state) // 4)  # large states are slow as well
        for symbol, target in row.items():
            if (number := numbers.get(target)) is None:
                number = numbers[target] = len(states)
                states.append(target)
                cells += weight(target)
            row[symbol] = number
        budget.spend(cells, len(states))
    finals = {i for i, yes in enumerate(map(automaton.accepting, states)) if yes}
    return Table(rows, finals), states


def accepts_nothing(automaton: Automaton, budget: Budget) -> bool:
    """Depth first, which finds a long word without listing all the short ones."""
    todo = [automaton.start]
    seen = set(todo)
    while todo:
        if automaton.accepting(state := todo.pop()):
            return False
        cells = len(row := automaton.moves(state))
        for _, target in sorted(row.items(), reverse=True):
            if target not in seen:
                seen.add(target)
                todo.append(target)
                cells += automaton.weight(target)
        budget.spend(cells, len(seen))
    return True


def first_difference(left: Automaton, right: Automaton, budget: Budget) -> str | None:
    """The shortest, then alphabetically first, word that just one accepts. Hopcroft and Karp.

    Pairs of states are met in that order of their words. A pair is skipped if a chain of
    earlier pairs already joins its states. If a word z separated the skipped pair, z would
    separate one of the earlier pairs too, so skipping never loses the first difference.
    """
    # Union-find, in which a class is a list: empty if it is a root, else holding its parent.
    pairs: list[tuple[Any, Any, int, str]] = [(left.start, right.start, -1, "")]
    dead: list[Any] = []
    first: list[Any] = []
    lefts, rights = {None: dead, pairs[0][0]: first}, {None: dead, pairs[0][1]: first}
    for here, (p, q, _, _) in enumerate(pairs):
        if (p is not None and left.accepting(p)) != (q is not None and right.accepting(q)):
            return _word_to(here, pairs)
        ps, qs = {} if p is None else left.moves(p), {} if q is None else right.moves(q)
        cells = len(ps)
        for symbol in sorted(ps | qs):
            r, s = ps.get(symbol), qs.get(symbol)
            x, y = lefts.get(r), rights.get(s)
            if x is None or y is None:
                lefts[r] = rights[s] = x if x is not None else y if y is not None else []
                cells += left.weight(r) if x is None else 0
                cells += right.weight(s) if y is None else 0
            elif x is y or (x := _root(x)) is (y := _root(y)):
                continue
            else:
                x.append(y)
            pairs.append((r, s, here, symbol))
        budget.spend(cells, len(pairs))
    return None


def _root(node: list[Any]) -> list[Any]:
    while node:
        if node[0]:
            node[0] = node[0][0]  # halve the path for next time
        node = node[0]
    return node


def _word_to(here: int, pairs: list[tuple[Any, Any, int, str]]) -> str:
    symbols = []
    while here > 0:
        _, _, here, symbol = pairs[here]
        symbols.append(symbol)
    return "".join(reversed(symbols))
