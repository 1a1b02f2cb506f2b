/* SPDX-License-Identifier: GPL-2.0 */
/* The wanted screen: what has been written, before any ROM or glyph is chosen. */
#ifndef _MATRIX_ORBITAL_SCREEN_H
#define _MATRIX_ORBITAL_SCREEN_H

#include <linux/bits.h>
#include <linux/matrix_orbital.h>
#include <linux/types.h>

#include "model/protocol.h"

/*
 * A cell is a Unicode character; or MOLCD_CELL_CODE and a ROM code; or
 * MO_CELL_SHAPE, a piece of a bar or digit, and the character nearest to it.
 */
#define MO_CELL_SHAPE		BIT(30)
#define MO_CELL_SHAPE_ID	GENMASK(29, 21)
#define MO_CELL_CHAR		GENMASK(20, 0)

enum mo_encoding {
	MO_ENCODING_UTF8,
	MO_ENCODING_LATIN1,
	MO_ENCODING_RAW,
	MO_ENCODING_WINDOWS_1252,
	MO_ENCODING_COUNT
};

/**
 * struct mo_screen - the wanted screen
 * @cells: text, before @shift
 * @glyphs: the user's glyphs, a byte a row with the top row lowest
 * @size: of the glass
 * @x: cursor column; like charlcd's it may lie outside, where text is dropped
 * @y: cursor row; with @scroll, the row below the last is a scroll yet to come
 * @shift: columns by which the text is shifted left, in a ring of 40
 * @user_slots: slots that hold @glyphs
 * @bank_slots: slots that hold @bank
 * @bank: the glyph bank last loaded
 * @bank_loads: counts requests to load it
 * @encoding: of written bytes
 * @wrap: text continues on the next row
 * @scroll: text below the last row scrolls
 * @underline: the underline cursor shows
 * @blink: the block cursor shows
 * @off: nothing shows
 * @touched: the driver has taken over from the start-up screen
 * @boot_message: the text is to go at the first write
 * @changes: counts writes and edits, so that a writer can tell whether its own was the last
 */
struct mo_screen {
	u32 cells[MOLCD_MAX_ROWS][MOLCD_MAX_COLS];
	u64 glyphs[MOLCD_GLYPHS];
	struct mo_size size;
	u32 x;
	u32 y;
	u8 shift;
	u8 user_slots;
	u8 bank_slots;
	u8 bank;
	u32 bank_loads;
	enum mo_encoding encoding;
	bool wrap;
	bool scroll;
	bool underline;
	bool blink;
	bool off;
	bool touched;
	bool boot_message;
	u32 changes;
};

void mo_screen_init(struct mo_screen *screen, struct mo_size size);
void mo_screen_resize(struct mo_screen *screen, struct mo_size size);
void mo_screen_follow(struct mo_screen *screen, const struct mo_screen *shared);
void mo_screen_touch(struct mo_screen *screen);
void mo_screen_clear(struct mo_screen *screen);
void mo_screen_erase(struct mo_screen *screen, u32 y, u32 from, u32 to);
void mo_screen_scroll(struct mo_screen *screen, unsigned int top, unsigned int bottom, int up);
void mo_screen_slide(struct mo_screen *screen, int right);
void mo_screen_finish_scroll(struct mo_screen *screen);
bool mo_screen_settle_cursor(struct mo_screen *screen);
u32 *mo_screen_put(struct mo_screen *screen, u32 cell);
void mo_screen_newline(struct mo_screen *screen);
void mo_screen_backspace(struct mo_screen *screen);
void mo_screen_set_glyph(struct mo_screen *screen, unsigned int slot, u64 bitmap);
void mo_screen_load_bank(struct mo_screen *screen, u8 bank);
u32 mo_screen_visible_cell(const struct mo_screen *screen, unsigned int x, unsigned int y);
int mo_screen_visible_cursor(const struct mo_screen *screen);

#endif /* _MATRIX_ORBITAL_SCREEN_H */
