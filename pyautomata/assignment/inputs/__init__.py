"""Making inputs for a function, from its types and from what it may be given.

Nothing here knows any one assignment. `signature.py` works out what each argument means,
`maker.py` draws inputs at random, and `scopes.py` lists all the small ones.
"""
