/* SPDX-License-Identifier: GPL-2.0 */
/* The loop's state, which only its own files may touch. */
#ifndef _MATRIX_ORBITAL_LOOP_PRIVATE_H
#define _MATRIX_ORBITAL_LOOP_PRIVATE_H

#include <linux/mutex.h>
#include <linux/spinlock.h>
#include <linux/workqueue.h>

#include "loop.h"
#include "plan/planner.h"
#include "port/port.h"

enum mo_light {
	MO_LIGHT_AS_SET,
	/* It is on for a moment. */
	MO_LIGHT_FLASHING,
	/* It is off until somebody is there. */
	MO_LIGHT_IDLE,
};

/**
 * struct mo_wanted - the state that the display should have
 * @lock: the wanted lock, which protects the other members and the wear budget
 * @frame: what the glass should show
 * @defer_from: the cells from this index on have been cleared, but are left on
 *	the glass because they may soon be written again; or MO_DEFER_NONE
 * @defer_until: the time in jiffies at which they are cleared after all
 * @values: each setting as last set, or else as assumed
 * @options: each enum mo_loop_option
 * @known: a bit for each setting that has been set
 * @unsent: a bit for each setting that the worker has yet to send
 * @setup: the set-up commands that must be sent before any other, as MO_HAS() bits
 * @lit_at: boot time in seconds at which the backlight's timeout started
 * @powered_at: when the display may have got its power
 * @restore: the restore that has yet to begin
 * @run_ends: the time in jiffies before which a writer's reset belongs to the last run of them
 * @resets_in_run: their number so far
 * @has_debounce: the option MO_DEBOUNCE has been set
 * @light: an enum mo_light, which says whether the backlight follows its setting
 * @closing: the display is being removed, so no work is queued
 * @frames: counts the frames taken
 */
struct mo_wanted {
	spinlock_t lock; /* taken in any context */
	struct mo_frame frame;
	unsigned int defer_from;
	unsigned long defer_until;
	u32 values[MO_SETTING_COUNT];
	unsigned int options[MO_LOOP_OPTIONS];
	unsigned long known;
	unsigned long unsent;
	u64 setup;
	time64_t lit_at;
	ktime_t powered_at;
	enum mo_restore restore;
	unsigned long run_ends;
	u8 resets_in_run;
	bool has_debounce;
	u8 light;
	bool closing;
	unsigned long frames;
};

/**
 * struct mo_wear - the wear budget, as a token bucket of writes
 * @spent: writes that have not been earned back
 * @since: boot time in seconds from which the next write is being earned
 * @writes: counts all writes
 */
struct mo_wear {
	unsigned int spent;
	time64_t since;
	unsigned long writes;
};

/**
 * struct mo_loop - what the display should be, and what it has been told
 * @port: the layer below
 * @bus: the transport; valid until @detached
 * @identity: changes only under both the bus lock and the wanted lock
 * @wanted: has a lock of its own
 * @wear: under the wanted lock
 * @workqueue: runs the three work items
 * @work: the worker, which takes steps until the display is as wanted
 * @refresh_work: asks for the periodic refresh
 * @light_work: ends a flash of the backlight, and darkens an idle display
 * @lock: the bus lock, which protects the port and all later members
 * @planner: what the glass shows
 * @detached: the bus must not be touched any more
 * @synchronised: the display is known not to be inside a command that noise
 *	began before the attach, or a filler for that has begun
 * @filler_left: the bytes of a reset's filler that have yet to go
 * @filler_can_wait: a setting may go before the rest of that filler
 * @remember_is_off: the display has been told to turn Remember off
 * @data_lock: the data lock in force, which a restore may lift for a moment
 * @must_lift_lock: the restore has yet to lift it
 * @light_was_off: the backlight has been turned off, or given a timeout, since the attach
 * @restoring: a restore has begun, and its frame is not yet on the glass
 * @raw_on_glass: a raw command has drawn on the glass, which is left alone
 *	for as long as the wanted frame has the serial @raw_serial
 * @raw_glyphs: the raw command whose glyphs the display has loaded, or MO_NO_COMMAND
 * @moving: the host must change to the claimed I2C address once the packet has left
 * @other_address: where to look for an I2C display that does not answer, or 0
 * @firmware: the display's version, or 0 if it has not told it
 * @firmware_asked: the display has been asked what it is, and has stayed silent
 * @answers: what the queries have shown of the link
 * @link: the state of the link as last logged
 * @raw_serial: see @raw_on_glass
 * @next_baud: the rate that the host must change to once the packet has left, or 0
 * @shown: the serial of the newest frame that has been on the glass, or was overtaken
 * @steps: counts the steps that have got past any filler
 * @restores: counts the restores that have been completed
 * @repairs: counts the times that a repair has garbled the glass
 * @unanswered: see &struct mo_status
 * @coalesced_frames: likewise
 * @wakeups: likewise
 */
