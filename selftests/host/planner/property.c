// SPDX-License-Identifier: GPL-2.0
/*
 * A display of random size, switches and saved state gets random frames. Some
 * overtake the one before; deferred cells, locks, refreshes and power cuts come between.
 */
#include "property.h"

#define FRAMES		40
#define BITMAP_MASK	0x1f1f1f1f1f1f1f1fULL

static void choose_display(struct sim *sim, const char *model)
{
	static const enum moemu_setting_id modes[] = {
		MOEMU_WRAP, MOEMU_SCROLL, MOEMU_UNDERLINE, MOEMU_BLOCK
	};
	struct mo_size size = mo_model_find(model)->size;
	struct moemu *dev = &sim->dev;

	if (roll(2))
		size = (struct mo_size){ 1 + roll(MOLCD_MAX_COLS), 1 + roll(MOLCD_MAX_ROWS) };
	else if (!roll(4))
		size = (struct mo_size){ MOLCD_MAX_COLS, MOLCD_MAX_ROWS };
	sim_init(sim, model, size);

	/* When it has only been detected, the glass may be larger than assumed. */
	if (!roll(6)) {
		sim->identity.size_known = false;
		moemu_resize(dev, size.cols + roll(MOLCD_MAX_COLS + 1 - size.cols),
			     size.rows + roll(MOLCD_MAX_ROWS + 1 - size.rows));
	}

	for (unsigned int id = 0; id < MOEMU_SWITCHES; id++)
		dev->sw[id] = roll(moemu_switches[id].max + 1);
	/* These two the manuals settle for some models, and the driver relies on that. */
	if (sim->identity.model->family->quirks & MO_CLEAR_HOMES)
		dev->sw[MOEMU_CLEAR_CURSOR] = 0;
	if (sim->identity.model->family->banks == MOEMU_BANKS)
		dev->sw[MOEMU_BANK_COUNT] = 0;
	if (!(sim->identity.model->family->quirks & MO_IMITATED) || !sim->identity.size_known)
		dev->sw[MOEMU_SKETCH] = 0;
	if (dev->sw[MOEMU_SKETCH])
		dev->sw[MOEMU_BOOT_MS] = 0;
	/* The planner is given the newest firmware. */
	dev->sw[MOEMU_FIRMWARE] |= 0x80;
	/* The driver gives a backpack its size before the planner draws on it. */
	dev->sw[MOEMU_SAVED_COLS] = 0;
	dev->sw[MOEMU_SAVED_ROWS] = 0;

	for (size_t i = 0; i < ARRAY_SIZE(modes); i++)
		dev->saved.setting[modes[i]] = roll(2);
	sim_power_up(sim);
}

/* Few different codes, so that cells are often right by chance. */
static u8 random_code(void)
{
	static const u8 codes[] = { ' ', ' ', ' ', 'a', 'b', 'c', 'X', 0, 3, 7, 0xff };

	return roll(8) ? codes[roll(ARRAY_SIZE(codes))] : ' ' + roll(MO_PREFIX - ' ');
}

static void scribble(u8 *codes, unsigned int from, unsigned int to)
{
	while (from < to)
		codes[from++] = random_code();
}

static void change_text(struct mo_frame *frame)
{
	unsigned int cols = frame->size.cols, cells = mo_cells(frame->size);
	unsigned int at = roll(cells), by = cols * roll(frame->size.rows);

	switch (roll(7)) {
	case 0:
		scribble(frame->codes, 0, cells);
		break;
	case 1:
		scribble(frame->codes, at, at + 1 + roll(cells - at));
		break;
	case 2:
		memset(frame->codes, ' ', cells);
		scribble(frame->codes, at, at + roll(cells - at));
		break;
	case 3:
	case 4:
		memmove(frame->codes, frame->codes + by, cells - by);
		memset(frame->codes + cells - by, ' ', by);
		for (at = cells - by; at < cells; at += cols)
			scribble(frame->codes, at, at + roll(cols + 1));
		break;
	case 5:
		frame->codes[cells - 1] = random_code();
		fallthrough;
	default:
		for (unsigned int count = roll(6); count; count--)
			frame->codes[roll(cells)] = random_code();
	}
}

static void change_glyphs(struct sim *sim)
{
	struct mo_glyph_set *glyphs = &sim->frame.glyphs;
	unsigned int banks = sim->identity.model->family->banks, slot = roll(MOLCD_GLYPHS);

	if (banks && !roll(4)) {
		glyphs->bank = roll(banks);
		glyphs->bank_loads++;
		glyphs->bank_slots = U8_MAX;
		glyphs->slots = 0;
		return;
	}
	if (roll(4))
		glyphs->bitmaps[slot] = ((u64)random() << 32 | random()) & BITMAP_MASK;
	glyphs->slots |= BIT(slot);
	glyphs->bank_slots &= ~BIT(slot);
}

static void change_frame(struct sim *sim)
{
	struct mo_frame *frame = &sim->frame;

	change_text(frame);
	frame->cursor = roll(mo_cells(frame->size));
	if (!sim->step.lock && !roll(6))
		change_glyphs(sim);
	if (!sim->step.lock && !roll(6)) {
		frame->underline = !roll(3);
		frame->blink = !roll(3);
	}
	sim_offer(sim);
}

static void upset(struct sim *sim)
{
	static const u8 garbage[] = "\376\121\376\104\376\112garbage";

	if (!roll(2)) {
		sim_power_up(sim);
		return;
	}
	/* Outside the size that it knows, a refresh cannot mend anything. */
	if (sim->identity.size_known && mo_model_has(sim->identity.model, MO_CMD_SCROLL_ON))
		moemu_inject(&sim->dev, garbage, sizeof(garbage) - 1);
	mo_planner_doubt(&sim->planner);
}

static void change_lock(struct sim *sim)
{
	static const u8 locks[] = { 0, MOLCD_LOCK_SETTINGS, MOLCD_LOCK_COMMANDS };

	if (mo_model_has(sim->identity.model, MO_CMD_LOCK) && sim->identity.size_known)
		sim_lock(sim, locks[roll(ARRAY_SIZE(locks))]);
}

static const char *finish(struct sim *sim)
{
	sim_finish(sim);
	if (sim_fault(sim))
		return sim_fault(sim);
	sim_offer(sim);
	return sim_finish(sim) ? "bytes for a frame that was showing" : NULL;
}

const char *property_run(struct sim *sim, const char *model, unsigned int seed)
{
	const char *fault = NULL;

	srandom(seed);
	choose_display(sim, model);

	for (unsigned int frame = 0; frame < FRAMES && !fault; frame++) {
		change_frame(sim);
		sim->step.budget = 1 + roll(roll(2) ? 2 * SIM_BUDGET : MO_MAX_STEP);
		if (!roll(5))
			sim->step.defer_from = sim->frame.size.cols * roll(sim->frame.size.rows);
		for (unsigned int steps = roll(5); steps; steps--)
			sim_step(sim);

		if (!roll(12) && !sim->step.lock && !sim->dev.saved.setting[MOEMU_LOCK])
			upset(sim);
		if (roll(2))
			continue;
		fault = finish(sim);
		if (!roll(4))
			change_lock(sim);
	}
	return fault ?: finish(sim);
}
