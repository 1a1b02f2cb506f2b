// SPDX-License-Identifier: GPL-2.0
/* A 5x8 font for what a ROM may lack. A bitmap is a byte a row, the top row lowest. */

#include <linux/bsearch.h>
#include <linux/kernel.h>

#include "font.h"
#include "model/protocol.h"

#define MO_LETTER_TOP		2
#define MO_LETTER_ROWS		5
#define MO_LATIN_EXTENDED	0x100
#define MO_LATIN_ROW		64

/* Sorted. One without pixels looks the same as its nearest ASCII. */
static const struct mo_symbol {
	u16 c;
	u8 nearest;
	u8 rows[MOLCD_GLYPH_ROWS];
} mo_symbols[] = {
	{ 0x005c, '\\',
	  { 0b00000, 0b10000, 0b01000, 0b00100, 0b00010, 0b00001, 0b00000, 0b00000 } },
	{ 0x007e, '~', { 0b00000, 0b00000, 0b01000, 0b10101, 0b00010, 0b00000, 0b00000, 0b00000 } },
	{ 0x00a0, ' ' },
	{ 0x00a1, '!', { 0b00000, 0b00100, 0b00000, 0b00100, 0b00100, 0b00100, 0b00100, 0b00100 } },
	{ 0x00a2, 'c', { 0b00000, 0b00100, 0b01111, 0b10100, 0b10100, 0b01111, 0b00100, 0b00000 } },
	{ 0x00a3, 'L', { 0b00111, 0b01000, 0b01000, 0b11110, 0b01000, 0b01000, 0b11111, 0b00000 } },
	{ 0x00a4, '*', { 0b00000, 0b10001, 0b01110, 0b01010, 0b01110, 0b10001, 0b00000, 0b00000 } },
	{ 0x00a5, 'Y', { 0b10001, 0b10001, 0b01010, 0b11111, 0b00100, 0b01110, 0b00100, 0b00000 } },
	{ 0x00a6, '|', { 0b00100, 0b00100, 0b00100, 0b00000, 0b00000, 0b00100, 0b00100, 0b00100 } },
	{ 0x00a7, 'S', { 0b01111, 0b10000, 0b01110, 0b10001, 0b01110, 0b00001, 0b11110, 0b00000 } },
	{ 0x00a8, '"', { 0b01010, 0b00000, 0b00000, 0b00000, 0b00000, 0b00000, 0b00000, 0b00000 } },
	{ 0x00a9, 'c', { 0b01110, 0b10001, 0b10111, 0b11001, 0b10111, 0b10001, 0b01110, 0b00000 } },
	{ 0x00aa, 'a', { 0b01110, 0b10010, 0b10010, 0b01111, 0b00000, 0b11111, 0b00000, 0b00000 } },
	{ 0x00ab, '<', { 0b00000, 0b00000, 0b01001, 0b10010, 0b01001, 0b00000, 0b00000, 0b00000 } },
	{ 0x00ac, '-', { 0b00000, 0b00000, 0b00000, 0b11111, 0b00001, 0b00001, 0b00000, 0b00000 } },
	{ 0x00ad, '-' },
	{ 0x00ae, 'R', { 0b01110, 0b10001, 0b11101, 0b11001, 0b11011, 0b10001, 0b01110, 0b00000 } },
	{ 0x00af, '-', { 0b11111, 0b00000, 0b00000, 0b00000, 0b00000, 0b00000, 0b00000, 0b00000 } },
	{ 0x00b0, 'o', { 0b00110, 0b01001, 0b01001, 0b00110, 0b00000, 0b00000, 0b00000, 0b00000 } },
	{ 0x00b1, '+', { 0b00000, 0b00100, 0b01110, 0b00100, 0b00000, 0b01110, 0b00000, 0b00000 } },
	{ 0x00b2, '2', { 0b01100, 0b00010, 0b00100, 0b01110, 0b00000, 0b00000, 0b00000, 0b00000 } },
	{ 0x00b3, '3', { 0b01110, 0b00110, 0b00010, 0b01100, 0b00000, 0b00000, 0b00000, 0b00000 } },
	{ 0x00b4, '\'',
	  { 0b00010, 0b00100, 0b00000, 0b00000, 0b00000, 0b00000, 0b00000, 0b00000 } },
	{ 0x00b5, 'u', { 0b00000, 0b00000, 0b10010, 0b10010, 0b10010, 0b10010, 0b11101, 0b10000 } },
	{ 0x00b6, 'P', { 0b01111, 0b11101, 0b11101, 0b01101, 0b00101, 0b00101, 0b00101, 0b00000 } },
	{ 0x00b7, '.', { 0b00000, 0b00000, 0b00000, 0b00100, 0b00000, 0b00000, 0b00000, 0b00000 } },
	{ 0x00b8, ',', { 0b00000, 0b00000, 0b00000, 0b00000, 0b00000, 0b00100, 0b00010, 0b01100 } },
	{ 0x00b9, '1', { 0b00100, 0b01100, 0b00100, 0b01110, 0b00000, 0b00000, 0b00000, 0b00000 } },
	{ 0x00ba, 'o', { 0b01110, 0b10001, 0b10001, 0b01110, 0b00000, 0b11111, 0b00000, 0b00000 } },
	{ 0x00bb, '>', { 0b00000, 0b00000, 0b10010, 0b01001, 0b10010, 0b00000, 0b00000, 0b00000 } },
	{ 0x00bc, '/', { 0b10000, 0b10000, 0b10000, 0b00000, 0b00101, 0b00111, 0b00001, 0b00001 } },
	{ 0x00bd, '/', { 0b10000, 0b10000, 0b10000, 0b00110, 0b00001, 0b00010, 0b00111, 0b00000 } },
	{ 0x00be, '/', { 0b11000, 0b01100, 0b01000, 0b11000, 0b00101, 0b00111, 0b00001, 0b00001 } },
	{ 0x00bf, '?', { 0b00000, 0b00100, 0b00000, 0b00100, 0b01000, 0b10000, 0b10001, 0b01110 } },
	{ 0x00c6, 'A', { 0b01111, 0b10100, 0b10100, 0b11110, 0b10100, 0b10100, 0b10111, 0b00000 } },
	{ 0x00d0, 'D', { 0b11110, 0b01001, 0b01001, 0b11101, 0b01001, 0b01001, 0b11110, 0b00000 } },
	{ 0x00d7, 'x', { 0b00000, 0b00000, 0b01010, 0b00100, 0b01010, 0b00000, 0b00000, 0b00000 } },
	{ 0x00d8, 'O', { 0b01111, 0b10011, 0b10101, 0b10101, 0b10101, 0b11001, 0b11110, 0b00000 } },
	{ 0x00de, 'P', { 0b10000, 0b11110, 0b10001, 0b10001, 0b10001, 0b11110, 0b10000, 0b00000 } },
	{ 0x00df, 's', { 0b01100, 0b10010, 0b10010, 0b10100, 0b10010, 0b10001, 0b10110, 0b00000 } },
	{ 0x00e6, 'a', { 0b00000, 0b00000, 0b11010, 0b00101, 0b01111, 0b10100, 0b01011, 0b00000 } },
	{ 0x00f0, 'd', { 0b01010, 0b00100, 0b01010, 0b00001, 0b01111, 0b10001, 0b01110, 0b00000 } },
	{ 0x00f7, '/', { 0b00000, 0b00100, 0b00000, 0b11111, 0b00000, 0b00100, 0b00000, 0b00000 } },
	{ 0x00f8, 'o', { 0b00000, 0b00000, 0b01111, 0b10011, 0b10101, 0b11001, 0b11110, 0b00000 } },
	{ 0x00fe, 'p', { 0b00000, 0b10000, 0b10000, 0b11110, 0b10001, 0b10001, 0b11110, 0b10000 } },
	{ 0x0141, 'L', { 0b01000, 0b01000, 0b01010, 0b01100, 0b11000, 0b01000, 0b01111, 0b00000 } },
	{ 0x0142, 'l', { 0b01100, 0b00100, 0b00110, 0b01100, 0b00100, 0b00100, 0b01110, 0b00000 } },
	{ 0x0152, 'O', { 0b01111, 0b10100, 0b10100, 0b10110, 0b10100, 0b10100, 0b01111, 0b00000 } },
	{ 0x0153, 'o', { 0b00000, 0b00000, 0b01010, 0b10101, 0b10111, 0b10100, 0b01011, 0b00000 } },
	{ 0x0218, 'S' },
	{ 0x0219, 's' },
	{ 0x021a, 'T' },
	{ 0x021b, 't' },
	{ 0x02bc, '\'' },
	{ 0x03a9, 'O', { 0b01110, 0b10001, 0b10001, 0b10001, 0b01010, 0b01010, 0b11011, 0b00000 } },
	{ 0x03c0, 'p', { 0b00000, 0b00000, 0b11111, 0b01010, 0b01010, 0b01010, 0b01001, 0b00000 } },
	{ 0x2018, '\'',
	  { 0b00010, 0b00100, 0b00110, 0b00000, 0b00000, 0b00000, 0b00000, 0b00000 } },
	{ 0x2019, '\'',
	  { 0b00110, 0b00010, 0b00100, 0b00000, 0b00000, 0b00000, 0b00000, 0b00000 } },
	{ 0x201a, ',' },
	{ 0x201b, '\'' },
	{ 0x201c, '"', { 0b01001, 0b10010, 0b11011, 0b00000, 0b00000, 0b00000, 0b00000, 0b00000 } },
	{ 0x201d, '"', { 0b11011, 0b01001, 0b10010, 0b00000, 0b00000, 0b00000, 0b00000, 0b00000 } },
	{ 0x201e, '"', { 0b00000, 0b00000, 0b00000, 0b00000, 0b00000, 0b11011, 0b01001, 0b10010 } },
	{ 0x201f, '"' },
	{ 0x2022, '*', { 0b00000, 0b00000, 0b01110, 0b01110, 0b01110, 0b00000, 0b00000, 0b00000 } },
	{ 0x2026, '.', { 0b00000, 0b00000, 0b00000, 0b00000, 0b00000, 0b00000, 0b10101, 0b00000 } },
	{ 0x202f, ' ' },
	{ 0x2032, '\'' },
	{ 0x2033, '"' },
	{ 0x2039, '<' },
	{ 0x203a, '>' },
	{ 0x20ac, 'E', { 0b00111, 0b01000, 0b11110, 0b01000, 0b11100, 0b01000, 0b00111, 0b00000 } },
	{ 0x2190, '<', { 0b00000, 0b00100, 0b01100, 0b11111, 0b01100, 0b00100, 0b00000, 0b00000 } },
	{ 0x2191, '^', { 0b00100, 0b01110, 0b11111, 0b00100, 0b00100, 0b00100, 0b00100, 0b00000 } },
	{ 0x2192, '>', { 0b00000, 0b00100, 0b00110, 0b11111, 0b00110, 0b00100, 0b00000, 0b00000 } },
	{ 0x2193, 'v', { 0b00100, 0b00100, 0b00100, 0b00100, 0b11111, 0b01110, 0b00100, 0b00000 } },
	{ 0x2194, '-', { 0b00000, 0b00000, 0b01010, 0b11111, 0b01010, 0b00000, 0b00000, 0b00000 } },
	{ 0x2195, '|', { 0b00100, 0b01110, 0b00100, 0b00100, 0b00100, 0b01110, 0b00100, 0b00000 } },
	{ 0x2196, '\\',
	  { 0b00000, 0b11110, 0b11000, 0b10100, 0b10010, 0b00001, 0b00000, 0b00000 } },
	{ 0x2197, '/', { 0b00000, 0b01111, 0b00011, 0b00101, 0b01001, 0b10000, 0b00000, 0b00000 } },
	{ 0x2198, '\\',
	  { 0b00000, 0b10000, 0b01001, 0b00101, 0b00011, 0b01111, 0b00000, 0b00000 } },
	{ 0x2199, '/', { 0b00000, 0b00001, 0b10010, 0b10100, 0b11000, 0b11110, 0b00000, 0b00000 } },
	{ 0x21d0, '<' },
	{ 0x21d1, '^' },
	{ 0x21d2, '>' },
	{ 0x21d3, 'v' },
	{ 0x2212, '-' },
	{ 0x2248, '~' },
	{ 0x2264, '<', { 0b00011, 0b01100, 0b10000, 0b01100, 0b00011, 0b00000, 0b11111, 0b00000 } },
	{ 0x2265, '>', { 0b11000, 0b00110, 0b00001, 0b00110, 0b11000, 0b00000, 0b11111, 0b00000 } },
	{ 0x2500, '-' },
	{ 0x2501, '-' },
	{ 0x2502, '|' },
	{ 0x2503, '|' },
	{ 0x2550, '=' },
	{ 0x2551, '|' },
	{ 0x2591, '.', { 0b10001, 0b00100, 0b10001, 0b00100, 0b10001, 0b00100, 0b10001, 0b00100 } },
	{ 0x2592, ':', { 0b10101, 0b01010, 0b10101, 0b01010, 0b10101, 0b01010, 0b10101, 0b01010 } },
	{ 0x2593, '#', { 0b01110, 0b11011, 0b01110, 0b11011, 0b01110, 0b11011, 0b01110, 0b11011 } },
	{ 0x25b2, '^', { 0b00000, 0b00100, 0b00100, 0b01110, 0b01110, 0b11111, 0b00000, 0b00000 } },
	{ 0x25b6, '>', { 0b00000, 0b11000, 0b11110, 0b11111, 0b11110, 0b11000, 0b00000, 0b00000 } },
	{ 0x25bc, 'v', { 0b00000, 0b11111, 0b01110, 0b01110, 0b00100, 0b00100, 0b00000, 0b00000 } },
	{ 0x25c0, '<', { 0b00000, 0b00011, 0b01111, 0b11111, 0b01111, 0b00011, 0b00000, 0b00000 } },
	{ 0x25cb, 'o' },
	{ 0x25cf, '*', { 0b00000, 0b01110, 0b11111, 0b11111, 0b11111, 0b01110, 0b00000, 0b00000 } },
	{ 0x2713, 'v', { 0b00000, 0b00001, 0b00001, 0b00010, 0b10010, 0b01100, 0b00100, 0b00000 } },
	{ 0x2717, 'x' },
};

