// SPDX-License-Identifier: GPL-2.0
/* The wanted screen: what has been written, before any ROM or glyph is chosen. */

#include <linux/kernel.h>
#include <linux/string.h>

#include "screen.h"

static void mo_screen_blank(struct mo_screen *screen, u32 y, u32 from)
{
	memset32(&screen->cells[y][from], ' ', MOLCD_MAX_COLS - from);
}

void mo_screen_clear(struct mo_screen *screen)
{
	unsigned int y;

	for (y = 0; y < MOLCD_MAX_ROWS; y++)
		mo_screen_blank(screen, y, 0);
	screen->x = 0;
	screen->y = 0;
	screen->shift = 0;
}

/**
 * mo_screen_init() - make a blank screen that has not been touched
 * @screen: the screen
 * @size: at most MOLCD_MAX_COLS by MOLCD_MAX_ROWS, and not empty
 */
void mo_screen_init(struct mo_screen *screen, struct mo_size size)
{
	memset(screen, 0, sizeof(*screen));
	screen->size = size;
	mo_screen_clear(screen);
}

/**
 * mo_screen_resize() - change the size, and keep the text that still fits
 * @screen: the screen
 * @size: as for mo_screen_init()
 */
void mo_screen_resize(struct mo_screen *screen, struct mo_size size)
{
	unsigned int y;

	screen->size = size;
	screen->changes++;
	for (y = 0; y < MOLCD_MAX_ROWS; y++)
		mo_screen_blank(screen, y, y < size.rows ? size.cols : 0);
	screen->x = min_t(u32, screen->x, size.cols);
	screen->y = min_t(u32, screen->y, size.rows - 1);
}

/**
 * mo_screen_follow() - take on the display's size, encoding, wrap and scroll
 * @screen: an overlay or a copy
 * @shared: the screen that has those settings
 */
void mo_screen_follow(struct mo_screen *screen, const struct mo_screen *shared)
{
	if (screen->size.cols != shared->size.cols || screen->size.rows != shared->size.rows)
		mo_screen_resize(screen, shared->size);
	screen->encoding = shared->encoding;
	screen->wrap = shared->wrap;
	screen->scroll = shared->scroll;
}

/**
 * mo_screen_touch() - take over from the start-up screen or the boot message
 * @screen: about to be drawn on
 */
void mo_screen_touch(struct mo_screen *screen)
{
	if (screen->boot_message)
		mo_screen_clear(screen);
	screen->boot_message = false;
	screen->touched = true;
}

/* Blanks what the screen has of row @y from column @from up to, not including, @to. */
void mo_screen_erase(struct mo_screen *screen, u32 y, u32 from, u32 to)
{
	to = min_t(u32, to, screen->size.cols);
	if (y < screen->size.rows && from < to)
		memset32(&screen->cells[y][from], ' ', to - from);
}

/* Moves the rows from @top up to, not including, @bottom; down if @up is negative. */
void mo_screen_scroll(struct mo_screen *screen, unsigned int top, unsigned int bottom, int up)
{
	unsigned int gone = min_t(unsigned int, abs(up), bottom - top);
	unsigned int kept = bottom - top - gone;
	unsigned int y = up > 0 ? top + kept : top;

	if (kept)
		memmove(screen->cells[up > 0 ? top : top + gone],
			screen->cells[up > 0 ? top + gone : top], kept * sizeof(screen->cells[0]));
	while (gone--)
		mo_screen_blank(screen, y++, 0);
}

/* Moves the cells from the cursor to the end of its row; to the left if @right is negative. */
void mo_screen_slide(struct mo_screen *screen, int right)
{
	unsigned int gone, kept;
	u32 *cursor;

	if (screen->x >= screen->size.cols || screen->y >= screen->size.rows)
		return;

	cursor = &screen->cells[screen->y][screen->x];
	gone = min_t(unsigned int, abs(right), screen->size.cols - screen->x);
	kept = screen->size.cols - screen->x - gone;
	if (right > 0) {
		memmove(cursor + gone, cursor, kept * sizeof(*cursor));
		memset32(cursor, ' ', gone);
	} else {
		memmove(cursor, cursor + gone, kept * sizeof(*cursor));
		memset32(cursor + kept, ' ', gone);
	}
}

