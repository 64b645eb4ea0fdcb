"""What to try when a student's Python goes wrong. Nothing here has any part in a verdict.

`adviser.py` explains an exception, `syntax.py` code that does not compile, and `suspicious_code.py`
code that runs but gives a wrong answer. Advice states only what it has seen in the student's code
and values, and says nothing when it cannot tell.
"""