/* Letters short enough to leave room for an accent. */
static const struct {
	u8 letter;
	u8 rows[MO_LETTER_ROWS];
} mo_letters[] = {
	{ 'A', { 0b01110, 0b10001, 0b11111, 0b10001, 0b10001 } },
	{ 'C', { 0b01111, 0b10000, 0b10000, 0b10000, 0b01111 } },
	{ 'E', { 0b11111, 0b10000, 0b11100, 0b10000, 0b11111 } },
	{ 'G', { 0b01111, 0b10000, 0b10011, 0b10001, 0b01111 } },
	{ 'I', { 0b01110, 0b00100, 0b00100, 0b00100, 0b01110 } },
	{ 'N', { 0b10001, 0b11001, 0b10101, 0b10011, 0b10001 } },
	{ 'O', { 0b01110, 0b10001, 0b10001, 0b10001, 0b01110 } },
	{ 'R', { 0b11110, 0b10001, 0b11110, 0b10010, 0b10001 } },
	{ 'S', { 0b01111, 0b10000, 0b01110, 0b00001, 0b11110 } },
	{ 'U', { 0b10001, 0b10001, 0b10001, 0b10001, 0b01110 } },
	{ 'Y', { 0b10001, 0b01010, 0b00100, 0b00100, 0b00100 } },
	{ 'Z', { 0b11111, 0b00010, 0b00100, 0b01000, 0b11111 } },
	{ 'a', { 0b01110, 0b00001, 0b01111, 0b10001, 0b01111 } },
	{ 'c', { 0b00000, 0b01110, 0b10000, 0b10000, 0b01110 } },
	{ 'e', { 0b01110, 0b10001, 0b11111, 0b10000, 0b01111 } },
	{ 'g', { 0b01111, 0b10001, 0b01111, 0b00001, 0b01110 } },
	{ 'i', { 0b00000, 0b01100, 0b00100, 0b00100, 0b01110 } },
	{ 'n', { 0b00000, 0b11110, 0b10001, 0b10001, 0b10001 } },
	{ 'o', { 0b00000, 0b01110, 0b10001, 0b10001, 0b01110 } },
	{ 'r', { 0b00000, 0b10110, 0b11000, 0b10000, 0b10000 } },
	{ 's', { 0b00110, 0b01000, 0b00100, 0b00010, 0b01100 } },
	{ 'u', { 0b10001, 0b10001, 0b10001, 0b10011, 0b01101 } },
	{ 'y', { 0b10001, 0b10001, 0b01111, 0b00001, 0b01110 } },
	{ 'z', { 0b00000, 0b11110, 0b00100, 0b01000, 0b11110 } },
};

