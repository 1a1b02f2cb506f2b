// SPDX-License-Identifier: GPL-2.0
/*
 * The loop that brings the display to its wanted state.
 *
 * It advances in steps of a few bytes, each under io_lock. The worker takes
 * them, and so does whoever waits for the result; a caller with a command of
 * its own sends that between two steps.
 */

#include <linux/jiffies.h>

#include "display.h"

#define MO_FIRST_RETRY_MS	100
#define MO_MAX_RETRY_DOUBLINGS	4

enum mo_progress {
	MO_IDLE,
	MO_BUSY,
	MO_HELD,
};

void mo_link_kick(struct mo_display *display)
{
	lockdep_assert_held(&display->lock);

	if (!display->closing)
		mod_delayed_work(mo_workqueue, &display->link.work, 0);
}

/* Unlike a kick, this leaves a run that is queued already at its time. */
static void mo_link_queue(struct mo_display *display, unsigned long delay)
{
	spin_lock_irq(&display->lock);
	if (!display->closing)
		queue_delayed_work(mo_workqueue, &display->link.work, delay);
	spin_unlock_irq(&display->lock);
}

int mo_link_enter(struct mo_display *display)
{
	if (mutex_lock_killable(&display->io_lock))
		return -EINTR;
	if (!display->gone)
		return 0;

	mutex_unlock(&display->io_lock);
	return -ENODEV;
}

void mo_link_leave(struct mo_display *display)
{
	mutex_unlock(&display->io_lock);
}

/* The worker is to take over from a caller that was killed, or that found the bus dead. */
void mo_link_interrupted(struct mo_display *display, int err)
{
	unsigned int delay_ms = 0;

	if (err == -EIO) {
		/* A display that went silent may have lost its power, too. */
		mo_restore_note(display, MO_RESTORE_REDRAW);
		delay_ms = MO_FIRST_RETRY_MS <<
			   min_t(unsigned int, display->wire.failures - 1, MO_MAX_RETRY_DOUBLINGS);
	}
	mo_link_queue(display, msecs_to_jiffies(delay_ms));
}

/* Sends what must precede any new packet. */
int mo_link_catch_up(struct mo_display *display)
{
	return mo_wire_resume(display) ?: mo_connection_follow(display) ?:
	       mo_restore_begin(display) ?: mo_setup_send(display);
}

/* Whether the user may send @command now. */
int mo_link_check(struct mo_display *display, enum mo_command command)
{
	if (!mo_has(display, command))
		return -EOPNOTSUPP;
	return mo_settings_lock_forbids(display, command) ? -EPERM : 0;
}

/* Returns once @command has left. */
int mo_link_send(struct mo_display *display, enum mo_command command, const u8 *args)
{
	int err = mo_link_catch_up(display);

	if (err)
		return err;

	mo_wire_start(display);
	mo_wire_add(display, command, args);
	return mo_wire_send(display);
}

static struct mo_step mo_link_terms(struct mo_display *display, unsigned int hold)
{
	return (struct mo_step){
		.identity = &display->identity,
		.lock = display->link.lock,
		.defer_from = hold,
		.budget = mo_wire_budget(display),
	};
}

/* Adds to the started packet what must come before a data lock. */
void mo_link_pin(struct mo_display *display)
{
	struct mo_step step = mo_link_terms(display, MO_DEFER_NONE);

	mo_planner_prepare_for_lock(&display->link.planner, &step, &display->wire.packet);
}

/* Leaves the glass, which a raw command has changed, alone until the next frame. */
void mo_link_keep(struct mo_display *display)
{
	display->link.keep = true;
	spin_lock_irq(&display->lock);
	display->link.kept = display->request.frame.serial;
	spin_unlock_irq(&display->lock);
}

/* Gives the planner the newest frame; returns its serial, and the hold to observe. */
static u32 mo_link_take_frame(struct mo_display *display, bool patient, unsigned int *hold)
{
	struct mo_request *request = &display->request;
	u32 serial;

	spin_lock_irq(&display->lock);
	if (!patient || time_after_eq(jiffies, request->hold_until))
		request->hold = MO_DEFER_NONE;
	*hold = MO_DEFER_NONE;
	if (mo_planner_offer(&display->link.planner, &request->frame))
		*hold = request->hold;
	serial = request->frame.serial;
	spin_unlock_irq(&display->lock);
	return serial;
}

static int mo_link_pass_done(struct mo_display *display)
{
	u8 lock = mo_setting_get(display, MO_DATA_LOCK);
	struct mo_link *link = &display->link;
	s32 frames = link->planner.shown - link->counted;

	if (frames > 0) {
		display->stats.coalesced_frames += frames - 1;
		link->counted = link->planner.shown;
	}
	link->restoring = false;
	return link->lock == lock ? 0 : mo_data_lock_send(display, lock);
}

