"""The tutorial's functions, each the twin of one in `reference_hs/tutorial9.hs`.

This package is for reading. In the tutorial's order: `reachability`, `machines`,
`examples`, `pruning`, `running`, `subsets`, `renaming`, `minimising`, `building`,
`thompson`, `boolean`, `regex`, `translation`, `pretty` and `laws`. The rest supply what
Haskell has built in (`values`, `show`, `errors`), and help with `display` and `validity`.

Transitions are plain lists, as in the Haskell, so each step of a machine reads all of them.
"""
