"""Reading one document, in LaTeX, Markdown or plain text, that holds the answers to a whole sheet.

`headings.py` finds where each question begins, `parts.py` cuts the document there, and `blocks.py`
finds what is set apart in each part. Nothing in a document is run or expanded.
`other_work.py` reads the answers in a file that was downloaded from the site.
"""
