"""Making inputs for a function, from its types and from what it may be given.

Nothing here knows any one assignment, and nothing here runs a program.

- `signature.py` works out what each argument means.
- `maker.py` draws an input at random. It sets up a `scene.py` of `machines.py` and
  `state_names.py`, and takes the `arguments.py` from that.
- `scopes.py` lists all the small inputs, `nestings.py` every pair of regex operators, and
  `large.py` a few machines of set `shapes.py`. `hinted.py` aims at the constants in a program.
- `selection.py` chooses among inputs, with the help of `sensitivity.py` and `triviality.py`.
"""