enum mo_accent {
	GRAVE,
	ACUTE,
	CIRCUMFLEX,
	TILDE,
	MACRON,
	BREVE,
	DOT,
	DIAERESIS,
	RING,
	HUNGARUMLAUT,
	CARON,
	CEDILLA,
	OGONEK,
};

static const struct {
	u16 mark;
	u8 above[MO_LETTER_TOP];
	u8 below;
} mo_accents[] = {
	[GRAVE] = { 0x0300, { 0b01000, 0b00100 } },
	[ACUTE] = { 0x0301, { 0b00010, 0b00100 } },
	[CIRCUMFLEX] = { 0x0302, { 0b00100, 0b01010 } },
	[TILDE] = { 0x0303, { 0b01101, 0b10110 } },
	[MACRON] = { 0x0304, { 0b01110, 0b00000 } },
	[BREVE] = { 0x0306, { 0b10001, 0b01110 } },
	[DOT] = { 0x0307, { 0b00100, 0b00000 } },
	[DIAERESIS] = { 0x0308, { 0b01010, 0b00000 } },
	[RING] = { 0x030a, { 0b01110, 0b01010 } },
	[HUNGARUMLAUT] = { 0x030b, { 0b01001, 0b10010 } },
	[CARON] = { 0x030c, { 0b01010, 0b00100 } },
	[CEDILLA] = { 0x0327, { 0b00000, 0b00000 }, 0b01100 },
	[OGONEK] = { 0x0328, { 0b00000, 0b00000 }, 0b00011 },
};

