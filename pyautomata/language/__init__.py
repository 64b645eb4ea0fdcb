"""Regex text, and fast exact answers about languages. Use this, not the port, for large input.

Text goes through `tokens` and `parser` to a `Regex`. `compiler` turns a regex or a machine
into one of the lazy `automata`, most often one of the `subsets` of an NFA. `explore` walks
those, `minimise` shrinks the tables that result, and `words` lists and counts.
"""
