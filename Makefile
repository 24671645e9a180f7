PYTHON ?= python3
BIN := .venv/bin
PACKAGED := $(shell find app exact proofs checkers reports/render -type f -not -path '*/__pycache__/*' | sort)
# A strict editable install links files one by one, so it is redone when the list of files changes.
LINKED := .venv/linked-$(shell echo $(PACKAGED) | cksum | cut -d' ' -f1)
INSTALL := $(BIN)/python -m pip install --quiet --config-settings editable_mode=strict --editable
# pip leaves linked files without bytecode, and with PYTHONDONTWRITEBYTECODE every command would compile them anew.
COMPILE := $(BIN)/python -m compileall -q build/__editable__.sigcodes-*

.PHONY: audit test slow-test coq coq-test lint reports install

audit: install
	$(BIN)/sigcodes audit --out build/audit

test: .venv/extra-test
	$(BIN)/python -m pytest --quiet --numprocesses auto --dist loadgroup

slow-test: .venv/extra-test
	$(BIN)/python -m pytest --quiet --numprocesses auto --dist loadgroup -m 'slow and not coq'

coq: install
	$(BIN)/sigcodes audit --coq --out build/audit

coq-test: .venv/extra-test
	$(BIN)/python -m pytest --quiet --numprocesses auto -m coq tests/proofs/coq

lint: .venv/extra-lint .venv/extra-test
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

reports: install
	$(BIN)/sigcodes audit --out reports
	$(BIN)/sigcodes table --out reports

install: $(LINKED)

$(BIN)/python:
	$(PYTHON) -m venv .venv

$(LINKED): pyproject.toml | $(BIN)/python
	@echo "Installing sigcodes into .venv ..."
	@$(INSTALL) .
	@$(COMPILE)
	@rm -f .venv/linked-* && touch $@

.venv/extra-%: pyproject.toml | $(LINKED)
	@echo "Installing the $* tools ..."
	@$(INSTALL) '.[$*]'
	@$(COMPILE)
	@touch $@
