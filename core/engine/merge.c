// SPDX-License-Identifier: GPL-2.0
/*
 * Lets a long write work on its draft while others go on changing the screen.
 *
 * Each cell of the draft is first marked with its place. The write replaces
 * some cells, and may scroll others. A cell that still has a mark at the end
 * takes what the screen has at the marked place by then.
 */

#include <linux/bitfield.h>
#include <linux/kernel.h>

#include "private.h"

/* No other cell has both flags. The place stands where a shape has its id. */
#define MO_CELL_MARKED		(MOLCD_CELL_CODE | MO_CELL_SHAPE)

static u32 *mo_cell_at(struct mo_screen *screen, unsigned int place)
{
	return &screen->cells[place / MOLCD_MAX_COLS][place % MOLCD_MAX_COLS];
}

/* A marked cell keeps its character, to which the write may yet add an accent. */
static u32 mo_marked_cell(struct mo_draft *draft, unsigned int place)
{
	return MO_CELL_MARKED | FIELD_PREP(MO_CELL_SHAPE_ID, place) |
	       (*mo_cell_at(&draft->base, place) & MO_CELL_CHAR);
}

/* Marks the cells that the draft has not changed from its base. */
void mo_draft_mark_cells(struct mo_draft *draft)
{
	unsigned int place;

	for (place = 0; place < MOLCD_MAX_CELLS; place++)
		if (*mo_cell_at(&draft->screen, place) == *mo_cell_at(&draft->base, place))
			*mo_cell_at(&draft->screen, place) = mo_marked_cell(draft, place);
}

/* Returns whether the write has changed any cell. */
static bool mo_merge_cells(struct mo_draft *draft, const struct mo_screen *now)
{
	bool changed = false;
	unsigned int place;

	for (place = 0; place < MOLCD_MAX_CELLS; place++) {
		u32 *cell = mo_cell_at(&draft->screen, place);
		unsigned int from = FIELD_GET(MO_CELL_SHAPE_ID, *cell);

		changed |= *cell != mo_marked_cell(draft, place);
		if ((*cell & MO_CELL_MARKED) == MO_CELL_MARKED)
			*cell = now->cells[from / MOLCD_MAX_COLS][from % MOLCD_MAX_COLS];
	}
	return changed;
}

static void mo_merge_glyphs(struct mo_draft *draft, const struct mo_screen *now)
{
	const struct mo_screen *base = &draft->base;
	struct mo_screen *screen = &draft->screen;
	unsigned int slot;
	u8 defined = 0;

	for (slot = 0; slot < MOLCD_GLYPHS; slot++) {
		if (screen->user_slots & ~base->user_slots & BIT(slot) ||
		    screen->glyphs[slot] != base->glyphs[slot])
			defined |= BIT(slot);
		else
			screen->glyphs[slot] = now->glyphs[slot];
	}
	screen->user_slots = now->user_slots | defined;
	screen->bank_slots = now->bank_slots & ~defined;
	screen->bank = now->bank;
	screen->bank_loads = now->bank_loads;
}

/* Brings into the draft what the screen has @now, wherever the write has changed nothing. */
void mo_draft_merge(struct mo_draft *draft, const struct mo_screen *now)
{
	const struct mo_screen *base = &draft->base;
	struct mo_screen *screen = &draft->screen;

	if (!mo_merge_cells(draft, now) && screen->x == base->x && screen->y == base->y) {
		screen->x = now->x;
		screen->y = now->y;
	}
	mo_merge_glyphs(draft, now);
	if (screen->shift == base->shift && !draft->stream.effects.cleared)
		screen->shift = now->shift;
	if (screen->underline == base->underline)
		screen->underline = now->underline;
	if (screen->blink == base->blink)
		screen->blink = now->blink;
	if (screen->off == base->off)
		screen->off = now->off;

	/* An overlay's writer has left the shared screen's count of changes alone. */
	screen->changes = now->changes + (screen->changes != base->changes);
	mo_screen_follow(screen, now);
	if (draft->stream.overlaid)
		mo_screen_follow(&draft->stream.overlay, now);
}
