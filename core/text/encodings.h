/* SPDX-License-Identifier: GPL-2.0 */
/* Which character a byte, or a run of bytes, stands for. */
#ifndef _MATRIX_ORBITAL_ENCODINGS_H
#define _MATRIX_ORBITAL_ENCODINGS_H

#include <linux/types.h>

#include "screen.h"

#define MO_UTF8_MAX		4
#define MO_REPLACEMENT		0xfffd
#define MO_BYTE_ORDER_MARK	0xfeff
/* The most that one byte of UTF-16 yields: half a surrogate pair, and the next character. */
#define MO_UTF16_YIELD		(2 * MO_UTF8_MAX)

/* The start of a UTF-8 character. */
struct mo_utf8 {
	u8 bytes[MO_UTF8_MAX];
	u8 len;
};

enum mo_utf16_order {
	MO_UTF16_UNDECIDED,
	MO_UTF16_NOT,
	MO_UTF16_LITTLE_ENDIAN,
	MO_UTF16_BIG_ENDIAN,
};

/**
 * struct mo_utf16 - turns a file that begins with a byte-order mark into UTF-8
 * @order: what the file's first bytes have shown it to be
 * @bytes: held back: those first bytes, or later the first half of a unit
 * @len: of @bytes
 * @surrogate: the first unit of a pair, or 0
 */
struct mo_utf16 {
	enum mo_utf16_order order;
	u8 bytes[4];
	u8 len;
	u16 surrogate;
};

u32 mo_decode_byte(enum mo_encoding encoding, u8 byte);
u32 mo_decode_vt100_lines(u8 byte, bool arrows);
u32 mo_decode_pc_lines(u8 byte);

bool mo_utf8_begins(u8 byte);
bool mo_utf8_continues(const struct mo_utf8 *utf8, u8 byte);
u32 mo_utf8_add(struct mo_utf8 *utf8, u8 byte);
unsigned int mo_utf8_encode(u32 c, u8 *out);

unsigned int mo_utf16_feed(struct mo_utf16 *utf16, u8 byte, u8 *out);
unsigned int mo_utf16_finish(struct mo_utf16 *utf16, u8 *out);

#endif /* _MATRIX_ORBITAL_ENCODINGS_H */
