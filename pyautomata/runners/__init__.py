"""Calling an implementation that is not to be trusted.

A `subject` answers calls. A `remote` one does so from a `process` under some `isolation`:
`haskell` in GHCi, and `python` in a `worker`.
"""
