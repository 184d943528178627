PYTHON ?= python3
SEED ?= 1
BENCHMARKS ?= page start load parsing learning treebank scaling
BIN := .venv/bin

.PHONY: run test lint accuracy benchmarks mutants

run: .venv/.app
	$(BIN)/cky app

test: .venv/.dev
	$(BIN)/pytest -n 2 --dist worksteal

lint: .venv/.dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

accuracy: .venv/.dev
	$(BIN)/pytest -n 2 -m slow -rP

benchmarks: .venv/.dev
	$(BIN)/pip install --quiet --disable-pip-version-check -e '.[benchmarks]'
	for name in $(BENCHMARKS); do $(BIN)/python -m tests.benchmarks.$$name || exit 1; done

# Its libraries are installed here, so that the tests do not wait for them.
mutants: .venv/.dev
	$(BIN)/pip install --quiet --disable-pip-version-check -e '.[mutants]'
	$(BIN)/python -m tests.mutants --seed $(SEED)

$(BIN)/python:
	$(PYTHON) -m venv .venv

.venv/.app: requirements.txt pyproject.toml | $(BIN)/python
	$(BIN)/pip install --quiet --disable-pip-version-check -e .
	touch $@

.venv/.dev: requirements.txt pyproject.toml | $(BIN)/python
	$(BIN)/pip install --quiet --disable-pip-version-check -e '.[dev]'
	touch $@ .venv/.app
