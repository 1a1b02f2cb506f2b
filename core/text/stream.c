// SPDX-License-Identifier: GPL-2.0
/* Turns one writer's bytes into changes of the screen. */

#include <linux/kernel.h>
#include <linux/string.h>

#include "charset.h"
#include "letters.h"
#include "lcd_codes.h"
#include "stream.h"

#define MO_ZERO_WIDTH_JOINER	0x200d
#define MO_FIRST_SYMBOL		0x2190

/**
 * mo_stream_overlay() - find the screen that a writer has to itself
 * @stream: the writer's
 *
 * Return: its overlay, or NULL if it has none.
 */
struct mo_screen *mo_stream_overlay(struct mo_stream *stream)
{
	return stream->overlaid ? &stream->overlay : NULL;
}

static struct mo_screen *mo_stream_target(struct mo_stream *stream, struct mo_screen *shared)
{
	return stream->overlaid ? &stream->overlay : shared;
}

static void mo_overlay_start(struct mo_stream *stream, const struct mo_screen *shared, u32 flags)
{
	stream->effects.new_overlay |= !stream->overlaid;
	stream->overlay_flags = flags & (MOLCD_OVERLAY_KEYS | MOLCD_OVERLAY_URGENT);
	mo_screen_init(&stream->overlay, shared->size);
	mo_screen_follow(&stream->overlay, shared);
	mo_screen_touch(&stream->overlay);
	stream->overlay.bank = shared->bank;
	stream->overlay.bank_loads = shared->bank_loads;
	stream->overlaid = true;
}

static void mo_overlay_end(struct mo_stream *stream, struct mo_screen *shared)
{
	stream->overlaid = false;
	/* The rest of this write goes to the shared screen, where no other may undo it. */
	shared->changes++;
}

static void mo_stream_put(struct mo_stream *stream, struct mo_screen *screen, u32 cell)
{
	stream->last = mo_terminal_put(&stream->terminal, screen, cell) ? cell : 0;
	stream->terminal.repeat = cell;
	stream->joining = false;
}

/* In the draft of a write, a cell that is older than the write has other flags. */
static bool mo_cell_holds(u32 cell, u32 written)
{
	return !((cell ^ written) & MO_CELL_CHAR);
}

/* Returns the cell of the character just printed, unless someone has moved on since. */
static u32 *mo_stream_last_cell(struct mo_stream *stream, struct mo_screen *screen)
{
	u32 *cell;

	if (!screen->x || screen->x > screen->size.cols || screen->y >= screen->size.rows)
		return NULL;
	cell = &screen->cells[screen->y][screen->x - 1];
	return stream->last && mo_cell_holds(*cell, stream->last) ? cell : NULL;
}

static void mo_stream_character(struct mo_stream *stream, struct mo_screen *screen, u32 c)
{
	u32 *last = mo_stream_last_cell(stream, screen);

	if (c == MO_ZERO_WIDTH_JOINER) {
		stream->joining = last && (stream->last & MO_CELL_CHAR) >= MO_FIRST_SYMBOL;
	} else if (mo_charset_is_zero_width(c)) {
		if (last) {
			*last = mo_letter_compose(stream->last, c);
			stream->last = *last;
			stream->terminal.repeat = *last;
		}
	} else if (last && stream->joining && c >= MO_FIRST_SYMBOL) {
		stream->joining = false;
	} else if (last && mo_is_flag_letter(stream->last) && mo_is_flag_letter(c)) {
		stream->last = 0;
	} else {
		mo_stream_put(stream, screen, c);
	}
}

/* Another writer has come between the bytes of @c: it takes its first byte's cell. */
static void mo_stream_replace_shown(struct mo_stream *stream, struct mo_screen *screen, u32 c)
{
	int at = stream->shown_at;
	u32 *cell = at < 0 ? NULL : &screen->cells[at / MOLCD_MAX_COLS][at % MOLCD_MAX_COLS];

	if (cell && mo_cell_holds(*cell, stream->shown_cell) &&
	    at % MOLCD_MAX_COLS < screen->size.cols)
		*cell = mo_charset_is_zero_width(c) ? ' ' : c;
	stream->shown = false;
}

static void mo_stream_add_utf8(struct mo_stream *stream, struct mo_screen *screen, u8 byte)
{
	u32 c = mo_utf8_add(&stream->utf8, byte);
	bool tall;

	if (!c)
		return;

	tall = mo_number_feed(&stream->number, screen, c);
	if (stream->shown)
		mo_stream_replace_shown(stream, screen, tall ? ' ' : c);
	else if (!tall)
		mo_stream_character(stream, screen, c);
}

/* The bytes held were not UTF-8 after all, so they are ROM codes. */
static void mo_stream_reject_utf8(struct mo_stream *stream, struct mo_screen *screen)
{
	unsigned int i;

	if (!stream->utf8.len)
		return;

	mo_number_feed(&stream->number, screen, stream->utf8.bytes[0]);
	for (i = stream->shown; i < stream->utf8.len; i++)
		mo_stream_put(stream, screen, MOLCD_CELL_CODE | stream->utf8.bytes[i]);
	stream->utf8.len = 0;
	stream->shown = false;
}

