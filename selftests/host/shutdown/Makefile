# SPDX-License-Identifier: GPL-2.0

include ../common.mk

.PHONY: run

run:
	@$(MAKE) -s -C $(TOP)/tools/moemu O=$(abspath $(O))
	@PATH=$(abspath $(O)):$$PATH KSELFTEST_DIR=$(KSELFTEST_DIR) ./shutdown_test.sh
