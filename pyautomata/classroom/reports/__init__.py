"""A class's reports, in each format that `pyautomata check` writes."""
