// SPDX-License-Identifier: GPL-2.0
/*
 * Takes the steps that bring the display to its wanted state.
 *
 * A step is a few bytes, sent under the port lock. The worker takes steps until
 * nothing is left to do. A caller of mo_loop_flush() takes them itself, and so
 * learns of their errors.
 */

#include <linux/jiffies.h>

#include "loop.h"

enum mo_progress {
	/* The display is as wanted. */
	MO_DONE,
	MO_MORE_TO_DO,
	/* Only deferred cells are left. */
	MO_DEFERRED,
};

/*
 * Gives the planner the wanted frame and returns its serial. @step learns which
 * cells are deferred; unless @may_defer, none are from now on.
 */
static u32 mo_offer_frame(struct mo_loop *loop, struct mo_step *step, bool may_defer)
{
	struct mo_wanted *wanted = &loop->wanted;
	u32 serial;

	spin_lock_irq(&wanted->lock);
	if (!may_defer || time_after_eq(jiffies, wanted->defer_until))
		wanted->defer_from = MO_DEFER_NONE;
	if (mo_planner_offer(&loop->planner, &wanted->frame))
		step->defer_from = wanted->defer_from;
	serial = wanted->frame.serial;
	spin_unlock_irq(&wanted->lock);
	return serial;
}

/* Counts the frames that an update has skipped, and puts back a lock that a restore lifted. */
static int mo_finish_update(struct mo_loop *loop)
{
	u8 data_lock = mo_loop_setting(loop, MO_DATA_LOCK);
	s32 frames = loop->planner.shown - loop->counted;

	if (frames > 0) {
		loop->coalesced_frames += frames - 1;
		loop->counted = loop->planner.shown;
	}
	loop->restoring = false;
	if (loop->data_lock == data_lock)
		return 0;
	return mo_loop_write_data_lock(loop, data_lock);
}

/* Writes the planner's next bytes. Returns an enum mo_progress, or an error. */
static int mo_write_frame(struct mo_loop *loop, bool may_defer)
{
	struct mo_planner *planner = &loop->planner;
	struct mo_port *port = loop->port;
	struct mo_step step = {
		.identity = &port->identity,
		.lock = loop->data_lock,
		.defer_from = MO_DEFER_NONE,
		.budget = mo_port_step_bytes(port),
	};
	u32 serial = mo_offer_frame(loop, &step, may_defer);
	int err;

	/* The first frame has come since the catching up, and needs its filler. */
	if (!loop->synchronised && planner->frame.touched && !loop->data_lock)
		return MO_MORE_TO_DO;
	if (loop->raw_on_glass) {
		if (serial == loop->raw_serial)
			return MO_DONE;
		mo_loop_note_restore(loop, MO_RESTORE_REDRAW);
		loop->raw_on_glass = false;
		return MO_MORE_TO_DO;
	}

	mo_planner_step(planner, &step, mo_port_new_packet(port));
	err = mo_port_write(port);
	if (err)
		return err;
	if (planner->updating)
		return MO_MORE_TO_DO;
	if (step.defer_from != MO_DEFER_NONE && planner->shown != serial)
		return mo_port_packet_begun(port) ? MO_MORE_TO_DO : MO_DEFERRED;

	err = mo_finish_update(loop);
	if (err)
		return err;
	return planner->shown == serial ? MO_DONE : MO_MORE_TO_DO;
}

/*
 * Noise from the boot may have left the display inside a command, whose
 * arguments our set-up would become. So the set-up waits until there is
 * something else to send, which is usually a frame and brings the filler.
 */
static bool mo_may_stay_silent(struct mo_loop *loop)
{
	return !loop->port->bytes && !READ_ONCE(loop->wanted.frame.touched) &&
	       !READ_ONCE(loop->wanted.unsent);
}

/* Returns an enum mo_progress, or an error. */
static int mo_take_step(struct mo_loop *loop, bool may_defer)
{
	int ret;

	if (mo_may_stay_silent(loop))
		return MO_DONE;

	ret = mo_loop_catch_up(loop);
	if (ret)
		return ret;
	ret = mo_loop_write_unsent_settings(loop);
	if (!ret)
		ret = mo_write_frame(loop, may_defer);
	if (ret < 0)
		return mo_loop_handle_error(loop, ret);
	if (loop->port->repair.garbled) {
		loop->restoring = true;
		return MO_MORE_TO_DO;
	}
	if (ret == MO_DONE)
		loop->port->repair.attempts = 0;
	return ret;
}

