// SPDX-License-Identifier: GPL-2.0
/* The screen in the display's terms: ROM codes and eight glyph slots. */

#include <linux/kernel.h>

#include "frame.h"

struct mo_renderer {
	struct mo_frame *frame;
	const struct mo_screen *screen;
	enum mo_rom rom;
	/* Slots that must not be given another bitmap. */
	u8 taken;
};

static int mo_find_slot(const struct mo_frame *frame, u64 glyph)
{
	int slot;

	for (slot = 0; slot < MOLCD_GLYPHS; slot++)
		if (frame->font_slots & BIT(slot) && frame->glyphs.bitmaps[slot] == glyph)
			return slot;
	return -1;
}

/* Users count their slots from 0, so start from the other end; then the longest unused. */
static int mo_pick_slot(const struct mo_renderer *renderer)
{
	const struct mo_frame *frame = renderer->frame;
	int slot, oldest = -1;

	for (slot = MOLCD_GLYPHS - 1; slot >= 0; slot--) {
		if (renderer->taken & BIT(slot))
			continue;
		if (!(frame->font_slots & BIT(slot)))
			return slot;
		if (oldest < 0 || (s32)(frame->last_used[slot] - frame->last_used[oldest]) < 0)
			oldest = slot;
	}
	return oldest;
}

enum mo_claim {
	MO_CLAIM_LOADED,
	MO_CLAIM_FOR_SHAPES,
	MO_CLAIM_FOR_TEXT,
};

/* Returns whether @cell now has what it needs. */
static bool mo_claim_slot(struct mo_renderer *renderer, u32 cell, enum mo_claim claim)
{
	struct mo_look look = mo_charset_look(cell, renderer->rom);
	struct mo_frame *frame = renderer->frame;
	int slot;

	if (!look.glyph) {
		/* A slot shown by its number is the user's, defined or not. */
		if (look.code < MOLCD_GLYPHS)
			renderer->taken |= BIT(look.code);
		return true;
	}

	slot = mo_find_slot(frame, look.glyph);
	if (slot < 0 && (claim == MO_CLAIM_FOR_TEXT ||
			 (claim == MO_CLAIM_FOR_SHAPES && cell & MO_CELL_SHAPE)))
		slot = mo_pick_slot(renderer);
	if (slot < 0)
		return false;

	renderer->taken |= BIT(slot);
	frame->font_slots |= BIT(slot);
	frame->glyphs.slots |= BIT(slot);
	frame->glyphs.bitmaps[slot] = look.glyph;
	frame->last_used[slot] = frame->serial;
	return true;
}

/* Cells out of view count too, so that a shift or a blanked display reloads nothing. */
static bool mo_claim_slots(struct mo_renderer *renderer, enum mo_claim claim)
{
	const struct mo_screen *screen = renderer->screen;
	bool served = true;
	unsigned int x, y;

	for (y = 0; y < screen->size.rows; y++)
		for (x = 0; x < screen->size.cols; x++)
			if (!mo_charset_is_plain(screen->cells[y][x]))
				served &= mo_claim_slot(renderer, screen->cells[y][x], claim);
	return served;
}

static void mo_assign_slots(struct mo_frame *frame, const struct mo_screen *screen,
			    enum mo_rom rom, bool may_define)
{
	struct mo_renderer renderer = {
		.frame = frame,
		.screen = screen,
		.rom = rom,
		.taken = screen->user_slots | screen->bank_slots,
	};
	unsigned int slot;

	frame->font_slots &= ~renderer.taken;
	frame->glyphs.slots = screen->user_slots;
	frame->glyphs.bank_slots = screen->bank_slots;
	frame->glyphs.bank = screen->bank;
	frame->glyphs.bank_loads = screen->bank_loads;
	for (slot = 0; slot < MOLCD_GLYPHS; slot++)
		if (screen->user_slots & BIT(slot))
			frame->glyphs.bitmaps[slot] = screen->glyphs[slot];

	/* What has a slot keeps it. A letter survives as ASCII better than a bar does. */
	if (!mo_claim_slots(&renderer, MO_CLAIM_LOADED) && may_define &&
	    !mo_claim_slots(&renderer, MO_CLAIM_FOR_SHAPES))
		mo_claim_slots(&renderer, MO_CLAIM_FOR_TEXT);
}

static u8 mo_cell_code(struct mo_frame *frame, u32 cell, enum mo_rom rom)
{
	struct mo_look look;
	int slot;

	if (mo_charset_is_plain(cell))
		return cell;

	look = mo_charset_look(cell, rom);
	if (!look.glyph)
		return look.code;

	slot = mo_find_slot(frame, look.glyph);
	if (slot >= 0)
		return slot;

	frame->missing_shapes += !!(cell & MO_CELL_SHAPE);
	return look.code;
}

/* Renders @screen over the previous @frame, whose slots it keeps as far as it can. */
void mo_frame_render(struct mo_frame *frame, const struct mo_screen *screen, enum mo_rom rom,
		     bool may_define)
{
	int cursor = screen->off ? -1 : mo_screen_visible_cursor(screen);
	u8 *code = frame->codes;
	unsigned int x, y;

	frame->serial++;
	frame->size = screen->size;
	frame->touched = screen->touched;
	frame->underline = screen->underline && cursor >= 0;
	frame->blink = screen->blink && cursor >= 0;
	frame->cursor = max(cursor, 0);
	frame->missing_shapes = 0;
	mo_assign_slots(frame, screen, rom, may_define);

	for (y = 0; y < screen->size.rows; y++) {
		for (x = 0; x < screen->size.cols; x++) {
			u32 cell = screen->off ? ' ' : mo_screen_visible_cell(screen, x, y);

			*code++ = mo_cell_code(frame, cell, rom);
		}
	}
}

/* A glyph that is not in use may never have been sent, and under a lock cannot be. */
void mo_frame_drop_spare_glyphs(struct mo_frame *frame)
{
	frame->font_slots &= frame->glyphs.slots;
}

bool mo_glyph_sets_equal(const struct mo_glyph_set *a, const struct mo_glyph_set *b)
{
	unsigned int slot;

	for (slot = 0; slot < MOLCD_GLYPHS; slot++)
		if (a->bitmaps[slot] != b->bitmaps[slot])
			return false;
	return a->bank_loads == b->bank_loads;
}
