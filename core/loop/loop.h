/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The loop layer brings the display to its wanted state. It owns all work that
 * is pending, and decides what happens after an error of the port.
 */
#ifndef _MATRIX_ORBITAL_LOOP_H
#define _MATRIX_ORBITAL_LOOP_H

#include <linux/workqueue.h>

#include "model/settings.h"
#include "plan/planner.h"
#include "port/port.h"
#include "wear.h"

#define MO_MAX_REFRESH_SECONDS	86400

/* The ways of sending the whole wanted state again. Each includes those before it. */
enum mo_restore {
	MO_RESTORE_NONE,
	/* The display is probably right, so nothing may flicker. */
	MO_RESTORE_REFRESH,
	/* The glass may show anything, so it is cleared first. */
	MO_RESTORE_REDRAW,
	/* The display may also be waiting for the rest of a command. */
	MO_RESTORE_RESET,
};

/**
 * struct mo_wanted - the state that the display should have
 * @lock: the wanted lock. It protects the other members, and is taken in any context.
 * @frame: what the glass should show
 * @defer_from: the cells from this index on have been cleared, but are left on
 *	the glass because they may soon be written again; or MO_DEFER_NONE
 * @defer_until: the time in jiffies at which they are cleared after all
 * @values: each setting as last set, or else as assumed
 * @known: a bit for each setting that has been set
 * @unsent: a bit for each setting that the worker has yet to send
 * @lit_at: boot time in seconds at which the backlight's timeout started
 * @brightness_reversed: the VFD counts its steps the other way round from its model
 * @flashing: the backlight is on for a moment, whatever its setting
 * @restore: the restore that has yet to begin
 * @refresh_seconds: the time between periodic refreshes, or 0
 * @closing: the display is being removed, so no frame is taken and no work is queued
 * @frames: counts the frames taken
 */
struct mo_wanted {
	/* See above. */
	spinlock_t lock;
	struct mo_frame frame;
	unsigned int defer_from;
	unsigned long defer_until;
	u32 values[MO_SETTING_COUNT];
	unsigned long known;
	unsigned long unsent;
	time64_t lit_at;
	bool brightness_reversed;
	bool flashing;
	enum mo_restore restore;
	unsigned int refresh_seconds;
	bool closing;
	unsigned long frames;
};

/**
 * struct mo_loop - what the display should be, and what it has been told
 * @port: the layer below
 * @wanted: has a lock of its own
 * @wear: has a lock of its own
 * @workqueue: runs the three work items
 * @work: the worker, which takes steps until the display is as wanted
 * @refresh_work: asks for the periodic refresh
 * @flash_work: ends a flash of the backlight
 * @planner: what the glass shows. The port lock protects this and all later members.
 * @setup: the set-up commands that must be sent before any other, as MO_HAS() bits
 * @synchronised: the display is known not to be inside a command that noise
 *	began before the attach
 * @debounce: the keypad's debounce time in the display's units, or -1 to leave it
 * @data_lock: the data lock in force, which a restore may lift for a moment
 * @light_was_off: the backlight has been turned off, or given a timeout, since the attach
 * @restoring: a restore has begun, and its frame is not yet on the glass
 * @raw_on_glass: a raw command has drawn on the glass, which is left alone
 *	for as long as the wanted frame has the serial @raw_serial
 * @raw_serial: see @raw_on_glass
 * @next_baud: the rate that the host must change to once the packet has left, or 0
 * @moving: the host must change to the claimed I2C address once the packet has left
 * @other_address: where to look for an I2C display that does not answer, or 0
 * @firmware: the display's version, or 0 if it has never answered
 * @firmware_asked: the display has either answered or stayed silent
 * @counted: the serial of the last frame that @coalesced_frames accounts for
 * @coalesced_frames: counts the frames that a newer one overtook
 * @wakeups: counts the runs of the worker
 */
struct mo_loop {
	struct mo_port *port;
	struct mo_wanted wanted;
	struct mo_wear wear;
	struct workqueue_struct *workqueue;
	struct delayed_work work;
	struct delayed_work refresh_work;
	struct delayed_work flash_work;

	struct mo_planner planner;
	u64 setup;
	bool synchronised;
	int debounce;
	u8 data_lock;
	bool light_was_off;
	bool restoring;
	bool raw_on_glass;
	u32 raw_serial;
	unsigned int next_baud;
	bool moving;
	u8 other_address;
	u8 firmware;
	bool firmware_asked;
	u32 counted;
	unsigned long coalesced_frames;
	unsigned long wakeups;
};

/* These only read one value, and need no lock. */
static inline bool mo_loop_is_closing(const struct mo_loop *loop)
{
	return READ_ONCE(loop->wanted.closing);
}

