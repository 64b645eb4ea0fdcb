"""Marking questions of the form "give a DFA, an NFA or a regex for this language".

A sheet is the teacher's TOML file of such questions. `sheet` reads it, with the help of `toml_keys`
and `model_answers`. `file_names` works out which question each of a student's files answers,
`answers` reads the file, and `judging` gives the verdict. `answer_feedback` explains a wrong
answer, and `student_report` collects one student's marks.

Three other kinds of question each have a module: `superstates`, `word_lists` and `closures`.

No student's code is run, and the package is pure Python, so it also runs in a browser.
"""
