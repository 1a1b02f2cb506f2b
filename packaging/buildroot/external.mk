# SPDX-License-Identifier: GPL-2.0
# A br2-external tree. See Documentation/images.rst.

include $(BR2_EXTERNAL_MATRIX_ORBITAL_PATH)/matrix-orbital/matrix-orbital.mk
