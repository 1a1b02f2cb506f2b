# SPDX-License-Identifier: GPL-2.0
# See Documentation/install.rst. debian/rules uses these targets too.

PREFIX ?= /usr/local
SYSCONFDIR ?= /etc
UDEVDIR ?= $(PREFIX)/lib/udev/rules.d
UNITDIR ?= $(PREFIX)/lib/systemd/system
GENERATORDIR ?= $(PREFIX)/lib/systemd/system-generators
# ncurses does not look under /usr/local.
TERMINFODIR ?= $(if $(filter /usr,$(PREFIX)),/usr/share/terminfo,$(SYSCONFDIR)/terminfo)
DKMSDIR ?= /usr/src
export SYSCONFDIR

ifneq ($(filter install install-tools,$(GOALS)),)
# These are written into the udev rules, the files for systemd and moctl.
$(call need_plain,$(PREFIX),Choose another PREFIX)
$(call need_plain,$(SYSCONFDIR),Choose another SYSCONFDIR)
$(call need_plain,$(UNITDIR),Choose another UNITDIR)
endif
ifneq ($(filter install install-modules,$(GOALS)),)
$(call need_plain,$(call path_from,$(CURDIR),$(DESTDIR)),Choose another DESTDIR)
endif

# Installing prints only what needs attention, unless V=1.
ifeq ($(V)$(filter-out install% uninstall,$(GOALS)),)
MAKEFLAGS += -s
endif

# depmod and its kin are not in the PATH that plain "su" leaves.
install-modules install-tools uninstall: export PATH := $(value PATH):/usr/sbin:/sbin

# $(call staged,PATH): PATH under DESTDIR, quoted for the shell.
staged = $(call quote,$(DESTDIR)$1)

