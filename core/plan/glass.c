// SPDX-License-Identifier: GPL-2.0
/*
 * What the glass is known to show, and the moves that change it.
 *
 * The manuals do not say whether the cursor wraps, and the screen scrolls, at
 * the end of a row or at the character after it. Every move here has the same
 * result either way.
 */

#include <linux/kernel.h>
#include <linux/string.h>

#include "glass.h"

#define MO_SKETCHES_LACK	(MO_HAS(HOME) | MO_HAS(BACK) | MO_HAS(SCROLL_ON))

enum mo_route {
	MO_ROUTE_GOTO,
	MO_ROUTE_BACK,
	MO_ROUTE_HOME,
	MO_ROUTE_OVERWRITE,
};

/* Keeps what was sent, so that sending it again need not blank anything. */
void mo_glass_doubt(struct mo_glass *glass)
{
	unsigned int i;

	for (i = 0; i < MOLCD_MAX_CELLS; i++)
		glass->codes[i] |= MO_DOUBTED;
	glass->glyphs.slots = 0;
	glass->glyphs.bank_slots = 0;
	glass->cursor = MO_CURSOR_LOST;
	glass->wrap = MO_MODE_UNKNOWN;
	glass->scroll = MO_MODE_UNKNOWN;
	glass->underline = MO_MODE_UNKNOWN;
	glass->blink = MO_MODE_UNKNOWN;
}

void mo_glass_forget(struct mo_glass *glass)
{
	memset16(glass->codes, ' ', MOLCD_MAX_CELLS);
	mo_glass_doubt(glass);
	glass->foreign = true;
}

static bool mo_is_imitated(const struct mo_encoder *enc)
{
	return enc->identity->model->family->quirks & MO_IMITATED;
}

/* Drawing never uses a command that writes non-volatile memory. */
bool mo_encoder_can(const struct mo_encoder *enc, enum mo_command command)
{
	const struct mo_model *model = enc->identity->model;

	/* The setting lock may or may not cover the modes: try, but never rely on a change. */
	if (command == MO_CMD_SCROLL_ON && enc->lock & MOLCD_LOCK_SETTINGS)
		return false;
	if (mo_is_imitated(enc) && BIT_ULL(command) & MO_SKETCHES_LACK)
		return false;

	return mo_model_has(model, command) && !mo_command_saves(model, command) &&
	       !mo_command_locked(model, enc->lock & ~MOLCD_LOCK_SETTINGS, command);
}

static unsigned int mo_command_cost(const struct mo_encoder *enc, enum mo_command command)
{
	if (!mo_encoder_can(enc, command))
		return MO_UNREACHABLE;
	return 2 + mo_command_arg_count(command, enc->identity->size);
}

static void mo_encode_command(struct mo_encoder *enc, enum mo_command command, const u8 *args)
{
	enc->cost += mo_command_cost(enc, command);
	if (enc->packet)
		mo_packet_add(enc->packet, command, args, enc->identity->size);
}

static void mo_encode_text(struct mo_encoder *enc, u8 code)
{
	enc->cost++;
	if (enc->packet)
		mo_packet_add_text(enc->packet, code);
}

/* Returns whether that took a command. */
static bool mo_encode_mode(struct mo_encoder *enc, enum mo_mode *mode, enum mo_mode wanted,
			   enum mo_command command)
{
	if (*mode == wanted || !mo_encoder_can(enc, command))
		return false;

	mo_encode_command(enc, command, NULL);
	*mode = wanted;
	return true;
}

void mo_encode_modes(struct mo_encoder *enc, bool underline, bool blink)
{
	struct mo_glass *glass = enc->glass;

	mo_encode_mode(enc, &glass->wrap, MO_MODE_ON, MO_CMD_WRAP_ON);

	/* On some displays, hiding either cursor hides both. */
	if (!underline &&
	    mo_encode_mode(enc, &glass->underline, MO_MODE_OFF, MO_CMD_UNDERLINE_OFF) && blink)
		glass->blink = MO_MODE_UNKNOWN;
	if (!blink &&
	    mo_encode_mode(enc, &glass->blink, MO_MODE_OFF, MO_CMD_BLINK_OFF) && underline)
		glass->underline = MO_MODE_UNKNOWN;

	if (underline)
		mo_encode_mode(enc, &glass->underline, MO_MODE_ON, MO_CMD_UNDERLINE_ON);
	if (blink)
		mo_encode_mode(enc, &glass->blink, MO_MODE_ON, MO_CMD_BLINK_ON);
}