/* Sorted. */
static const struct mo_accented {
	u16 c;
	u8 letter;
	u8 accent;
} mo_accented[] = {
	{ 0x0c0, 'A', GRAVE }, { 0x0c1, 'A', ACUTE }, { 0x0c2, 'A', CIRCUMFLEX },
	{ 0x0c3, 'A', TILDE }, { 0x0c4, 'A', DIAERESIS }, { 0x0c5, 'A', RING },
	{ 0x0c7, 'C', CEDILLA }, { 0x0c8, 'E', GRAVE }, { 0x0c9, 'E', ACUTE },
	{ 0x0ca, 'E', CIRCUMFLEX }, { 0x0cb, 'E', DIAERESIS }, { 0x0cc, 'I', GRAVE },
	{ 0x0cd, 'I', ACUTE }, { 0x0ce, 'I', CIRCUMFLEX }, { 0x0cf, 'I', DIAERESIS },
	{ 0x0d1, 'N', TILDE }, { 0x0d2, 'O', GRAVE }, { 0x0d3, 'O', ACUTE },
	{ 0x0d4, 'O', CIRCUMFLEX }, { 0x0d5, 'O', TILDE }, { 0x0d6, 'O', DIAERESIS },
	{ 0x0d9, 'U', GRAVE }, { 0x0da, 'U', ACUTE }, { 0x0db, 'U', CIRCUMFLEX },
	{ 0x0dc, 'U', DIAERESIS }, { 0x0dd, 'Y', ACUTE }, { 0x0e0, 'a', GRAVE },
	{ 0x0e1, 'a', ACUTE }, { 0x0e2, 'a', CIRCUMFLEX }, { 0x0e3, 'a', TILDE },
	{ 0x0e4, 'a', DIAERESIS }, { 0x0e5, 'a', RING }, { 0x0e7, 'c', CEDILLA },
	{ 0x0e8, 'e', GRAVE }, { 0x0e9, 'e', ACUTE }, { 0x0ea, 'e', CIRCUMFLEX },
	{ 0x0eb, 'e', DIAERESIS }, { 0x0ec, 'i', GRAVE }, { 0x0ed, 'i', ACUTE },
	{ 0x0ee, 'i', CIRCUMFLEX }, { 0x0ef, 'i', DIAERESIS }, { 0x0f1, 'n', TILDE },
	{ 0x0f2, 'o', GRAVE }, { 0x0f3, 'o', ACUTE }, { 0x0f4, 'o', CIRCUMFLEX },
	{ 0x0f5, 'o', TILDE }, { 0x0f6, 'o', DIAERESIS }, { 0x0f9, 'u', GRAVE },
	{ 0x0fa, 'u', ACUTE }, { 0x0fb, 'u', CIRCUMFLEX }, { 0x0fc, 'u', DIAERESIS },
	{ 0x0fd, 'y', ACUTE }, { 0x0ff, 'y', DIAERESIS }, { 0x100, 'A', MACRON },
	{ 0x101, 'a', MACRON }, { 0x102, 'A', BREVE }, { 0x103, 'a', BREVE },
	{ 0x104, 'A', OGONEK }, { 0x105, 'a', OGONEK }, { 0x106, 'C', ACUTE },
	{ 0x107, 'c', ACUTE }, { 0x108, 'C', CIRCUMFLEX }, { 0x109, 'c', CIRCUMFLEX },
	{ 0x10a, 'C', DOT }, { 0x10b, 'c', DOT }, { 0x10c, 'C', CARON },
	{ 0x10d, 'c', CARON }, { 0x112, 'E', MACRON }, { 0x113, 'e', MACRON },
	{ 0x114, 'E', BREVE }, { 0x115, 'e', BREVE }, { 0x116, 'E', DOT },
	{ 0x117, 'e', DOT }, { 0x118, 'E', OGONEK }, { 0x119, 'e', OGONEK },
	{ 0x11a, 'E', CARON }, { 0x11b, 'e', CARON }, { 0x11c, 'G', CIRCUMFLEX },
	{ 0x11d, 'g', CIRCUMFLEX }, { 0x11e, 'G', BREVE }, { 0x11f, 'g', BREVE },
	{ 0x120, 'G', DOT }, { 0x121, 'g', DOT }, { 0x122, 'G', CEDILLA },
	{ 0x123, 'g', CEDILLA }, { 0x128, 'I', TILDE }, { 0x129, 'i', TILDE },
	{ 0x12a, 'I', MACRON }, { 0x12b, 'i', MACRON }, { 0x12c, 'I', BREVE },
	{ 0x12d, 'i', BREVE }, { 0x12e, 'I', OGONEK }, { 0x12f, 'i', OGONEK },
	{ 0x130, 'I', DOT }, { 0x143, 'N', ACUTE }, { 0x144, 'n', ACUTE },
	{ 0x145, 'N', CEDILLA }, { 0x146, 'n', CEDILLA }, { 0x147, 'N', CARON },
	{ 0x148, 'n', CARON }, { 0x14c, 'O', MACRON }, { 0x14d, 'o', MACRON },
	{ 0x14e, 'O', BREVE }, { 0x14f, 'o', BREVE }, { 0x150, 'O', HUNGARUMLAUT },
	{ 0x151, 'o', HUNGARUMLAUT }, { 0x154, 'R', ACUTE }, { 0x155, 'r', ACUTE },
	{ 0x156, 'R', CEDILLA }, { 0x157, 'r', CEDILLA }, { 0x158, 'R', CARON },
	{ 0x159, 'r', CARON }, { 0x15a, 'S', ACUTE }, { 0x15b, 's', ACUTE },
	{ 0x15c, 'S', CIRCUMFLEX }, { 0x15d, 's', CIRCUMFLEX }, { 0x15e, 'S', CEDILLA },
	{ 0x15f, 's', CEDILLA }, { 0x160, 'S', CARON }, { 0x161, 's', CARON },
	{ 0x168, 'U', TILDE }, { 0x169, 'u', TILDE }, { 0x16a, 'U', MACRON },
	{ 0x16b, 'u', MACRON }, { 0x16c, 'U', BREVE }, { 0x16d, 'u', BREVE },
	{ 0x16e, 'U', RING }, { 0x16f, 'u', RING }, { 0x170, 'U', HUNGARUMLAUT },
	{ 0x171, 'u', HUNGARUMLAUT }, { 0x172, 'U', OGONEK }, { 0x173, 'u', OGONEK },
	{ 0x176, 'Y', CIRCUMFLEX }, { 0x177, 'y', CIRCUMFLEX }, { 0x178, 'Y', DIAERESIS },
	{ 0x179, 'Z', ACUTE }, { 0x17a, 'z', ACUTE }, { 0x17b, 'Z', DOT },
	{ 0x17c, 'z', DOT }, { 0x17d, 'Z', CARON }, { 0x17e, 'z', CARON },
};

