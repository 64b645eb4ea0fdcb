"""Calling someone's Python or Haskell. Nothing here knows an exercise or a course.

A `subject` is a loaded program that answers calls, and `languages` says how to make one for each
language. The folders `haskell` and `python` have the details, and both use `processes` to run code
in a child process under limits. `model` asks the model solution in the same way.
"""
