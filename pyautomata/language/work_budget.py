"""Limits on the states, memory and work that one operation on a `Language` may use.

Work is counted, not timed, so that a question is answered or refused alike on every machine.
A step of work is about one operation on a dict or a set.
"""

from pyautomata.port.errors import LimitError

MAX_STATES = 500_000
CELLS_PER_STATE = 20
STEPS_PER_STATE = 160
STEPS_PER_SYMBOL = 500
"""What each symbol of a word adds to the work allowed for running it."""


class Budget:
    """What an operation may still use. Running out raises a `LimitError`.

    Memory is counted in cells: one for each transition, and one for each member of a state.
    """

    def __init__(self, max_states: int) -> None:
        self.max_states = max_states
        self.cells = CELLS_PER_STATE * max(max_states, MAX_STATES)
        self.renew_steps()

    def renew_steps(self) -> None:
        """Reset the allowance of work, as is done for each item of an endless iterator."""
        self.steps = STEPS_PER_STATE * max(self.max_states, MAX_STATES)

    def work(self, steps: int) -> None:
        """Charge for some steps of work."""
        self.steps -= steps
        if self.steps < 0:
            raise self._refusal("more work than is allowed by")

    def spend(self, cells: int, states: int = 0) -> None:
        """Charge for some cells of memory, and check the number of `states` built so far."""
        self.cells -= cells
        if self.cells < 0:
            raise self._refusal("more memory than is allowed by")
        if states > self.max_states:
            raise self._refusal("more states than")

    def _refusal(self, what: str) -> LimitError:
        return LimitError(
            f"the answer needs {what} the limit of {self.max_states:,} states",
            parameter="max_states",
        )
