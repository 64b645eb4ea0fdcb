"""What the modules that declare arguments share."""

from argparse import ArgumentTypeError
from collections.abc import Callable
from typing import Any, TypeAlias

Command: TypeAlias = Callable[..., Callable[..., Any]]
"""Declares a command, and gives back its `add_argument`."""


def at_least(least: int) -> Callable[[str], int]:
    def number(text: str) -> int:
        if int(text) < least:
            raise ArgumentTypeError(f"must be at least {least}")
        return int(text)

    return number
