// SPDX-License-Identifier: GPL-2.0
/* libFuzzer target: UTF-8, against a decoder that works another way. */
#include "text/charset.h"
#include "text/font.h"
#include "writer.h"

/* Bytes are a character if that is how it is encoded; else the first is a ROM code. */
static size_t decode(const u8 *bytes, size_t size, u32 *cell)
{
	for (size_t len = 1; len <= size && len <= MO_UTF8_MAX; len++) {
		u8 again[MO_UTF8_MAX];

		*cell = bytes[0] & (len == 1 ? 0x7f : 0x7f >> len);
		for (size_t i = 1; i < len; i++)
			*cell = *cell << 6 | (bytes[i] & 0x3f);
		if (is_character(*cell) && encode_utf8(*cell, again) == len &&
		    !memcmp(again, bytes, len))
			return len;
	}
	*cell = MOLCD_CELL_CODE | bytes[0];
	return 1;
}

static bool joins_emoji(u32 c)
{
	return c == 0x200d || (c >= 0x1f1e6 && c <= 0x1f1ff);
}

/* The first byte chooses where writes end. */
int LLVMFuzzerTestOneInput(const u8 *data, size_t size)
{
	u32 cells[MOLCD_MAX_CELLS], cell;
	struct mo_stream stream = { };
	u8 text[MOLCD_MAX_CELLS];
	struct mo_screen screen;
	size_t count = 0, piece;

	if (!size || size > sizeof(text))
		return -1;
	piece = 1 + *data++;
	size--;
	for (size_t i = 0; i < size; i++)
		text[i] = data[i] < ' ' || data[i] == 0x7f ? ' ' : data[i];

	mo_screen_init(&screen, (struct mo_size){ MOLCD_MAX_COLS, MOLCD_MAX_ROWS });
	screen.wrap = true;
	for (size_t at = 0; at < size; at += piece)
		write_once(&stream, &screen, text + at, min(piece, size - at));
	close_stream(&stream, &screen);

	for (size_t at = 0; at < size;) {
		at += decode(text + at, size - at, &cell);
		if (joins_emoji(cell))
			return 0;
		if (!mo_charset_is_zero_width(cell))
			cells[count++] = cell;
		else if (count)
			cells[count - 1] = mo_font_compose(cells[count - 1], cell);
	}
	assert(screen.y * MOLCD_MAX_COLS + screen.x == count);
	assert(!memcmp(screen.cells, cells, count * sizeof(cell)));
	return 0;
}
