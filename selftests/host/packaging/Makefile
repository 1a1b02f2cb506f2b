# SPDX-License-Identifier: GPL-2.0
#   run    what of the packaging needs no guest: the displays' names and the install lines

include ../common.mk

.PHONY: run

run:
	@./packaging_test.sh $(ARGS)