static inline u32 mo_loop_setting(const struct mo_loop *loop, enum mo_setting setting)
{
	return READ_ONCE(loop->wanted.values[setting]);
}

static inline bool mo_loop_setting_known(const struct mo_loop *loop, enum mo_setting setting)
{
	return test_bit(setting, &loop->wanted.known);
}

/* Whether the user's data lock makes the display ignore @command. */
static inline bool mo_loop_lock_forbids(const struct mo_loop *loop, enum mo_command command)
{
	return mo_command_locked(mo_port_model(loop->port), mo_loop_setting(loop, MO_DATA_LOCK),
				 command);
}

/* A restore lifts the data lock while it works, unless that would wear the display. */
static inline bool mo_loop_lock_forbids_reset(const struct mo_loop *loop)
{
	return mo_loop_setting(loop, MO_DATA_LOCK) & ~MOLCD_LOCK_ADDRESS &&
	       mo_port_saves(loop->port, MO_CMD_LOCK);
}

/* worker.c. These take the port lock themselves, so the caller must not hold it. */
void mo_loop_init(struct mo_loop *loop, struct mo_port *port, struct workqueue_struct *workqueue);
int mo_loop_flush(struct mo_loop *loop);
int mo_loop_check_presence(struct mo_loop *loop);
void mo_loop_close(struct mo_loop *loop);
void mo_loop_stop(struct mo_loop *loop);
void mo_loop_sign_off(struct mo_loop *loop, bool detach);

/* wanted.c. The caller must hold the wanted lock. */
void mo_loop_wake_locked(struct mo_loop *loop);

/* wanted.c. These take the wanted lock themselves, and never wait for the bus. */
void mo_wanted_init(struct mo_loop *loop);
struct mo_identity mo_loop_identity(struct mo_loop *loop);
void mo_loop_wake(struct mo_loop *loop);
void mo_loop_wake_after(struct mo_loop *loop, unsigned long delay);
int mo_loop_set_frame(struct mo_loop *loop, const struct mo_frame *frame, unsigned int blank_from,
		      bool cleared, enum mo_restore restore);
void mo_loop_note_restore(struct mo_loop *loop, enum mo_restore restore);
void mo_loop_request_restore(struct mo_loop *loop, enum mo_restore restore);
void mo_loop_set_refresh(struct mo_loop *loop, unsigned int seconds);
void mo_loop_set_flash(struct mo_loop *loop, bool on);

/* settings.c. Likewise, and these may be called in any context. */
struct mo_change mo_loop_change_for(struct mo_loop *loop, enum mo_setting setting, u32 value);
void mo_loop_record_setting(struct mo_loop *loop, enum mo_setting setting, u32 value);
void mo_loop_queue_setting(struct mo_loop *loop, enum mo_setting setting, u32 value);
void mo_loop_reverse_brightness(struct mo_loop *loop, bool reversed);

/* The caller must hold the port lock for all of the following. */

/* wanted.c */
int mo_loop_handle_error(struct mo_loop *loop, int err);
void mo_loop_set_identity(struct mo_loop *loop, const struct mo_identity *identity);
void mo_loop_leave_raw_on_glass(struct mo_loop *loop);

/* settings.c */
void mo_loop_add_corrections(struct mo_loop *loop, enum mo_setting setting,
			     const struct mo_change *change);
int mo_loop_write_unsent_settings(struct mo_loop *loop);
void mo_loop_resend_settings(struct mo_loop *loop);

/* setup.c */
void mo_loop_need_setup(struct mo_loop *loop, u64 commands);
void mo_loop_need_full_setup(struct mo_loop *loop);
void mo_loop_need_volatile_setup(struct mo_loop *loop);
int mo_loop_write_setup(struct mo_loop *loop);

/* restore.c */
void mo_loop_add_data_lock(struct mo_loop *loop, enum mo_command command, u8 value);
int mo_loop_write_data_lock(struct mo_loop *loop, u8 value);
int mo_loop_begin_restore(struct mo_loop *loop);

/* follow.c */
int mo_loop_follow_display(struct mo_loop *loop);

/* command.c */
int mo_loop_check(struct mo_loop *loop, enum mo_command command);
int mo_loop_catch_up(struct mo_loop *loop);
int mo_loop_send_packet(struct mo_loop *loop, unsigned int writes);
int mo_loop_send(struct mo_loop *loop, enum mo_command command);

/* query.c */
int mo_loop_query(struct mo_loop *loop, enum mo_command command, u8 *reply);
int mo_loop_query_firmware(struct mo_loop *loop);
void mo_loop_learn_firmware(struct mo_loop *loop);

#endif /* _MATRIX_ORBITAL_LOOP_H */
