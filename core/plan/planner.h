/* SPDX-License-Identifier: GPL-2.0 */
/* Chooses the fewest bytes that make the glass show a frame. */
#ifndef _MATRIX_ORBITAL_PLANNER_H
#define _MATRIX_ORBITAL_PLANNER_H

#include <linux/types.h>

#include "text/frame.h"
#include "glass.h"

#define MO_MAX_STEP		48
#define MO_DEFER_NONE		MOLCD_MAX_CELLS

/**
 * struct mo_planner - the glass, and how far it has been brought
 * @glass: as it is known
 * @frame: as it should be
 * @shown: serial of the newest frame that the glass shows or has passed
 * @updating: some bytes of an update have been planned, but not all
 * @update_serial: serial of the frame with which that began
 * @update_bytes: planned since then
 * @overtaken: a newer frame has come since then
 * @behind: that happened in the update before this one
 * @sweeping: any clear or scrolls of this update have been sent
 * @sweep_start: the cell at which the sweep began
 * @sweep_done: the number of cells that it has been past
 * @target: scratch: the code that each cell is to get in this step
 * @shifted: scratch: @target as it must be before a scroll
 */
struct mo_planner {
	struct mo_glass glass;
	struct mo_frame frame;
	u32 shown;
	bool updating;
	u32 update_serial;
	unsigned int update_bytes;
	bool overtaken;
	bool behind;
	bool sweeping;
	unsigned int sweep_start;
	unsigned int sweep_done;
	u8 target[MOLCD_MAX_CELLS];
	u8 shifted[MOLCD_MAX_CELLS];
};

/**
 * struct mo_step - the terms for one step
 * @identity: of the display; the frame must have its size
 * @lock: the data lock in force; mo_planner_prepare_for_lock() must have come before it
 * @defer_from: cells from this index on stay as they are, or MO_DEFER_NONE
 * @budget: stop once this many bytes are planned; 1 to MO_MAX_STEP
 */
struct mo_step {
	const struct mo_identity *identity;
	u8 lock;
	unsigned int defer_from;
	unsigned int budget;
};

void mo_planner_forget(struct mo_planner *planner);
void mo_planner_doubt(struct mo_planner *planner);
bool mo_planner_offer(struct mo_planner *planner, const struct mo_frame *frame);
void mo_planner_step(struct mo_planner *planner, const struct mo_step *step,
		     struct mo_packet *packet);
void mo_planner_prepare_for_lock(struct mo_planner *planner, const struct mo_step *step,
				 struct mo_packet *packet);

#endif /* _MATRIX_ORBITAL_PLANNER_H */
