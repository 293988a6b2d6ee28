# Needs only Python 3.11 or later: Node.js is installed into .venv from PyPI.
PYTHON ?= python3
STAGE ?= dev

BIN := $(CURDIR)/.venv/bin
# Exported for npm's scripts, which look for `node` there.
export PATH := $(BIN):$(PATH)

VENV := .venv/.installed
DEV_TOOLS := .venv/.dev-installed
NODE_MODULES := web/node_modules/.installed
WEB_APP := web/dist/index.html
EMULATOR := build/emulator/.installed
WEB_SOURCES := $(shell find web \( -name node_modules -o -name dist -o -name .cache \) -prune \
	-o -type f ! -name schema.d.ts -print)

.PHONY: help setup web run demo test check lint format bench screenshots requirements \
	deploy teardown rehearse cold-start browser lint-python lint-web

help: ## List the targets
	@awk -F ':.*## ' '/^[a-z-]+:.*## / { printf "  make %-13s %s\n", $$1, $$2 }' Makefile

setup: $(DEV_TOOLS) ## Build .venv

web: $(VENV) $(WEB_APP) ## Build the web app

run: web ## Start WeSchedule; ARGS="--port 8080" passes options
	@"$(BIN)/weschedule" serve $(ARGS)

demo: web ## Start a sample workspace, kept in demo-data/
	@"$(BIN)/weschedule" serve --demo $(ARGS)

# Many tests start the server, which without cached bytecode would compile itself each time.
test: setup web browser ## Run every test; ARGS="-k chat" picks some
	PYTHONDONTWRITEBYTECODE= "$(BIN)/pytest" --numprocesses auto --dist worksteal \
		--rerun-show-tracebacks $(ARGS)

check: setup $(NODE_MODULES) ## Lint, types and the API tests on SQLite; AREA=chat narrows the tests
	@test -d tests/api/$(AREA) || { echo "AREA is one of:" $$(cd tests/api && ls -d [a-z]*/ | tr -d /); exit 2; }
	@$(MAKE) --no-print-directory --jobs=2 --output-sync=target lint-python lint-web
	PYTHONDONTWRITEBYTECODE= "$(BIN)/pytest" --quiet --numprocesses auto --dist worksteal \
		-k "not dynamodb" tests/api/$(AREA) $(wildcard tests/unit/$(AREA))

lint: lint-python lint-web ## Check style, types and layers
	"$(BIN)/cfn-lint" infra/stacks/*.yaml

lint-python: setup
	"$(BIN)/ruff" check
	"$(BIN)/ruff" format --check
	"$(BIN)/mypy"
	"$(BIN)/lint-imports"

lint-web: setup $(NODE_MODULES)
	cd web && "$(BIN)/npm" run types && "$(BIN)/npm" run check && "$(BIN)/npm" run lint

format: setup $(NODE_MODULES) ## Format the code
	"$(BIN)/ruff" check --fix-only
	"$(BIN)/ruff" format
	cd web && "$(BIN)/npm" run format

bench: setup web ## Measure speed and memory
	"$(BIN)/python" -m bench $(ARGS)

screenshots: setup web browser ## Retake the manual's pictures from the demo; AREA=chat picks some
	"$(BIN)/python" -m screenshots $(AREA)

requirements: ## Pin what .venv holds now in requirements.txt, for Lambda
	"$(BIN)/python" -m infra requirements

deploy: setup web ## Deploy STAGE (dev or prod) to AWS
	@"$(BIN)/python" -m infra deploy $(STAGE)

teardown: setup ## Remove STAGE from AWS but keep its data; ARGS=--delete-data does not
	@"$(BIN)/python" -m infra teardown $(STAGE) $(ARGS)

# Each worker has an emulator of its own, and a file's tests go on from one another.
rehearse: setup web $(EMULATOR) ## Deploy the real artifact to an emulator on loopback, and use it
	"$(BIN)/pytest" infra/rehearsal --verbose --numprocesses 2 --dist loadfile $(ARGS)

cold-start: setup ## Time the import of the packaged app against its libraries'
	@"$(BIN)/python" -m infra cold-start $(ARGS)

browser: setup
	@command -v chromium || command -v chromium-browser || command -v google-chrome \
		|| { [ "$$(id -u)" = 0 ] && apt-get update -q && apt-get install -qy chromium; } \
		|| "$(BIN)/playwright" install chromium

$(VENV): pyproject.toml requirements.txt
	@$(PYTHON) -c 'import sys; sys.version_info < (3, 11) and sys.exit("WeSchedule needs Python 3.11 or later. Name one: make PYTHON=python3.13")'
	test -x .venv/bin/pip || $(PYTHON) -m venv .venv
	"$(BIN)/python" -m pip install --quiet --requirement requirements.txt --editable '.[node]'
	@touch $@

# Apart, because they take longer to install than all that `make run` needs.
$(DEV_TOOLS): $(VENV)
	"$(BIN)/python" -m pip install --quiet --requirement requirements.txt --editable '.[dev]'
	@touch $@

$(NODE_MODULES): web/package-lock.json | $(VENV)
	cd web && "$(BIN)/npm" ci --ignore-scripts --no-audit --no-fund
	@touch $@

$(WEB_APP): $(NODE_MODULES) $(WEB_SOURCES)
	cd web && "$(BIN)/npm" run build

# The emulator pins botocore, so it cannot share .venv.
$(EMULATOR):
	$(PYTHON) -m venv build/emulator
	build/emulator/bin/python -m pip install --quiet ministack==1.5.33
	@touch $@
