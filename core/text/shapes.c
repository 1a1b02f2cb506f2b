// SPDX-License-Identifier: GPL-2.0
/*
 * Bars and tall digits, drawn into the screen like any text.
 *
 * The displays have commands for these, but no manual says which cells they
 * touch or with what, so the glass could not be known afterwards. They also
 * take all eight glyph slots, where these take only those in use.
 */

#include <linux/bitfield.h>
#include <linux/errno.h>
#include <linux/kernel.h>

#include "font.h"
#include "shapes.h"

/*
 * A shape's id is 0 for the font's character; a pixel mask and a height, for a
 * box that stands on the cell's floor; or a set of edges.
 */
#define MO_ID_COLUMNS		GENMASK(4, 0)
#define MO_ID_TOP		GENMASK(7, 5)
#define MO_ID_EDGES		BIT(8)

#define TOP			BIT(0)
#define LEFT			BIT(1)
#define RIGHT			BIT(2)
#define FLOOR			BIT(3)

#define MO_NARROW_COLUMNS	0b01100
#define MO_RIGHT_HALF_BLOCK	0x2590

static u32 mo_shape_cell(unsigned int id, u32 nearest)
{
	return MO_CELL_SHAPE | FIELD_PREP(MO_CELL_SHAPE_ID, id) | nearest;
}

/* Returns 0 if the cell is drawn as its nearest character. */
u64 mo_shape_glyph(u32 cell)
{
	unsigned int id = FIELD_GET(MO_CELL_SHAPE_ID, cell);

	if (!(id & MO_ID_EDGES))
		return mo_font_box(FIELD_GET(MO_ID_COLUMNS, id), FIELD_GET(MO_ID_TOP, id),
				   MOLCD_GLYPH_ROWS);

	return mo_font_box(id & TOP ? MO_PIXEL_MASK : 0, 0, 1) |
	       mo_font_box(id & LEFT ? 0b10000 : 0, 0, MOLCD_GLYPH_ROWS) |
	       mo_font_box(id & RIGHT ? 0b00001 : 0, 0, MOLCD_GLYPH_ROWS) |
	       mo_font_box(id & FLOOR ? MO_PIXEL_MASK : 0, MOLCD_GLYPH_ROWS - 1, MOLCD_GLYPH_ROWS);
}

static u32 mo_bar_cell(unsigned int direction, unsigned int pixels)
{
	static const u16 left_blocks[] = { 0x258f, 0x258d, 0x258b, 0x258a, MO_FULL_BLOCK };

	if (!pixels)
		return ' ';

	switch (direction) {
	case MOLCD_BAR_UP:
		return mo_shape_cell(0, MO_UPPER_HALF_BLOCK + pixels);
	case MOLCD_BAR_UP_NARROW:
		return mo_shape_cell(FIELD_PREP(MO_ID_TOP, MOLCD_GLYPH_ROWS - pixels) |
				     MO_NARROW_COLUMNS, MO_UPPER_HALF_BLOCK + pixels);
	case MOLCD_BAR_LEFT:
		if (pixels < MO_CELL_WIDTH)
			return mo_shape_cell(BIT(pixels) - 1, MO_RIGHT_HALF_BLOCK);
		fallthrough;
	default:
		return mo_shape_cell(0, left_blocks[pixels - 1]);
	}
}

int mo_shape_draw_bar(struct mo_screen *screen, const struct molcd_bar *bar)
{
	int dx = bar->direction == MOLCD_BAR_RIGHT ? 1 : bar->direction == MOLCD_BAR_LEFT ? -1 : 0;
	unsigned int per_cell = dx ? MO_CELL_WIDTH : MOLCD_GLYPH_ROWS;
	unsigned int pixels = bar->pixels, room, cells;
	int x = bar->x, y = bar->y;

	if (bar->direction > MOLCD_BAR_UP_NARROW || x >= screen->size.cols ||
	    y >= screen->size.rows)
		return -EINVAL;

	room = dx > 0 ? screen->size.cols - x : dx < 0 ? x + 1 : y + 1;
	cells = bar->cells ?: room;
	if (cells > room || pixels > cells * per_cell)
		return -EINVAL;

	for (; cells--; x += dx, y -= !dx) {
		unsigned int part = min(pixels, per_cell);

		screen->cells[y][x] = mo_bar_cell(bar->direction, part);
		pixels -= part;
	}
	return 0;
}

/* Seven segments, shared out so that all ten digits need only eight glyphs. */
static void mo_draw_medium_digit(struct mo_screen *screen, const struct molcd_digit *digit)
{
	static const u8 halves[10][2] = {
		{ TOP | LEFT | RIGHT, LEFT | RIGHT | FLOOR },
		{ RIGHT, RIGHT },
		{ TOP | RIGHT, TOP | LEFT | FLOOR },
		{ TOP | RIGHT | FLOOR, RIGHT | FLOOR },
		{ LEFT | RIGHT | FLOOR, RIGHT },
		{ TOP | LEFT | FLOOR, RIGHT | FLOOR },
		{ TOP | LEFT | FLOOR, LEFT | RIGHT | FLOOR },
		{ TOP | RIGHT, RIGHT },
		{ TOP | LEFT | RIGHT | FLOOR, LEFT | RIGHT | FLOOR },
		{ TOP | LEFT | RIGHT | FLOOR, RIGHT | FLOOR },
	};
	unsigned int half;

	for (half = 0; half < 2; half++)
		screen->cells[digit->y + half][digit->x] =
			mo_shape_cell(MO_ID_EDGES | halves[digit->value][half], '0' + digit->value);
}

/* Three by seven pixels of half a cell each; an octal digit is a row of them. */
static void mo_draw_large_digit(struct mo_screen *screen, const struct molcd_digit *digit)
{
	static const u32 pixels[10] = {
		075555570, 026222270, 071174470, 071171170, 055571110,
		074471170, 074475570, 071111110, 075575570, 075571170,
	};
	static const u16 blocks[] = { MO_LOWER_HALF_BLOCK, MO_UPPER_HALF_BLOCK, MO_FULL_BLOCK };
	unsigned int x, y;

	for (y = 0; y < MO_LARGE_ROWS; y++) {
		u32 pair = pixels[digit->value] >> 2 * MO_LARGE_COLS * (MO_LARGE_ROWS - 1 - y);

		for (x = 0; x < MO_LARGE_COLS; x++) {
			unsigned int lit = 2 * !!(pair & 040 >> x) + !!(pair & 04 >> x);

			screen->cells[digit->y + y][digit->x + x] =
				lit ? mo_shape_cell(0, blocks[lit - 1]) : ' ';
		}
	}
}

int mo_shape_draw_digit(struct mo_screen *screen, const struct molcd_digit *digit)
{
	bool large = digit->size == MOLCD_DIGIT_LARGE;
	unsigned int rows = large ? MO_LARGE_ROWS : 2;
	unsigned int cols = large ? MO_LARGE_COLS : 1;

	if (digit->size > MOLCD_DIGIT_LARGE || digit->value > 9)
		return -EINVAL;
	if (rows > screen->size.rows)
		return -EOPNOTSUPP;
	if (digit->x + cols > screen->size.cols || digit->y + rows > screen->size.rows)
		return -EINVAL;

	if (large)
		mo_draw_large_digit(screen, digit);
	else
		mo_draw_medium_digit(screen, digit);
	return 0;
}
