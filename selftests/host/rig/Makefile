# SPDX-License-Identifier: GPL-2.0

include ../common.mk

.PHONY: run

run:
	@$(call run_each,./*_test.sh)
