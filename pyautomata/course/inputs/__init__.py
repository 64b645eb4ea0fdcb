"""The arguments that functions are tried on.

`kinds` names them, and `drawing` has a Hypothesis strategy for each. Conformance draws from those
as it runs. Marking reads a `corpus` instead, which `choosing` has drawn from them once.
"""
