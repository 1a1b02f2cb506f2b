/* SPDX-License-Identifier: GPL-2.0 */
/* The loop that brings the display to its wanted state. */
#ifndef _MATRIX_ORBITAL_LINK_H
#define _MATRIX_ORBITAL_LINK_H

#include <linux/workqueue.h>

#include "plan/planner.h"
#include "restore.h"

struct mo_display;

/**
 * struct mo_request - what the link is asked for; under the spinlock
 * @frame: the wanted frame; changed under edit_lock too
 * @hold: cells from this index on have been cleared, but may yet be rewritten
 * @hold_until: in jiffies
 * @restore: pending
 * @refresh_seconds: between refreshes, or 0
 */
struct mo_request {
	struct mo_frame frame;
	unsigned int hold;
	unsigned long hold_until;
	enum mo_restore restore;
	unsigned int refresh_seconds;
};

/**
 * struct mo_link - what the display has been told; under io_lock
 * @planner: the glass
 * @setup: commands that must be sent before any other, as MO_HAS() bits
 * @lock: the data lock in force, which a restore may lift for a moment
 * @lock_saved_open: the lock that the display has saved is known to be 0
 * @restoring: a restore has not been drawn in full yet
 * @keep: a raw command's result stays on the glass, as long as @kept is the frame
 * @kept: a frame's serial
 * @kept_loader: the command whose glyphs are kept, or MO_CMD_COUNT
 * @counted: serial of the last frame in the statistics
 * @next_baud: the rate to follow the display to once the packet has left, or 0
 * @moving: likewise for the claimed I2C address
 * @other_address: where an I2C display is if it does not answer at the bus's; or 0
 * @debounce: the keypad's, in the display's steps; or -1 to leave it
 * @work: runs the loop
 * @refresh_work: asks for the periodic refresh
 */
struct mo_link {
	struct mo_planner planner;
	u64 setup;
	u8 lock;
	bool lock_saved_open;
	bool restoring;
	bool keep;
	u32 kept;
	enum mo_command kept_loader;
	u32 counted;
	unsigned int next_baud;
	bool moving;
	u8 other_address;
	int debounce;
	struct delayed_work work;
	struct delayed_work refresh_work;
};

void mo_link_init(struct mo_display *display);
void mo_link_close(struct mo_display *display);
void mo_link_sign_off(struct mo_display *display, bool leaving);
int mo_link_flush(struct mo_display *display);

/* Needs the spinlock. */
void mo_link_kick(struct mo_display *display);

int mo_link_enter(struct mo_display *display);
void mo_link_leave(struct mo_display *display);

/* These need io_lock. */
int mo_link_catch_up(struct mo_display *display);
int mo_link_check(struct mo_display *display, enum mo_command command);
int mo_link_send(struct mo_display *display, enum mo_command command, const u8 *args);
void mo_link_pin(struct mo_display *display);
void mo_link_keep(struct mo_display *display);
void mo_link_interrupted(struct mo_display *display, int err);

#endif /* _MATRIX_ORBITAL_LINK_H */
