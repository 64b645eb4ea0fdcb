"""Tutorial 9's model solution in Python, which is the port. Marking loads this as a file."""

from pyautomata import *  # noqa: F403
