"""Marking a whole class in parallel, in a run that can be interrupted and resumed."""