static void mo_encode_jump(struct mo_encoder *enc, enum mo_command command, unsigned int to)
{
	unsigned int cols = enc->identity->size.cols;
	u8 args[] = { to % cols + 1, to / cols + 1 };

	mo_encode_command(enc, command, args);
	enc->glass->cursor = to;
	enc->glass->wrapped = false;
}

/* Makes the screen a ring that text alone can go round, as it must under a lock. */
void mo_encode_lock_preparation(struct mo_encoder *enc)
{
	struct mo_glass *glass = enc->glass;

	mo_encode_mode(enc, &glass->wrap, MO_MODE_ON, MO_CMD_WRAP_ON);
	mo_encode_mode(enc, &glass->scroll, MO_MODE_OFF, MO_CMD_SCROLL_OFF);
	if (glass->cursor == MO_CURSOR_LOST && mo_encoder_can(enc, MO_CMD_HOME))
		mo_encode_jump(enc, MO_CMD_HOME, 0);
}

/* Without a goto, the size has to be trusted. */
static bool mo_trusts_wrap(const struct mo_encoder *enc)
{
	return (enc->identity->size_known && !mo_is_imitated(enc)) ||
	       !mo_encoder_can(enc, MO_CMD_GOTO);
}

/* Writes the target's code at the cursor. */
void mo_encode_cell(struct mo_encoder *enc)
{
	struct mo_size size = enc->identity->size;
	struct mo_glass *glass = enc->glass;
	unsigned int at = glass->cursor;

	if (at == mo_cells(size) - 1)
		mo_encode_mode(enc, &glass->scroll, MO_MODE_OFF, MO_CMD_SCROLL_OFF);

	mo_encode_text(enc, enc->target[at]);
	glass->codes[at] = enc->target[at];
	glass->cursor = (at + 1) % mo_cells(size);
	glass->wrapped = glass->cursor % size.cols == 0;
	if (glass->wrapped && !mo_trusts_wrap(enc))
		glass->cursor = MO_CURSOR_LOST;
}

/* What mo_encode_cell() spends before the last cell. */
unsigned int mo_scroll_off_cost(const struct mo_encoder *enc)
{
	if (enc->glass->scroll == MO_MODE_OFF || !mo_encoder_can(enc, MO_CMD_SCROLL_OFF))
		return 0;
	return mo_command_cost(enc, MO_CMD_SCROLL_OFF);
}

static unsigned int mo_overwrite_cost(const struct mo_encoder *enc, int from, int to)
{
	struct mo_size size = enc->identity->size;

	if (from == MO_CURSOR_LOST)
		return MO_UNREACHABLE;
	if ((to < from || to / size.cols != from / size.cols) && !mo_trusts_wrap(enc))
		return MO_UNREACHABLE;
	if (to >= from)
		return to - from;
	return mo_cells(size) - from + to + mo_scroll_off_cost(enc);
}

/* A tie goes to the earlier route: a goto also mends a cursor that has gone astray. */
static enum mo_route mo_best_route(const struct mo_encoder *enc, int from, bool wrapped, int to,
				   unsigned int *cost)
{
	bool one_back = !wrapped && from == to + 1 && from % enc->identity->size.cols;
	unsigned int costs[] = {
		[MO_ROUTE_GOTO] = mo_command_cost(enc, MO_CMD_GOTO),
		[MO_ROUTE_BACK] = one_back ? mo_command_cost(enc, MO_CMD_BACK) : MO_UNREACHABLE,
		[MO_ROUTE_HOME] = mo_command_cost(enc, MO_CMD_HOME) + mo_overwrite_cost(enc, 0, to),
		[MO_ROUTE_OVERWRITE] = mo_overwrite_cost(enc, from, to),
	};
	enum mo_route route, best = MO_ROUTE_GOTO;

	for (route = best + 1; route < ARRAY_SIZE(costs); route++)
		if (costs[route] < costs[best])
			best = route;
	*cost = costs[best];
	return best;
}

/* @from is a cursor as mo_encode_cell() would leave it, or MO_CURSOR_LOST. */
unsigned int mo_move_cost(const struct mo_encoder *enc, int from, bool wrapped, unsigned int to)
{
	unsigned int cost = 0;

	if (wrapped && !mo_trusts_wrap(enc))
		from = MO_CURSOR_LOST;
	if (from != (int)to)
		mo_best_route(enc, from, wrapped, to, &cost);
	return cost;
}

