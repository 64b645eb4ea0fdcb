"""Marking "give a DFA or a regex for this language". No code is run, and all of it is pure Python.

`sheet` reads the teacher's `questions`. `owners` and `matching` say whose answer to what each
file is. `judging` gives one of the `answers` its verdict, from its language and its `form`, and
the `feedback` on a wrong one comes from `runs`, `slips` and `repairs`.
"""
