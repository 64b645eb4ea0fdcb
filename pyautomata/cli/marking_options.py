"""The options that the marking commands share: which exercises, how strictly, and their points."""

import re
from argparse import ArgumentParser, ArgumentTypeError


def add_marking_options(parser: ArgumentParser) -> None:
    """Add the options that choose the exercises and say how they are judged."""
    parser.add_argument(
        "--exercise",
        type=_exercises,
        action="extend",
        metavar="N",
        help="just these: 12, 1-19, 3,5 or reach; may be repeated",
    )
    parser.add_argument(
        "--strict",
        dest="lenient",
        action="store_const",
        const=False,
        help="excuse no mistake of the handout's, even on the course's template",
    )
    parser.add_argument(
        "--lenient",
        action="store_const",
        const=True,
        help="excuse the handout's mistakes in every file",
    )
    parser.add_argument(
        "--seed", type=int, default=0, metavar="N", help="chooses the generated inputs (0)"
    )


def add_points_option(parser: ArgumentParser) -> None:
    """Add `--points`, which sets what exercises are worth."""
    parser.add_argument(
        "--points",
        type=_exercise_points,
        action="extend",
        default=[],
        metavar="N=P,...",
        help="what exercises are worth, if not 1: 12=3,20=0",
    )


def _exercises(text: str) -> list[int | str]:
    """Numbers, and names, which are looked up once the assignment or the sheet is known.

    >>> _exercises("1-3, 7, eClose")
    [1, 2, 3, 7, 'eClose']
    """
    chosen: list[int | str] = []
    for part in text.split(","):
        found = re.fullmatch(r"\s*(\d{1,4})\s*(?:[-–]\s*(\d{1,4})\s*)?", part)
        if found and (span := range(int(found[1]), int(found[2] or found[1]) + 1)):
            chosen += span
        elif any(map(str.isalpha, part)):
            chosen.append(part.strip())
        else:
            raise ArgumentTypeError(f"{part!r} is not a number, or a range such as 1-19")
    return chosen


def _exercise_points(text: str) -> list[tuple[str, float]]:
    """
    >>> _exercise_points("12=3, q3a=0.5")
    [('12', 3), ('q3a', 0.5)]
    """
    worths = []
    for part in text.split(","):
        if not (found := re.fullmatch(r"\s*([^=]+?)\s*=\s*(\d{1,6}(\.\d*)?|\.\d+)\s*", part)):
            raise ArgumentTypeError(f"{part!r} is not an exercise and its points, such as 12=1.5")
        worth = float(found[2])
        worths.append((found[1], int(worth) if worth.is_integer() else worth))
    return worths
