"""Calling someone's Python or Haskell. Nothing here knows an exercise.

A `subject` answers calls. A `remote` one does so from a `process` under some `isolation`:
`haskell` in GHCi, and `python` in a `worker`. A `local` one runs Python in this process.
"""