/* The nearest ASCII of all of Latin Extended-A. */
static const char mo_latin_extended[][MO_LATIN_ROW + 1] = {
	"AaAaAaCcCcCcCcDdDdEeEeEeEeEeGgGgGgGgHhHhIiIiIiIiIiIiJjKkkLlLlLlL",
	"lLlNnNnNnnNnOoOoOoOoRrRrRrSsSsSsSsTtTtTtUuUuUuUuUuUuWwYyYZzZzZzs",
};

/* Both sorted tables start their entries with the character. */
static int mo_font_compare(const void *key, const void *entry)
{
	return *(const u32 *)key - *(const u16 *)entry;
}

static u64 mo_font_rows(const u8 *rows, unsigned int top, unsigned int count)
{
	u64 bitmap = 0;

	while (count--)
		bitmap |= (u64)rows[count] << 8 * (top + count);
	return bitmap;
}

/* Lights the pixel mask @columns from row @top up to, not including, @bottom. */
u64 mo_font_box(u8 columns, unsigned int top, unsigned int bottom)
{
	u64 bitmap = 0;

	while (top < bottom)
		bitmap |= (u64)columns << 8 * top++;
	return bitmap;
}

static u64 mo_font_accented(const struct mo_accented *accented)
{
	u64 bitmap = mo_font_rows(mo_accents[accented->accent].above, 0, MO_LETTER_TOP) |
		     mo_font_rows(&mo_accents[accented->accent].below, MOLCD_GLYPH_ROWS - 1, 1);
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(mo_letters); i++)
		if (mo_letters[i].letter == accented->letter)
			bitmap |= mo_font_rows(mo_letters[i].rows, MO_LETTER_TOP, MO_LETTER_ROWS);
	return bitmap;
}

