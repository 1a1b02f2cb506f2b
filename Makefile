# SPDX-License-Identifier: GPL-2.0
# The front door: `make help` lists the targets. The kernel reads Kbuild instead.

include mk/paths.mk

KDIR ?= /lib/modules/$(shell uname -r)/build

# Relative, so that the tools build whatever the checkout's own path is.
BUILD ?= build
ifeq ($(origin CACHE),undefined)
CACHE := $(or $(value XDG_CACHE_HOME),$(value HOME)/.cache)/matrix-orbital
endif
export BUILD CACHE

$(call need_literal,BUILD CACHE KDIR DESTDIR PREFIX SYSCONFDIR UDEVDIR UNITDIR \
	GENERATORDIR TERMINFODIR DKMSDIR LINUX)

BUILD_DIR := $(call path_from,$(CURDIR),$(BUILD))
MODULE_BUILD := $(BUILD_DIR)/modules/driver
# A target that reads these two must depend on kernel-source.
export KERNEL_SRC := $(call path_from,$(CURDIR),$(CACHE))/linux-source
export KSELFTEST_DIR := $(KERNEL_SRC)/tools/testing/selftests

RIG := selftests/rig
TOOLS := moctl moemu

ifeq ($(origin CC),default)
CC := $(CROSS_COMPILE)gcc
endif

MAKEFLAGS += --no-print-directory

# Refuse a path before the first recipe runs. Only Kbuild and the tests are choosy.
GOALS := $(or $(MAKECMDGOALS),all)
ANY_PATH_GOALS := help clean distclean overlays html deb test-deb install-dkms uninstall
TOOL_GOALS := tools tool-% man install-tools
MODULE_GOALS := all modules install install-modules

ifneq ($(filter-out $(ANY_PATH_GOALS),$(GOALS)),)
$(call need_plain,$(BUILD),Choose another BUILD)
endif
ifneq ($(filter $(MODULE_GOALS),$(GOALS)),)
$(call need_plain,$(BUILD_DIR),Move the checkout or build elsewhere with BUILD=DIRECTORY)
$(call need_plain,$(or $(shell realpath -q -- $(call quote,$(KDIR))),$(KDIR)),Move the kernel)
endif
ifneq ($(filter-out $(ANY_PATH_GOALS) $(TOOL_GOALS) $(MODULE_GOALS),$(GOALS)),)
$(call need_plain,$(CURDIR),Move the checkout)
$(call need_plain,$(CACHE),Choose another place for downloads with CACHE=DIRECTORY)
endif

# $(call tool_make,TOOL): make in that tool's directory.
tool_make = $(MAKE) -C tools/$1 O=$(call quote,$(call path_from,../..,$(BUILD))/tools/$1) \
	CC=$(call quote,$(CC))

# $(call tally_script,SUITE,SCRIPT): run a script that prints KTAP, and count its results.
tally_script = $(RIG)/tally --total $1 bash -c '. selftests/rig/common.sh; section $1 $2'

# The compiler is the one that built the kernel, unless you choose.
kernel_compiler = $(if $(LLVM)$(filter command,$(origin CC) $(origin LD)),, \
	$(shell scripts/kernel-compiler $(call quote,$(KDIR)) $(call quote,$(CROSS_COMPILE))))

# Variables given to this make reach the kernel's, so LLVM=1, W=1 and so on work.
kernel_make = $(MAKE) -s -C $(call quote,$(KDIR)) M=$(call quote,$(MODULE_BUILD)) $(kernel_compiler)

.PHONY: all modules tools $(TOOLS:%=tool-%) kernel-source clean distclean help

all: modules tools man ## Build the modules and the tools (the default)

modules: ## Build the modules for KDIR, with ARCH and CROSS_COMPILE, in build/modules/driver
	@test -e $(call quote,$(KDIR)/Makefile) || { \
		echo "No kernel headers in" $(call quote,$(KDIR):) "install them, or set KDIR." >&2; exit 1; }
	@scripts/link-driver $(call quote,$(MODULE_BUILD))
	+@$(kernel_make) $(if $(filter -j%,$(MAKEFLAGS)),,-j"$$(nproc)") modules

tools: $(TOOLS:%=tool-%) ## Build the tools in build/tools

$(TOOLS:%=tool-%): tool-%:
	+$(call tool_make,$*)

kernel-source:
	@$(RIG)/kernel-source >/dev/null

clean: ## Remove build/
	rm -rf -- $(call quote,$(BUILD))

distclean: clean ## Also remove the cache of downloads and kernels
	@[ ! -d $(call quote,$(CACHE)/chroots) ] || selftests/fresh/run --remove
	rm -rf -- $(call quote,$(CACHE))

help: ## List the targets
	@awk -F ':.*## ' '/^[a-z][a-z0-9-]*:.*## / { printf "  %-16s %s\n", $$1, $$2 }' \
		$(MAKEFILE_LIST)

# These may add to LINT_TARGETS, which `make lint` runs, and to the two lists that .ci/run
# runs: CI_GUEST_TARGETS for those that boot a guest, and CI_TARGETS for the others.
include $(filter-out mk/paths.mk,$(sort $(wildcard mk/*.mk)))

.PHONY: lint print-ci-targets print-ci-guest-targets

lint: $(LINT_TARGETS) ## Run every linter

print-ci-targets:
	@echo $(CI_TARGETS)

print-ci-guest-targets:
	@echo $(CI_GUEST_TARGETS)
