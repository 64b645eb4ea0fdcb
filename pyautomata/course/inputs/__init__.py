"""The inputs that tutorial 9 is marked on, which are kept in `stored/` with the model's answers.

They are made like those of any other assignment, but with more effort, by `make inputs`.
"""

from pyautomata.assignment.values import StepFunction

SUCCS = StepFunction(tuple((n, (n + 1) % 10) for n in range(10)))
"""The one step function that every student knows by name."""
