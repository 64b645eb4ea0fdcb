"""Keeps the Markdown true to the code, and builds the site and the notebooks from it."""
