"""Calling an implementation of the tutorial in another process, and judging what it says."""
