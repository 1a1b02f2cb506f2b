// SPDX-License-Identifier: GPL-2.0
#include "sim.h"

#define MAX_STEPS	2000

void sim_init(struct sim *sim, const char *model, struct mo_size size)
{
	memset(sim, 0, offsetof(struct sim, dev));
	sim->identity = (struct mo_identity){ mo_model_find(model), size, true, true };
	sim->step = (struct mo_step){ &sim->identity, 0, MO_DEFER_NONE, SIM_BUDGET };
	sim->frame.size = size;
	sim->frame.touched = true;
	memset(sim->frame.codes, ' ', sizeof(sim->frame.codes));
	assert(sim->identity.model);

	moemu_init(&sim->dev, moemu_find_model(model));
	moemu_resize(&sim->dev, size.cols, size.rows);
	sim_power_up(sim);
}

void sim_power_up(struct sim *sim)
{
	/* Where this is a saved setting, the driver sees to it when it attaches. */
	if (mo_command_saves(sim->identity.model, MO_CMD_SCROLL_OFF))
		sim->dev.saved.setting[MOEMU_SCROLL] = 0;
	moemu_power_cycle(&sim->dev);
	mo_planner_forget(&sim->planner);
}

void sim_lock(struct sim *sim, u8 lock)
{
	const u8 args[] = { MO_LOCK_KEY1, MO_LOCK_KEY2, lock };
	struct mo_packet packet = { };
	u64 writes;

	if (lock)
		mo_planner_prepare_for_lock(&sim->planner, &sim->step, &packet);
	moemu_feed(&sim->dev, packet.data, packet.len);

	/* The lock is the user's write, not the planner's. */
	writes = sim->dev.count[MOEMU_NV_WRITES];
	packet.len = 0;
	mo_packet_add(&packet, MO_CMD_LOCK, args, sim->identity.size);
	moemu_feed(&sim->dev, packet.data, packet.len);
	sim->dev.count[MOEMU_NV_WRITES] = writes;
	sim->step.lock = lock;
}

void sim_offer(struct sim *sim)
{
	sim->frame.serial++;
}

unsigned int sim_step(struct sim *sim)
{
	struct mo_step step = sim->step;
	struct mo_packet packet;

	packet.len = 0;
	if (!mo_planner_offer(&sim->planner, &sim->frame))
		step.defer_from = MO_DEFER_NONE;
	mo_planner_step(&sim->planner, &step, &packet);
	assert(packet.len <= MO_PACKET_SIZE);
	moemu_feed(&sim->dev, packet.data, packet.len);
	assert(sim->dev.parser.state == MOEMU_IN_TEXT);
	return packet.len;
}

unsigned int sim_finish(struct sim *sim)
{
	unsigned int bytes = 0, steps = 0;

	sim->step.defer_from = MO_DEFER_NONE;
	do {
		bytes += sim_step(sim);
		steps++;
		assert(steps < MAX_STEPS);
	} while (sim->planner.updating || sim->planner.shown != sim->frame.serial);
	return bytes;
}

unsigned int sim_show(struct sim *sim, const char *cells)
{
	memcpy(sim->frame.codes, cells, mo_cells(sim->frame.size));
	sim_offer(sim);
	return sim_finish(sim);
}

static bool shows_text(const struct sim *sim)
{
	struct mo_size size = sim->frame.size;

	for (unsigned int y = 0; y < sim->dev.rows; y++) {
		for (unsigned int x = 0; x < sim->dev.cols; x++) {
			bool inside = x < size.cols && y < size.rows;
			u8 wanted = inside ? sim->frame.codes[y * size.cols + x] : ' ';

			if (sim->dev.cells[y][x] != wanted)
				return false;
		}
	}
	return true;
}

static bool shows_glyphs(const struct sim *sim)
{
	const struct mo_glyph_set *glyphs = &sim->frame.glyphs;

	for (unsigned int slot = 0; slot < MOLCD_GLYPHS; slot++) {
		for (unsigned int row = 0; row < MOLCD_GLYPH_ROWS; row++) {
			u8 shown = sim->dev.glyph[slot][row];

			if (glyphs->slots & BIT(slot) &&
			    shown != (u8)(glyphs->bitmaps[slot] >> 8 * row))
				return false;
			if (glyphs->bank_slots & BIT(slot) &&
			    shown != sim->dev.saved.bank[glyphs->bank][slot][row])
				return false;
		}
	}
	return true;
}

static bool shows_cursor(const struct sim *sim)
{
	const struct mo_frame *frame = &sim->frame;
	const struct moemu *dev = &sim->dev;

	if (dev->setting[MOEMU_UNDERLINE] != frame->underline ||
	    dev->setting[MOEMU_BLOCK] != frame->blink)
		return false;
	if (!frame->underline && !frame->blink)
		return true;
	/* Without a goto, there is no way to hurry a wrap that the display puts off. */
	if (sim->step.lock & MOLCD_LOCK_COMMANDS)
		return (dev->row * dev->cols + dev->col) % mo_cells(frame->size) == frame->cursor;
	return dev->col == frame->cursor % frame->size.cols &&
	       dev->row == frame->cursor / frame->size.cols;
}

const char *sim_fault(const struct sim *sim)
{
	if (sim->dev.violations)
		return sim->dev.violation[0];
	if (sim->dev.count[MOEMU_NV_WRITES])
		return "a non-volatile write";
	if (sim->dev.count[MOEMU_CONTROLS])
		return "a control character";
	if (!shows_text(sim))
		return "wrong text";
	if (!shows_glyphs(sim))
		return "a wrong glyph";
	return shows_cursor(sim) ? NULL : "a wrong cursor";
}
