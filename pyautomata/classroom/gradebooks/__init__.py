"""Reading a course system's gradebook, and filling the marks in.

`reading` asks each system's module whether a table is its export, and gets a `Gradebook`.
`matching` finds the rows that each student owns, and `filling` writes their marks and `comments`.
To support another system, write a module with a `read` function and list it in `reading`.
"""
