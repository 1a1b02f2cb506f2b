/* SPDX-License-Identifier: GPL-2.0 */
/* What the line discipline needs only because it is outside the kernel's tree. */
#ifndef _MATRIX_ORBITAL_COMPAT_LDISC_H
#define _MATRIX_ORBITAL_COMPAT_LDISC_H

int mo_ldisc_check_number(int number);

#endif /* _MATRIX_ORBITAL_COMPAT_LDISC_H */
