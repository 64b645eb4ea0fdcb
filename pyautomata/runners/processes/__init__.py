"""Starting, limiting and talking to a child process, whatever its language."""
