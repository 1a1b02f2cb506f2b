/* SPDX-License-Identifier: GPL-2.0 */
/* Escape sequences: charlcd's, and the usual ANSI ones. */
#ifndef _MATRIX_ORBITAL_ESCAPES_H
#define _MATRIX_ORBITAL_ESCAPES_H

#include <linux/types.h>

#include "screen.h"

#define MO_ESC			0x1b
/* What follows ESC [ L, within charlcd's limit of 24 bytes after the ESC. */
#define MO_CHARLCD_CODE_MAX	22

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
};

enum mo_escape_state {
	MO_ESCAPE_NONE,
	MO_ESCAPE_START,
	MO_ESCAPE_INTERMEDIATE,
	MO_ESCAPE_CSI_START,
	MO_ESCAPE_CSI,
	MO_ESCAPE_AFTER_COLOR,
	MO_ESCAPE_STRING,
	MO_ESCAPE_CHARLCD,
};

struct mo_escape {
	enum mo_escape_state state;
	char code[MO_CHARLCD_CODE_MAX + 1];
	u8 len;
	u64 params[4];
	/* The final byte of an ESC [ < sequence that has just ended, for the caller. */
	u8 drawing;
	u8 param;
	/* The sequence's private or intermediate byte, if it has one. */
	u8 marker;
	u32 saved_x;
	u32 saved_y;
	/* ESC [ L I was the last thing written. */
	bool restart;
};

bool mo_escape_feed(struct mo_escape *escape, struct mo_screen *screen,
		    struct mo_effects *effects, u8 byte);

#endif /* _MATRIX_ORBITAL_ESCAPES_H */
