/* SPDX-License-Identifier: GPL-2.0 */
/* How a character can be shown: from the ROM, as a glyph, or as its nearest ASCII. */
#ifndef _MATRIX_ORBITAL_CHARSET_H
#define _MATRIX_ORBITAL_CHARSET_H

#include <linux/types.h>

enum mo_rom {
	MO_ROM_UNKNOWN,
	MO_ROM_A00,
	MO_ROM_A02,
	MO_ROM_ST7066_0B,
	MO_ROM_COUNT
};

/**
 * struct mo_look - how to show a cell
 * @glyph: the bitmap that it needs, or 0 if @code will do
 * @code: the ROM code to send when it has no glyph slot
 */
struct mo_look {
	u64 glyph;
	u8 code;
};

/* The part of ASCII that every ROM has. */
static inline bool mo_charset_is_plain(u32 c)
{
	return c >= ' ' && c <= '}' && c != '\\';
}

struct mo_look mo_charset_look(u32 cell, enum mo_rom rom);
bool mo_charset_is_zero_width(u32 c);

#endif /* _MATRIX_ORBITAL_CHARSET_H */
