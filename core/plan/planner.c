// SPDX-License-Identifier: GPL-2.0
/*
 * Chooses the fewest bytes that make the glass show a frame.
 *
 * With wrap on and scroll off the cells form a ring. A plan may begin with a
 * clear or some scrolls. Then one sweep round the ring writes each wrong cell, with
 * the cheapest move across every gap. A jump costs the same from anywhere, so
 * only the sweep's starting point is left to choose.
 *
 * Each step yields a few bytes, from the newest frame, so that settings can go
 * in between. The steps that go round the ring once are one update. An update is
 * never restarted, so every cell gets its turn however fast frames come.
 */

#include <linux/kernel.h>
#include <linux/string.h>

#include "planner.h"

/* A clear that wipes more characters than this, only to bring them back, is a flicker. */
#define MO_CLEAR_MAX_UNCHANGED	3
#define MO_LONG_AGO		(U32_MAX / 4)
#define MO_ALL_SLOTS		GENMASK(MOLCD_GLYPHS - 1, 0)

struct mo_sweep {
	unsigned int start;
	/* 0 if no cell is wrong. */
	unsigned int cost;
};

static void mo_end_update(struct mo_planner *planner)
{
	planner->updating = false;
	planner->sweeping = false;
}

static void mo_start_over(struct mo_planner *planner)
{
	mo_end_update(planner);
	planner->shown = planner->frame.serial - MO_LONG_AGO;
	planner->overtaken = false;
}

void mo_planner_forget(struct mo_planner *planner)
{
	mo_glass_forget(&planner->glass);
	mo_start_over(planner);
}

void mo_planner_doubt(struct mo_planner *planner)
{
	mo_glass_doubt(&planner->glass);
	mo_start_over(planner);
}

/*
 * Returns whether @frame was taken. One with other glyphs waits for the next
 * update, or a stream of new glyphs would leave no time for the text.
 */
bool mo_planner_offer(struct mo_planner *planner, const struct mo_frame *frame)
{
	if (planner->updating && frame->serial != planner->frame.serial)
		planner->overtaken = true;
	if (planner->updating && !mo_glyph_sets_equal(&planner->frame.glyphs, &frame->glyphs))
		return false;

	planner->frame = *frame;
	return true;
}

static bool mo_cursor_shows(const struct mo_frame *frame)
{
	return frame->underline || frame->blink;
}

/* The cost of going on from having written @cell. */
static unsigned int mo_onward_cost(const struct mo_encoder *enc, unsigned int cell, unsigned int to)
{
	struct mo_size size = enc->identity->size;
	unsigned int next = (cell + 1) % mo_cells(size);

	return mo_move_cost(enc, next, next % size.cols == 0, to);
}

static bool mo_is_wrong(const struct mo_encoder *enc, unsigned int cell)
{
	return enc->glass->codes[cell] != enc->target[cell];
}

static void mo_correct_cell(struct mo_encoder *enc, unsigned int cell)
{
	mo_encode_move(enc, cell);
	mo_encode_cell(enc);
}

/* Finds the best of the wrong cells to start on. */
static struct mo_sweep mo_plan_sweep(const struct mo_planner *planner, const struct mo_encoder *enc)
{
	int cells = mo_cells(enc->identity->size), before = cells - 1, best = INT_MAX, i;
	const struct mo_glass *glass = enc->glass;
	struct mo_sweep sweep = { };

	while (before >= 0 && !mo_is_wrong(enc, before))
		before--;
	if (before < 0)
		return sweep;

	/* Auto scroll must go off before the last cell is written. */
	if (before == cells - 1)
		sweep.cost = mo_scroll_off_cost(enc);

