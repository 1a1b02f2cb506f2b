// SPDX-License-Identifier: GPL-2.0
/*
 * Which character a byte, or a run of bytes, stands for.
 *
 * The kernel's NLS code takes whole strings, where a write may end anywhere,
 * and is an option that a small system need not have.
 */

#include <linux/kernel.h>
#include <linux/string.h>

#include "charset.h"
#include "encodings.h"

#define MO_SURROGATE_KIND	0xfc00
#define MO_FIRST_SURROGATE	0xd800
#define MO_SECOND_SURROGATE	0xdc00

/* Bytes 0x80 to 0x9f; 0 where the code page has a gap. */
static const __WCHAR_TYPE__ mo_windows_1252[] =
	L"€\0‚ƒ„…†‡ˆ‰Š‹Œ\0Ž\0\0‘’“”•–—˜™š›œ\0žŸ";

/* Returns the cell for a @byte that stands alone: a character, or else a ROM code. */
u32 mo_decode_byte(enum mo_encoding encoding, u8 byte)
{
	bool windows = encoding == MO_ENCODING_WINDOWS_1252;

	/* The ROMs differ within ASCII too, and the raw encoding leaves that to them. */
	if (mo_charset_is_plain(byte) ||
	    (encoding != MO_ENCODING_RAW && (byte == '\\' || byte == '~')))
		return byte;
	if (byte >= 0xa0 && (windows || encoding == MO_ENCODING_LATIN1))
		return byte;
	if (byte >= 0x80 && windows && mo_windows_1252[byte - 0x80])
		return mo_windows_1252[byte - 0x80];
	return MOLCD_CELL_CODE | byte;
}

/* Returns 0 if @byte means the same as in ASCII. */
u32 mo_decode_vt100_lines(u8 byte, bool arrows)
{
	/* From '`' on, sixteen a row. The 'h' is the board of squares that curses takes it for. */
	static const __WCHAR_TYPE__ *const lines[] = {
		L"◆▒␉␌␍␊°±░␋┘┐┌└┼⎺",
		L"⎻─⎼⎽├┤┴┬│≤≥π≠£·",
	};
	/* From '+' on */
	static const __WCHAR_TYPE__ extras[] = L"→←↑↓\0█";

	if (byte >= '`' && byte <= '~')
		return lines[(byte - '`') / 16][byte % 16];
	if (arrows && byte >= '+' && byte <= '0')
		return extras[byte - '+'];
	return 0;
}

/* Knows the bytes that terminfo's "ansi" draws with, and returns 0 for the others. */
u32 mo_decode_pc_lines(u8 byte)
{
	static const u16 lines[][2] = {
		{ 0x04, 0x25c6 }, { 0x10, 0x2192 }, { 0x11, 0x2190 }, { 0x18, 0x2191 },
		{ 0x19, 0x2193 }, { 0x9c, 0x00a3 }, { 0xb0, 0x2591 }, { 0xb1, 0x2592 },
		{ 0xb3, 0x2502 }, { 0xb4, 0x2524 }, { 0xbf, 0x2510 }, { 0xc0, 0x2514 },
		{ 0xc1, 0x2534 }, { 0xc2, 0x252c }, { 0xc3, 0x251c }, { 0xc4, 0x2500 },
		{ 0xc5, 0x253c }, { 0xd8, 0x2260 }, { 0xd9, 0x2518 }, { 0xda, 0x250c },
		{ 0xdb, 0x2588 }, { 0xe3, 0x03c0 }, { 0xf1, 0x00b1 }, { 0xf2, 0x2265 },
		{ 0xf3, 0x2264 }, { 0xf8, 0x00b0 }, { 0xfe, 0x00b7 },
	};
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(lines); i++)
		if (lines[i][0] == byte)
			return lines[i][1];
	return 0;
}

/* Returns whether @byte can begin a character of several bytes. */
bool mo_utf8_begins(u8 byte)
{
	return byte >= 0xc2 && byte <= 0xf4;
}

/* The second byte's range rules out overlong forms, surrogates and too large values. */
bool mo_utf8_continues(const struct mo_utf8 *utf8, u8 byte)
{
	u8 lead = utf8->len == 1 ? utf8->bytes[0] : 0;
	u8 low = lead == 0xe0 ? 0xa0 : lead == 0xf0 ? 0x90 : 0x80;
	u8 high = lead == 0xed ? 0x9f : lead == 0xf4 ? 0x8f : 0xbf;

	return byte >= low && byte <= high;
}

