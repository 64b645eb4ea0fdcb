"""Kept so that `pyautomata.verify.derivatives` can still be imported."""
