# SPDX-License-Identifier: GPL-2.0
# See Documentation/testing.rst.

.PHONY: test-portable test-elsewhere

test-portable: ## Run the tools' host tests statically with musl, and for 32-bit arm
	@selftests/portable/run musl arm

test-elsewhere: ## Check what make demo and make test do on a system other than Debian
	@$(call tally_script,elsewhere,selftests/portable/elsewhere_test.sh)

CI_TARGETS += test-portable test-elsewhere
