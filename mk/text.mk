# SPDX-License-Identifier: GPL-2.0
# Tests of text that take too long for `make test`.

FUZZ_SECONDS ?= 600

.PHONY: fuzz

fuzz: kernel-source ## Run each fuzzer for FUZZ_SECONDS (600); TESTS=text or moctl picks some
	@for name in $(or $(TESTS),text moctl); do \
		$(MAKE) -s -C selftests/host/$$name O=$(call quote,$(BUILD_DIR)/host)/"$$name" \
			FUZZ_SECONDS=$(FUZZ_SECONDS) fuzz || exit; \
	done
