"""The errors that pyautomata raises for bad input."""


class AutomataError(ValueError):
    """Bad input of any kind. The message names the cause."""

    keeps_lines = False
    """Whether the message is a list of faults, which should not be joined into one line."""


class PreconditionError(AutomataError):
    """A function was given a machine that it does not work on."""


class LimitError(AutomataError):
    """The input is too large or too deep. The message names the limit."""


class ParseError(AutomataError):
    """Text or a file could not be read. The message says where."""
