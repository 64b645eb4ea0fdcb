"""Running a Python file, in a process of its own or in this one."""
