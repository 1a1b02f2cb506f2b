# SPDX-License-Identifier: GPL-2.0
# See Documentation/testing.rst. KERNEL and V reach the script through the environment.

.PHONY: test-released

test-released: ## Run the first release's moctl, examples and profile against today's driver
	@$(RIG)/tally released selftests/released/run

CI_GUEST_TARGETS += test-released
