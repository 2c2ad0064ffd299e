PYTHON ?= python3
VENV ?= .venv
COURSE ?= course
PORT ?= 8000
UPGRADE ?= --upgrade
BIN := $(abspath $(VENV))/bin
export PATH := $(BIN):$(PATH)
PYTEST := OPENBLAS_NUM_THREADS=1 "$(BIN)/pytest"
QUICK := swi_lite tests/core tests/exercises tests/problems tests/series tests/teaching
INSTALL := "$(BIN)/python" -m pip install --quiet

# Every page is read again, so that a warning cannot hide in one that has not changed.
BUILD := "$(BIN)/jupyter-book" build . --all --warningiserror --nitpick --keep-going

.PHONY: book serve test beside-the-build one quick lint lab pdf site worksheets course exam browsers bench binder-check oldest-check lock clean

# Without this, glibc hands back the memory of each large array, and asks for it again.
# The benchmarks and the checks of memory must run as a user's program would.
HURRIED := book pdf site test quick one
$(HURRIED): export MALLOC_TOP_PAD_ := 64000000
$(HURRIED): export MALLOC_MMAP_THRESHOLD_ := 32000000

book: $(VENV)/.site
	$(BUILD)

serve: book
	"$(BIN)/python" -m http.server $(PORT) --bind 127.0.0.1 --directory _build/html

# The linters and the quick tests use what the build leaves idle. Every kernel then finds the library compiled.
test: $(VENV)/.site $(VENV)/.dev
	"$(BIN)/python" -m compileall -q swi_lite
	"$(BIN)/python" -c "from tools.in_page.assets import fetch; fetch()"
	$(MAKE) -j 2 book beside-the-build
	$(PYTEST) -n 3 --dist loadscope --no-loadscope-reorder --durations 10 $(addprefix --ignore=,$(QUICK))

beside-the-build: lint
	$(PYTEST) -q $(QUICK)

one: $(VENV)/.dev
	@test -n "$(NAME)" || { echo "Name an exercise or a chapter: make one NAME=kappa-map, or NAME=04"; exit 1; }
	OPENBLAS_NUM_THREADS=1 "$(BIN)/python" -m tools.one "$(NAME)"

quick: lint
	$(PYTEST) -n 2 --dist worksteal -q $(QUICK)

lint: $(VENV)/.dev
	"$(BIN)/ruff" check .
	"$(BIN)/ruff" format --check .
	"$(BIN)/mypy"
	"$(BIN)/python" -m tools.in_page.assets lint

lab: $(VENV)/.book
	"$(BIN)/jupyter" lab book/welcome.ipynb --ServerApp.root_dir=.

pdf: $(VENV)/.site
	@command -v xelatex latexmk >/dev/null || { echo "make pdf needs XeLaTeX and latexmk: see docs/publishing.md"; exit 1; }
	$(BUILD) --builder latex
	cd _build/latex && latexmk -xelatex -interaction=nonstopmode -halt-on-error -quiet swi-book.tex
	@! grep -e "Missing character" -e "Overfull .vbox" _build/latex/swi-book.log

site: pdf
	BOOK_PDF=_build/latex/swi-book.pdf $(BUILD)

worksheets: $(VENV)/.book
	"$(BIN)/python" -m tools.worksheets

course: $(VENV)/.course
	"$(BIN)/python" -m tools.course "$(COURSE)"

# The shell gets these as variables, so that a title may hold quotes.
export TITLE RULES
exam: $(VENV)/.book
	@"$(BIN)/python" -m tools.exam --course "$(COURSE)" $(if $(MINUTES),--minutes "$(MINUTES)") \
		$(if $(TITLE),--title "$$TITLE") $(if $(RULES),--rules "$$RULES") $(PROBLEMS)

browsers: $(VENV)/.browsers $(VENV)/.dev book
	xvfb-run -a "$(BIN)/pytest" tests/browsers/walk.py

bench: $(VENV)/.bench $(VENV)/.dev book
	OMP_NUM_THREADS=1 OPENBLAS_NUM_THREADS=1 "$(BIN)/python" benchmarks/speed.py
	OPENBLAS_NUM_THREADS=1 "$(BIN)/python" benchmarks/accuracy.py
	"$(BIN)/python" benchmarks/reading.py
	PYTHONPATH=. "$(BIN)/python" benchmarks/in_page.py

binder-check: $(VENV)/.binder
	"$(BIN)/python" -m tools.binder_check $(BINDER_PYTHON)

oldest-check: $(VENV)/.book
	"$(BIN)/python" -m tools.oldest_check $(COLAB_PYTHON)

# UPGRADE= keeps the present versions, and only follows a change to pyproject.toml.
lock: $(VENV)/.lock
	"$(BIN)/uv" pip compile pyproject.toml --all-extras --universal --python-version 3.11 $(UPGRADE) \
		--quiet --no-annotate --custom-compile-command "make lock" --output-file lock.txt

# Leaves _build/worksheets, which may hold somebody's answers.
clean:
	rm -rf _build/html _build/latex _build/jupyter_execute _build/.doctrees _build/.jupyter_cache

# Debian's Python, without python3-venv, fails half way. What it leaves must not pass for an environment.
.DELETE_ON_ERROR:
$(VENV)/bin/python:
	@"$(PYTHON)" -c "import sys; sys.exit(sys.version_info < (3, 11))" || \
		{ echo "This needs Python 3.11 or later. Name one: make PYTHON=python3.12"; exit 1; }
	"$(PYTHON)" -m venv "$(VENV)"

$(VENV)/.lock: | $(VENV)/bin/python
	$(INSTALL) -c lock.txt uv
	@: > "$@"

# An isolated build of the library would fetch a setuptools that is not in the lock.
$(VENV)/.book: requirements.txt lock.txt pyproject.toml | $(VENV)/bin/python
	$(INSTALL) -c lock.txt setuptools
	$(INSTALL) --no-build-isolation -r requirements.txt
	@: > "$@"

$(VENV)/.site $(VENV)/.dev $(VENV)/.course $(VENV)/.browsers $(VENV)/.bench $(VENV)/.binder: $(VENV)/.%: $(VENV)/.book
	$(INSTALL) --no-build-isolation -c lock.txt -e ".[$*]"
	@: > "$@"
