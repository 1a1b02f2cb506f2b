// SPDX-License-Identifier: GPL-2.0
/* libFuzzer target: UTF-8, against a decoder that works another way, and the same as UTF-16. */
#include "text/charset.h"
#include "text/letters.h"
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

static size_t put_unit(u8 *out, u16 unit, bool big_endian)
{
	out[big_endian] = unit & 0xff;
	out[!big_endian] = unit >> 8;
	return 2;
}

/* Valid UTF-8 @text gives the same screen when it is written as UTF-16. */
static void check_as_utf16(const struct mo_screen *wanted, const u8 *text, size_t size,
			   size_t piece)
{
	u8 bytes[2 + 2 * MOLCD_MAX_CELLS];
	struct mo_stream stream = { };
	bool big_endian = size & 1;
	size_t len = put_unit(bytes, MO_BYTE_ORDER_MARK, big_endian);
	struct mo_screen screen;
	u32 c;

	for (size_t at = 0; at < size;) {
		at += decode(text + at, size - at, &c);
		/* A start that reads as a bar of ROM codes is taken for one. */
		if (c & MOLCD_CELL_CODE || (len == 2 && (c | 0x0101) == 0xffff))
			return;
		if (c > U16_MAX)
			len += put_unit(bytes + len, 0xd800 + (c - 0x10000) / 0x400, big_endian);
		len += put_unit(bytes + len, c > U16_MAX ? 0xdc00 + c % 0x400 : c, big_endian);
	}

	mo_screen_init(&screen, wanted->size);
	screen.wrap = true;
	for (size_t at = 0; at < len; at += piece)
		write_once(&stream, &screen, bytes + at, min(piece, len - at));
	close_stream(&stream, &screen);
	assert(!memcmp(screen.cells, wanted->cells, sizeof(screen.cells)));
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

	/* That would be UTF-16. */
	if (size > 1 && text[0] >= 0xfe && text[1] >= 0xfe)
		return -1;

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
			cells[count - 1] = mo_letter_compose(cells[count - 1], cell);
	}
	assert(screen.y * MOLCD_MAX_COLS + screen.x == count);
	assert(!memcmp(screen.cells, cells, count * sizeof(cell)));
	check_as_utf16(&screen, text, size, piece);
	return 0;
}
