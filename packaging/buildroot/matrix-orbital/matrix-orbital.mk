# SPDX-License-Identifier: GPL-2.0
# Buildroot takes the package's name from this directory's.

MATRIX_ORBITAL_SITE = $(BR2_EXTERNAL_MATRIX_ORBITAL_PATH)/../..
MATRIX_ORBITAL_SITE_METHOD = local
MATRIX_ORBITAL_OVERRIDE_SRCDIR_RSYNC_EXCLUSIONS = --exclude /build
MATRIX_ORBITAL_LICENSE = GPL-2.0, GPL-2.0 with Linux-syscall-note (header)
MATRIX_ORBITAL_LICENSE_FILES = COPYING
MATRIX_ORBITAL_INSTALL_STAGING = YES

# As it is installed, ncurses removes the terminfo entries that it does not know.
MATRIX_ORBITAL_DEPENDENCIES = $(if $(BR2_PACKAGE_NCURSES),ncurses)

MATRIX_ORBITAL_TOOLS_MAKE = $(TARGET_CONFIGURE_OPTS) $(MAKE) -C $(@D) BUILD=build PREFIX=/usr

define MATRIX_ORBITAL_USERS
	- - lcd -1 - - - - Matrix Orbital displays
endef

define MATRIX_ORBITAL_BUILD_CMDS
	$(MATRIX_ORBITAL_TOOLS_MAKE) tools
endef

define MATRIX_ORBITAL_INSTALL_STAGING_CMDS
	$(INSTALL) -D -m 644 -t $(STAGING_DIR)/usr/include/linux \
		$(@D)/include/uapi/linux/matrix_orbital.h
endef

define MATRIX_ORBITAL_INSTALL_TARGET_CMDS
	$(MATRIX_ORBITAL_TOOLS_MAKE) DESTDIR=$(TARGET_DIR) UDEVDIR=/lib/udev/rules.d install-tools
endef

ifeq ($(BR2_PACKAGE_EUDEV),y)
define MATRIX_ORBITAL_INSTALL_FOR_EUDEV
	$(INSTALL) -D -m 644 -t $(TARGET_DIR)/lib/udev/rules.d $(@D)/packaging/eudev/*.rules
	$(INSTALL) -m 755 $(@D)/packaging/eudev/matrix-orbital-attach $(TARGET_DIR)/lib/udev
endef
MATRIX_ORBITAL_POST_INSTALL_TARGET_HOOKS += MATRIX_ORBITAL_INSTALL_FOR_EUDEV
endif

# At the end, when BusyBox has installed its mdev.conf. The first line that matches counts.
ifeq ($(BR2_ROOTFS_DEVICE_CREATION_DYNAMIC_MDEV),y)
define MATRIX_ORBITAL_INSTALL_FOR_MDEV
	$(INSTALL) -m 755 $(MATRIX_ORBITAL_DIR)/examples/mdev-attach.sh $(TARGET_DIR)/usr/bin
	cd $(TARGET_DIR)/etc && if ! grep -q mdev-attach.sh mdev.conf; then \
		sed 's|/usr/local/bin|/usr/bin|' $(MATRIX_ORBITAL_DIR)/examples/mdev.conf | \
			cat - mdev.conf >mdev.conf.new && mv mdev.conf.new mdev.conf; \
	fi
endef
MATRIX_ORBITAL_TARGET_FINALIZE_HOOKS += MATRIX_ORBITAL_INSTALL_FOR_MDEV
endif

$(eval $(kernel-module))
$(eval $(generic-package))
