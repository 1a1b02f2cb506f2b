/* SPDX-License-Identifier: GPL-2.0 */
/* Turns one writer's bytes into changes of the screen. */
#ifndef _MATRIX_ORBITAL_STREAM_H
#define _MATRIX_ORBITAL_STREAM_H

#include <linux/types.h>

#include "drawing.h"
#include "encodings.h"
#include "escapes.h"
#include "screen.h"
#include "terminal.h"

/**
 * struct mo_stream - one writer's modes, and what it has left unfinished; starts as all zero
 * @effects: of the bytes since mo_stream_begin()
 * @utf16: a byte-order mark, or a UTF-16 character
 * @utf8: a UTF-8 character
 * @escape: an escape sequence
 * @number: tall digits that wait for their end
 * @terminal: the modes that ANSI sequences set
 * @restart: ESC [ L I was the last thing written
 * @last: the character just printed, to which a combining one may attach
 * @joining: a zero-width joiner has followed it
 * @after_return: the last byte, colours aside, was a carriage return
 * @return_x: the column at which that came
 * @shown: @number, and the first byte of @utf8 or of a mark, stand on the screen for now
 * @shown_cell: what that byte shows as
 * @shown_at: its offset in the screen's cells, or -1 if it fell outside
 * @before_shown: the screen without it
 * @overlaid: the bytes go to @overlay
 * @overlay_flags: its MOLCD_OVERLAY_* bits
 * @overlay: a screen of this writer's own
 */
struct mo_stream {
	struct mo_effects effects;
	struct mo_utf16 utf16;
	struct mo_utf8 utf8;
	struct mo_escape escape;
	struct mo_number number;
	struct mo_terminal terminal;
	bool restart;
	u32 last;
	bool joining;
	bool after_return;
	u32 return_x;
	bool shown;
	u32 shown_cell;
	int shown_at;
	struct mo_screen before_shown;
	bool overlaid;
	u8 overlay_flags;
	struct mo_screen overlay;
};

void mo_stream_begin(struct mo_stream *stream, struct mo_screen *screen);
void mo_stream_feed(struct mo_stream *stream, struct mo_screen *screen, const u8 *bytes,
		    size_t count);
void mo_stream_end(struct mo_stream *stream, struct mo_screen *screen);
void mo_stream_close(struct mo_stream *stream, struct mo_screen *screen);
bool mo_stream_needs_close(const struct mo_stream *stream);

struct mo_screen *mo_stream_overlay(struct mo_stream *stream);

#endif /* _MATRIX_ORBITAL_STREAM_H */