	for (i = 0; i < cells; i++) {
		int gap, change;

		if (!mo_is_wrong(enc, i))
			continue;

		gap = mo_onward_cost(enc, before, i);
		change = mo_move_cost(enc, glass->cursor, glass->wrapped, i) - gap;
		if (mo_cursor_shows(&planner->frame))
			change += mo_onward_cost(enc, before, planner->frame.cursor);
		if (change < best) {
			best = change;
			sweep.start = i;
		}
		sweep.cost += gap + 1;
		before = i;
	}
	sweep.cost += best;
	return sweep;
}

/* Goes on round the ring, and returns whether it got all the way. */
static bool mo_run_sweep(struct mo_planner *planner, struct mo_encoder *enc, unsigned int budget)
{
	unsigned int cells = mo_cells(enc->identity->size);

	for (; planner->sweep_done < cells; planner->sweep_done++) {
		unsigned int cell = (planner->sweep_start + planner->sweep_done) % cells;

		if (!mo_is_wrong(enc, cell))
			continue;
		if (enc->cost >= budget)
			return false;
		mo_correct_cell(enc, cell);
	}
	return true;
}

/*
 * Completes the bottom row as the one that belongs @rows further up, then
 * scrolls once, unless @budget runs out first.
 */
static void mo_scroll_once(struct mo_planner *planner, struct mo_encoder *enc, unsigned int rows,
			   unsigned int budget)
{
	struct mo_size size = enc->identity->size;
	unsigned int last = mo_cells(size) - 1, offset = rows * size.cols, i;

	for (i = 0; i <= last; i++)
		planner->shifted[i] = i < offset ? enc->glass->codes[i] :
						   planner->target[i - offset];
	enc->target = planner->shifted;

	for (i = last + 1 - size.cols; i < last && enc->cost < budget; i++)
		if (mo_is_wrong(enc, i))
			mo_correct_cell(enc, i);
	if (enc->cost < budget) {
		mo_encode_move(enc, last);
		mo_encode_scroll(enc, enc->target[last], planner->target[last + 1 - offset]);
	}
	enc->target = planner->target;
}

/* The cost of a whole plan that begins with @scrolls scrolls, or with a clear if 0. */
static unsigned int mo_clear_or_scroll_cost(struct mo_planner *planner,
					    const struct mo_encoder *enc, unsigned int scrolls)
{
	struct mo_glass glass = *enc->glass;
	struct mo_encoder trial = *enc;

	trial.glass = &glass;
	trial.packet = NULL;
	trial.cost = 0;

	if (!scrolls)
		mo_encode_clear(&trial);
	for (; scrolls; scrolls--)
		mo_scroll_once(planner, &trial, scrolls, UINT_MAX);
	return trial.cost + mo_plan_sweep(planner, &trial).cost;
}

static bool mo_may_clear(const struct mo_planner *planner, const struct mo_encoder *enc)
{
	unsigned int unchanged = 0, i;

	/* A clear in every update would leave the last rows blank for most of the time. */
	if (planner->behind || enc->identity->model->family->quirks & MO_IMITATED)
		return false;

	for (i = 0; i < mo_cells(enc->identity->size); i++) {
		if (planner->target[i] == ' ')
			continue;
		if (enc->glass->codes[i] == (planner->target[i] | MO_DOUBTED))
			return false;
		unchanged += enc->glass->codes[i] == planner->target[i];
	}
	return unchanged <= MO_CLEAR_MAX_UNCHANGED && mo_encoder_can(enc, MO_CMD_CLEAR);
}

static bool mo_row_shows(const struct mo_encoder *enc, unsigned int glass_row, const u8 *codes)
{
	unsigned int cols = enc->identity->size.cols, x;

	for (x = 0; x < cols; x++)
		if ((u8)enc->glass->codes[glass_row * cols + x] != codes[x])
			return false;
	return true;
}