/* Takes the port lock once the bus has room. Until then it is free for urgent commands. */
static int mo_lock_when_ready(struct mo_port *port)
{
	for (;;) {
		int err = mo_port_lock(port);
		ktime_t ready_at;

		if (err)
			return err;
		ready_at = mo_port_ready_at(port);
		if (!ktime_after(ready_at, ktime_get()))
			return 0;

		mo_port_unlock(port);
		err = mo_sleep_until(ready_at);
		if (err)
			return err;
	}
}

static void mo_loop_work(struct work_struct *work)
{
	struct mo_loop *loop = container_of(work, struct mo_loop, work.work);
	int progress;

	loop->wakeups++;
	if (mo_lock_when_ready(loop->port))
		return;

	progress = mo_take_step(loop, true);
	if (progress == MO_MORE_TO_DO) {
		mo_loop_wake_after(loop, 0);
	} else if (progress == MO_DEFERRED) {
		long delay = READ_ONCE(loop->wanted.defer_until) - jiffies;

		mo_loop_wake_after(loop, max(delay, 0L));
	}
	mo_port_unlock(loop->port);
}

/* Takes a step. Returns 0 once the frame @serial has left, MO_MORE_TO_DO, or an error. */
static int mo_flush_step(struct mo_loop *loop, u32 serial)
{
	int progress = mo_take_step(loop, false);

	if (progress < 0)
		return progress;
	if (progress == MO_MORE_TO_DO) {
		if (loop->restoring || (s32)(loop->planner.shown - serial) < 0)
			return MO_MORE_TO_DO;
		/* What is left belongs to newer frames. */
		mo_loop_wake_after(loop, 0);
	}
	return mo_loop_handle_error(loop, mo_port_drain(loop->port));
}

/* Returns once all that was wanted before the call has left, or with the error. */
int mo_loop_flush(struct mo_loop *loop)
{
	u32 serial = READ_ONCE(loop->wanted.frame.serial);
	int ret;

	lockdep_assert_not_held(&loop->port->lock);

	do {
		ret = mo_lock_when_ready(loop->port);
		if (ret)
			return ret;
		ret = mo_flush_step(loop, serial);
		mo_port_unlock(loop->port);
	} while (ret == MO_MORE_TO_DO);

	return ret;
}

static int mo_check_presence_locked(struct mo_loop *loop)
{
	int err;

	if (mo_port_read(loop->port, 0) >= 0)
		return 0;

	/* A display that has nothing to say may refuse to be read. */
	err = mo_loop_catch_up(loop);
	return err == -EIO ? -ENXIO : err;
}

/* Returns -ENXIO if nothing acknowledges the address of an I2C display. */
int mo_loop_check_presence(struct mo_loop *loop)
{
	int err;

	err = mo_port_lock(loop->port);
	if (err)
		return err;
	err = mo_check_presence_locked(loop);
	mo_port_unlock(loop->port);
	return err;
}

void mo_loop_init(struct mo_loop *loop, struct mo_port *port, struct workqueue_struct *workqueue)
{
	loop->port = port;
	loop->workqueue = workqueue;
	loop->debounce = -1;
	mo_wanted_init(loop);
	mo_wear_init(&loop->wear);
	mo_planner_forget(&loop->planner);
	INIT_DELAYED_WORK(&loop->work, mo_loop_work);
}

/* From now on, frames and queries are refused and no work is queued. */
void mo_loop_close(struct mo_loop *loop)
{
	spin_lock_irq(&loop->wanted.lock);
	loop->wanted.closing = true;
	spin_unlock_irq(&loop->wanted.lock);
	mo_receiver_close(&loop->port->receiver);
}

/* Waits for the work of a closed loop to end. Only mo_loop_flush() sends what is left. */
void mo_loop_stop(struct mo_loop *loop)
{
	lockdep_assert_not_held(&loop->port->lock);

	/* Nothing would end a flash any more, and the backlight would stay on. */
	mo_loop_set_flash(loop, false);
	cancel_delayed_work_sync(&loop->refresh_work);
	cancel_delayed_work_sync(&loop->flash_work);
	cancel_delayed_work_sync(&loop->work);
}

/* Leaves the display fit for its next user. With @detach, nothing touches the bus again. */
void mo_loop_sign_off(struct mo_loop *loop, bool detach)
{
	struct mo_port *port = loop->port;

	mutex_lock(&port->lock);
	if (loop->firmware && !port->failures && !mo_loop_check(loop, MO_CMD_FLOW_CONTROL_OFF))
		mo_loop_send(loop, MO_CMD_FLOW_CONTROL_OFF);
	/* No worker is left to complete a command that a killed caller began. */
	mo_port_finish(port);
	port->detached = detach;
	mutex_unlock(&port->lock);
}
