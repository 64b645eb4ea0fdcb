"""Measuring the checker with wrong answers that a program makes. `make mutants` runs this.

`python_mutants` and `haskell_mutants` make them, `longer_search` says which are wrong without the
checker's help, and `__main__` sets the two verdicts side by side.
"""
