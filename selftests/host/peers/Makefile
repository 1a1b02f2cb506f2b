# SPDX-License-Identifier: GPL-2.0

include ../common.mk

.PHONY: run

# The peers are unpacked, not installed: installing them would start their services.
run: emulator
	@peers=$$($(TOP)/selftests/rig/debs amd64 lcd4linux) && \
	 lcdproc=$$($(TOP)/selftests/rig/debs amd64 --no-deps lcdproc) && \
	 PATH="$(EMULATOR_DIR):$$PATH" LCDPROC="$$lcdproc/root" LCD4LINUX="$$peers/root" \
	 ./peers_test.sh $(ARGS)
