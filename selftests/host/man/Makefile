# SPDX-License-Identifier: GPL-2.0

include ../common.mk

.PHONY: run

run:
	@$(TOP)/selftests/rig/need groff-base
	@$(MAKE) -s -C $(TOP) man BUILD=$(abspath $(O))
	@PAGE=$(abspath $(O))/man/lcd.4 ./man_test.sh $(ARGS)
