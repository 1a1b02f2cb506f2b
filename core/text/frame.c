// SPDX-License-Identifier: GPL-2.0
/* The screen in the display's terms: ROM codes and eight glyph slots. */

#include <linux/bitfield.h>
#include <linux/kernel.h>
#include <linux/string.h>

#include "frame.h"
#include "shapes.h"

/* Both cases of the Russian alphabet fit. Beyond this, the weakest claims are forgotten. */
#define MO_MAX_CLAIMS		48

/* A claim's weight is the glyph's need, and then the number of cells that want it. */
#define MO_WEIGHT_NEED		GENMASK(15, 8)
#define MO_WEIGHT_CELLS		GENMASK(7, 0)

/*
 * A glyph keeps its slot against one that is wanted by this many more cells.
 * Each step of a marquee changes two counts by one, which must not swap slots.
 */
#define MO_HOLDERS_LEAD		1

/**
 * struct mo_claims - the glyphs that a screen wants
 * @glyphs: what each slot holds, and after those the glyphs that have no slot
 * @weights: of each claim; 0 if no cell wants the glyph
 * @count: of @glyphs
 * @reserved: slots that must not be given another bitmap
 * @has_digits: the screen has tall digits
 */
struct mo_claims {
	u64 glyphs[MO_MAX_CLAIMS];
	u16 weights[MO_MAX_CLAIMS];
	unsigned int count;
	u8 reserved;
	bool has_digits;
};

static int mo_find_slot(const struct mo_frame *frame, u64 glyph)
{
	int slot;

	for (slot = 0; slot < MOLCD_GLYPHS; slot++)
		if (frame->font_slots & BIT(slot) && frame->glyphs.bitmaps[slot] == glyph)
			return slot;
	return -1;
}

static u16 mo_add_weight(u16 weight, enum mo_need need)
{
	unsigned int cells = FIELD_GET(MO_WEIGHT_CELLS, weight) + 1;

	need = max_t(unsigned int, need, FIELD_GET(MO_WEIGHT_NEED, weight));
	/* Bars and digits are equals, so that a new one never spoils one that is there. */
	if (need == MO_NEED_SHAPE)
		cells = 1;
	return FIELD_PREP(MO_WEIGHT_NEED, need) | cells;
}

static void mo_add_claim(struct mo_claims *claims, struct mo_look look)
{
	unsigned int i, weakest = MOLCD_GLYPHS;
	u16 weight = mo_add_weight(0, look.need);

	for (i = 0; i < claims->count; i++) {
		if (claims->glyphs[i] == look.glyph) {
			claims->weights[i] = mo_add_weight(claims->weights[i], look.need);
			return;
		}
		if (i > weakest && claims->weights[i] <= claims->weights[weakest])
			weakest = i;
	}

	if (claims->count < MO_MAX_CLAIMS)
		i = claims->count++;
	else if (weight >= claims->weights[weakest])
		i = weakest;
	else
		return;
	claims->glyphs[i] = look.glyph;
	claims->weights[i] = weight;
}

/* Cells out of view count too, so that a shift or a blanked display reloads nothing. */
static void mo_collect_claims(struct mo_claims *claims, const struct mo_screen *screen,
			      enum mo_rom rom, enum mo_digit_style style)
{
	unsigned int x, y;

	for (y = 0; y < screen->size.rows; y++) {
		for (x = 0; x < screen->size.cols; x++) {
			u32 cell = screen->cells[y][x];
			struct mo_look look;

			if (mo_charset_is_plain(cell))
				continue;

			claims->has_digits |= mo_shape_is_digit(cell);
			look = mo_charset_look(mo_shape_in_style(cell, style), rom);
			/* A slot shown by its number is the user's, defined or not. */
			if (look.code < MOLCD_GLYPHS)
				claims->reserved |= BIT(look.code);
			if (look.glyph)
				mo_add_claim(claims, look);
		}
	}
}

/* Returns the first of the heaviest claims that have no slot, or -1. */
static int mo_strongest_claim(const struct mo_claims *claims)
{
	int i, strongest = -1;
	u16 weight = 0;

	for (i = MOLCD_GLYPHS; i < claims->count; i++) {
		if (claims->weights[i] > weight) {
			weight = claims->weights[i];
			strongest = i;
		}
	}
	return strongest;
}

static bool mo_slot_is_cheaper(const struct mo_frame *frame, const struct mo_claims *claims,
			       unsigned int slot, unsigned int other)
{
	if (claims->weights[slot] != claims->weights[other])
		return claims->weights[slot] < claims->weights[other];
	return (s32)(frame->last_used[slot] - frame->last_used[other]) < 0;
}

/*
 * Returns an empty slot, or else the longest unused, or else the least needed,
 * or -1. Users count their slots from 0, so start from the other end.
 */
static int mo_cheapest_slot(const struct mo_frame *frame, const struct mo_claims *claims)
{
	int slot, cheapest = -1;

	for (slot = MOLCD_GLYPHS - 1; slot >= 0; slot--) {
		if (claims->reserved & BIT(slot))
			continue;
		if (!claims->glyphs[slot])
			return slot;
		if (cheapest < 0 || mo_slot_is_cheaper(frame, claims, slot, cheapest))
			cheapest = slot;
	}
	return cheapest;
}

