# SPDX-License-Identifier: GPL-2.0
# See Documentation/install.rst. debian/rules uses these targets too.

PREFIX ?= /usr/local
SYSCONFDIR ?= /etc
UDEVDIR ?= $(PREFIX)/lib/udev/rules.d
UNITDIR ?= $(PREFIX)/lib/systemd/system
DKMSDIR ?= /usr/src
export SYSCONFDIR

PACKAGE_VERSION := $(shell sed -n 's/^PACKAGE_VERSION="\(.*\)"/\1/p' dkms.conf)
INSTALLED_TOOLS := moctl moemu
RULES := $(DESTDIR)$(UDEVDIR)/70-matrix-orbital.rules
UNIT := $(DESTDIR)$(UNITDIR)/matrix-orbital@.service
SYSUSERS := $(DESTDIR)$(PREFIX)/lib/sysusers.d/matrix-orbital.conf
PORTS_CONF := $(DESTDIR)$(SYSCONFDIR)/matrix-orbital/ports.conf
HEADER := $(DESTDIR)$(PREFIX)/include/linux/matrix_orbital.h
DOCS := $(DESTDIR)$(PREFIX)/share/doc/matrix-orbital-tools
DKMS_SOURCE := $(DESTDIR)$(DKMSDIR)/matrix-orbital-$(PACKAGE_VERSION)
MODULE_SUBDIR := updates/matrix-orbital
MODULE_DIRS := $(DESTDIR)/lib/modules/*/$(MODULE_SUBDIR)

# $(call on_system,COMMAND): only when installing for real, and where its program exists.
on_system = $(if $(DESTDIR),:,if command -v $(firstword $1) >/dev/null; then $1; fi)
reload_services = [ ! -d /run/systemd/system ] || \
	{ $(call on_system,systemctl daemon-reload); $(call on_system,udevadm control --reload); }
fill_in = mkdir -p $(dir $2) && sed 's|@BINDIR@|$(PREFIX)/bin|g' $1 >$2 && chmod 644 $2
# For the kernel of $$dir, which is one of MODULE_DIRS.
depmod = $(call on_system,depmod "$$(basename "$${dir%/$(MODULE_SUBDIR)}")")

.PHONY: install install-modules install-tools install-dkms uninstall deb test-staging test-install

install: install-modules install-tools ## Install modules, tools and udev rules (DESTDIR, PREFIX)

install-modules: modules
	$(MAKE) -s -C $(KDIR) M=$(BUILD)/modules/driver INSTALL_MOD_PATH=$(abspath $(DESTDIR)) \
		INSTALL_MOD_DIR=$(MODULE_SUBDIR) DEPMOD=true modules_install
	@for dir in $(MODULE_DIRS); do $(depmod); done

install-tools: $(INSTALLED_TOOLS:%=tool-%)
	for tool in $(INSTALLED_TOOLS); do \
		$(MAKE) -C tools/$$tool O=$(BUILD)/tools/$$tool CC="$(CC)" PREFIX=$(PREFIX) \
			DESTDIR=$(abspath $(DESTDIR)) install || exit; \
	done
	$(call fill_in,packaging/70-matrix-orbital.rules.in,$(RULES))
	$(call fill_in,packaging/matrix-orbital@.service.in,$(UNIT))
	install -D -m 644 packaging/sysusers.conf $(SYSUSERS)
	[ -e $(PORTS_CONF) ] || install -D -m 644 packaging/ports.conf $(PORTS_CONF)
	install -D -m 644 include/uapi/linux/matrix_orbital.h $(HEADER)
	install -D -m 644 -t $(DOCS) Documentation/*.rst Documentation/ABI/testing/*
	install -D -m 644 -t $(DOCS)/examples examples/*
	chmod 755 $(DOCS)/examples/*.sh
	@$(call on_system,systemd-sysusers $(SYSUSERS))
	@$(reload_services)

install-dkms: ## Install the driver's source in /usr/src, for DKMS
	for file in dkms.conf Kbuild matrix_orbital*.[ch] core/*.[ch] core/*/*.[ch] include/uapi/linux/*.h; do \
		case $$file in *.mod.c) continue ;; esac; \
		install -D -m 644 $$file $(DKMS_SOURCE)/$$file || exit; \
	done

uninstall: ## Remove what was installed, but for an edited ports.conf
	@[ ! -d /run/systemd/system ] || $(call on_system,systemctl stop 'matrix-orbital@*')
	for tool in $(INSTALLED_TOOLS); do \
		$(MAKE) -C tools/$$tool PREFIX=$(PREFIX) DESTDIR=$(abspath $(DESTDIR)) uninstall || exit; \
	done
	rm -rf $(RULES) $(UNIT) $(SYSUSERS) $(HEADER) $(DOCS)
	@[ ! -d $(DKMS_SOURCE) ] || \
		$(call on_system,dkms remove --all matrix-orbital/$(PACKAGE_VERSION) || true)
	rm -rf $(DKMS_SOURCE)
	if cmp -s packaging/ports.conf $(PORTS_CONF); then \
		rm $(PORTS_CONF) && rmdir --ignore-fail-on-non-empty $(dir $(PORTS_CONF)); \
	fi
	for dir in $(MODULE_DIRS); do [ ! -d "$$dir" ] || { rm -r "$$dir" && $(depmod); }; done
	@$(reload_services)

deb: ## Build the DKMS and tools packages in build/deb, and check them with lintian
	@packaging/build-debs

test-staging: ## Check make install and uninstall, under a DESTDIR
	@$(RIG)/tally staging bash -c \
		'echo @begin staging; selftests/install/staging_test.sh 2>&1; echo @end $$? $$SECONDS'

test-install: ## Install the packages in a Debian guest with systemd, udev and DKMS
	@$(RIG)/tally install selftests/install/run

CI_TARGETS += deb test-staging
