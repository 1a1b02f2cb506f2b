/* SPDX-License-Identifier: GPL-2.0 */
/* The screen in the display's terms: ROM codes and eight glyph slots. */
#ifndef _MATRIX_ORBITAL_FRAME_H
#define _MATRIX_ORBITAL_FRAME_H

#include <linux/types.h>

#include "charset.h"
#include "digits.h"
#include "screen.h"

/**
 * struct mo_glyph_set - what the glyph slots hold
 * @bitmaps: of @slots
 * @slots: slots that hold a bitmap of ours
 * @bank_slots: slots that hold @bank
 * @bank: a glyph bank
 * @bank_loads: tells one request to load it from the next
 */
struct mo_glyph_set {
	u64 bitmaps[MOLCD_GLYPHS];
	u8 slots;
	u8 bank_slots;
	u8 bank;
	u32 bank_loads;
};

/**
 * struct mo_frame - what the glass should show; starts as all zero
 * @serial: counts renderings
 * @size: of the glass
 * @codes: row after row
 * @glyphs: the slots that matter
 * @cursor: index of the cursor's cell
 * @underline: the underline cursor shows
 * @blink: the block cursor shows
 * @touched: if not, the start-up screen stays
 * @font_slots: slots that hold a character from the font, in use or not
 * @last_used: @serial at which each was last in use
 * @missing_shapes: cells of bars and digits that found no slot
 * @digit_style: in which all tall digits are drawn
 */
struct mo_frame {
	u32 serial;
	struct mo_size size;
	u8 codes[MOLCD_MAX_CELLS];
	struct mo_glyph_set glyphs;
	u8 cursor;
	bool underline;
	bool blink;
	bool touched;
	u8 font_slots;
	u32 last_used[MOLCD_GLYPHS];
	u8 missing_shapes;
	enum mo_digit_style digit_style;
};

void mo_frame_render(struct mo_frame *frame, const struct mo_screen *screen, enum mo_rom rom,
		     bool may_define);
void mo_frame_drop_spare_glyphs(struct mo_frame *frame);
bool mo_glyph_sets_equal(const struct mo_glyph_set *a, const struct mo_glyph_set *b);

#endif /* _MATRIX_ORBITAL_FRAME_H */
