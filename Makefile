PYTHON ?= python3
CORES ?= 8
BIN := .venv/bin

.PHONY: run test lint setup lock

run: setup
	$(BIN)/snakemake --cores $(CORES) --logger windmaint

test: setup
	WINDMAINT_OFFLINE=1 $(BIN)/pytest --numprocesses 2 --dist loadfile

lint: setup
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports
	$(BIN)/snakefmt --check Snakefile rules
	WINDMAINT_OFFLINE=1 $(BIN)/snakemake --lint

setup: .venv/installed

.venv/installed: requirements.lock pyproject.toml
	@$(PYTHON) tools/check_platform.py
	$(PYTHON) -m venv .venv
	$(BIN)/pip install --quiet --requirement requirements.lock
	$(BIN)/pip install --quiet --no-deps --editable .
	touch $@

# Needs uv.
lock:
	uv pip compile pyproject.toml --extra dev --universal --python-version 3.11 \
		--no-header --no-annotate --output-file requirements.lock
