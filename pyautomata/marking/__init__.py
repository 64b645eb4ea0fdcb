"""From one submission to its verdicts. What each exercise asks is in `course`, not here.

The `checker` loads a file in another process, and `live` in this one. Either gives it to a
`marker`, which runs the `trials` of each function and finds by experiment whose fault each is.
"""
