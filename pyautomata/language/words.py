"""Listing and counting the words of a minimal table, in which every state is live."""

from collections import Counter
from collections.abc import Iterator
from graphlib import CycleError, TopologicalSorter

from pyautomata.language.automata import Table
from pyautomata.language.explore import Budget


def is_finite(table: Table) -> bool:
    """Whether there is no cycle."""
    try:
        TopologicalSorter({q: row.values() for q, row in enumerate(table.rows)}).prepare()
    except CycleError:
        return False
    return True


def count(table: Table, length: int) -> int:
    """How many words have this length."""
    paths = Counter({table.start: 1})
    for _ in range(length):
        before, paths = paths, Counter()
        for q, n in before.items():
            for r in table.rows[q].values():
                paths[r] += n
        if not paths:
            break
    return sum(paths[q] for q in table.finals)


def words(table: Table, budget: Budget) -> Iterator[str]:
    """Shortest first, then alphabetically."""
    sources: list[set[int]] = [set() for _ in table.rows]
    for q, row in enumerate(table.rows):
        for r in row.values():
            sources[r].add(q)
    finishing = [table.finals]  # item n holds the states that accept a word of length n
    while finishing[-1]:
        if table.start in finishing[-1]:
            yield from _of_one_length(table, finishing)
        finishing.append({q for r in finishing[-1] for q in sources[r]})
        budget.cells -= len(finishing[-1])
        if budget.cells < 0:
            raise budget.exceeded()


def _of_one_length(table: Table, finishing: list[set[int]]) -> Iterator[str]:
    """Depth first, entering only states that can finish in time, so that no search is wasted."""
    length = len(finishing) - 1
    spelled, todo = [""] * (length + 1), [(0, "", table.start)]
    while todo:
        read, spelled[read], q = todo.pop()
        if read == length:
            yield "".join(spelled)
        else:
            useful = finishing[length - read - 1]
            todo += [(read + 1, a, r) for a, r in reversed(table.rows[q].items()) if r in useful]
