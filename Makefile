PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin
INSTALL := $(BIN)/python -m pip install --quiet --disable-pip-version-check --constraint constraints.txt

.PHONY: run test test-browser coverage lint format bench docs constraints

# Discord if a token is configured, else the practice table.
run: $(VENV)/.practice
	@exec $(BIN)/tablehand start $(ARGS)

# Each test loads the cogs afresh, which is much slower where Python is told to keep no bytecode.
test: $(VENV)/.dev
	PYTHONDONTWRITEBYTECODE= $(BIN)/pytest --numprocesses auto --maxprocesses 8 --dist loadfile $(ARGS)

# The practice table's page in Chromium, which is found on PATH or named by CHROMIUM.
test-browser: $(VENV)/.browser
	$(BIN)/pytest tests/practice/in_browser.py $(ARGS)

# Lists the lines and branches that no test reaches.
coverage: $(VENV)/.dev
	$(BIN)/coverage run -m pytest --numprocesses auto --maxprocesses 8 --dist loadfile $(ARGS)
	$(BIN)/coverage combine --quiet
	$(BIN)/coverage report

lint: $(VENV)/.dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

format: $(VENV)/.dev
	$(BIN)/ruff check --fix .
	$(BIN)/ruff format .

bench: $(VENV)/.dev
	$(BIN)/python -m benchmarks $(ARGS)

docs: $(VENV)/.dev
	$(BIN)/python -m scripts.command_reference
	$(BIN)/python -m scripts.limits_table
	$(BIN)/python -m scripts.shown_replies

# Pin the newest versions that pyproject.toml allows.
constraints:
	$(PYTHON) -m venv --clear build/pins
	build/pins/bin/python -m pip install --quiet --editable ".[browser]"
	build/pins/bin/python -m pip freeze --exclude-editable > constraints.txt

$(BIN)/pip:
	@$(PYTHON) -c 'import sys; sys.version_info >= (3, 11) or sys.exit("Tablehand needs Python 3.11 or later. Name one: make PYTHON=python3.11")'
	$(PYTHON) -m venv $(VENV)

$(VENV)/.practice $(VENV)/.dev $(VENV)/.browser: $(VENV)/.%: pyproject.toml constraints.txt | $(BIN)/pip
	@echo "Installing into $(VENV). The first time takes a minute or two."
	@$(INSTALL) --editable ".[$*]"
	@touch $@