/* UTF-16 has become UTF-8 by the time that this is asked. */
static enum mo_encoding mo_stream_encoding(const struct mo_stream *stream,
					   const struct mo_screen *screen)
{
	enum mo_utf16_order order = stream->utf16.order;

	if (order == MO_UTF16_LITTLE_ENDIAN || order == MO_UTF16_BIG_ENDIAN)
		return MO_ENCODING_UTF8;
	return screen->encoding;
}

static bool mo_stream_begins_utf8(const struct mo_stream *stream, const struct mo_screen *screen,
				  u8 byte)
{
	return mo_utf8_begins(byte) && mo_stream_encoding(stream, screen) == MO_ENCODING_UTF8 &&
	       !mo_terminal_graphic(&stream->terminal, byte);
}

static void mo_stream_printable(struct mo_stream *stream, struct mo_screen *screen, u8 byte)
{
	u32 cell = mo_terminal_graphic(&stream->terminal, byte);

	if (!cell)
		cell = mo_decode_byte(mo_stream_encoding(stream, screen), byte);
	mo_stream_put(stream, screen, cell);
}

/* Takes a @byte that is no part of an escape sequence. */
static void mo_stream_text(struct mo_stream *stream, struct mo_screen *screen, u8 byte)
{
	bool after_return = stream->after_return;

	stream->after_return = false;
	if (mo_stream_begins_utf8(stream, screen, byte)) {
		mo_stream_add_utf8(stream, screen, byte);
		return;
	}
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
		mo_terminal_newline(&stream->terminal, screen);
		break;
	case '\r':
		if (!after_return)
			stream->return_x = screen->x;
		stream->after_return = true;
		screen->x = 0;
		break;
	case MO_SHIFT_OUT:
	case MO_SHIFT_IN:
		if (stream->terminal.has_second_set) {
			stream->terminal.modes.shifted = byte == MO_SHIFT_OUT;
			return;
		}
		fallthrough;
	default:
		mo_stream_printable(stream, screen, byte == '\t' ? ' ' : byte);
		return;
	}
	stream->last = 0;
}

/* Acts on one of the driver's own sequences, which begin with ESC [ <. */
static void mo_stream_drawing(struct mo_stream *stream, struct mo_screen *shared, u8 final)
{
	struct mo_screen *screen = mo_stream_target(stream, shared);
	const u64 *params = stream->escape.params;

	if (stream->escape.has_reading && final != 'b')
		return;

	switch (final) {
	case 'b':
		mo_draw_bar_at_cursor(screen, &stream->escape);
		break;
	case 'c':
		if (params[0] <= U8_MAX)
			mo_stream_put(stream, screen, MOLCD_CELL_CODE | params[0]);
		break;
	case 'd':
		mo_number_begin(&stream->number, params[0]);
		break;
	case 'o':
		if (params[0] == 1)
			mo_overlay_start(stream, shared, params[1]);
		else if (!params[0])
			mo_overlay_end(stream, shared);
		break;
	}
	stream->last = 0;
}

static void mo_stream_byte(struct mo_stream *stream, struct mo_screen *shared, u8 byte)
{
	struct mo_screen *screen = mo_stream_target(stream, shared);
	struct mo_terminal *terminal = &stream->terminal;
	struct mo_effects *effects = &stream->effects;
	struct mo_escape *escape = &stream->escape;

	if (stream->utf8.len && mo_utf8_continues(&stream->utf8, byte)) {
		mo_stream_add_utf8(stream, screen, byte);
		return;
	}
	mo_stream_reject_utf8(stream, screen);

	if (stream->restart)
		mo_lcd_code_restart(screen, effects);
	stream->restart = false;
	if (byte == MO_ESC)
		mo_number_draw(&stream->number, screen);

	switch (mo_escape_feed(escape, byte, screen->encoding == MO_ENCODING_RAW)) {
	case MO_TOKEN_TEXT:
		mo_stream_text(stream, screen, byte);
		return;
	case MO_TOKEN_NOTHING:
		break;
	case MO_TOKEN_SHORT:
		mo_terminal_short(terminal, screen, effects, escape->marker, byte);
		break;
	case MO_TOKEN_CONTROL:
		if (escape->marker == '<')
			mo_stream_drawing(stream, shared, byte);
		else
			mo_terminal_control(terminal, screen, effects, escape, byte);
		break;
	case MO_TOKEN_CHARLCD:
		mo_lcd_code_run(screen, effects, escape->code);
		stream->restart = escape->code[0] == 'I';
		break;
	case MO_TOKEN_SHIFT:
		terminal->modes.shifted = byte == MO_SHIFT_OUT;
		break;
	}
	/* Only a colour may stand between the CR and the LF of a line end. */
	stream->after_return &= escape->state != MO_ESCAPE_NONE;
}

