"""From an assignment and one program to its verdicts. Nothing here knows a course or a language.

`checker` runs a file in another process, and `in_process` runs it in this one. Either hands it to
`whole_file`. From there, `trials` tries each function on its inputs, `judging` says what is wrong
with one reply, and `blame` finds by experiment whose fault that is.
"""
