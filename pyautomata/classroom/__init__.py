"""A class's download goes in; points, reports and gradebooks come out.

`archives`, `layouts` and `submissions` find each student's files. `run` gives them to a function
that marks, and the verdicts make one `record`. All the rest is made from that record: `points`,
`overrides`, `mistakes`, `doubts`, `gradebooks` and the `reports`. Nothing here judges work.
"""