/* A row that is right already, such as a heading, must not be scrolled away. */
static bool mo_may_scroll(const struct mo_planner *planner, const struct mo_encoder *enc,
			  unsigned int rows)
{
	struct mo_size size = enc->identity->size;
	unsigned int y;

	if (!enc->identity->size_known || size.cols < 2 || !mo_encoder_can(enc, MO_CMD_SCROLL_ON))
		return false;
	/* While frames come faster than the line, a scroll must not stand in for a clear. */
	if (planner->behind && !mo_row_shows(enc, rows, planner->target))
		return false;

	for (y = 0; y < size.rows; y++) {
		const u8 *row = planner->target + y * size.cols;

		if (mo_row_shows(enc, y, row) && memchr_inv(row, ' ', size.cols) &&
		    (y + rows >= size.rows || !mo_row_shows(enc, y + rows, row)))
			return false;
	}
	return true;
}

/* Clears or scrolls if that beats @cost, and returns whether it did. */
static bool mo_clear_or_scroll(struct mo_planner *planner, struct mo_encoder *enc,
			       unsigned int cost, unsigned int budget)
{
	int best = -1, scrolls;

	for (scrolls = 0; scrolls < enc->identity->size.rows; scrolls++) {
		unsigned int trial;

		if (scrolls ? !mo_may_scroll(planner, enc, scrolls) : !mo_may_clear(planner, enc))
			continue;
		trial = mo_clear_or_scroll_cost(planner, enc, scrolls);
		if (trial < cost) {
			cost = trial;
			best = scrolls;
		}
	}

	if (best > 0)
		mo_scroll_once(planner, enc, best, budget);
	else if (!best)
		mo_encode_clear(enc);
	return best >= 0;
}

static bool mo_bank_is_stale(const struct mo_planner *planner)
{
	const struct mo_glyph_set *wanted = &planner->frame.glyphs;
	const struct mo_glyph_set *loaded = &planner->glass.glyphs;

	return wanted->bank_slots && (wanted->bank_loads != loaded->bank_loads ||
				      wanted->bank_slots & ~loaded->bank_slots);
}

/* The slots that are about to change. */
static u8 mo_stale_slots(const struct mo_planner *planner, const struct mo_encoder *enc)
{
	const struct mo_glyph_set *wanted = &planner->frame.glyphs;
	const struct mo_glyph_set *loaded = &planner->glass.glyphs;
	unsigned int slot;
	u8 stale = 0;

	if (!mo_encoder_can(enc, MO_CMD_GLYPH))
		return 0;
	if (mo_bank_is_stale(planner))
		return MO_ALL_SLOTS;

	for (slot = 0; slot < MOLCD_GLYPHS; slot++)
		if (!(loaded->slots & BIT(slot)) || loaded->bitmaps[slot] != wanted->bitmaps[slot])
			stale |= BIT(slot);
	return stale & wanted->slots;
}

static bool mo_in_slots(unsigned int code, u8 slots)
{
	return code < MOLCD_GLYPHS && slots & BIT(code);
}

/*
 * A cell that still shows a slot would change shape with it. Such cells are
 * written first: with their new code, or a blank if that is not loaded either.
 */
static void mo_load_glyphs(struct mo_planner *planner, struct mo_encoder *enc, u8 stale,
			   unsigned int budget)
{
	const struct mo_frame *frame = &planner->frame;
	unsigned int cells = mo_cells(frame->size), slot, i;

	for (i = 0; i < cells; i++) {
		u16 shown = enc->glass->codes[i];

		if (shown == frame->codes[i])
			planner->target[i] = shown;
		else if (!mo_in_slots(shown, stale) && !(shown & MO_DOUBTED))
			planner->target[i] = shown;
		else if (mo_in_slots(frame->codes[i], stale))
			planner->target[i] = ' ';
		else
			planner->target[i] = frame->codes[i];
	}

	/* Sending the same glyphs again, in doubt, changes no shape. */
	for (i = 0; i < cells && enc->cost < budget; i++)
		if (mo_in_slots(enc->glass->codes[i], stale) && mo_is_wrong(enc, i))
			mo_correct_cell(enc, i);
	if (enc->cost)
		return;

	if (mo_bank_is_stale(planner)) {
		mo_encode_load_bank(enc, &frame->glyphs);
		return;
	}
	for (slot = 0; !(stale & BIT(slot)); slot++)
		;
	mo_encode_glyph(enc, slot, frame->glyphs.bitmaps[slot]);
}

