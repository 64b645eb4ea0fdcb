"""Programs as text: reading their definitions, and assembling solutions, starters and mutants."""
