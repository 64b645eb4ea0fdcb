"""Marking a whole class: a download goes in, and points, reports and gradebooks come out.

`downloads` finds each student's files. `batch` hands them to a marking function, and the verdicts
are collected in one `record`, which `record_file` saves. The marker's `decisions` are applied to
that record, and the `reports` and `gradebooks` are made from it. Nothing in this package judges
whether work is right.
"""
