/* SPDX-License-Identifier: GPL-2.0 */
/* A 5x8 font for what a ROM may lack. A bitmap is a byte a row, the top row lowest. */
#ifndef _MATRIX_ORBITAL_FONT_H
#define _MATRIX_ORBITAL_FONT_H

#include <linux/types.h>

#include "look.h"

#define MO_UPPER_HALF_BLOCK	0x2580
#define MO_LOWER_HALF_BLOCK	0x2584
#define MO_FULL_BLOCK		0x2588

u64 mo_font_box(u8 columns, unsigned int top, unsigned int bottom);
u64 mo_font_glyph(u32 c);
struct mo_look mo_font_nearest(u32 c);

#endif /* _MATRIX_ORBITAL_FONT_H */
