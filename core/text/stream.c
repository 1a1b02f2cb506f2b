// SPDX-License-Identifier: GPL-2.0
/* Turns one writer's bytes into changes of the screen. */

#include <linux/kernel.h>
#include <linux/string.h>

#include "charset.h"
#include "font.h"
#include "stream.h"

#define MO_ZERO_WIDTH_JOINER	0x200d
#define MO_FIRST_SYMBOL		0x2190

static u32 *mo_cell_at(struct mo_screen *screen, unsigned int offset)
{
	return &screen->cells[offset / MOLCD_MAX_COLS][offset % MOLCD_MAX_COLS];
}

static void mo_stream_put(struct mo_stream *stream, struct mo_screen *screen, u32 cell)
{
	stream->last = mo_screen_put(screen, cell) ? cell : 0;
	stream->joining = false;
}

static bool mo_is_flag_letter(u32 c)
{
	return c >= 0x1f1e6 && c <= 0x1f1ff;
}

/* Returns the cell of the character just printed, unless someone has moved on since. */
static u32 *mo_stream_last_cell(struct mo_stream *stream, struct mo_screen *screen)
{
	u32 *cell;

	if (!screen->x || screen->x > screen->size.cols || screen->y >= screen->size.rows)
		return NULL;
	cell = &screen->cells[screen->y][screen->x - 1];
	return *cell == stream->last ? cell : NULL;
}

static void mo_stream_character(struct mo_stream *stream, struct mo_screen *screen, u32 c)
{
	u32 *last = mo_stream_last_cell(stream, screen);

	if (c == MO_ZERO_WIDTH_JOINER) {
		stream->joining = last && (*last & MO_CELL_CHAR) >= MO_FIRST_SYMBOL;
	} else if (mo_charset_is_zero_width(c)) {
		if (last) {
			*last = mo_font_compose(*last, c);
			stream->last = *last;
		}
	} else if (last && stream->joining && c >= MO_FIRST_SYMBOL) {
		stream->joining = false;
	} else if (last && mo_is_flag_letter(*last) && mo_is_flag_letter(c)) {
		stream->last = 0;
	} else {
		mo_stream_put(stream, screen, c);
	}
}

/* The bytes held were not UTF-8 after all, so they are ROM codes. */
static void mo_utf8_reject(struct mo_stream *stream, struct mo_screen *screen)
{
	unsigned int i;

	for (i = stream->shown; i < stream->utf8_len; i++)
		mo_stream_put(stream, screen, MOLCD_CELL_CODE | stream->utf8[i]);
	stream->utf8_len = 0;
	stream->shown = false;
}

static unsigned int mo_utf8_length(u8 lead)
{
	if (lead < 0xc2 || lead > 0xf4)
		return 0;
	return lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
}

/* The second byte's range rules out overlong forms, surrogates and too large values. */
static bool mo_utf8_continues(const struct mo_stream *stream, u8 byte)
{
	u8 lead = stream->utf8_len == 1 ? stream->utf8[0] : 0;
	u8 low = lead == 0xe0 ? 0xa0 : lead == 0xf0 ? 0x90 : 0x80;
	u8 high = lead == 0xed ? 0x9f : lead == 0xf4 ? 0x8f : 0xbf;

	return byte >= low && byte <= high;
}

/* Another writer has come between the bytes of @c: it takes its first byte's cell. */
static void mo_utf8_replace_shown(struct mo_stream *stream, struct mo_screen *screen, u32 c)
{
	u32 *cell = stream->shown_at < 0 ? NULL : mo_cell_at(screen, stream->shown_at);

	if (cell && *cell == (MOLCD_CELL_CODE | stream->utf8[0]))
		*cell = mo_charset_is_zero_width(c) ? ' ' : c;
	stream->shown = false;
}

static void mo_utf8_add(struct mo_stream *stream, struct mo_screen *screen, u8 byte)
{
	unsigned int length, i;
	u32 c;

	stream->utf8[stream->utf8_len++] = byte;
	length = mo_utf8_length(stream->utf8[0]);
	if (stream->utf8_len < length)
		return;

	c = stream->utf8[0] & (0x7f >> length);
	for (i = 1; i < length; i++)
		c = c << 6 | (stream->utf8[i] & 0x3f);
	stream->utf8_len = 0;

	if (stream->shown)
		mo_utf8_replace_shown(stream, screen, c);
	else
		mo_stream_character(stream, screen, c);
}

static void mo_stream_printable(struct mo_stream *stream, struct mo_screen *screen, u8 byte)
{
	enum mo_encoding encoding = screen->encoding;

	if (mo_charset_is_plain(byte) ||
	    (encoding != MO_ENCODING_RAW && (byte == '\\' || byte == '~')) ||
	    (encoding == MO_ENCODING_LATIN1 && byte >= 0xa0))
		mo_stream_put(stream, screen, byte);
	else if (encoding == MO_ENCODING_UTF8 && mo_utf8_length(byte))
		mo_utf8_add(stream, screen, byte);
	else
		mo_stream_put(stream, screen, MOLCD_CELL_CODE | byte);
}

/* Returns the writer's overlay, or NULL if it has none. */
struct mo_screen *mo_stream_overlay(struct mo_stream *stream)
{
	return stream->overlaid ? &stream->overlay : NULL;
}

static struct mo_screen *mo_stream_target(struct mo_stream *stream, struct mo_screen *shared)
{
	return stream->overlaid ? &stream->overlay : shared;
}

