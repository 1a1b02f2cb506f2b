/* SPDX-License-Identifier: GPL-2.0 */
/* Finds the escape sequences in a writer's bytes. What they do is decided elsewhere. */
#ifndef _MATRIX_ORBITAL_ESCAPES_H
#define _MATRIX_ORBITAL_ESCAPES_H

#include <linux/types.h>

#define MO_SHIFT_OUT		0x0e
#define MO_SHIFT_IN		0x0f
#define MO_ESC			0x1b
/* What follows ESC [ L, within charlcd's limit of 24 bytes after the ESC. */
#define MO_CHARLCD_CODE_MAX	22
/* The longest sequence in a terminfo entry sets nine attributes. */
#define MO_ESCAPE_PARAMS	12

enum mo_backlight_request {
	MO_BACKLIGHT_KEEP,
	MO_BACKLIGHT_OFF,
	MO_BACKLIGHT_ON,
};

/* What a write asks for beyond its change to the screen. */
struct mo_effects {
	enum mo_backlight_request backlight;
	bool flash;
	bool reset;
	bool cleared;
	bool new_overlay;
};

/* What a byte turned out to be. */
enum mo_token {
	/* Not a part of any sequence. */
	MO_TOKEN_TEXT,
	/* A part of a sequence that is unfinished, or of one that is skipped. */
	MO_TOKEN_NOTHING,
	/* The last byte of ESC, perhaps a marker, and that byte. */
	MO_TOKEN_SHORT,
	/* The last byte of a control sequence: ESC [, perhaps a marker, numbers, and that byte. */
	MO_TOKEN_CONTROL,
	/* The last byte of ESC [ L and a code. */
	MO_TOKEN_CHARLCD,
	/* The shift out or in with which some terminal types end a colour. */
	MO_TOKEN_SHIFT,
};

enum mo_escape_state {
	MO_ESCAPE_NONE,
	MO_ESCAPE_START,
	MO_ESCAPE_CONTROL_START,
	MO_ESCAPE_CONTROL,
	MO_ESCAPE_AFTER_COLOR,
	MO_ESCAPE_COMMAND_START,
	MO_ESCAPE_PALETTE,
	MO_ESCAPE_STRING,
	MO_ESCAPE_CHARLCD,
};

/**
 * struct mo_reading - what a bar's VALUE or MAX has beside its digits, as in -1.25e+03
 * @negative: it has a minus sign
 * @has_point: it has a decimal point or comma
 * @decimals: how many of its digits stand after that
 * @exponent_sign: 1 or -1 once an exponent has begun, else 0
 * @exponent: that power of ten, without its sign
 */
struct mo_reading {
	bool negative;
	bool has_point;
	u8 decimals;
	s8 exponent_sign;
	u8 exponent;
};

/**
 * struct mo_escape - the sequence that is being read, or has just ended
 * @state: how far it has come
 * @code: of a charlcd sequence, as a string
 * @len: bytes of @code, or digits of a palette entry
 * @params: the numbers of a control sequence; 0 where one was left out
 * @param: index of the last of them; MO_ESCAPE_PARAMS if there were too many
 * @marker: its one byte of punctuation, such as '?'; 0 for none and U8_MAX for several
 * @readings: the rest of the first two @params, if the marker is '<'
 * @has_reading: one of those is more than digits
 */
struct mo_escape {
	enum mo_escape_state state;
	char code[MO_CHARLCD_CODE_MAX + 1];
	u8 len;
	u64 params[MO_ESCAPE_PARAMS];
	u8 param;
	u8 marker;
	struct mo_reading readings[2];
	bool has_reading;
};

enum mo_token mo_escape_feed(struct mo_escape *escape, u8 byte, bool like_charlcd);

#endif /* _MATRIX_ORBITAL_ESCAPES_H */
