/* SPDX-License-Identifier: GPL-2.0 */
/* The kernel's own charlcd, over a back end that records. */
#ifndef TEXT_REFERENCE_H
#define TEXT_REFERENCE_H

#include "model/protocol.h"

/**
 * struct recording - an HD44780 whose every row is a ring of 40 cells
 * @cells: its text memory
 * @glyphs: its glyph memory
 * @x: its own cursor's column
 * @y: and row
 * @shift: columns by which the text is shifted left
 * @on: the text shows
 * @underline: the underline cursor shows
 * @blink: the block cursor shows
 * @lit: the backlight is on
 * @flashes: requests to flash it
 * @mended: times that its cursor was moved back to where charlcd takes it to be
 */
struct recording {
	u8 cells[MOLCD_MAX_ROWS][MOLCD_MAX_COLS];
	u8 glyphs[MOLCD_GLYPHS][MOLCD_GLYPH_ROWS];
	unsigned long x, y;
	unsigned int shift;
	bool on, underline, blink, lit;
	unsigned int flashes;
	unsigned int mended;
};

extern struct recording recording;

/* Registers a display and opens it. With @mend, charlcd's two cursor defects are made good. */
void reference_start(struct mo_size size, bool mend);
void reference_write(const void *bytes, size_t len);
/* Where charlcd takes the cursor to be. */
void reference_cursor(unsigned long *x, unsigned long *y);
void reference_stop(void);

#endif
