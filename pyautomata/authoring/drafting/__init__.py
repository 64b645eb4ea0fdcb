"""Drafting `assignment.toml` from a model alone, for `pyautomata start --model`.

Names and types suggest what each thing is, and trial runs of the model confirm it. Whatever is
still a guess gets a comment.
"""
