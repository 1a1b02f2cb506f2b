// SPDX-License-Identifier: GPL-2.0
/*
 * Takes the steps that bring the display to its wanted state.
 *
 * A step is a few bytes, sent under the bus lock. The worker takes steps until
 * nothing is left to do. A caller of mo_loop_flush() takes them itself, and so
 * learns of their errors.
 */

#include <linux/jiffies.h>

#include "private.h"

enum mo_progress {
	/* The display is as wanted. */
	MO_DONE,
	MO_MORE_TO_DO,
	/* Only deferred cells are left. */
	MO_DEFERRED,
};

/**
 * struct mo_goal - what a flush waits for
 * @serial: the frame that must have been shown
 * @steps: the count of whole steps at the start; one more sends the settings that waited
 * @restores: the count of completed restores that must have been reached
 * @repairs: the count of repairs when @restores was worked out
 */
struct mo_goal {
	u32 serial;
	u32 steps;
	u32 restores;
	u32 repairs;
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
	s32 frames = loop->planner.shown - loop->shown;

	if (frames > 0) {
		loop->coalesced_frames += frames - 1;
		WRITE_ONCE(loop->shown, loop->planner.shown);
	}
	loop->restores += loop->restoring;
	loop->restoring = false;
	if (loop->data_lock == data_lock)
		return 0;
	return mo_write_data_lock(loop, data_lock);
}

/* Writes the planner's next bytes. Returns an enum mo_progress, or an error. */
static int mo_write_frame(struct mo_loop *loop, bool may_defer)
{
	struct mo_planner *planner = &loop->planner;
	struct mo_step step = {
		.identity = &loop->identity,
		.lock = loop->data_lock,
		.defer_from = MO_DEFER_NONE,
		.budget = mo_port_step_bytes(loop->port),
	};
	u32 serial = mo_offer_frame(loop, &step, may_defer && !loop->restoring);
	struct mo_packet packet = { };
	int err;

	/* The first frame has come since the catching up, and needs its filler. */
	if (!loop->synchronised && planner->frame.touched && !loop->data_lock)
		return MO_MORE_TO_DO;
	if (loop->raw_on_glass) {
		if (serial == loop->raw_serial)
			return MO_DONE;
		mo_note_restore(loop, MO_RESTORE_REDRAW);
		loop->raw_on_glass = false;
		return MO_MORE_TO_DO;
	}

	mo_planner_step(planner, &step, &packet);
	err = mo_port_write(loop->port, &packet, MO_DELIVER_QUEUED);
	if (err)
		return err;
	if (planner->updating)
		return MO_MORE_TO_DO;
	if (step.defer_from != MO_DEFER_NONE && planner->shown != serial)
		return packet.len ? MO_MORE_TO_DO : MO_DEFERRED;

	err = mo_finish_update(loop);
	if (err)
		return err;
	return planner->shown == serial && !READ_ONCE(loop->wanted.restore) ? MO_DONE :
									      MO_MORE_TO_DO;
}

/*
 * Noise from the boot may have left the display inside a command, whose
 * arguments our set-up would become. So the set-up waits until there is
 * something else to send, which is usually a frame and brings the filler.
 */
static bool mo_may_stay_silent(struct mo_loop *loop)
{
	return !mo_port_status(loop->port).bytes && !READ_ONCE(loop->wanted.frame.touched) &&
	       !READ_ONCE(loop->wanted.unsent);
}

/* Returns an enum mo_progress, or an error. */
static int mo_take_step(struct mo_loop *loop, bool may_defer)
{
	int ret;

	if (mo_may_stay_silent(loop))
		return MO_DONE;

	ret = mo_catch_up(loop, true);
	if (ret)
		return ret;
	/* A filler is slow, so each of its bytes but the last is a step of its own. */
	if (loop->filler_left > 1)
		return mo_handle_result(loop, mo_write_filler_byte(loop)) ?: MO_MORE_TO_DO;
	if (loop->filler_left) {
		ret = mo_catch_up(loop, false);
		if (ret)
			return ret;
	}

	ret = mo_write_unsent_settings(loop);
	if (!ret)
		ret = mo_write_frame(loop, may_defer);
	loop->steps += ret >= 0;
	if (ret >= 0 && mo_follow_repairs(loop, ret == MO_DONE))
		ret = MO_MORE_TO_DO;
	return mo_handle_result(loop, min(ret, 0)) ?: ret;
}

