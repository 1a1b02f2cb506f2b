# SPDX-License-Identifier: GPL-2.0

.PHONY: test-compile

test-compile: ## Compile for 32-bit arm built in, with clang, and without optional subsystems
	@selftests/compile/run $(if $(LINUX),$(call quote,$(LINUX)))

CI_TARGETS += test-compile
