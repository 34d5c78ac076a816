# `make` sets up .venv and runs the benchmark. Each other target adds the tools that it needs.
PYTHON ?= python3
CORES ?= 6
BIN := .venv/bin
PIP = $(if $(wildcard $(BIN)/uv),$(BIN)/uv pip,$(BIN)/pip)
NATIVE := $(wildcard fastmcs/engines/native/*/*)

.PHONY: run install test lint format docs stubs bench sanitize sanitize-threads lock
.DELETE_ON_ERROR:

run: install
	$(BIN)/snakemake --cores $(CORES)

# The engine is compiled while the dependencies are being installed.
install:
	@$(MAKE) --no-print-directory --silent --jobs 2 .venv/engine .venv/has-run
	@$(BIN)/python -m compileall -q fastmcs

test: install .venv/has-test .venv-pandapower/has-it
	OPENBLAS_NUM_THREADS=1 $(BIN)/pytest --numprocesses auto --maxprocesses 8 --dist worksteal

lint: install .venv/has-lint
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	@$(BIN)/clang-format --dry-run --Werror $(NATIVE)
	@$(BIN)/python -P .ci/write_stubs.py build/_core.pyi
	@cmp build/_core.pyi fastmcs/_core.pyi || { echo "The stubs are out of date: make stubs"; exit 1; }
	$(BIN)/snakefmt --check Snakefile workflow

format: install .venv/has-lint
	$(BIN)/ruff format .
	@$(BIN)/clang-format -i $(NATIVE)
	$(BIN)/snakefmt Snakefile workflow

docs: install .venv/has-docs
	$(BIN)/sphinx-build --quiet --fail-on-warning docs build/docs
	@echo "Open build/docs/index.html."

stubs: install
	$(BIN)/python -P .ci/write_stubs.py fastmcs/_core.pyi

# BASELINE=path/to/baseline.cpp adds the rows for that yardstick. COGENTCO adds those for that
# file of the Topology Zoo, SUPPLY those for a folder of power and water networks, TREES
# those for one of fault trees, and FAMILIES those for one of families of sets.
BASELINE ?= $(wildcard ../shared/baseline/baseline.cpp)
COGENTCO ?= $(wildcard ../shared/topology-files/zoo/Cogentco.graphml)
SUPPLY ?= $(wildcard ../shared/supply)
TREES ?= $(wildcard ../shared/fault-trees)
FAMILIES ?= $(wildcard ../shared/families)
# AGAINST=commit only races that commit, and prints the table.
bench: install .venv/has-bench
	$(BIN)/python -m performance $(if $(AGAINST),--against '$(AGAINST)',--write docs/performance.md) \
		$(if $(BASELINE),--baseline '$(BASELINE)') $(if $(TREES),--trees '$(TREES)') \
		$(if $(FAMILIES),--families '$(FAMILIES)') \
		$(if $(COGENTCO),--cogentco '$(COGENTCO)') $(if $(SUPPLY),--supply '$(SUPPLY)')

# Other builds, in an environment of their own. They need GCC on Linux.
SANITIZED = .venv-sanitize/bin/python .ci/install_group.py compile run test && \
	.venv-sanitize/bin/pip install --quiet --no-deps --no-build-isolation \
	-Cbuild-dir=build/$@ -Ccmake.define.FASTMCS_SANITIZE=$(1) -Cinstall.strip=false --editable .
ADDRESSES = address,undefined
PRELOAD = LD_PRELOAD="$$($(CXX) -print-file-name=$(1)) $$($(CXX) -print-file-name=libstdc++.so)"

sanitize: .venv-sanitize/pyvenv.cfg
	$(call SANITIZED,$(ADDRESSES))
	$(call PRELOAD,libasan.so) ASAN_OPTIONS=detect_leaks=0 \
		.venv-sanitize/bin/pytest --numprocesses 2 --capture=sys \
		-k 'not python and not memory' tests/sets tests/analysis tests/trees/test_answers.py \
		--ignore tests/sets/test_interface.py

# ThreadSanitizer cannot start where the kernel spreads addresses widely, so setarch turns that off.
sanitize-threads: .venv-sanitize/pyvenv.cfg
	$(call SANITIZED,thread)
	setarch -R env $(call PRELOAD,libtsan.so) TSAN_OPTIONS=halt_on_error=1 OPENBLAS_NUM_THREADS=1 \
		.venv-sanitize/bin/pytest --capture=sys tests/sets/test_threads.py

lock: .venv/has-compile
	$(BIN)/uv pip compile --quiet --universal --python-version 3.11 --no-header --no-annotate \
		--extra dev --output-file requirements.txt pyproject.toml
	echo pandapower | $(BIN)/uv pip compile --quiet --universal --python-version 3.11 --no-header \
		--no-annotate --output-file tests/pandapower.txt -

.PRECIOUS: %/pyvenv.cfg
%/pyvenv.cfg:
	@$(PYTHON) -c 'import sys; sys.exit("fastmcs needs Python 3.11 or later: try make PYTHON=python3.12" if sys.version_info < (3, 11) else 0)'
	@echo "Setting up $*. That takes about a minute, once."
	@$(PYTHON) -m venv $*

.venv/has-compile: requirements.txt | .venv/pyvenv.cfg
	@$(BIN)/python .ci/install_group.py compile
	@touch $@

.venv/has-%: .venv/has-compile
	@$(BIN)/python .ci/install_group.py $*
	@touch $@

# The tests hold a reader to pandapower, which needs an older pandas than ours.
.venv-pandapower/has-it: tests/pandapower.txt | .venv/has-compile
	@$(PYTHON) -m venv --without-pip .venv-pandapower
	@$(PIP) $(if $(wildcard $(BIN)/uv),install --python $(@D),--python $(@D) install) \
		--quiet --requirement $<
	@touch $@

# Building again is how an edit of the C++ takes effect. build/ makes that quick.
.venv/engine: .venv/has-compile pyproject.toml CMakeLists.txt $(NATIVE)
	@echo "Compiling the native engine."
	@PATH="$(CURDIR)/$(BIN):$$PATH"; export PATH; $(PIP) install --quiet \
		--no-deps --no-build-isolation --force-reinstall -Cbuild-dir=build/engine --editable .
	@echo "The native engine is compiled."
	@touch $@
