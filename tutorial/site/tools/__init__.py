"""Builds the site and the notebooks, and refreshes the generated parts of the Markdown."""