/* Returns an enum mo_progress, or an error. Only the @patient wait out a hold. */
static int mo_link_step(struct mo_display *display, bool patient)
{
	struct mo_link *link = &display->link;
	struct mo_planner *planner = &link->planner;
	struct mo_step step;
	unsigned int hold;
	u32 serial;
	int err;

	err = mo_link_catch_up(display) ?: mo_settings_send_pending(display);
	if (err)
		return err;

	serial = mo_link_take_frame(display, patient, &hold);
	if (link->keep) {
		if (serial == link->kept)
			return MO_IDLE;
		mo_restore_note(display, MO_RESTORE_REDRAW);
		link->keep = false;
		return MO_BUSY;
	}

	step = mo_link_terms(display, hold);
	mo_planner_step(planner, &step, mo_wire_start(display));
	err = mo_wire_post(display);
	if (err || planner->updating)
		return err ?: MO_BUSY;
	if (hold != MO_DEFER_NONE && planner->shown != serial)
		return mo_wire_begun(display) ? MO_BUSY : MO_HELD;

	return mo_link_pass_done(display) ?: planner->shown == serial ? MO_IDLE : MO_BUSY;
}

/* Enters once the wire has room. The lock stays free meanwhile, for urgent commands. */
static int mo_link_wait_turn(struct mo_display *display)
{
	for (;;) {
		int err = mo_link_enter(display);
		ktime_t ready_at;

		if (err)
			return err;
		ready_at = mo_wire_ready_at(display);
		if (!ktime_after(ready_at, ktime_get()))
			return 0;

		mo_link_leave(display);
		err = mo_sleep_until(ready_at);
		if (err)
			return err;
	}
}

static void mo_link_work(struct work_struct *work)
{
	struct mo_display *display = container_of(work, struct mo_display, link.work.work);
	int progress;

	display->stats.wakeups++;
	if (mo_link_wait_turn(display))
		return;

	progress = mo_link_step(display, true);
	if (progress == MO_BUSY || progress == MO_HELD) {
		long hold = READ_ONCE(display->request.hold_until) - jiffies;

		mo_link_queue(display, progress == MO_HELD ? max(hold, 0L) : 0);
	}
	mo_link_leave(display);
}

/* Returns once all that was asked for before the call has left, or with the error. */
int mo_link_flush(struct mo_display *display)
{
	u32 serial = READ_ONCE(display->request.frame.serial);
	bool done;
	int ret;

	do {
		ret = mo_link_wait_turn(display);
		if (ret)
			return ret;

		ret = mo_link_step(display, false);
		done = ret != MO_BUSY ||
		       (!display->link.restoring &&
			(s32)(display->link.planner.shown - serial) >= 0);
		if (done && ret == MO_BUSY)
			mo_link_queue(display, 0);
		if (done && ret >= 0)
			ret = mo_wire_drain(display);
		mo_link_leave(display);
	} while (!done);

	return ret;
}

void mo_link_init(struct mo_display *display)
{
	struct mo_link *link = &display->link;

	display->request.hold = MO_DEFER_NONE;
	link->debounce = -1;
	mo_planner_forget(&link->planner);
	INIT_DELAYED_WORK(&link->work, mo_link_work);
	INIT_DELAYED_WORK(&link->refresh_work, mo_refresh_work);
}

/* Ends drawing, queries and the workers, for good. Only a flush sends what is left. */
void mo_link_close(struct mo_display *display)
{
	spin_lock_irq(&display->lock);
	display->closing = true;
	spin_unlock_irq(&display->lock);
	wake_up(&display->receiver.wait);

	/* A write that has been accepted may still be posting its effects. */
	mutex_lock(&display->edit_lock);
	mo_settings_end_flash(display);
	mutex_unlock(&display->edit_lock);

	cancel_delayed_work_sync(&display->link.refresh_work);
	cancel_delayed_work_sync(&display->settings.flash_work);
	cancel_delayed_work_sync(&display->link.work);
}

/* Leaves the display fit for its next user. If @leaving, nothing touches the bus again. */
void mo_link_sign_off(struct mo_display *display, bool leaving)
{
	mutex_lock(&display->io_lock);
	if (mo_answers(display) && !display->wire.failures &&
	    !mo_link_check(display, MO_CMD_FLOW_CONTROL_OFF))
		mo_link_send(display, MO_CMD_FLOW_CONTROL_OFF, NULL);
	mo_wire_finish(display);
	display->gone = leaving;
	mutex_unlock(&display->io_lock);
}
