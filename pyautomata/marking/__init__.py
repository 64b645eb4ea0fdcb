"""From a class's download to its verdicts.

`archives` and `submissions` find each student's file, and `classroom` gives each to the
`checker`. Its `marker` runs the `trials` of each function, whose answers go to `judging`.
"""
