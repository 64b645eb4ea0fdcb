"""Naming the states that a method adds to a machine."""

from collections.abc import Container


def unused_name(name: str, taken: Container[object]) -> str:
    """A name for a new state, with primes added until it is not taken."""
    while name in taken:
        name += "'"
    return name
