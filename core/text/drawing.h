/* SPDX-License-Identifier: GPL-2.0 */
/* Bars and tall numbers as the escapes ask for them: at the cursor, and never refused. */
#ifndef _MATRIX_ORBITAL_DRAWING_H
#define _MATRIX_ORBITAL_DRAWING_H

#include <linux/types.h>

#include "escapes.h"
#include "screen.h"

/* The argument of ESC [ < d. */
enum mo_number_size {
	MO_NUMBER_OFF = 0,
	MO_NUMBER_MEDIUM = 1,
	MO_NUMBER_LARGE = 2,
	MO_NUMBER_WIDE = 3,
	MO_NUMBER_BIGGEST = 9,
};

/**
 * struct mo_number - tall digits, held back because their count decides which size fits
 * @size: that was asked for
 * @symbols: indices into MO_DIGIT_SYMBOLS; more than these cannot be on the screen
 * @len: of @symbols
 */
struct mo_number {
	enum mo_number_size size;
	u8 symbols[MOLCD_MAX_COLS];
	u8 len;
};

void mo_draw_bar_at_cursor(struct mo_screen *screen, const struct mo_escape *escape);

void mo_number_begin(struct mo_number *number, u64 size);
bool mo_number_feed(struct mo_number *number, struct mo_screen *screen, u32 c);
void mo_number_show(const struct mo_number *number, struct mo_screen *screen);
void mo_number_draw(struct mo_number *number, struct mo_screen *screen);

#endif /* _MATRIX_ORBITAL_DRAWING_H */
