"""Reading a course system's gradebook, and filling the marks in.

`reading` asks each system's module whether a table is its export, and gets a `book.Gradebook`.
`matching` finds the rows that each student owns, and `filling` writes their marks and `comments`.
"""
