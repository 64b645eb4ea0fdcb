"""Which chapter of the tutorial teaches each exercise."""

_LAST_EXERCISES = {
    3: "01-reachability",
    7: "02-machines",
    10: "03-epsilon",
    12: "04-subsets",
    14: "05-minimising",
    18: "06-thompson",
    19: "07-boolean",
    20: "08-regexes",
}


def chapter_of(exercise: int) -> tuple[int, str]:
    """The chapter's number and its file. Past the last exercise, it is the next one to read.

    >>> chapter_of(9)
    (3, 'tutorial/03-epsilon.md')
    """
    teaching = (name for last, name in _LAST_EXERCISES.items() if exercise <= last)
    name = next(teaching, "09-back-to-regexes")
    return int(name[:2]), f"tutorial/{name}.md"
