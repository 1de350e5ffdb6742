# docs/development.md explains the targets, and gives their commands for those who have no make.
PYTHON ?= python3
VENV ?= .venv
BIN = $(VENV)/bin
# A worker for each core, and one thread for each worker. A file stays on one worker, so that its
# fixtures are made once, and files are dealt in the order that conftest.py gives them.
PYTEST = OPENBLAS_NUM_THREADS=1 $(BIN)/pytest -n auto --maxprocesses 8 --dist loadfile --no-loadscope-reorder

.PHONY: demo test test-lowest check-r check-workflows dist docs site benchmarks studies replicate

demo: $(VENV)/.core
	$(BIN)/pyfcoint analyze --example us_yields --html demo.html

test: $(VENV)/.test
	sh scripts/install_r.sh $(BIN)/python
	$(BIN)/ruff check
	$(BIN)/ruff format --check
	$(BIN)/mypy
	$(PYTEST)

test-lowest: BIN = $(VENV)-lowest/bin
test-lowest:
	$(PYTHON) -m venv $(VENV)-lowest
	$(BIN)/python scripts/lowest_versions.py > $(VENV)-lowest/constraints.txt
	$(BIN)/python -m pip install --quiet --constraint $(VENV)-lowest/constraints.txt --editable ".[test]"
	sh scripts/install_r.sh $(BIN)/python
	$(PYTEST)

check-r: $(VENV)/.test
	sh scripts/install_r.sh $(BIN)/python
	AS_CRAN=1 $(BIN)/pytest tests/r_compat -k r_cmd_check

check-workflows: $(VENV)/.release
	$(BIN)/check-jsonschema --builtin-schema vendor.github-workflows .github/workflows/*.yml
	$(BIN)/zizmor --offline --min-severity medium .github

dist: $(VENV)/.release
	sh scripts/install_r.sh $(BIN)/python
	$(BIN)/python -m scripts.distributions

# Rewrites what is made from the code: the R functions and the shown outputs.
docs: $(VENV)/.test
	$(BIN)/python -m r_compat.generate
	$(BIN)/python -m scripts.render_examples

site: $(VENV)/.site
	rm -rf site build/doctrees
	$(BIN)/python -m sphinx -W -q -c docs -d build/doctrees . site

benchmarks: $(VENV)/.core
	for each in $(filter-out %/measure.py,$(wildcard benchmarks/*.py)); do $(BIN)/python $$each || exit 1; done

studies: $(VENV)/.core
	for study in $(filter-out studies/%designs.py,$(wildcard studies/*.py)); do echo $$study; $(BIN)/python $$study || exit 1; done

replicate: $(VENV)/.core
	$(BIN)/pyfcoint replicate --csv docs/replication.csv

$(VENV)/.core: pyproject.toml
	$(PYTHON) -m venv $(VENV)
	$(BIN)/python -m pip install --quiet --editable .
	touch $@

$(VENV)/.test $(VENV)/.site $(VENV)/.release: $(VENV)/.%: $(VENV)/.core
	$(BIN)/python -m pip install --quiet --editable ".[$*]"
	touch $@
