"""What can go wrong in running someone's file."""

from pyautomata.port.errors import AutomataError


class SetupError(AutomataError):
    """Something that the job needs is not installed."""


class LoadError(AutomataError):
    """The implementation does not compile or does not load."""


class Breakdown(Exception):
    """The process crashed, hung, or said something that is not a reply."""


class Crash(Breakdown):
    """The process ended without answering."""


class Hang(Breakdown):
    """The call did not finish in time, or used up its stack or heap."""