/* A scroll waits for what follows it, so that a final newline wastes no row. */
void mo_screen_finish_scroll(struct mo_screen *screen)
{
	if (!screen->scroll || screen->y < screen->size.rows)
		return;

	mo_screen_scroll(screen, 0, screen->size.rows, 1);
	screen->y = screen->size.rows - 1;
}

void mo_screen_newline(struct mo_screen *screen)
{
	mo_screen_finish_scroll(screen);
	mo_screen_erase(screen, screen->y, screen->x, screen->size.cols);
	screen->x = 0;
	if (screen->scroll)
		screen->y++;
	else
		screen->y = (screen->y % screen->size.rows + 1) % screen->size.rows;
}

/* Carries out a wrap or scroll that is waiting. Returns whether the cursor is on the screen. */
bool mo_screen_settle_cursor(struct mo_screen *screen)
{
	if (screen->x >= screen->size.cols) {
		if (!screen->wrap)
			return false;
		mo_screen_newline(screen);
	}
	mo_screen_finish_scroll(screen);
	return screen->y < screen->size.rows;
}

/* Returns where @cell went, or NULL if it fell outside. */
u32 *mo_screen_put(struct mo_screen *screen, u32 cell)
{
	u32 *place = NULL;

	if (mo_screen_settle_cursor(screen)) {
		place = &screen->cells[screen->y][screen->x];
		*place = cell;
	}
	if (screen->x < screen->size.cols)
		screen->x++;
	return place;
}

void mo_screen_backspace(struct mo_screen *screen)
{
	if (screen->x)
		screen->x--;
	/* charlcd steps back twice where its blank does not print. */
	if (screen->x >= screen->size.cols)
		screen->x--;
	else
		mo_screen_erase(screen, screen->y, screen->x, screen->x + 1);
}

/**
 * mo_screen_set_glyph() - give a slot to one of the user's glyphs
 * @screen: the screen
 * @slot: below MOLCD_GLYPHS
 * @bitmap: a byte a row, the top row lowest, each within MO_PIXEL_MASK
 */
void mo_screen_set_glyph(struct mo_screen *screen, unsigned int slot, u64 bitmap)
{
	screen->glyphs[slot] = bitmap;
	screen->user_slots |= BIT(slot);
	screen->bank_slots &= ~BIT(slot);
}

/**
 * mo_screen_load_bank() - give all slots to a bank, in place of the user's glyphs
 * @screen: the screen
 * @bank: one that the model has
 */
void mo_screen_load_bank(struct mo_screen *screen, u8 bank)
{
	screen->bank = bank;
	screen->bank_loads++;
	screen->bank_slots = GENMASK(MOLCD_GLYPHS - 1, 0);
	screen->user_slots = 0;
}

/**
 * mo_screen_visible_cell() - read a cell where the shift has put it
 * @screen: the screen
 * @x: a column of the glass
 * @y: a row of the glass
 *
 * Return: the cell, even if the screen is off.
 */
u32 mo_screen_visible_cell(const struct mo_screen *screen, unsigned int x, unsigned int y)
{
	return screen->cells[y][(x + screen->shift) % MOLCD_MAX_COLS];
}

/* Returns the index of the cursor's cell on the glass, or -1 if it is out of view. */
int mo_screen_visible_cursor(const struct mo_screen *screen)
{
	struct mo_size size = screen->size;
	u32 x = screen->x == size.cols ? size.cols - 1 : screen->x;
	u32 y = screen->scroll ? min_t(u32, screen->y, size.rows - 1) : screen->y;

	x = min_t(u32, x, MOLCD_MAX_COLS - 1);
	x = (x + MOLCD_MAX_COLS - screen->shift) % MOLCD_MAX_COLS;
	return x < size.cols && y < size.rows ? (int)(y * size.cols + x) : -1;
}
