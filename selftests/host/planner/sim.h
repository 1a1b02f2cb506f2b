/* SPDX-License-Identifier: GPL-2.0 */
/* The planner wired straight to an emulated display. */
#ifndef PLANNER_SIM_H
#define PLANNER_SIM_H

#include "device/moemu.h"
#include "plan/planner.h"

/* The driver's step at 19200 baud. */
#define SIM_BUDGET	7

struct sim {
	struct mo_identity identity;
	struct mo_step step;
	/* Change it, then call sim_offer() or sim_show(). */
	struct mo_frame frame;
	struct mo_planner planner;
	struct moemu dev;
};

/* From 0 to @count - 1, by the seed given to srandom(). */
static inline unsigned int roll(unsigned int count)
{
	return random() % count;
}

void sim_init(struct sim *sim, const char *model, struct mo_size size);
/* Once sim->dev has its switches and presets. */
void sim_power_up(struct sim *sim);
void sim_lock(struct sim *sim, u8 lock);
void sim_offer(struct sim *sim);
/* These return the number of bytes sent. */
unsigned int sim_step(struct sim *sim);
unsigned int sim_finish(struct sim *sim);
unsigned int sim_show(struct sim *sim, const char *cells);
/* Returns NULL if the display shows the frame and has come to no harm. */
const char *sim_fault(const struct sim *sim);

#endif