/* U+2596 to U+259F; bits 0 to 3 are top left, top right, bottom left, bottom right. */
static u64 mo_font_quadrants(unsigned int index)
{
	static const u8 quadrants[] = { 4, 8, 1, 13, 9, 7, 11, 2, 6, 14 };
	static const u8 halves[] = { 0b00000, 0b11100, 0b00011, 0b11111 };

	return mo_font_box(halves[quadrants[index] & 3], 0, 4) |
	       mo_font_box(halves[quadrants[index] >> 2], 4, 8);
}

/* U+2580 to U+259F, but for the shades. */
static u64 mo_font_block(u32 c, u8 *nearest)
{
	/* Seven eighths down to one, on five pixels. */
	static const u8 left[] = { 0b11110, 0b11110, 0b11100, 0b11100, 0b11000, 0b10000, 0b10000 };

	*nearest = '#';
	switch (c) {
	case MO_UPPER_HALF_BLOCK:
	case 0x2594:
		*nearest = '"';
		return mo_font_box(MO_PIXEL_MASK, 0, c == MO_UPPER_HALF_BLOCK ? 4 : 1);
	case 0x2581 ... MO_FULL_BLOCK:
		*nearest = "__--==##"[c - 0x2581];
		return mo_font_box(MO_PIXEL_MASK, MO_FULL_BLOCK - c, MOLCD_GLYPH_ROWS);
	case 0x2589 ... 0x258f:
		*nearest = "###||||"[c - 0x2589];
		return mo_font_box(left[c - 0x2589], 0, MOLCD_GLYPH_ROWS);
	case 0x2590:
	case 0x2595:
		*nearest = '|';
		return mo_font_box(c == 0x2590 ? 0b00111 : 0b00001, 0, MOLCD_GLYPH_ROWS);
	default:
		return mo_font_quadrants(c - 0x2596);
	}
}

