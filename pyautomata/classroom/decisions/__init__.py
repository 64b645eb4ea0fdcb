"""The marker's decisions, such as points and comments, which survive marking the class again.

`decision` defines one, `fingerprints` ties it to the work that it was made on, and `applying` works
out its effect on the marks. Decisions are read from a CSV file by `overrides_file`, and carried
over from an earlier record by `marking_again`.
"""
