"""Running implementations of the tutorial in other processes, and judging what they answer.

`catalogue` declares every function, with its `laws` and the `inputs` that it takes. `runners`
call a file in either language, and `sources` read and write such files as text. On those,
`parity` compares two implementations and `marking` gives verdicts on one. Both ask `errata`
whether the course's own mistakes explain an answer. `reports` print the verdicts.
"""
