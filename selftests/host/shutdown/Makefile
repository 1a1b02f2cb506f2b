# SPDX-License-Identifier: GPL-2.0

include ../common.mk

.PHONY: run

run: emulator
	@PATH=$(EMULATOR_DIR):$$PATH KSELFTEST_DIR=$(KSELFTEST_DIR) ./shutdown_test.sh
