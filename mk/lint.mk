# SPDX-License-Identifier: GPL-2.0

LINTERS := checkpatch kernel-doc layers shell sparse warnings
PYTHON_FILES := $(wildcard Documentation/*.py examples/*.py selftests/*/*.py selftests/*/*/*.py)

.PHONY: $(LINTERS:%=lint-%) lint-docs lint-python html

$(LINTERS:%=lint-%): lint-%:
	$(RIG)/lint $*

# Sphinx reads every page each time, since it warns only about those that it reads.
html: ## Build the manual in build/html, and fail on any warning
	@command -v sphinx-build >/dev/null || scripts/need python3-sphinx
	sphinx-build -q -E -n -W --keep-going Documentation $(call quote,$(BUILD)/html)

lint-docs: html

lint-python:
	@scripts/need flake8 mypy
	flake8 --max-line-length=100 $(PYTHON_FILES)
	mypy --no-error-summary --cache-dir=$(call quote,$(BUILD)/mypy) $(PYTHON_FILES)

LINT_TARGETS += $(LINTERS:%=lint-%) lint-docs lint-python