/* Returns whether the file has so far given one byte, which may begin a byte-order mark. */
static bool mo_stream_has_half_a_mark(const struct mo_stream *stream)
{
	return stream->utf16.order == MO_UTF16_UNDECIDED && stream->utf16.len == 1;
}

/* Takes a @byte of a file that is or may be UTF-16, or the end of the file if @byte is NULL. */
static void mo_stream_utf16(struct mo_stream *stream, struct mo_screen *shared, const u8 *byte)
{
	bool first_is_shown = stream->shown && mo_stream_has_half_a_mark(stream);
	u8 out[MO_UTF16_YIELD];
	unsigned int count, i;

	if (byte)
		count = mo_utf16_feed(&stream->utf16, *byte, out);
	else
		count = mo_utf16_finish(&stream->utf16, out);

	if (first_is_shown && !count)
		mo_stream_replace_shown(stream, shared, MO_BYTE_ORDER_MARK);
	if (first_is_shown)
		stream->shown = false;
	for (i = first_is_shown; i < count; i++)
		mo_stream_byte(stream, shared, out[i]);
}

/**
 * mo_stream_begin() - begin a write, and forget the last one's effects
 * @stream: the writer's
 * @screen: the shared screen
 *
 * Any number of feeds follow, and then mo_stream_end() or mo_stream_close().
 */
void mo_stream_begin(struct mo_stream *stream, struct mo_screen *screen)
{
	struct mo_screen *target = mo_stream_target(stream, screen);

	memset(&stream->effects, 0, sizeof(stream->effects));
	if (stream->shown && target->changes == stream->before_shown.changes) {
		*target = stream->before_shown;
		stream->shown = false;
	} else if (stream->number.len) {
		/* Another writer has built on these digits, so they stay as they were shown. */
		stream->number.len = 0;
		stream->shown = stream->utf8.len;
	}
	target->changes++;
	mo_screen_touch(screen);
	if (stream->overlaid)
		mo_screen_follow(target, screen);

	if (screen->encoding == MO_ENCODING_RAW && stream->utf16.order == MO_UTF16_UNDECIDED)
		mo_stream_utf16(stream, screen, NULL);
	if (mo_stream_encoding(stream, screen) != MO_ENCODING_UTF8)
		mo_stream_reject_utf8(stream, target);
}

/**
 * mo_stream_feed() - act on the next bytes of a write
 * @stream: the writer's
 * @screen: the shared screen, or a copy whose cells are marked
 * @bytes: any at all; they may end inside a character or a sequence
 * @count: their number
 */
void mo_stream_feed(struct mo_stream *stream, struct mo_screen *screen, const u8 *bytes,
		    size_t count)
{
	for (; count--; bytes++) {
		if (stream->utf16.order == MO_UTF16_NOT)
			mo_stream_byte(stream, screen, *bytes);
		else
			mo_stream_utf16(stream, screen, bytes);
	}
}

static void mo_stream_show_byte(struct mo_stream *stream, struct mo_screen *screen, u8 byte)
{
	stream->shown_cell = mo_decode_byte(screen->encoding, byte);
	stream->shown_at = -1;
	if (mo_terminal_put(&stream->terminal, screen, stream->shown_cell))
		stream->shown_at = screen->y * MOLCD_MAX_COLS + screen->x - 1;
}

/**
 * mo_stream_end() - end a write, and show what it has left unfinished
 * @stream: the writer's
 * @screen: the shared screen
 *
 * A write that ends in 0xDF may have been cut short, or may mean a degree sign,
 * and one that ends in tall digits may have more to come. The next
 * mo_stream_begin() undoes what is shown of them, unless the screen has changed.
 */
void mo_stream_end(struct mo_stream *stream, struct mo_screen *screen)
{
	struct mo_screen *target = mo_stream_target(stream, screen);
	bool half_a_mark = mo_stream_has_half_a_mark(stream);

	if (stream->shown || !(stream->utf8.len || stream->number.len || half_a_mark))
		return;

	stream->before_shown = *target;
	mo_number_show(&stream->number, target);
	if (half_a_mark)
		mo_stream_show_byte(stream, target, stream->utf16.bytes[0]);
	else if (stream->utf8.len)
		mo_stream_show_byte(stream, target, stream->utf8.bytes[0]);
	stream->shown = true;
}

/**
 * mo_stream_needs_close() - tell whether a writer can just be dropped
 * @stream: the writer's
 *
 * Return: whether mo_stream_close() could change what the last write left on show.
 */
bool mo_stream_needs_close(const struct mo_stream *stream)
{
	return stream->overlaid || stream->utf8.len > 1 || stream->utf16.len ||
	       stream->utf16.surrogate;
}

/**
 * mo_stream_close() - end the last write: draw what is unfinished, and end the overlay
 * @stream: the writer's
 * @screen: the shared screen
 */
void mo_stream_close(struct mo_stream *stream, struct mo_screen *screen)
{
	mo_stream_utf16(stream, screen, NULL);
	mo_stream_reject_utf8(stream, mo_stream_target(stream, screen));
	mo_number_draw(&stream->number, mo_stream_target(stream, screen));
	stream->overlaid = false;
}
