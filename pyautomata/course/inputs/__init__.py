"""The arguments that functions are tried on.

`generators` make them from `choices`, `kinds` ties each generator to a Haskell type, and
`search` finds the smallest, some random ones, and smaller versions of a bad one.
"""
