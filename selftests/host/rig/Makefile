# SPDX-License-Identifier: GPL-2.0

include ../common.mk

.PHONY: run

run:
	@BUILD=$(O) ./tally_test.sh
	@BUILD=$(O) ./layers_test.sh