/* Makes @to the cell that the next character goes to. */
void mo_encode_move(struct mo_encoder *enc, unsigned int to)
{
	struct mo_glass *glass = enc->glass;
	unsigned int cost;

	if (glass->cursor == (int)to)
		return;

	switch (mo_best_route(enc, glass->cursor, glass->wrapped, to, &cost)) {
	case MO_ROUTE_GOTO:
		mo_encode_jump(enc, MO_CMD_GOTO, to);
		break;
	case MO_ROUTE_BACK:
		mo_encode_jump(enc, MO_CMD_BACK, to);
		break;
	case MO_ROUTE_HOME:
		mo_encode_jump(enc, MO_CMD_HOME, 0);
		fallthrough;
	case MO_ROUTE_OVERWRITE:
		while (glass->cursor != (int)to)
			mo_encode_cell(enc);
		break;
	}
}

/* Like a move, but the cursor is seen at @to. */
void mo_encode_visible_cursor(struct mo_encoder *enc, unsigned int to)
{
	struct mo_glass *glass = enc->glass;

	if (to % enc->identity->size.cols || !mo_encoder_can(enc, MO_CMD_GOTO))
		mo_encode_move(enc, to);
	else if (glass->cursor != (int)to || glass->wrapped)
		mo_encode_jump(enc, to || mo_is_imitated(enc) ? MO_CMD_GOTO : MO_CMD_HOME, to);
}

void mo_encode_clear(struct mo_encoder *enc)
{
	struct mo_glass *glass = enc->glass;

	mo_encode_command(enc, MO_CMD_CLEAR, NULL);
	glass->foreign = false;
	/* A sketch may have ignored that. */
	if (mo_is_imitated(enc)) {
		memset16(glass->codes, ' ' | MO_DOUBTED, MOLCD_MAX_CELLS);
		glass->cursor = MO_CURSOR_LOST;
		return;
	}
	memset16(glass->codes, ' ', MOLCD_MAX_CELLS);

	/* Elsewhere, the cursor is either at home or where it was. */
	if (enc->identity->model->family->quirks & MO_CLEAR_HOMES) {
		glass->cursor = 0;
		glass->wrapped = false;
	} else if (glass->cursor) {
		glass->cursor = MO_CURSOR_LOST;
	}
}

/* From the last cell: puts @last there, scrolls, and starts the new row with @next. */
void mo_encode_scroll(struct mo_encoder *enc, u8 last, u8 next)
{
	struct mo_size size = enc->identity->size;
	unsigned int bottom = mo_cells(size) - size.cols;
	struct mo_glass *glass = enc->glass;

	mo_encode_mode(enc, &glass->scroll, MO_MODE_ON, MO_CMD_SCROLL_ON);
	mo_encode_text(enc, last);
	mo_encode_text(enc, next);

	glass->codes[mo_cells(size) - 1] = last;
	memmove(glass->codes, glass->codes + size.cols, bottom * sizeof(glass->codes[0]));
	memset16(glass->codes + bottom, ' ', size.cols);
	glass->codes[bottom] = next;
	glass->cursor = bottom + 1;
	glass->wrapped = false;
}

void mo_encode_load_bank(struct mo_encoder *enc, const struct mo_glyph_set *glyphs)
{
	struct mo_glyph_set *loaded = &enc->glass->glyphs;

	mo_encode_command(enc, MO_CMD_LOAD_BANK, &glyphs->bank);
	enc->glass->cursor = MO_CURSOR_LOST;
	loaded->slots = 0;
	loaded->bank_slots = GENMASK(MOLCD_GLYPHS - 1, 0);
	loaded->bank_loads = glyphs->bank_loads;
}

void mo_encode_glyph(struct mo_encoder *enc, unsigned int slot, u64 bitmap)
{
	struct mo_glyph_set *loaded = &enc->glass->glyphs;
	u8 args[1 + MOLCD_GLYPH_ROWS] = { slot };
	unsigned int row;

	for (row = 0; row < MOLCD_GLYPH_ROWS; row++)
		args[1 + row] = bitmap >> 8 * row;
	mo_encode_command(enc, MO_CMD_GLYPH, args);

	/* The LCD controller has one address counter for glyphs and text. */
	enc->glass->cursor = MO_CURSOR_LOST;
	loaded->bitmaps[slot] = bitmap;
	loaded->slots |= BIT(slot);
	loaded->bank_slots &= ~BIT(slot);
}
