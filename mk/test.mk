# SPDX-License-Identifier: GPL-2.0
# See Documentation/testing.rst. TESTS, ARGS, V, SHORT, LINUX and TIMEOUT reach the rig
# through the environment.

KERNELS ?= stock

.PHONY: test test-host test-guest test-board board-kernel demo test-demo test-farewell

demo: ## Boot Debian's kernel in QEMU, with a live emulated display and a shell
	@$(RIG)/demo

test: ## Run the host tests, and the guest tests on each of Debian's kernels
	@$(RIG)/run-tests host $(KERNELS)

test-host: ## Run the host tests only; TESTS=name picks some
	@$(RIG)/run-tests host

test-guest: ## Run the guest tests only; try KERNELS=6.12 TESTS=bus ARGS='-t hello' V=1
	@$(RIG)/run-tests $(KERNELS)

test-board: board-kernel ## Run the guest tests on an arm64 board with sanitizers; try SHORT=1, LINUX=source
	@$(RIG)/run-tests board

board-kernel: ## Only build the board's kernel
	@$(RIG)/kernel board --update >/dev/null

test-demo: ## Check that the demo's script ends with its text on the glass
	@$(call tally_script,demo,selftests/machine/demo_test.sh)

test-farewell: ## Halt, reboot and power off a guest, and check what its displays are left with
	@$(call tally_script,farewell,selftests/machine/farewell_test.sh $(ARGS))

CI_GUEST_TARGETS += test-demo test-farewell
