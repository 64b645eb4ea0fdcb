"""An estimate of how much work Graphviz's `dot` would do to lay out a diagram.

`dot` puts the states in columns, so that most arrows point forwards, and then steers each arrow
through every column that it passes. Its time grows quickly with the number of those passings, and
hardly at all with the number of states. Counting them gives the same answer on every computer.
"""

from collections import defaultdict
from collections.abc import Collection, Iterable


def columns_passed(arrows: Collection[tuple[int, int]], starts: Iterable[int]) -> int:
    """The total length of the arrows, in columns.

    >>> columns_passed([(0, 1), (1, 2), (2, 3)], [0])
    3
    >>> columns_passed([(0, 1), (1, 2), (2, 3), (3, 0)], [0])
    6
    """
    place = {q: i for i, q in enumerate(_left_to_right(arrows, starts))}
    forwards = sorted(sorted([place[q], place[r]]) for q, r in arrows if q != r)
    column = [0] * len(place)
    for left, right in forwards:
        column[right] = max(column[right], column[left] + 1)
    return sum(column[right] - column[left] for left, right in forwards)


def _left_to_right(arrows: Collection[tuple[int, int]], starts: Iterable[int]) -> list[int]:
    """The states in reverse postorder. `dot` breaks cycles by the same depth-first search."""
    targets = defaultdict(list)
    for q, r in sorted(arrows):
        targets[q].append(r)
    seen: set[int] = set()
    finished: list[int] = []

    def visit(q: int) -> None:
        if q not in seen:
            seen.add(q)
            for r in targets[q]:
                visit(r)
            finished.append(q)

    for q in [*starts, *targets]:
        visit(q)
    return finished[::-1]
