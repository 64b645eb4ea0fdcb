"""Where TikZ puts a node, nearly enough to draw the machine as its author saw it."""

import math
import re
from collections.abc import Mapping

from pyautomata.formats.appearance import Point
from pyautomata.formats.tikz_options import Option

_LENGTH = r"\s*([-+]?(?:\d{1,6}(?:\.\d*)?|\.\d+))\s*+(cm|mm|pt|in|em|ex)?\s*+"
_CENTIMETRES = {"cm": 1, "mm": 0.1, "pt": 0.035, "in": 2.54, "em": 0.35, "ex": 0.15}
_STATE_WIDTH = 0.9
_DIRECTION = re.compile(r"(above|below)? ?(left|right)?( of)?")


def position(at: str, options: list[Option], placed: Mapping[str, Point]) -> Point | None:
    """A node's place in centimetres, with y downwards, or `None` if it needs calculations.

    `at` is the coordinate after the word `at`, if there is one.

    >>> position("", [Option("node distance", "2cm"), Option("right of", "p")], {"p": (1, 1)})
    (3.0, 1.0)
    """
    settings = dict(options)
    point = _coordinate(at or (settings.get("at") or "0,0").strip("()"), placed)
    for key, value in options:
        if value and (direction := _DIRECTION.fullmatch(key)):
            point = _beside(direction, value, settings, placed)
    if point is None:
        return None
    right, up = (_lengths(settings.get(key)) or [0] for key in ("xshift", "yshift"))
    return point[0] + right[0], point[1] - up[0]


def _coordinate(text: str, placed: Mapping[str, Point]) -> Point | None:
    if re.fullmatch(f"{_LENGTH},{_LENGTH}", text):
        x, y = _lengths(text)
        return x, -y
    if re.fullmatch(f"{_LENGTH}:{_LENGTH}", text):
        degrees, radius = _lengths(text)
        return radius * math.cos(math.radians(degrees)), -radius * math.sin(math.radians(degrees))
    return placed.get(text)


def _beside(
    direction: re.Match[str],
    value: str,
    settings: dict[str, str | None],
    placed: Mapping[str, Point],
) -> Point | None:
    """The place for `right of=p`, or for the `positioning` library's `right=2cm of p`."""
    vertical, horizontal, old_style = direction.groups()
    distance, _, name = ("", "", value) if old_style else f" {value}".partition(" of ")
    if (origin := placed.get(name.strip())) is None:
        return None
    gaps = _lengths(distance) or _lengths(settings.get("node distance")) or [1]
    if old_style:  # between centres, along the diagonal if there is one
        gaps = [gaps[0] / math.sqrt(2) if vertical and horizontal else gaps[0]]
    elif "on grid" not in settings:  # between borders
        gaps = [gap + _STATE_WIDTH for gap in gaps]
    sign = {"above": -1, "below": 1, "left": -1, "right": 1, None: 0}
    return origin[0] + sign[horizontal] * gaps[-1], origin[1] + sign[vertical] * gaps[0]


def _lengths(text: str | None) -> list[float]:
    return [float(n) * _CENTIMETRES[unit or "cm"] for n, unit in re.findall(_LENGTH, text or "")]
