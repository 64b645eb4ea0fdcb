"""Refusing input whose steps would be too long to work out, let alone to read."""

from pyautomata.port.errors import LimitError

MAX_STAGE = 2_000_000
"""The most symbols and operators that all the regexes of one step may have together."""


def check_limit(count: int, *, limit: int, unit: str, method: str) -> None:
    """Raise a `LimitError` that names the method if `count` is over its limit."""
    if count > limit:
        raise LimitError(f"{method} has a limit of {limit:,} {unit}, and this has {count:,}")


def check_growth(size: int, limit: int = MAX_STAGE) -> None:
    """Raise a `LimitError` if one regex, or all those of one step, have grown past the limit."""
    if size > limit:
        raise LimitError(
            f"the working passes the limit of {limit:,} symbols and operators; elimination "
            "on a machine with fewer states gives the shortest regexes"
        )