/* Size, encoding, wrap and scroll are settings of the display, and hold for every screen. */
static void mo_overlay_follow(struct mo_screen *overlay, const struct mo_screen *shared)
{
	if (overlay->size.cols != shared->size.cols || overlay->size.rows != shared->size.rows)
		mo_screen_resize(overlay, shared->size);
	overlay->encoding = shared->encoding;
	overlay->wrap = shared->wrap;
	overlay->scroll = shared->scroll;
}

static void mo_overlay_start(struct mo_stream *stream, const struct mo_screen *shared)
{
	mo_screen_init(&stream->overlay, shared->size);
	mo_overlay_follow(&stream->overlay, shared);
	mo_screen_touch(&stream->overlay);
	stream->overlay.bank = shared->bank;
	stream->overlay.bank_loads = shared->bank_loads;
	stream->overlaid = true;
}

static void mo_stream_drawing(struct mo_stream *stream, struct mo_screen *shared)
{
	const u64 *params = stream->escape.params;

	switch (stream->escape.drawing) {
	case 'b':
		mo_draw_bar_at_cursor(mo_stream_target(stream, shared), params[0], params[1],
				      params[2], params[3]);
		break;
	case 'c':
		if (params[0] <= U8_MAX)
			mo_screen_put(mo_stream_target(stream, shared), MOLCD_CELL_CODE | params[0]);
		break;
	case 'd':
		mo_number_begin(&stream->number, params[0]);
		break;
	case 'o':
		if (params[0] == 1)
			mo_overlay_start(stream, shared);
		else if (!params[0])
			stream->overlaid = false;
		break;
	}
	stream->escape.drawing = 0;
	stream->last = 0;
}

static void mo_stream_byte(struct mo_stream *stream, struct mo_screen *shared, u8 byte)
{
	struct mo_screen *screen = mo_stream_target(stream, shared);
	bool after_return = stream->after_return;

	if (stream->utf8_len) {
		if (mo_utf8_continues(stream, byte)) {
			mo_utf8_add(stream, screen, byte);
			return;
		}
		mo_utf8_reject(stream, screen);
	}

	if (byte == MO_ESC)
		mo_number_draw(&stream->number, screen);
	if (mo_escape_feed(&stream->escape, screen, &stream->effects, byte)) {
		if (stream->escape.drawing)
			mo_stream_drawing(stream, shared);
		/* Only a colour may stand between the CR and the LF of a line end. */
		stream->after_return &= stream->escape.state != MO_ESCAPE_NONE;
		return;
	}

	stream->after_return = false;
	if (mo_number_feed(&stream->number, screen, byte))
		return;

	switch (byte) {
	case '\b':
		mo_screen_backspace(screen);
		break;
	case '\f':
		mo_screen_clear(screen);
		stream->effects.cleared = true;
		break;
	case '\n':
		/* CR LF is one line end: it must not blank the line from its start. */
		if (after_return && !screen->x && screen->encoding != MO_ENCODING_RAW)
			screen->x = stream->return_x;
		mo_screen_newline(screen);
		break;
	case '\r':
		if (!after_return)
			stream->return_x = screen->x;
		stream->after_return = true;
		screen->x = 0;
		break;
	default:
		mo_stream_printable(stream, screen, byte == '\t' ? ' ' : byte);
		return;
	}
	stream->last = 0;
}

void mo_stream_begin(struct mo_stream *stream, struct mo_screen *screen)
{
	struct mo_screen *target = mo_stream_target(stream, screen);

	memset(&stream->effects, 0, sizeof(stream->effects));
	if (stream->shown && target->previewed == stream) {
		*target = stream->before_shown;
		stream->shown = false;
	} else if (stream->number.len) {
		/* Another writer has built on these digits, so they stay as they were shown. */
		stream->number.len = 0;
		stream->shown = false;
	}
	target->previewed = NULL;
	mo_screen_touch(screen);
	if (stream->overlaid)
		mo_overlay_follow(target, screen);

	if (screen->encoding != MO_ENCODING_UTF8)
		mo_utf8_reject(stream, target);
}

void mo_stream_feed(struct mo_stream *stream, struct mo_screen *screen, const u8 *bytes,
		    size_t count)
{
	while (count--)
		mo_stream_byte(stream, screen, *bytes++);
}

/*
 * A write that ends in 0xDF may have been cut short, or may mean a degree sign,
 * and one that ends in tall digits may have more to come. Show what there is
 * now, and keep what it takes to undo that.
 */
void mo_stream_end(struct mo_stream *stream, struct mo_screen *screen)
{
	struct mo_screen *target = mo_stream_target(stream, screen);

	if ((!stream->utf8_len && !stream->number.len) || stream->shown)
		return;

	stream->before_shown = *target;
	stream->shown = true;
	stream->shown_at = -1;
	if (stream->number.len)
		mo_number_show(&stream->number, target);
	else if (mo_screen_put(target, MOLCD_CELL_CODE | stream->utf8[0]))
		stream->shown_at = target->y * MOLCD_MAX_COLS + target->x - 1;
	target->previewed = stream;
}

/* Returns whether mo_stream_close() would change what the last write left on show. */
bool mo_stream_needs_close(const struct mo_stream *stream)
{
	return stream->overlaid || stream->utf8_len > 1;
}

void mo_stream_close(struct mo_stream *stream, struct mo_screen *screen)
{
	mo_utf8_reject(stream, mo_stream_target(stream, screen));
	mo_number_draw(&stream->number, mo_stream_target(stream, screen));
	stream->overlaid = false;
}