/* Frees the bus lock for urgent commands until the bus has room. An error leaves it free. */
static int mo_wait_for_room(struct mo_loop *loop)
{
	ktime_t ready_at = mo_port_ready_at(loop->port);

	mo_loop_unlock(loop);
	return mo_sleep_until(ready_at) ?: mo_loop_lock(loop);
}

static bool mo_has_room(struct mo_loop *loop)
{
	return !ktime_after(mo_port_ready_at(loop->port), ktime_get());
}

void mo_work(struct work_struct *work)
{
	struct mo_loop *loop = container_of(work, struct mo_loop, work.work);
	int progress;

	loop->wakeups++;
	if (mo_loop_lock(loop))
		return;
	if (!mo_has_room(loop) && mo_wait_for_room(loop))
		return;

	/* Flushes may keep the bus full, and the freezer waits for this function to end. */
	progress = mo_has_room(loop) ? mo_take_step(loop, true) : MO_MORE_TO_DO;
	if (progress == MO_MORE_TO_DO) {
		mo_wake_after(loop, 0);
	} else if (progress == MO_DEFERRED) {
		long delay = READ_ONCE(loop->wanted.defer_until) - jiffies;

		mo_wake_after(loop, max(delay, 0L));
	}
	mo_loop_unlock(loop);
}

/**
 * mo_loop_has_shown() - tell whether a frame, or a later one, has been sent whole
 * @loop: the loop
 * @serial: the frame's
 *
 * Return: true if so.
 */
bool mo_loop_has_shown(const struct mo_loop *loop, u32 serial)
{
	return (s32)(READ_ONCE(loop->shown) - serial) >= 0;
}

/* Adds to @goal the restore that is under way, and the one that waits. */
static void mo_await_restores(struct mo_loop *loop, struct mo_goal *goal)
{
	goal->restores = loop->restores + loop->restoring + !!READ_ONCE(loop->wanted.restore);
	goal->repairs = loop->repairs;
}

static bool mo_has_reached(struct mo_loop *loop, struct mo_goal *goal)
{
	if (goal->repairs != loop->repairs)
		mo_await_restores(loop, goal);
	if (!mo_loop_has_shown(loop, goal->serial) || loop->steps == goal->steps)
		return false;
	/* Restores may have been merged, so that the count is never reached. */
	return (s32)(loop->restores - goal->restores) >= 0 ||
	       (!loop->restoring && !READ_ONCE(loop->wanted.restore));
}

/*
 * Takes a step if the bus has room. Others may always be quicker to fill it, but
 * their steps count too. Returns 0 once all of @goal has left, MO_MORE_TO_DO, or an error.
 */
static int mo_flush_step(struct mo_loop *loop, struct mo_goal *goal)
{
	int progress = MO_MORE_TO_DO;

	if (mo_has_room(loop))
		progress = mo_take_step(loop, false);
	if (progress < 0)
		return progress;
	if (progress == MO_MORE_TO_DO) {
		if (!mo_has_reached(loop, goal))
			return MO_MORE_TO_DO;
		/* What is left was asked for after the flush. */
		mo_wake_after(loop, 0);
	}
	return mo_handle_result(loop, mo_port_drain(loop->port));
}

/**
 * mo_loop_flush() - send all that was wanted before the call, and wait until it has left
 * @loop: the loop
 *
 * Later frames and restores cannot keep this from ending. At worst it waits for
 * the restore that is under way, and for one more.
 *
 * Return: 0, -EIO, -EINTR or -ENODEV.
 */
int mo_loop_flush(struct mo_loop *loop)
{
	struct mo_goal goal = { .serial = READ_ONCE(loop->wanted.frame.serial) };
	int ret;

	ret = mo_loop_lock(loop);
	if (ret)
		return ret;

	goal.steps = loop->steps;
	mo_await_restores(loop, &goal);
	while ((ret = mo_flush_step(loop, &goal)) == MO_MORE_TO_DO) {
		ret = mo_wait_for_room(loop);
		if (ret)
			return ret;
	}
	mo_loop_unlock(loop);
	return ret;
}
