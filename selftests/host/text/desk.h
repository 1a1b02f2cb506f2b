/* SPDX-License-Identifier: GPL-2.0 */
/* The driver from a write to the wire, joined to an emulated display. */
#ifndef TEXT_DESK_H
#define TEXT_DESK_H

#include "device/moemu.h"
#include "engine/engine.h"
#include "plan/planner.h"
#include "writer.h"

struct desk {
	struct mo_stream stream;
	struct mo_screen screen;
	enum mo_rom rom;
	struct mo_frame frame;
	struct mo_identity identity;
	struct mo_planner planner;
	struct moemu dev;
	/* If set, count the times that a cell takes on a glyph that was not meant for it. */
	bool watching;
	unsigned int accidents;
};

/* @fitted is the display's ROM; the driver is not told it unless @declared. */
void desk_start(struct desk *desk, struct mo_size size, enum mo_rom fitted, bool declared);
/* Takes up to @steps short steps towards the screen; returns whether that was enough. */
bool desk_advance(struct desk *desk, unsigned int steps);
void desk_flush(struct desk *desk);
/* One write, and a flush. */
void desk_print(struct desk *desk, const char *text);

/* The glyph in a cell of the glass, or 0 if it has a character of the ROM. */
u64 desk_glyph_at(const struct desk *desk, unsigned int x, unsigned int y);
/*
 * The glass in the form of text_case.glass. A glyph reads as the character that
 * was written there if it has the font's pixels for that, else as a circled digit.
 */
const char *desk_glass(const struct desk *desk);
/* The character that the emulator's own chart has for a ROM code. */
wchar_t desk_chart(const struct desk *desk, u8 code);

static inline wchar_t character_at(const struct desk *desk, unsigned int x, unsigned int y)
{
	return desk_chart(desk, desk->dev.cells[y][x]);
}

static inline u64 font_glyph(u32 c)
{
	return mo_charset_look(c, MO_ROM_UNKNOWN).glyph;
}

#endif