/* Takes a @byte that begins or continues a character. Returns that once it is whole, else 0. */
u32 mo_utf8_add(struct mo_utf8 *utf8, u8 byte)
{
	unsigned int length, i;
	u32 c;

	utf8->bytes[utf8->len++] = byte;
	length = utf8->bytes[0] < 0xe0 ? 2 : utf8->bytes[0] < 0xf0 ? 3 : 4;
	if (utf8->len < length)
		return 0;

	c = utf8->bytes[0] & (0x7f >> length);
	for (i = 1; i < length; i++)
		c = c << 6 | (utf8->bytes[i] & 0x3f);
	utf8->len = 0;
	return c;
}

/* Puts @c in @out, which holds MO_UTF8_MAX bytes, and returns how many it takes. */
unsigned int mo_utf8_encode(u32 c, u8 *out)
{
	static const u8 leads[] = { 0x00, 0xc0, 0xe0, 0xf0 };
	unsigned int more = (c >= 0x80) + (c >= 0x800) + (c >= 0x10000);
	unsigned int i;

	for (i = more; i; i--, c >>= 6)
		out[i] = 0x80 | (c & 0x3f);
	out[0] = leads[more] | c;
	return more + 1;
}

static unsigned int mo_utf16_unit(struct mo_utf16 *utf16, const u8 *bytes, u8 *out)
{
	bool big = utf16->order == MO_UTF16_BIG_ENDIAN;
	u16 unit = bytes[!big] << 8 | bytes[big];
	u16 first = utf16->surrogate;
	unsigned int count = 0;

	utf16->len = 0;
	utf16->surrogate = 0;
	if ((unit & MO_SURROGATE_KIND) == MO_SECOND_SURROGATE) {
		u32 c = 0x10000 + ((first & 0x3ff) << 10) + (unit & 0x3ff);

		return mo_utf8_encode(first ? c : MO_REPLACEMENT, out);
	}

	if (first)
		count = mo_utf8_encode(MO_REPLACEMENT, out);
	if ((unit & MO_SURROGATE_KIND) == MO_FIRST_SURROGATE)
		utf16->surrogate = unit;
	else
		count += mo_utf8_encode(unit, out + count);
	return count;
}

/*
 * In most ROMs 0xff is a block and 0xfe a blank, so a bar of ROM codes may begin
 * like a byte-order mark. It then goes on with those two, as no text does.
 */
static bool mo_utf16_is_possible(const struct mo_utf16 *utf16)
{
	const u8 *bytes = utf16->bytes;

	switch (utf16->len) {
	case 1:
		return bytes[0] >= 0xfe;
	case 2:
		return bytes[1] >= 0xfe && bytes[1] != bytes[0];
	case 3:
		return true;
	default:
		return bytes[2] < 0xfe || bytes[3] < 0xfe;
	}
}

static unsigned int mo_utf16_reject(struct mo_utf16 *utf16, u8 *out)
{
	unsigned int count = utf16->len;

	memcpy(out, utf16->bytes, count);
	utf16->order = MO_UTF16_NOT;
	utf16->len = 0;
	return count;
}

/*
 * Returns how many bytes it has put in @out, which holds MO_UTF16_YIELD. They
 * are UTF-8; or the file's own, if the order has now become MO_UTF16_NOT.
 */
unsigned int mo_utf16_feed(struct mo_utf16 *utf16, u8 byte, u8 *out)
{
	utf16->bytes[utf16->len++] = byte;
	if (utf16->order != MO_UTF16_UNDECIDED)
		return utf16->len == 2 ? mo_utf16_unit(utf16, utf16->bytes, out) : 0;

	if (!mo_utf16_is_possible(utf16))
		return mo_utf16_reject(utf16, out);
	if (utf16->len < sizeof(utf16->bytes))
		return 0;

	utf16->order = utf16->bytes[0] == 0xff ? MO_UTF16_LITTLE_ENDIAN : MO_UTF16_BIG_ENDIAN;
	return mo_utf16_unit(utf16, utf16->bytes + 2, out);
}

/* Like mo_utf16_feed(), for what is still held when no byte will follow. */
unsigned int mo_utf16_finish(struct mo_utf16 *utf16, u8 *out)
{
	bool cut_short = utf16->len || utf16->surrogate;

	if (utf16->order == MO_UTF16_UNDECIDED) {
		/* A mark alone is an empty text. */
		if (utf16->len == 2)
			utf16->len = 0;
		return mo_utf16_reject(utf16, out);
	}

	utf16->len = 0;
	utf16->surrogate = 0;
	return cut_short ? mo_utf8_encode(MO_REPLACEMENT, out) : 0;
}
