# SPDX-License-Identifier: GPL-2.0

SUMMARY = "Driver for Matrix Orbital character displays"

MATRIX_ORBITAL_FILES = "Kbuild matrix_orbital*.[ch] core include"
require matrix-orbital.inc

inherit module

# The class expects targets that only the kernel's own Makefile has.
EXTRA_OEMAKE += "-C ${STAGING_KERNEL_DIR} M=${S}"
MAKE_TARGETS = "modules"
