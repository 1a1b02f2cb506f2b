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

/* A shape's id says what its cell shows. Some ids are the first of a range. */
enum mo_shape_id {
	MO_ID_CHARACTER,
	MO_ID_TOP_BEAM,
	MO_ID_FLOOR_BEAM,
	MO_ID_BOTH_BEAMS,
	/* Plus the width less one. */
	MO_ID_LEFTWARD_BAR,
	/* Plus the height less one. */
	MO_ID_NARROW_BAR = MO_ID_LEFTWARD_BAR + MO_CELL_WIDTH - 1,
	/* Plus a set of MO_EDGE_*. */
	MO_ID_EDGES = MO_ID_NARROW_BAR + MOLCD_GLYPH_ROWS,
	/* Plus MO_PART_*: a cell of a digit whose style is yet to be chosen. */
	MO_ID_DIGIT = MO_ID_EDGES + 16,
};

/* The rows of all sizes are numbered in one run: two medium, four large, two wide. */
#define MO_PART_SYMBOL		GENMASK(3, 0)
#define MO_PART_ROW		GENMASK(6, 4)
#define MO_PART_COLUMN		GENMASK(8, 7)

static const u8 mo_first_rows[] = {
	[MOLCD_DIGIT_MEDIUM] = 0,
	[MOLCD_DIGIT_LARGE] = 2,
	[MOLCD_DIGIT_WIDE] = 6,
};

#define MO_BEAM_ROWS		2
#define MO_NARROW_COLUMNS	0b01100
#define MO_RIGHT_HALF_BLOCK	0x2590

static u32 mo_shape_cell(unsigned int id, u32 nearest)
{
	return MO_CELL_SHAPE | FIELD_PREP(MO_CELL_SHAPE_ID, id) | nearest;
}

static u32 mo_piece_cell(char piece, unsigned int symbol)
{
	switch (piece) {
	case 'a' ... 'p':
		return mo_shape_cell(MO_ID_EDGES + piece - 'a', MO_DIGIT_SYMBOLS[symbol]);
	case MO_PIECE_BLOCK:
		return mo_shape_cell(MO_ID_CHARACTER, MO_FULL_BLOCK);
	case MO_PIECE_UPPER_HALF:
		return mo_shape_cell(MO_ID_CHARACTER, MO_UPPER_HALF_BLOCK);
	case MO_PIECE_LOWER_HALF:
		return mo_shape_cell(MO_ID_CHARACTER, MO_LOWER_HALF_BLOCK);
	case MO_PIECE_TOP_BEAM:
		return mo_shape_cell(MO_ID_TOP_BEAM, '"');
	case MO_PIECE_FLOOR_BEAM:
		return mo_shape_cell(MO_ID_FLOOR_BEAM, '_');
	case MO_PIECE_BOTH_BEAMS:
		return mo_shape_cell(MO_ID_BOTH_BEAMS, '=');
	default:
		return piece;
	}
}

bool mo_shape_is_digit(u32 cell)
{
	return cell & MO_CELL_SHAPE && FIELD_GET(MO_CELL_SHAPE_ID, cell) >= MO_ID_DIGIT;
}

/* Returns what a cell of a tall digit shows in @style. Any other @cell comes back as it is. */
u32 mo_shape_in_style(u32 cell, enum mo_digit_style style)
{
	unsigned int part, symbol, row, size = MOLCD_DIGIT_WIDE;
	char piece;

	if (!mo_shape_is_digit(cell))
		return cell;

	part = FIELD_GET(MO_CELL_SHAPE_ID, cell) - MO_ID_DIGIT;
	symbol = FIELD_GET(MO_PART_SYMBOL, part);
	row = FIELD_GET(MO_PART_ROW, part);
	while (row < mo_first_rows[size])
		size--;
	piece = mo_digit_piece(size, style, symbol, FIELD_GET(MO_PART_COLUMN, part),
			       row - mo_first_rows[size]);
	return mo_piece_cell(piece, symbol);
}

static u64 mo_edges_glyph(unsigned int edges)
{
	u64 bitmap = 0;

	if (edges & MO_EDGE_TOP)
		bitmap |= mo_font_box(MO_PIXEL_MASK, 0, 1);
	if (edges & MO_EDGE_LEFT)
		bitmap |= mo_font_box(0b10000, 0, MOLCD_GLYPH_ROWS);
	if (edges & MO_EDGE_RIGHT)
		bitmap |= mo_font_box(0b00001, 0, MOLCD_GLYPH_ROWS);
	if (edges & MO_EDGE_FLOOR)
		bitmap |= mo_font_box(MO_PIXEL_MASK, MOLCD_GLYPH_ROWS - 1, MOLCD_GLYPH_ROWS);
	return bitmap;
}

static u64 mo_beam_glyph(unsigned int top)
{
	return mo_font_box(MO_PIXEL_MASK, top, top + MO_BEAM_ROWS);
}

