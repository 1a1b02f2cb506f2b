# SPDX-License-Identifier: GPL-2.0
# What eudev_test.sh tests.

EXTRA_FILES += matrix-orbital-attach

$(O)/guest/matrix-orbital-attach: $(TOP)/packaging/eudev/matrix-orbital-attach
	install -D $< $@
