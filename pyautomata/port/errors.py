"""The errors that pyautomata raises for bad input."""


class AutomataError(ValueError):
    """Bad input of any kind. The message names the cause."""

    keeps_lines = False
    """Whether the message is a list of faults, which should not be joined into one line."""


class PreconditionError(AutomataError):
    """A function was given a machine that it does not work on."""


class LimitError(AutomataError):
    """The input is too large or too deep. The message names the limit."""

    def __init__(self, reason: str, parameter: str = "") -> None:
        """If a caller can raise the limit, `parameter` is the name of the argument that does."""
        super().__init__(f"{reason}; raise {parameter} to go further" if parameter else reason)
        self.reason, self.parameter = reason, parameter

    def for_command_line(self) -> str:
        """The message with the parameter written as a flag. A web page shows only `reason`."""
        flag = "--" + self.parameter.replace("_", "-")
        return str(LimitError(self.reason, flag)) if self.parameter else self.reason


class ParseError(AutomataError):
    """Text or a file could not be read. The message says where."""
