/* SPDX-License-Identifier: GPL-2.0 */
/* How a character can be shown: from the ROM, as a glyph, or as its nearest ASCII. */
#ifndef _MATRIX_ORBITAL_CHARSET_H
#define _MATRIX_ORBITAL_CHARSET_H

#include <linux/types.h>

#include "look.h"

/* The part of ASCII that every ROM has. */
static inline bool mo_charset_is_plain(u32 c)
{
	return c >= ' ' && c <= '}' && c != '\\';
}

/* Two of these make a flag, whose one cell holds the first. */
static inline bool mo_is_flag_letter(u32 c)
{
	return c >= 0x1f1e6 && c <= 0x1f1ff;
}

struct mo_look mo_charset_look(u32 cell, enum mo_rom rom);
bool mo_charset_is_zero_width(u32 c);

#endif /* _MATRIX_ORBITAL_CHARSET_H */
