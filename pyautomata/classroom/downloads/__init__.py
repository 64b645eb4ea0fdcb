"""Finding each student's work in a download from a course system, or in plain folders."""
