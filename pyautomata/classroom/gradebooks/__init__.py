"""Reading a course system's gradebook, and filling the marks in."""