struct mo_loop {
	struct mo_port *port;
	struct mo_bus *bus;
	struct mo_identity identity;
	struct mo_wanted wanted;
	struct mo_wear wear;
	struct workqueue_struct *workqueue;
	struct delayed_work work;
	struct delayed_work refresh_work;
	struct delayed_work light_work;

	struct mutex lock; /* held for one step or one request */
	struct mo_planner planner;
	bool detached;
	bool synchronised;
	u8 filler_left;
	bool filler_can_wait;
	bool remember_is_off;
	u8 data_lock;
	bool must_lift_lock;
	bool light_was_off;
	bool restoring;
	bool raw_on_glass;
	u8 raw_glyphs;
	bool moving;
	u8 other_address;
	u8 firmware;
	bool firmware_asked;
	u8 answers;
	u8 link;
	u32 raw_serial;
	unsigned int next_baud;
	u32 shown;
	u32 steps;
	u32 restores;
	u32 repairs;
	unsigned long unanswered;
	unsigned long coalesced_frames;
	unsigned long wakeups;
};

static inline bool mo_has(const struct mo_loop *loop, enum mo_command command)
{
	return mo_model_has(READ_ONCE(loop->identity.model), command);
}

static inline bool mo_saves(const struct mo_loop *loop, enum mo_command command)
{
	return mo_command_saves(READ_ONCE(loop->identity.model), command);
}

static inline bool mo_is_i2c(const struct mo_loop *loop)
{
	return loop->bus->type == MOLCD_BUS_I2C;
}

static inline void mo_add(const struct mo_loop *loop, struct mo_packet *packet,
			  enum mo_command command, const u8 *args)
{
	mo_packet_add(packet, command, args, loop->identity.size);
}

/* Runs the worker at once. */
static inline void mo_wake_locked(struct mo_loop *loop)
{
	lockdep_assert_held(&loop->wanted.lock);

	if (!loop->wanted.closing)
		mod_delayed_work(loop->workqueue, &loop->work, 0);
}

/* These need no lock. */

/* wanted.c */
void mo_wanted_init(struct mo_loop *loop, const struct mo_frame *frame);
void mo_wake_after(struct mo_loop *loop, unsigned long delay);
void mo_note_restore(struct mo_loop *loop, enum mo_restore restore);
void mo_need_setup(struct mo_loop *loop, u64 commands);
void mo_record_debounce(struct mo_loop *loop, u8 steps);

/* light.c */
bool mo_reset_light(struct mo_loop *loop);
void mo_light_work(struct work_struct *work);

/* wear.c */
unsigned int mo_wear_budget(struct mo_loop *loop);
int mo_wear_spend(struct mo_loop *loop, int writes, bool force);

/* settings.c */
void mo_record_setting(struct mo_loop *loop, enum mo_setting setting, u32 value);

/* worker.c */
void mo_work(struct work_struct *work);

/* light.c. The caller must hold the wanted lock. */
void mo_flash_locked(struct mo_loop *loop);
bool mo_note_activity_locked(struct mo_loop *loop);

/* The caller must hold the bus lock for all of the following. */

/* link.c */
int mo_handle_result(struct mo_loop *loop, int err);
bool mo_follow_repairs(struct mo_loop *loop, bool settled);
void mo_note_answer(struct mo_loop *loop, bool answered);

/* settings.c */
void mo_add_corrections(struct mo_loop *loop, struct mo_packet *packet, enum mo_setting setting,
			const struct mo_change *change);
int mo_write_unsent_settings(struct mo_loop *loop);
void mo_resend_settings(struct mo_loop *loop);

/* setup.c */
void mo_need_full_setup(struct mo_loop *loop);
void mo_need_volatile_setup(struct mo_loop *loop);
bool mo_take_setup(struct mo_loop *loop, u64 commands);
int mo_write_setup(struct mo_loop *loop);

/* restore.c */
int mo_write_data_lock(struct mo_loop *loop, u8 value);
void mo_prepare_for_lock(struct mo_loop *loop, struct mo_packet *packet, u8 value);
int mo_write_filler_byte(struct mo_loop *loop);
int mo_catch_up(struct mo_loop *loop, bool leave_filler);

/* follow.c */
int mo_follow_display(struct mo_loop *loop);

/* query.c */
int mo_query(struct mo_loop *loop, enum mo_command command, u8 *reply);

/* packet.c */
void mo_build_packet(struct mo_loop *loop, const struct mo_request *request,
		     struct mo_packet *packet);

#endif /* _MATRIX_ORBITAL_LOOP_PRIVATE_H */
