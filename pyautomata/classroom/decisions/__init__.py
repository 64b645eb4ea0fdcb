"""What the marker decided, kept so that it survives marking the class again.

A `decision` belongs to a student and an exercise, or to a mistake, and holds one of the
`fingerprints` of the work that it was made on. `applying` works out the points that follow, and
which decisions need another look. Decisions arrive from an `overrides_file`, from the earlier
record when `marking_again`, or from the `edited_fields` of a record that has no list of them.

The review page does the same work in `reports/pages/decisions.js`, and a test compares the two.
"""
