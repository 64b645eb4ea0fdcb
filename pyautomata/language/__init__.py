"""Parsing regex text, and answering questions about regular languages quickly and exactly.

Use this package, rather than the port, for large input. The class `Language` is the way in.

To parse, `latex`, `lookalikes` and `textbook_notation` rewrite the text in standard notation, and
`tokens` and `parser` turn that into a `Regex`. `compiler` turns a regex or a machine into a DFA
whose states are built on demand (`lazy_dfa` and `lazy_subsets`). `comparison`, `minimise` and
`enumeration` answer questions about such a DFA, within a `work_budget`.
"""
