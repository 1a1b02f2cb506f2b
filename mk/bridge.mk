# SPDX-License-Identifier: GPL-2.0
# See Documentation/bridge.rst. KERNEL, ARGS and V reach the script through the environment.

.PHONY: test-bridge

test-bridge: ## Run Debian's LCDd and lcd4linux through moctl bridge, in a guest
	@$(RIG)/tally --total bridge selftests/bridge/run

CI_GUEST_TARGETS += test-bridge
