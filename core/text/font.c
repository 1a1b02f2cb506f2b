// SPDX-License-Identifier: GPL-2.0
/* A 5x8 font for what a ROM may lack. A bitmap is a byte a row, the top row lowest. */

#include <linux/bsearch.h>
#include <linux/kernel.h>

#include "font.h"
#include "letters.h"
#include "model/protocol.h"
#include "tables.h"

/* Letters stand on the row above this one, which is the cursor's. */
#define MO_UNDER_BASELINE	(MOLCD_GLYPH_ROWS - 1)
#define MO_LAST_BLOCK		0x259f

static int mo_font_compare(const void *c, const void *entry)
{
	return *(const u32 *)c - *(const u16 *)entry;
}

/* Returns the entry for @c, or NULL. Entries begin with a character, and are sorted by it. */
static const void *mo_font_find(const struct mo_table *table, u32 c)
{
	return bsearch(&c, table->entries, table->count, table->size, mo_font_compare);
}

static u64 mo_font_rows(const u8 *rows, unsigned int top, unsigned int count)
{
	u64 bitmap = 0;

	while (count--)
		bitmap |= (u64)rows[count] << 8 * (top + count);
	return bitmap;
}

/* Lights the pixel mask @columns from row @top up to, not including, @bottom. */
u64 mo_font_box(u8 columns, unsigned int top, unsigned int bottom)
{
	u64 bitmap = 0;

	while (top < bottom)
		bitmap |= (u64)columns << 8 * top++;
	return bitmap;
}

/* Draws a body above row @bottom, or as much lower as it takes to leave @top rows free. */
static u64 mo_font_body(const u8 *rows, unsigned int top, unsigned int bottom)
{
	unsigned int height = rows[0] ? MO_BODY_ROWS : MO_BODY_ROWS - 1;

	return mo_font_rows(rows, max(bottom, top + height) - MO_BODY_ROWS, MO_BODY_ROWS);
}

static u64 mo_font_pair(enum mo_accent lower, enum mo_accent upper)
{
	const struct mo_accent_pair *pair;

	for (pair = mo_accent_pairs; pair < mo_accent_pairs + MO_ACCENT_PAIRS; pair++)
		if (pair->lower == lower && pair->upper == upper)
			return mo_font_rows(pair->rows, 0, MO_PAIR_ROWS);
	return 0;
}

/* Takes accents off @c, the outermost first, down to a body. Returns 0 if it finds none. */
static u64 mo_font_accented(u32 c)
{
	unsigned int top = 0, bottom = MO_UNDER_BASELINE;
	const struct mo_body *body = NULL;
	enum mo_accent upper = 0;
	u64 above = 0, below = 0;

	while (!body) {
		const struct mo_accent_shape *accent;
		enum mo_accent outermost;

		c = mo_letter_base(c, &outermost);
		if (!c)
			return 0;

		accent = &mo_accents[outermost];
		if (accent->place != MO_ABOVE) {
			below = mo_font_rows(accent->rows, MOLCD_GLYPH_ROWS - MO_ACCENT_ROWS,
					     MO_ACCENT_ROWS);
			bottom -= accent->place == MO_BELOW;
		} else if (above) {
			above = mo_font_pair(outermost, upper);
			top = MO_PAIR_ROWS;
		} else {
			above = mo_font_rows(accent->rows, 0, MO_ACCENT_ROWS);
			top = MO_ACCENT_ROWS;
			upper = outermost;
		}
		body = mo_font_find(&mo_bodies, mo_letter_last_alias(c));
	}
	return above | mo_font_body(body->rows, top, bottom) | below;
}

/* U+2596 to U+259F; bits 0 to 3 are top left, top right, bottom left, bottom right. */
static u64 mo_font_quadrants(unsigned int index)
{
	static const u8 quadrants[] = { 4, 8, 1, 13, 9, 7, 11, 2, 6, 14 };
	static const u8 halves[] = { 0b00000, 0b11100, 0b00011, 0b11111 };

	return mo_font_box(halves[quadrants[index] & 3], 0, 4) |
	       mo_font_box(halves[quadrants[index] >> 2], 4, 8);
}

/* U+2580 to U+259F, but for the shades. */
static u64 mo_font_block(u32 c)
{
	/* Seven eighths down to one, on five pixels. */
	static const u8 left[] = { 0b11110, 0b11110, 0b11100, 0b11100, 0b11000, 0b10000, 0b10000 };

	switch (c) {
	case MO_UPPER_HALF_BLOCK:
	case 0x2594:
		return mo_font_box(MO_PIXEL_MASK, 0, c == MO_UPPER_HALF_BLOCK ? 4 : 1);
	case 0x2581 ... MO_FULL_BLOCK:
		return mo_font_box(MO_PIXEL_MASK, MO_FULL_BLOCK - c, MOLCD_GLYPH_ROWS);
	case 0x2589 ... 0x258f:
		return mo_font_box(left[c - 0x2589], 0, MOLCD_GLYPH_ROWS);
	case 0x2590:
	case 0x2595:
		return mo_font_box(c == 0x2590 ? 0b00111 : 0b00001, 0, MOLCD_GLYPH_ROWS);
	default:
		return mo_font_quadrants(c - 0x2596);
	}
}

/* Returns the bitmap of @c, which has no alias, or 0 if there is none. */
u64 mo_font_glyph(u32 c)
{
	const struct mo_drawing *drawing = mo_font_find(&mo_drawings, c);

	if (drawing)
		return mo_font_rows(drawing->rows, 0, MOLCD_GLYPH_ROWS);
	if (c >= MO_UPPER_HALF_BLOCK && c <= MO_LAST_BLOCK)
		return mo_font_block(c);
	return mo_font_accented(c);
}

/* Returns the nearest ASCII of @c, which has no alias or accent, and what that loses. */
struct mo_look mo_font_nearest(u32 c)
{
	static const char blocks[] = "\"__--==#####|||||.:#\"|##########";
	const struct mo_drawing *drawing = mo_font_find(&mo_drawings, c);

	if (drawing)
		return (struct mo_look){ .code = drawing->nearest, .need = drawing->need };

	switch (c) {
	case 0x2500 ... 0x257f:	/* box drawing */
		return (struct mo_look){ .code = '+' };
	case MO_UPPER_HALF_BLOCK ... MO_LAST_BLOCK:
		return (struct mo_look){
			.code = blocks[c - MO_UPPER_HALF_BLOCK],
			.need = MO_NEED_BLOCK,
		};
	default:
		return (struct mo_look){ .code = '?' };
	}
}
