# SPDX-License-Identifier: GPL-2.0

include ../common.mk

.PHONY: run

run:
	@../../rig/need cpp device-tree-compiler yamllint $$(../../rig/offered dt-schema)
	@KERNEL_SRC=$(abspath $(KERNEL_SRC)) OUT=$(abspath $(O)) ./dt_test.sh $(ARGS)
