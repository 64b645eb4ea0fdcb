"""From a teacher's model solution and `assignment.toml` to an assignment that can be marked.

`assignment_file.py` reads the file, and `building.py` joins it to the model's types. `store.py`
asks the model for its answers once, after `model_checks.py` has found the model sound.
"""
