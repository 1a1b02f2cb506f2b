/* SPDX-License-Identifier: GPL-2.0 */
/* UTF-8 output. It is all here, so that the emulated device can be linked by itself. */
#ifndef LIB_UTF8_H
#define LIB_UTF8_H

#include <stddef.h>
#include <stdint.h>

#define UTF8_MAX	4

/* Writes up to UTF8_MAX bytes, and returns their number. */
static inline size_t utf8_encode(char *text, uint32_t c)
{
	size_t length = c < 0x80 ? 1 : c < 0x800 ? 2 : c < 0x10000 ? 3 : 4;

	for (size_t i = length - 1; i; i--, c >>= 6)
		text[i] = 0x80 | (c & 0x3f);
	text[0] = length == 1 ? c : (0xff00 >> length | c) & 0xff;
	return length;
}

#endif /* LIB_UTF8_H */
