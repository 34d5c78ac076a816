# `make` sets up .venv and runs the benchmark. The other targets set it up too.
PYTHON ?= python3
CORES ?= 6
BIN := .venv/bin
# Building again is how an edit of the C++ takes effect. build/ makes that quick.
NATIVE := $(wildcard fastmcs/engines/native/*/*)
INSTALL := $(BIN)/pip install --quiet --no-deps --no-build-isolation

.PHONY: run install test lint format bench sanitize lock
.DELETE_ON_ERROR:

run: install
	$(BIN)/snakemake --cores $(CORES)

install: .venv/installed

test: install
	$(BIN)/pytest --numprocesses auto --maxprocesses 8 --dist worksteal

lint: install
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/clang-format --dry-run --Werror $(NATIVE)
	$(BIN)/snakefmt --check Snakefile workflow

format: install
	$(BIN)/ruff format .
	$(BIN)/clang-format -i $(NATIVE)
	$(BIN)/snakefmt Snakefile workflow

# BASELINE=path/to/baseline.cpp adds the rows for that yardstick, and COGENTCO one for that file.
BASELINE ?= $(wildcard ../shared/baseline/baseline.cpp)
COGENTCO ?= $(wildcard ../shared/topology-files/zoo/Cogentco.graphml)
PEERS = $(shell $(BIN)/python -c 'import tomllib; print(*tomllib.load(open("pyproject.toml", "rb"))["project"]["optional-dependencies"]["bench"])')
bench: install
	$(BIN)/pip install --quiet --constraint requirements.txt $(PEERS)
	$(BIN)/python -m performance $(if $(BASELINE),--baseline '$(BASELINE)') --write docs/performance.md \
		$(if $(COGENTCO),--cogentco '$(COGENTCO)')

# A second build, with AddressSanitizer and UBSan, in an environment of its own. Needs GCC on Linux.
sanitize: .venv-sanitize/dependencies
	.venv-sanitize/bin/pip install --quiet --no-deps --no-build-isolation \
		-Cbuild-dir=build/sanitize -Ccmake.define.FASTMCS_SANITIZE=ON -Cinstall.strip=false --editable .
	LD_PRELOAD="$$($(CXX) -print-file-name=libasan.so) $$($(CXX) -print-file-name=libstdc++.so)" \
		ASAN_OPTIONS=detect_leaks=0 .venv-sanitize/bin/pytest --numprocesses 2 --capture=sys \
		-k 'not python and not memory' tests/sets tests/analysis \
		--ignore tests/sets/test_interface.py

# Needs uv.
lock:
	uv pip compile --quiet --universal --python-version 3.11 --no-header --no-annotate \
		--extra dev --output-file requirements.txt pyproject.toml

.PRECIOUS: %/dependencies
%/dependencies: requirements.txt
	@$(PYTHON) -c 'import sys; sys.exit("fastmcs needs Python 3.11 or later: try make PYTHON=python3.12" if sys.version_info < (3, 11) else 0)'
	@echo "Setting up $*: installing the dependencies, which takes a minute or two, once."
	@$(PYTHON) -m venv $*
	@$*/bin/pip install --quiet --requirement requirements.txt
	@touch $@

.venv/installed: .venv/dependencies pyproject.toml CMakeLists.txt $(NATIVE)
	@echo "Compiling the native engine, which takes under a minute."
	@$(INSTALL) -Cbuild-dir=build/engine --editable .
	@touch $@
