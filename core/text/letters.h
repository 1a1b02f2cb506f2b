/* SPDX-License-Identifier: GPL-2.0 */
/* How characters are related, whatever the ROM or the font. */
#ifndef _MATRIX_ORBITAL_LETTERS_H
#define _MATRIX_ORBITAL_LETTERS_H

#include <linux/types.h>

#include "tables.h"

u32 mo_letter_alias(u32 c);
u32 mo_letter_last_alias(u32 c);
u32 mo_letter_capital(u32 c);
u32 mo_letter_base(u32 c, enum mo_accent *accent);
u32 mo_letter_compose(u32 base, u32 mark);

#endif /* _MATRIX_ORBITAL_LETTERS_H */
