"""The arguments that functions are tried on.

`kinds` names them, and `drawing` has a Hypothesis strategy for each. Conformance draws from those
as it runs. Marking reads a `corpus` instead, which `choosing` has drawn from them once. It adds a
few `by_design`, and a few are `fed_back` from the answers of the function that is being marked.
"""
