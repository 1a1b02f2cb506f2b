# SPDX-License-Identifier: GPL-2.0
#   run    real terminal programs, on a previewed display and in tmux

include ../common.mk

# The program that the moctl suite builds serves here too.
MOCTL_DIR := $(abspath $(O)/../moctl)

.PHONY: run

run:
	@$(TOP)/selftests/rig/need dialog ncurses-base ncurses-bin procps tmux
	@mkdir -p $(O) $(MOCTL_DIR)
	@$(MAKE) -s -C ../moctl O=$(MOCTL_DIR) $(MOCTL_DIR)/moctl
	@PATH=$(MOCTL_DIR):$$PATH SCRATCH=$(abspath $(O)) ./programs_test.sh $(ARGS)
