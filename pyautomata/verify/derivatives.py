"""Another name for `pyautomata.methods.derivatives`, which released programs may use."""

from pyautomata.methods.derivatives import derivative, matches, nullable

__all__ = ["derivative", "matches", "nullable"]
