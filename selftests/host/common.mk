# SPDX-License-Identifier: GPL-2.0
# Every host suite's Makefile begins with "include ../common.mk". It sets TOP, O,
# KERNEL_SRC and KSELFTEST_DIR, and stops unless all are plain paths (see
# mk/paths.mk), so that they can be used in the names of targets.

include ../../../mk/paths.mk

$(call need_literal,O KERNEL_SRC KSELFTEST_DIR)
$(call need_plain,$(CURDIR),Move the checkout)

TOP := $(abspath ../../..)
O ?= $(TOP)/build/host/$(notdir $(CURDIR))
$(call need_plain,$(O),Choose another O)

ifndef KERNEL_SRC
KERNEL_SRC := $(or $(shell $(TOP)/selftests/rig/kernel-source),$(error The kernel's source is missing))
endif
KSELFTEST_DIR ?= $(KERNEL_SRC)/tools/testing/selftests
$(call need_plain,$(KERNEL_SRC),Choose another CACHE)
$(call need_plain,$(KSELFTEST_DIR),Choose another CACHE)

# For a suite that runs the moemu program: depend on "emulator", and put
# EMULATOR_DIR in PATH. It is built once for all suites.
EMULATOR_DIR := $(abspath $(O)/../emulator)

# $(call run_each,PROGRAM...): run them all, and fail if any of them does.
run_each = { status=0; for program in $1; do $$program $(ARGS) || status=1; done; exit $$status; }

.DEFAULT_GOAL := run
.PHONY: emulator

emulator:
	@mkdir -p $(EMULATOR_DIR)
	@flock $(EMULATOR_DIR).lock $(MAKE) -s -C $(TOP)/tools/moemu O=$(EMULATOR_DIR) CFLAGS=-g