/* Returns whether a slot went to another glyph. */
static bool mo_grant_claim(const struct mo_frame *frame, struct mo_claims *claims)
{
	int claim = mo_strongest_claim(claims);
	int slot = mo_cheapest_slot(frame, claims);

	if (claim < 0 || slot < 0)
		return false;
	if (claims->weights[slot] &&
	    claims->weights[slot] + MO_HOLDERS_LEAD >= claims->weights[claim])
		return false;

	claims->glyphs[slot] = claims->glyphs[claim];
	claims->weights[slot] = claims->weights[claim];
	claims->weights[claim] = 0;
	return true;
}

static void mo_assign_user_slots(struct mo_frame *frame, const struct mo_screen *screen)
{
	unsigned int slot;

	frame->font_slots &= ~(screen->user_slots | screen->bank_slots);
	frame->glyphs.slots = screen->user_slots;
	frame->glyphs.bank_slots = screen->bank_slots;
	frame->glyphs.bank = screen->bank;
	frame->glyphs.bank_loads = screen->bank_loads;
	for (slot = 0; slot < MOLCD_GLYPHS; slot++)
		if (screen->user_slots & BIT(slot))
			frame->glyphs.bitmaps[slot] = screen->glyphs[slot];
}

/* Works out in @claims what the slots should hold, and leaves @frame as it is. */
static void mo_settle_claims(struct mo_claims *claims, const struct mo_frame *frame,
			     const struct mo_screen *screen, enum mo_rom rom, bool may_define)
{
	unsigned int slot;

	memset(claims, 0, sizeof(*claims));
	claims->count = MOLCD_GLYPHS;
	claims->reserved = screen->user_slots | screen->bank_slots;
	for (slot = 0; slot < MOLCD_GLYPHS; slot++)
		if (frame->font_slots & BIT(slot))
			claims->glyphs[slot] = frame->glyphs.bitmaps[slot];

	mo_collect_claims(claims, screen, rom, frame->digit_style);
	while (may_define && mo_grant_claim(frame, claims))
		;
}

static bool mo_shapes_fit(const struct mo_claims *claims)
{
	int claim = mo_strongest_claim(claims);

	return claim < 0 || FIELD_GET(MO_WEIGHT_NEED, claims->weights[claim]) != MO_NEED_SHAPE;
}

/* Also chooses the best style of tall digits that leaves no bar or digit without a slot. */
static void mo_assign_font_slots(struct mo_frame *frame, const struct mo_screen *screen,
				 enum mo_rom rom, bool may_define)
{
	struct mo_claims claims;
	enum mo_digit_style style;
	unsigned int slot;

	for (style = MO_DIGITS_FULL; style < MO_DIGIT_STYLES; style++) {
		frame->digit_style = style;
		mo_settle_claims(&claims, frame, screen, rom, may_define);
		if (!claims.has_digits || mo_shapes_fit(&claims))
			break;
	}

	for (slot = 0; slot < MOLCD_GLYPHS; slot++) {
		if (!claims.weights[slot])
			continue;
		frame->font_slots |= BIT(slot);
		frame->glyphs.slots |= BIT(slot);
		frame->glyphs.bitmaps[slot] = claims.glyphs[slot];
		frame->last_used[slot] = frame->serial;
	}
}

static u8 mo_cell_code(struct mo_frame *frame, u32 cell, enum mo_rom rom)
{
	struct mo_look look;
	int slot;

	if (mo_charset_is_plain(cell))
		return cell;

	look = mo_charset_look(mo_shape_in_style(cell, frame->digit_style), rom);
	if (!look.glyph)
		return look.code;

	slot = mo_find_slot(frame, look.glyph);
	if (slot >= 0)
		return slot;

	frame->missing_shapes += !!(cell & MO_CELL_SHAPE);
	return look.code;
}

/**
 * mo_frame_render() - turn a screen into ROM codes and glyphs
 * @frame: the previous rendering, whose slots are kept as far as possible
 * @screen: what to show
 * @rom: the display's
 * @may_define: if not, the font makes do with the glyphs that @frame has
 */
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
	mo_assign_user_slots(frame, screen);
	mo_assign_font_slots(frame, screen, rom, may_define);

	for (y = 0; y < screen->size.rows; y++) {
		for (x = 0; x < screen->size.cols; x++) {
			u32 cell = screen->off ? ' ' : mo_screen_visible_cell(screen, x, y);

			*code++ = mo_cell_code(frame, cell, rom);
		}
	}
}

/**
 * mo_frame_drop_spare_glyphs() - forget the glyphs of the font that no cell uses
 * @frame: the frame
 *
 * Such a glyph may never have been sent, and under a data lock cannot be.
 */
void mo_frame_drop_spare_glyphs(struct mo_frame *frame)
{
	frame->font_slots &= frame->glyphs.slots;
}

/**
 * mo_glyph_sets_equal() - compare what two frames put in the slots
 * @a: one set
 * @b: the other
 *
 * Return: whether they have the same bitmaps, and no bank was loaded between them.
 */
bool mo_glyph_sets_equal(const struct mo_glyph_set *a, const struct mo_glyph_set *b)
{
	return !memcmp(a->bitmaps, b->bitmaps, sizeof(a->bitmaps)) &&
	       a->bank_loads == b->bank_loads;
}
