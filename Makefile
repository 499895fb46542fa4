# uv sets up everything else. If it is not on PATH, it is installed under .tools.
UV := $(or $(shell command -v uv),.tools/uv/bin/uv)
RUN := $(UV) run --frozen
PORT ?= 8000
IMAGE ?= drivefit:$(shell sed -n 's/^version = "\(.*\)"/\1/p' pyproject.toml)

.PHONY: help run up test lint format contracts image bench load

help: ## List these targets
	@sed -n 's/^\([a-z-]*\):.*## /\1\t/p' Makefile | expand -t 12

run: | $(UV) ## Serve everything from one process (PORT=8000)
	$(RUN) --no-dev drivefit serve --port $(PORT)

up: | $(UV) ## Serve from five processes and a Redis, until Ctrl-C
	$(RUN) drivefit up --port $(PORT)

test: lint ## Lint, and run every test (ARGS goes to pytest)
	$(RUN) pytest $(ARGS)

lint: | $(UV) ## Check the style, the types and the direction of imports
	$(RUN) ruff check .
	$(RUN) ruff format --check .
	$(RUN) mypy
	$(RUN) lint-imports --no-cache

format: | $(UV) ## Format the code
	$(RUN) ruff format .
	$(RUN) ruff check --fix .

contracts: | $(UV) ## Write the OpenAPI documents (ARGS=--release moves the baseline forward)
	$(RUN) drivefit contracts contracts $(ARGS)

image: ## Build the container image (IMAGE=drivefit:VERSION)
	docker build --tag $(IMAGE) .

.tools/uv/bin/uv:
	python3 -m pip install --quiet --target .tools/uv uv
