# SPDX-License-Identifier: GPL-2.0
# See Documentation/testing.rst.

.PHONY: test-portable test-elsewhere test-fresh

DEBIAN_RELEASE ?= trixie
TARGETS ?= demo test test-deb

test-portable: ## Run the tools' host tests statically with musl, and for 32-bit arm
	@selftests/portable/run musl arm

test-elsewhere: ## Check what make demo and make test do on a system other than Debian
	@$(call tally_script,elsewhere,selftests/portable/elsewhere_test.sh)

test-fresh: ## Run demo, test and test-deb in a chroot of a fresh Debian 13; needs root
	@selftests/fresh/run $(call quote,$(DEBIAN_RELEASE)) $(TARGETS)

CI_TARGETS += test-portable test-elsewhere
