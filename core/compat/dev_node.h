/* SPDX-License-Identifier: GPL-2.0 */
/* Tells whether a file in /dev would keep a display from getting its node. */
#ifndef _MATRIX_ORBITAL_COMPAT_DEV_NODE_H
#define _MATRIX_ORBITAL_COMPAT_DEV_NODE_H

#include <linux/types.h>

bool mo_dev_node_is_blocked(const char *name);

#endif /* _MATRIX_ORBITAL_COMPAT_DEV_NODE_H */