/* Returns whether the update is complete. */
static bool mo_draw(struct mo_planner *planner, struct mo_encoder *enc, const struct mo_step *step)
{
	const struct mo_frame *frame = &planner->frame;
	unsigned int cells = mo_cells(frame->size), i;

	for (i = 0; i < cells; i++) {
		u16 shown = enc->glass->codes[i];

		if (i < step->defer_from || shown & MO_DOUBTED)
			planner->target[i] = frame->codes[i];
		else
			planner->target[i] = shown;
	}

	if (!planner->sweeping) {
		struct mo_sweep sweep = mo_plan_sweep(planner, enc);

		if (!sweep.cost)
			return true;
		if (planner->update_bytes < cells && step->defer_from >= cells &&
		    mo_clear_or_scroll(planner, enc, sweep.cost, step->budget))
			return false;

		/* From another start, some cell would wait for nearly two sweeps. */
		if (!planner->behind)
			planner->sweep_start = sweep.start;
		planner->sweep_done = 0;
		planner->sweeping = true;
	}
	return mo_run_sweep(planner, enc, step->budget);
}

static struct mo_encoder mo_planner_encoder(struct mo_planner *planner, const struct mo_step *step,
					    struct mo_packet *packet)
{
	return (struct mo_encoder){
		.glass = &planner->glass,
		.identity = step->identity,
		.lock = step->lock,
		.target = planner->target,
		.packet = packet,
	};
}

/*
 * Adds the next bytes to @packet. The frame is done with when planner->shown
 * has reached its serial; while cells are deferred, when no bytes are added.
 */
void mo_planner_step(struct mo_planner *planner, const struct mo_step *step,
		     struct mo_packet *packet)
{
	struct mo_encoder enc = mo_planner_encoder(planner, step, packet);
	const struct mo_frame *frame = &planner->frame;
	bool deferred = step->defer_from < mo_cells(frame->size);
	u8 stale;

	if (!frame->touched || step->lock & MOLCD_LOCK_DISPLAY) {
		planner->shown = frame->serial;
		mo_end_update(planner);
		return;
	}

	if (!planner->updating) {
		planner->updating = true;
		planner->update_serial = frame->serial;
		planner->update_bytes = 0;
		planner->behind = planner->overtaken;
		planner->overtaken = false;
	}
	/* The sweep may go past cells that are deferred now, and not at its end. */
	if (deferred)
		planner->update_serial = planner->shown;

	if (planner->glass.foreign && mo_encoder_can(&enc, MO_CMD_CLEAR))
		mo_encode_clear(&enc);
	planner->glass.foreign = false;
	mo_encode_modes(&enc, frame->underline, frame->blink);

	stale = mo_stale_slots(planner, &enc);
	if (stale) {
		mo_load_glyphs(planner, &enc, stale, step->budget);
		planner->sweeping = false;
		return;
	}

	if (!mo_draw(planner, &enc, step)) {
		planner->update_bytes += enc.cost;
		return;
	}

	if (!deferred && mo_cursor_shows(frame)) {
		/* Without a goto this may take a sweep, and a packet does not hold two. */
		if (enc.cost > MO_MAX_STEP)
			return;
		mo_encode_visible_cursor(&enc, frame->cursor);
	}
	planner->shown = planner->update_serial;
	mo_end_update(planner);
}

/* Adds the bytes that must come before a data lock. */
void mo_planner_prepare_for_lock(struct mo_planner *planner, const struct mo_step *step,
				 struct mo_packet *packet)
{
	struct mo_encoder enc = mo_planner_encoder(planner, step, packet);

	mo_encode_lock_preparation(&enc);
}
