/* SPDX-License-Identifier: GPL-2.0 */
/* What the escape sequences of an ANSI terminal do. */
#ifndef _MATRIX_ORBITAL_TERMINAL_H
#define _MATRIX_ORBITAL_TERMINAL_H

#include <linux/types.h>

#include "escapes.h"
#include "screen.h"

enum mo_autowrap {
	/* The display's wrap and scroll settings decide. */
	MO_AUTOWRAP_UNSET,
	MO_AUTOWRAP_ON,
	MO_AUTOWRAP_OFF,
};

/**
 * struct mo_terminal_modes - what a soft reset undoes
 * @top: first row of the scroll region
 * @bottom: the row below its last, or 0 if the whole screen scrolls
 * @autowrap: what happens to text at the end of a row
 * @insert: text pushes the rest of its row to the right
 * @lines: whether each of the two character sets is the line-drawing set
 * @shifted: the second of them is in use
 * @pc_set: the IBM PC's line-drawing characters are in use
 */
struct mo_terminal_modes {
	u8 top;
	u8 bottom;
	enum mo_autowrap autowrap;
	bool insert;
	bool lines[2];
	bool shifted;
	bool pc_set;
};

/**
 * struct mo_terminal - one writer's terminal, so that no mode outlives it; starts as all zero
 * @modes: see there
 * @changed_tabs: columns that differ from a tab stop at every eighth
 * @has_second_set: a second character set was named, so shifts are not glyphs
 * @repeat: the cell last printed, or 0
 * @saved_x: column of the saved cursor
 * @saved_y: its row
 */
struct mo_terminal {
	struct mo_terminal_modes modes;
	u64 changed_tabs;
	bool has_second_set;
	u32 repeat;
	u32 saved_x;
	u32 saved_y;
};

u32 *mo_terminal_put(const struct mo_terminal *terminal, struct mo_screen *screen, u32 cell);
void mo_terminal_newline(const struct mo_terminal *terminal, struct mo_screen *screen);
u32 mo_terminal_graphic(const struct mo_terminal *terminal, u8 byte);

void mo_terminal_short(struct mo_terminal *terminal, struct mo_screen *screen,
		       struct mo_effects *effects, u8 marker, u8 final);
void mo_terminal_control(struct mo_terminal *terminal, struct mo_screen *screen,
			 struct mo_effects *effects, const struct mo_escape *escape, u8 final);

#endif /* _MATRIX_ORBITAL_TERMINAL_H */
