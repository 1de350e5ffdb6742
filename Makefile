PYTHON ?= python3
VENV ?= .venv
BIN = $(VENV)/bin

.PHONY: demo test check-r docs benchmarks studies replicate

demo: $(VENV)/.core
	$(BIN)/pyfcoint analyze --example us_yields --html demo.html

test: $(VENV)/.test
	sh scripts/install_r.sh $(BIN)/python
	$(BIN)/ruff check
	$(BIN)/ruff format --check
	$(BIN)/mypy
	OPENBLAS_NUM_THREADS=1 $(BIN)/pytest

check-r: $(VENV)/.test
	sh scripts/install_r.sh $(BIN)/python
	AS_CRAN=1 $(BIN)/pytest tests/r_compat -k r_cmd_check

# Rewrites what is made from the code: the R functions, the API reference and the shown outputs.
docs: $(VENV)/.test
	$(BIN)/python -m r_compat.generate
	$(BIN)/python -m scripts.api_reference
	$(BIN)/python -m scripts.render_examples

benchmarks: $(VENV)/.core
	for each in run reports joined forecasting reading; do $(BIN)/python benchmarks/$$each.py || exit 1; done

studies: $(VENV)/.core
	for study in $(filter-out studies/%designs.py,$(wildcard studies/*.py)); do echo $$study; $(BIN)/python $$study || exit 1; done

replicate: $(VENV)/.core
	$(BIN)/pyfcoint replicate --csv docs/replication.csv

$(VENV)/.core: pyproject.toml
	$(PYTHON) -m venv $(VENV)
	$(BIN)/python -m pip install --quiet --editable .
	touch $@

$(VENV)/.test: $(VENV)/.core
	$(BIN)/python -m pip install --quiet --editable ".[test]"
	touch $@
