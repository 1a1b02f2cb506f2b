# SPDX-License-Identifier: GPL-2.0
# See Documentation/testing.rst. KERNEL and V reach the script through the environment.

.PHONY: test-released

test-released: ## Run each release's own tests against today's driver and moctl
	@$(RIG)/tally --total released selftests/released/run

CI_GUEST_TARGETS += test-released
