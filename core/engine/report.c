// SPDX-License-Identifier: GPL-2.0
/* Tells what is on show, and how the options are set. */

#include <linux/kernel.h>
#include <linux/string.h>

#include "private.h"

const char *const mo_encoding_names[MO_ENCODING_COUNT] = {
	[MO_ENCODING_UTF8] = "utf-8",
	[MO_ENCODING_LATIN1] = "latin-1",
	[MO_ENCODING_RAW] = "raw",
	[MO_ENCODING_WINDOWS_1252] = "windows-1252",
};

const char *const mo_rom_names[MO_ROM_COUNT] = {
	[MO_ROM_UNKNOWN] = "unknown",
	[MO_ROM_A00] = "a00",
	[MO_ROM_A02] = "a02",
	[MO_ROM_ST7066_0B] = "st7066-0b",
};

/**
 * mo_engine_option() - read an option
 * @engine: the engine
 * @option: which
 *
 * Return: its value. This reads one word, so it needs no lock.
 */
unsigned int mo_engine_option(const struct mo_engine *engine, enum mo_option option)
{
	switch (option) {
	case MO_OPTION_WRAP:
		return engine->screen.wrap;
	case MO_OPTION_SCROLL:
		return engine->screen.scroll;
	case MO_OPTION_ENCODING:
		return engine->screen.encoding;
	default:
		return engine->rom;
	}
}

/**
 * mo_engine_frame() - get what the glass should show
 * @engine: the engine
 *
 * Return: the frame, whose serial grows with every change of the engine.
 */
const struct mo_frame *mo_engine_frame(const struct mo_engine *engine)
{
	return &engine->frame;
}

/**
 * mo_engine_blank_from() - tell whether a writer may be about to fill the rest of the screen
 * @engine: the engine
 *
 * Return: the index of the cursor's cell, if that begins a row and the frame is
 * blank from there on; else MOLCD_MAX_CELLS.
 */
unsigned int mo_engine_blank_from(const struct mo_engine *engine)
{
	const struct mo_screen *screen = mo_visible_screen(engine);
	unsigned int from = min_t(u32, screen->y, screen->size.rows) * screen->size.cols;
	unsigned int cells = mo_cells(screen->size);

	if (screen->x || from == cells || memchr_inv(engine->frame.codes + from, ' ', cells - from))
		return MOLCD_MAX_CELLS;
	return from;
}

/**
 * mo_engine_report() - describe the screen or overlay on show
 * @engine: the engine
 * @out: filled in as for MOLCD_GET_SCREEN
 */
void mo_engine_report(const struct mo_engine *engine, struct molcd_screen *out)
{
	const struct mo_screen *screen = mo_visible_screen(engine);
	const struct mo_frame *frame = &engine->frame;
	unsigned int i, row;

	memset(out, 0, sizeof(*out));
	out->cols = screen->size.cols;
	out->rows = screen->size.rows;
	out->x = min_t(u32, screen->x, out->cols - 1);
	out->y = min_t(u32, screen->y, out->rows - 1);
	out->flags = (screen->underline ? MOLCD_SCREEN_UNDERLINE : 0) |
		     (screen->blink ? MOLCD_SCREEN_BLINK : 0) |
		     (screen->off ? MOLCD_SCREEN_OFF : 0) |
		     (screen->touched ? 0 : MOLCD_SCREEN_UNTOUCHED);
	for (i = 0; i < mo_cells(screen->size); i++) {
		out->cells[i] = mo_screen_visible_cell(screen, i % out->cols, i / out->cols) &
				(MOLCD_CELL_CODE | MO_CELL_CHAR);
		out->codes[i] = frame->codes[i];
	}
	for (i = 0; i < MOLCD_GLYPHS; i++)
		for (row = 0; frame->glyphs.slots & BIT(i) && row < MOLCD_GLYPH_ROWS; row++)
			out->glyphs[i][row] = frame->glyphs.bitmaps[i] >> 8 * row;
}

/* The glyphs' codes are below these, and do no more to a terminal than ring its bell. */
static bool mo_acts_on_terminal(u32 c)
{
	return (c >= MOLCD_GLYPHS && c < ' ') || (c >= 0x7f && c < 0xa0);
}

/* Returns the number of bytes that it has put in @out. */
static unsigned int mo_put_cell(u8 *out, u32 cell, enum mo_encoding encoding)
{
	u32 c = cell & MO_CELL_CHAR;

	if (cell & MOLCD_CELL_CODE && encoding == MO_ENCODING_RAW) {
		*out = mo_acts_on_terminal(c) ? '?' : c;
		return 1;
	}
	if (cell & MOLCD_CELL_CODE || mo_acts_on_terminal(c))
		c = MO_REPLACEMENT;
	return mo_utf8_encode(c, out);
}

/**
 * mo_engine_text() - give the rows on show as text that is safe to print
 * @engine: the engine
 * @text: has room for MO_TEXT_SIZE bytes
 *
 * Return: the length of @text, which is not terminated.
 */
size_t mo_engine_text(const struct mo_engine *engine, char *text)
{
	const struct mo_screen *screen = mo_visible_screen(engine);
	unsigned int x, y;
	char *out = text;

	for (y = 0; y < screen->size.rows; y++) {
		for (x = 0; x < screen->size.cols; x++)
			out += mo_put_cell(out, mo_screen_visible_cell(screen, x, y),
					   screen->encoding);
		*out++ = '\n';
	}
	return out - text;
}
