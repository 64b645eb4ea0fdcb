"""What any programming assignment about automata is. Nothing here knows a particular course.

An `Assignment` (in `assignment.py`) is a list of exercises, each with the functions to write. Its
`interface` describes those functions by their `types`, and `machine_views` say what the fields of
its machine types mean. From that description come the `wire` format and the `notation` for pasting.
A function's stored `cases` are tried on a student's program, and each reply is judged by `checks`.
"""