PACKAGE_VERSION := $(shell sed -n 's/^PACKAGE_VERSION="\(.*\)"/\1/p' dkms.conf)
# moctl finds this directory from its own.
HELPERDIR := $(PREFIX)/lib/matrix-orbital
# Each of these is made from the file in packaging/ that has its name and ".in".
templates = $(notdir $(basename $(wildcard packaging/$1.in)))
RULES := $(call templates,*.rules)
UNITS := $(call templates,*.service) $(call templates,*.target)
GENERATOR := matrix-orbital-generator
HELPERS := $(call templates,helpers/*)
RUNNING_UNITS := 'matrix-orbital-*@*' 'matrix-orbital@*'
SYSUSERS := $(call staged,$(PREFIX)/lib/sysusers.d/matrix-orbital.conf)
CONF_DIR := $(call staged,$(SYSCONFDIR)/matrix-orbital)
HEADER := $(call staged,$(PREFIX)/include/linux/matrix_orbital.h)
MANUAL := $(call staged,$(PREFIX)/share/man/man4/lcd.4)
TERMINFO_ENTRIES := $(call staged,$(TERMINFODIR))
DOCS := $(call staged,$(PREFIX)/share/doc/matrix-orbital-tools)
DKMS_SOURCE := $(call staged,$(DKMSDIR)/matrix-orbital-$(PACKAGE_VERSION))
PAGES := $(wildcard Documentation/*.rst Documentation/*.png Documentation/ABI/testing/*)
SCRIPTS := $(wildcard examples/*.sh examples/*.py)
MODULE_SUBDIR := updates/matrix-orbital
MODULE_DIRS := $(call staged,/lib/modules)/*/$(MODULE_SUBDIR)
TOOL_PATHS := PREFIX=$(call quote,$(PREFIX)) DESTDIR=$(call quote,$(call path_from,../..,$(DESTDIR)))

# $(call on_system,COMMAND): only when installing for real, and where its program exists.
on_system = $(if $(DESTDIR),:,if command -v $(firstword $1) >/dev/null; then $1; fi)
reload_services = [ ! -d /run/systemd/system ] || \
	{ $(call on_system,systemctl daemon-reload); $(call on_system,udevadm control --reload); }
# $(call each_staged,DIRECTORY,NAMES)
each_staged = $(foreach name,$2,$(call staged,$1/$(name)))
# $(call fill_in,MODE,SOURCE-DIRECTORY,NAMES,DIRECTORY)
fill_in = $(foreach name,$3,install -D -m $1 $2/$(name).in $(call staged,$4/$(name)) &&) \
	sed -i -e 's|@BINDIR@|$(PREFIX)/bin|g; s|@HELPERDIR@|$(HELPERDIR)|g' \
		-e 's|@UNITDIR@|$(UNITDIR)|g; s|@SYSCONFDIR@|$(SYSCONFDIR)|g' $(call each_staged,$4,$3)
# For the kernel of $$dir, which is one of MODULE_DIRS.
depmod = $(if $(DESTDIR),:,depmod "$$(basename "$${dir%/$(MODULE_SUBDIR)}")")

# $(call need_writable,PATH): one line for a forgotten sudo. PATH is quoted, and need not exist.
need_writable = dir=$1; until [ -e "$$dir" ]; do dir=$$(dirname -- "$$dir"); done; \
	[ -w "$$dir" ] || { echo "Cannot write to $$dir: use sudo, or set DESTDIR." >&2; exit 1; }

# A distribution's headers ask for modules to be signed, but come without the key.
kernel_config = $(shell sed -n 's/^CONFIG_$1=//p' $(call quote,$(KDIR)/.config) | tr -d '"')
signing_key = $(or $(CONFIG_MODULE_SIG_KEY),$(call kernel_config,MODULE_SIG_KEY))
can_sign = $(filter pkcs11:%,$(signing_key))$(realpath $(call path_from,$(KDIR),$(signing_key)))
must_sign = $(call kernel_config,MODULE_SIG_FORCE)$(if $(DESTDIR),,$(shell grep -hsE \
	'^Y|\[(integrity|confidentiality)' /sys/module/module/parameters/sig_enforce \
	/sys/kernel/security/lockdown))

.PHONY: install install-modules install-tools install-dkms uninstall
.PHONY: deb test-deb test-staging test-install

install: install-modules install-tools ## Install modules, tools and udev rules (DESTDIR, PREFIX)

# Kbuild's own depmod step wants a System.map, which headers lack too.
install-modules: modules
	@$(call need_writable,$(call staged,/lib/modules))
	+$(kernel_make) INSTALL_MOD_PATH=$(call quote,$(call path_from,$(CURDIR),$(DESTDIR))) \
		INSTALL_MOD_DIR=$(MODULE_SUBDIR) $(if $(can_sign),,CONFIG_MODULE_SIG_ALL=) \
		cmd_depmod=: modules_install
	for dir in $(MODULE_DIRS); do $(depmod) || exit; done
	@$(if $(can_sign),,$(if $(must_sign),echo "This kernel loads only signed modules." \
		"Sign them as \"Secure Boot\" in Documentation/install.rst says." >&2))

install-tools: tools man
	@$(call need_writable,$(call staged,$(PREFIX)/bin))
	+$(foreach tool,$(TOOLS),$(call tool_make,$(tool)) $(TOOL_PATHS) install &&) :
	$(call fill_in,755,packaging/helpers,$(HELPERS),$(HELPERDIR))
	$(call fill_in,755,packaging,$(GENERATOR),$(GENERATORDIR))
	$(call fill_in,644,packaging,$(UNITS),$(UNITDIR))
	$(call fill_in,644,packaging,$(RULES),$(UDEVDIR))
	install -D -m 644 packaging/sysusers.conf $(SYSUSERS)
	[ -e $(CONF_DIR)/ports.conf ] || install -D -m 644 -t $(CONF_DIR) packaging/ports.conf
	install -D -m 644 include/uapi/linux/matrix_orbital.h $(HEADER)
	install -D -m 644 $(call quote,$(BUILD)/man/lcd.4) $(MANUAL)
	if command -v tic >/dev/null; then \
		umask 022 && mkdir -p $(TERMINFO_ENTRIES) && \
		tic -o $(TERMINFO_ENTRIES) terminfo/matrix-orbital.ti; \
	else \
		echo "tic is missing, so the terminfo entry is not installed." >&2; \
	fi
	install -D -m 644 -t $(DOCS) $(PAGES)
	install -D -m 644 -t $(DOCS)/examples $(filter-out $(SCRIPTS),$(wildcard examples/*.*))
	install -m 755 -t $(DOCS)/examples $(SCRIPTS)
	@export SYSTEMD_LOG_LEVEL=warning; $(call on_system,systemd-sysusers $(SYSUSERS))
	@$(reload_services)
	@[ ! -d /run/systemd/system ] || $(call on_system,udevadm trigger -s misc -y 'lcd*')

install-dkms: ## Install the driver's source in /usr/src, for DKMS
	@$(call need_writable,$(DKMS_SOURCE))
	find dkms.conf Kbuild matrix_orbital*.[ch] core include -type f ! -name '*.mod.c' \
		\( -name dkms.conf -o -name Kbuild -o -name '*.[ch]' \) | while read -r file; do \
		install -D -m 644 "$$file" $(DKMS_SOURCE)/"$$file" || exit; \
	done
	install -D -m 755 -t $(DKMS_SOURCE)/scripts scripts/kernel-compiler

uninstall: ## Remove what was installed, but for an edited ports.conf
	@[ ! -d /run/systemd/system ] || $(call on_system,systemctl stop $(RUNNING_UNITS))
	+$(foreach tool,$(TOOLS),$(MAKE) -C tools/$(tool) $(TOOL_PATHS) uninstall &&) :
	rm -f -- $(call each_staged,$(UDEVDIR),$(RULES)) $(call each_staged,$(UNITDIR),$(UNITS))
	rm -f -- $(call staged,$(GENERATORDIR)/$(GENERATOR)) $(SYSUSERS) $(HEADER) $(MANUAL)
	rm -f -- $(call staged,/etc/systemd/system)/*.device.wants/matrix-orbital-panel@*
	rm -rf -- $(call staged,$(HELPERDIR)) $(DOCS)
	rm -f -- $(TERMINFO_ENTRIES)/m/matrix-orbital
	@[ ! -d $(DKMS_SOURCE) ] || \
		$(call on_system,dkms remove --all matrix-orbital/$(PACKAGE_VERSION) || true)
	rm -rf -- $(DKMS_SOURCE)
	if cmp -s packaging/ports.conf $(CONF_DIR)/ports.conf; then \
		rm $(CONF_DIR)/ports.conf && rmdir --ignore-fail-on-non-empty $(CONF_DIR); \
	fi
	for dir in $(MODULE_DIRS); do [ ! -d "$$dir" ] || { rm -r "$$dir" && $(depmod); }; done
	@$(reload_services)

deb: ## Build the DKMS and tools packages in build/deb
	@packaging/build-debs

test-deb: deb ## Build the packages, and fail if lintian has an error or a warning for them
	@scripts/need lintian
	lintian --allow-root --fail-on error,warning $(call quote,$(BUILD_DIR))/deb/*.changes

test-staging: ## Check make install and uninstall, under a DESTDIR
	@$(call tally_script,staging,selftests/install/staging_test.sh)

test-install: ## Install the packages in a Debian guest with systemd, udev and DKMS; try SHORT=1
	@$(RIG)/tally --total install selftests/install/run

# test-install runs test-deb, on the packages that it installs.
CI_TARGETS += test-staging
