/* SPDX-License-Identifier: GPL-2.0 */
/* The terms that the character set, the font and their tables share. */
#ifndef _MATRIX_ORBITAL_LOOK_H
#define _MATRIX_ORBITAL_LOOK_H

#include <linux/types.h>

enum mo_rom {
	MO_ROM_UNKNOWN,
	MO_ROM_A00,
	MO_ROM_A02,
	MO_ROM_ST7066_0B,
	MO_ROM_COUNT
};

/**
 * enum mo_need - what is lost if a glyph gets no slot, from the least to the most
 * @MO_NEED_PUNCTUATION: a nicety, such as the curl of a quotation mark
 * @MO_NEED_CASE: a small letter shows as its capital
 * @MO_NEED_SIGN: a sign shows as a hint of it
 * @MO_NEED_ACCENT: a letter shows without its accent
 * @MO_NEED_LETTER: a letter shows as one that looks different
 * @MO_NEED_BLOCK: a bar that was written as text is rough
 * @MO_NEED_SHAPE: a bar or tall digit cannot be drawn
 */
enum mo_need {
	MO_NEED_PUNCTUATION,
	MO_NEED_CASE,
	MO_NEED_SIGN,
	MO_NEED_ACCENT,
	MO_NEED_LETTER,
	MO_NEED_BLOCK,
	MO_NEED_SHAPE,
};

/**
 * struct mo_look - how to show a cell
 * @glyph: the bitmap that it needs, or 0 if @code will do
 * @code: the ROM code to send when it has no glyph slot
 * @need: how much it gains from a slot
 */
struct mo_look {
	u64 glyph;
	u8 code;
	enum mo_need need;
};

#endif /* _MATRIX_ORBITAL_LOOK_H */