static u8 mo_font_nearest(u32 c)
{
	switch (c) {
	case MO_LATIN_EXTENDED ... 0x17f:
		return mo_latin_extended[(c - MO_LATIN_EXTENDED) / MO_LATIN_ROW][c % MO_LATIN_ROW];
	case 0x2000 ... 0x200a:
	case 0x3000:
		return ' ';
	case 0x2010 ... 0x2015:
		return '-';
	case 0x2500 ... 0x257f:	/* box drawing */
		return '+';
	case 0xff01 ... 0xff5e:	/* full-width ASCII */
		return c - 0xff01 + '!';
	default:
		return '?';
	}
}

/* Returns the bitmap of @c, or 0 if there is none, and sets @nearest to its nearest ASCII. */
u64 mo_font_glyph(u32 c, u8 *nearest)
{
	const struct mo_accented *accented = bsearch(&c, mo_accented, ARRAY_SIZE(mo_accented),
						     sizeof(*accented), mo_font_compare);
	const struct mo_symbol *symbol = bsearch(&c, mo_symbols, ARRAY_SIZE(mo_symbols),
						 sizeof(*symbol), mo_font_compare);

	if (symbol) {
		*nearest = symbol->nearest;
		return mo_font_rows(symbol->rows, 0, MOLCD_GLYPH_ROWS);
	}
	if (accented) {
		*nearest = accented->letter;
		return mo_font_accented(accented);
	}
	if (c >= MO_UPPER_HALF_BLOCK && c <= 0x259f)
		return mo_font_block(c, nearest);

	*nearest = mo_font_nearest(c);
	return 0;
}

/* Returns @base with the combining @mark, or @base alone if the font lacks that. */
u32 mo_font_compose(u32 base, u32 mark)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(mo_accented); i++)
		if (mo_accented[i].letter == base && mo_accents[mo_accented[i].accent].mark == mark)
			return mo_accented[i].c;
	return base;
}
