# SPDX-License-Identifier: GPL-2.0
# See Documentation/testing.rst. LINUX reaches the script through the environment.

.PHONY: test-compile

test-compile: ## Compile for 32-bit arm built in, with clang, and without optional subsystems
	@$(call tally_script,compile,selftests/compile/compile_test.sh $(ARGS))

CI_TARGETS += test-compile
