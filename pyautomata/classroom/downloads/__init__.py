"""Finding each student's work in a download from a course system, or in plain folders.

`archives` lists the files. `layouts` decides who owns each one, by asking the module for each
course system, or `folders` if no system made the download. `submissions` makes a submission for
each student, with the files that `programs` or `answer_files` chooses to mark.
"""
