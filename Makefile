# Each target installs what it needs, into .venv and .pymt in this folder.
PYTHON ?= python3
CONDA ?= $(or $(shell command -v micromamba || command -v mamba || command -v conda),$(MAMBA_EXE),$(CONDA_EXE))

BIN := .venv/bin
PACKAGES := core files components coupling metadata bmi examples studies cli

.PHONY: demo test lint bench generate validation pymt clean

demo: .venv/has-sapal
	$(BIN)/sapal run --out sapal-results/demo-$$(date +%Y%m%d-%H%M%S)

# Without a conda tool the pymt tests skip and say how to get one. Under CI they fail.
test: .venv/has-test $(if $(CONDA),.pymt/has-sapal)
	$(BIN)/pytest -n auto --dist loadgroup $(ARGS)

# mypy finds the folders as sapal.<folder> through a link of that name.
lint: .venv/has-lint
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	links=$$(mktemp -d) && trap 'rm -r "$$links"' EXIT && ln -s "$(CURDIR)" "$$links/sapal" && \
	cd "$$links" && MYPYPATH=. "$(CURDIR)/$(BIN)/mypy" --strict \
		--config-file "$(CURDIR)/pyproject.toml" --cache-dir "$(CURDIR)/.mypy_cache" \
		$(addprefix -p sapal.,$(PACKAGES) tools benchmarks)

bench: .venv/has-bench
	$(BIN)/python -m benchmarks.speed
	$(BIN)/python -m benchmarks.tables
	OMP_NUM_THREADS=1 $(BIN)/python -m benchmarks.flow $(ARGS)

generate: .venv/has-sapal
	$(BIN)/python tools/generate.py

validation: .venv/has-sapal
	$(BIN)/python tools/validation.py

pymt: .pymt/has-sapal

clean:
	rm -rf .venv .pymt build dist sapal.egg-info .hypothesis .mypy_cache .pytest_cache .ruff_cache

$(BIN)/pip:
	$(PYTHON) -m venv .venv

.venv/has-sapal: pyproject.toml | $(BIN)/pip
	$(BIN)/pip install --quiet --editable .
	touch $@

.venv/has-%: pyproject.toml | $(BIN)/pip
	$(BIN)/pip install --quiet --editable ".[$*]"
	touch $@ .venv/has-sapal

.pymt/has-pymt: environment.yml
	$(if $(CONDA),,$(error pymt needs micromamba, mamba or conda: see docs/hosts.md))
	rm -rf .pymt
	"$(CONDA)" env create --yes --quiet --prefix "$(CURDIR)/.pymt" --file environment.yml
	touch $@

.pymt/has-sapal: .pymt/has-pymt pyproject.toml
	.pymt/bin/python -m pip install --quiet --editable .
	touch $@
