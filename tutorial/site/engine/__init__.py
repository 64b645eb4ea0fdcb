"""What the site's Python worker does for the page. It runs under Pyodide, and anywhere else."""
