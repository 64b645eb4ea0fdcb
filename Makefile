# Each target sets up what it needs. Run `make help` for the list.

PYTHON ?= $(firstword $(foreach p,python3 python3.13 python3.12 python3.11,\
	$(shell $(p) -c 'import sys; sys.version_info >= (3, 11) and print("$(p)")' 2>/dev/null)))
GHC ?= ghc
EXAMPLES ?= 200
BIN := .venv/bin
INSTALL := $(BIN)/python -m pip install --quiet --disable-pip-version-check -c .ci/constraints.txt
TWO_AT_ONCE := -j2 --no-print-directory $(if $(filter output-sync,$(.FEATURES)),--output-sync)

# REFERENCE reaches the shell as a variable, so that any character in a path stays text.
override REFERENCE := $(value REFERENCE)
export REFERENCE

.PHONY: help conformance test toolchain latex mutants inputs bench lint ghc bubblewrap chromium clean

help: ## List the targets
	@sed -n 's/^\([a-z-]*\):.*## /\1\t/p' $(MAKEFILE_LIST) | expand -t 14

conformance: .venv/ready ghc ## Compare the port with the Haskell [ONLY=function EXAMPLES=n SEED=n REFERENCE=file]
	@$(BIN)/pyautomata conformance --examples $(EXAMPLES) $(if $(SEED),--seed $(SEED)) \
		$${ONLY:+--only "$$ONLY"} $${REFERENCE:+--reference "$$REFERENCE"}

test: ghc bubblewrap ## Run everything that CI runs
	@$(MAKE) $(TWO_AT_ONCE) conformance lint chromium SEED=$(or $(SEED),0) ONLY= EXAMPLES=100
	$(BIN)/pytest -q -rs -n 2 --dist loadfile --no-loadscope-reorder

include tutorial/site/site.mk

toolchain: ## Mark the samples under another Python and GHC [PYTHON=path GHC=path LOWEST=1]
	"$(PYTHON)" tests/toolchain/run.py --ghc "$(GHC)" $(if $(filter-out 0,$(LOWEST)),--lowest)

latex: .venv/ready ## Compile the LaTeX that we write, with pdflatex, into build/latex
	$(BIN)/python tests/compile_latex.py

mutants: .venv/ready ghc ## Show that every wrong version is caught
	$(BIN)/pytest conformance --mutants -v -n 2 --examples $(EXAMPLES) --seed $(or $(SEED),0)
	PYTHONPATH=tests PYTHONHASHSEED=0 $(BIN)/python -m mutation
	PYTHONPATH=tests $(BIN)/python -m mutation.unusual_answers
	PYTHONPATH=tests PYTHONHASHSEED=0 $(BIN)/python -m mutation.assignments
	PYTHONPATH=tests $(BIN)/python -m mutation.haskell_assignments

inputs: .venv/ready ## Draw the checker's stored inputs again [ONLY=function]
	$(BIN)/python -m pyautomata.course.inputs $(ONLY)

bench: .venv/peers ghc ## Measure speed beside automata-lib, FAdo, pynini and GHCi [ONLY=part]
	PYTHONPATH=tests:.venv/peers $(BIN)/python -m benchmarks $(ONLY)

lint: .venv/ready ## Run ruff, mypy and import-linter
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports --no-cache --no-logo

ghc: ## Install GHC and QuickCheck if they are missing
	@sh reference_hs/install-ghc.sh

bubblewrap:
	@command -v bwrap >/dev/null || ! command -v apt-get >/dev/null || [ "$$(id -u)" != 0 ] || { \
		echo "Installing bubblewrap, which the isolation tests use"; \
		apt-get update -qq && apt-get install -y bubblewrap; }

chromium:
	@command -v chromium >/dev/null || ! command -v apt-get >/dev/null || [ "$$(id -u)" != 0 ] || { \
		echo "Installing Chromium, in which the pages are tested"; \
		apt-get update -qq && apt-get install -y chromium; }

clean: ## Remove .venv and everything built
	rm -rf .venv build dist .hypothesis .mypy_cache .pytest_cache .ruff_cache

.venv/ready: pyproject.toml .ci/constraints.txt
	@test -n "$(PYTHON)" || { echo "pyautomata needs Python 3.11 or later; name one with PYTHON="; exit 1; }
	@echo "Installing the pinned Python packages into .venv"
	@$(PYTHON) -m venv .venv
	@$(INSTALL) -e '.[dev]'
	@$(BIN)/python -m compileall -q pyautomata
	@touch $@

.venv/peers: tests/benchmarks/requirements.txt | .venv/ready
	@rm -rf $@
	@$(INSTALL) --no-deps --target $@ -r $<
