# The site's targets, which the Makefile includes.

.PHONY: tutorial refresh

tutorial: .venv/ready ## Build the site and the notebooks, in build/
	@$(BIN)/python -m tutorial.tools build

refresh: .venv/ready ## Rewrite the outputs, solutions and pictures in the Markdown
	@$(BIN)/python -m tutorial.tools refresh