/* Returns 0 if the cell is drawn as its nearest character. */
u64 mo_shape_glyph(u32 cell)
{
	unsigned int id = FIELD_GET(MO_CELL_SHAPE_ID, mo_shape_in_style(cell, MO_DIGITS_FULL));

	switch (id) {
	case MO_ID_TOP_BEAM:
		return mo_beam_glyph(0);
	case MO_ID_FLOOR_BEAM:
		return mo_beam_glyph(MOLCD_GLYPH_ROWS - MO_BEAM_ROWS);
	case MO_ID_BOTH_BEAMS:
		return mo_beam_glyph(0) | mo_beam_glyph(MOLCD_GLYPH_ROWS - MO_BEAM_ROWS);
	case MO_ID_LEFTWARD_BAR ... MO_ID_NARROW_BAR - 1:
		return mo_font_box(GENMASK(id - MO_ID_LEFTWARD_BAR, 0), 0, MOLCD_GLYPH_ROWS);
	case MO_ID_NARROW_BAR ... MO_ID_EDGES - 1:
		return mo_font_box(MO_NARROW_COLUMNS, MO_ID_EDGES - 1 - id, MOLCD_GLYPH_ROWS);
	case MO_ID_EDGES ... MO_ID_DIGIT - 1:
		return mo_edges_glyph(id - MO_ID_EDGES);
	default:
		return 0;
	}
}

static u32 mo_bar_cell(unsigned int direction, unsigned int pixels)
{
	static const u16 left_blocks[] = { 0x258f, 0x258d, 0x258b, 0x258a, MO_FULL_BLOCK };

	if (!pixels)
		return ' ';

	switch (direction) {
	case MOLCD_BAR_UP:
		return mo_shape_cell(MO_ID_CHARACTER, MO_UPPER_HALF_BLOCK + pixels);
	case MOLCD_BAR_UP_NARROW:
		return mo_shape_cell(MO_ID_NARROW_BAR + pixels - 1, MO_UPPER_HALF_BLOCK + pixels);
	case MOLCD_BAR_LEFT:
		if (pixels < MO_CELL_WIDTH)
			return mo_shape_cell(MO_ID_LEFTWARD_BAR + pixels - 1, MO_RIGHT_HALF_BLOCK);
		fallthrough;
	default:
		return mo_shape_cell(MO_ID_CHARACTER, left_blocks[pixels - 1]);
	}
}

/* Returns the cells from the start of @bar, which is on the screen, to the edge. */
unsigned int mo_shape_bar_room(const struct mo_screen *screen, const struct molcd_bar *bar)
{
	switch (bar->direction) {
	case MOLCD_BAR_RIGHT:
		return screen->size.cols - bar->x;
	case MOLCD_BAR_LEFT:
		return bar->x + 1;
	default:
		return bar->y + 1;
	}
}

unsigned int mo_shape_bar_pixels_per_cell(const struct molcd_bar *bar)
{
	return bar->direction >= MOLCD_BAR_UP ? MOLCD_GLYPH_ROWS : MO_CELL_WIDTH;
}

/**
 * mo_shape_draw_bar() - draw a bar and blank the rest of its field
 * @screen: whose cursor stays where it is
 * @bar: as for MOLCD_DRAW_BAR
 *
 * Return: 0, or -EINVAL with nothing drawn.
 */
int mo_shape_draw_bar(struct mo_screen *screen, const struct molcd_bar *bar)
{
	int dx = bar->direction == MOLCD_BAR_RIGHT ? 1 : bar->direction == MOLCD_BAR_LEFT ? -1 : 0;
	unsigned int per_cell = mo_shape_bar_pixels_per_cell(bar);
	unsigned int pixels = bar->pixels, room, cells;
	int x = bar->x, y = bar->y;

	if (bar->direction > MOLCD_BAR_UP_NARROW || x >= screen->size.cols ||
	    y >= screen->size.rows)
		return -EINVAL;

	room = mo_shape_bar_room(screen, bar);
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

/* The cell reads as the character nearest to its piece in the full style. */
static u32 mo_digit_cell(const struct molcd_digit *digit, unsigned int x, unsigned int y)
{
	char piece = mo_digit_piece(digit->size, MO_DIGITS_FULL, digit->value, x, y);
	unsigned int part = FIELD_PREP(MO_PART_SYMBOL, digit->value) |
			    FIELD_PREP(MO_PART_ROW, mo_first_rows[digit->size] + y) |
			    FIELD_PREP(MO_PART_COLUMN, x);

	return mo_shape_cell(MO_ID_DIGIT + part, mo_piece_cell(piece, digit->value) & MO_CELL_CHAR);
}

/* Here the value of @digit is any index into MO_DIGIT_SYMBOLS. */
int mo_shape_draw_symbol(struct mo_screen *screen, const struct molcd_digit *digit)
{
	struct mo_size size = mo_digit_size(digit->size, digit->value);
	unsigned int x, y;

	if (size.rows > screen->size.rows)
		return -EOPNOTSUPP;
	if (digit->x + size.cols > screen->size.cols || digit->y + size.rows > screen->size.rows)
		return -EINVAL;

	for (y = 0; y < size.rows; y++)
		for (x = 0; x < size.cols; x++)
			screen->cells[digit->y + y][digit->x + x] = mo_digit_cell(digit, x, y);
	return 0;
}

/**
 * mo_shape_draw_digit() - draw one tall digit
 * @screen: whose cursor stays where it is
 * @digit: as for MOLCD_DRAW_DIGIT
 *
 * Return: 0; or, with nothing drawn, -EOPNOTSUPP if the screen is too low, else -EINVAL.
 */
int mo_shape_draw_digit(struct mo_screen *screen, const struct molcd_digit *digit)
{
	if (digit->size > MOLCD_DIGIT_WIDE || digit->value >= MO_DIGITS)
		return -EINVAL;
	return mo_shape_draw_symbol(screen, digit);
}
