# SPDX-License-Identifier: GPL-2.0

include ../common.mk

.PHONY: run

run:
	@../../rig/need cpp device-tree-compiler dt-schema yamllint
	@./dt_test.sh $(KERNEL_SRC) $(O)
