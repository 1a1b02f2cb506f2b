// SPDX-License-Identifier: GPL-2.0
/* Takes frames, options and requests for a restore, and decides when the worker runs. */

#include <linux/jiffies.h>

#include "private.h"

/* Rounded down: with the timer's own rounding, a bare clear waits at most 20 ms. */
#define MO_DEFER_JIFFIES	(15 * HZ / 1000)
/* Resets that follow each other this closely are a run, of which only the first few count. */
#define MO_RUN_GAP_SECONDS	10
#define MO_RESETS_IN_RUN	3

/* Runs the worker in @delay jiffies, unless it is queued already. */
void mo_wake_after(struct mo_loop *loop, unsigned long delay)
{
	spin_lock_irq(&loop->wanted.lock);
	if (!loop->wanted.closing)
		queue_delayed_work(loop->workqueue, &loop->work, delay);
	spin_unlock_irq(&loop->wanted.lock);
}

/* Asks for a restore without waking the worker. */
void mo_note_restore(struct mo_loop *loop, enum mo_restore restore)
{
	spin_lock_irq(&loop->wanted.lock);
	loop->wanted.restore = max(loop->wanted.restore, restore);
	spin_unlock_irq(&loop->wanted.lock);
}

/* @commands are MO_HAS() bits. Those that the model lacks are left out when they are due. */
void mo_need_setup(struct mo_loop *loop, u64 commands)
{
	unsigned long flags;

	spin_lock_irqsave(&loop->wanted.lock, flags);
	loop->wanted.setup |= commands;
	spin_unlock_irqrestore(&loop->wanted.lock, flags);
}

/**
 * mo_loop_restore() - have the worker send the whole wanted state again
 * @loop: the loop
 * @restore: how
 * @with_remember: turn Remember off even where that is a save, if the wear budget allows
 */
void mo_loop_restore(struct mo_loop *loop, enum mo_restore restore, bool with_remember)
{
	struct mo_wanted *wanted = &loop->wanted;
	unsigned long flags;

	with_remember = with_remember && mo_wear_budget(loop);

	spin_lock_irqsave(&wanted->lock, flags);
	if (with_remember)
		wanted->setup |= MO_HAS(REMEMBER);
	if (restore == MO_RESTORE_POWER_UP)
		wanted->powered_at = ktime_get();
	wanted->restore = max(wanted->restore, restore);
	mo_wake_locked(loop);
	spin_unlock_irqrestore(&wanted->lock, flags);
}

/*
 * A shell sends a form feed and its rows in separate writes. So while a cleared
 * screen has been filled only up to the start of a row, the rest is left on the
 * glass for a moment, in case it comes back unchanged.
 */
static void mo_defer_clear(struct mo_wanted *wanted, unsigned int blank_from, bool cleared)
{
	bool deferring = wanted->defer_from != MO_DEFER_NONE;

	if (!cleared && !deferring)
		return;
	if (!deferring)
		wanted->defer_until = jiffies + MO_DEFER_JIFFIES;
	wanted->defer_from = blank_from;
}

/* A filler blanks the glass for up to 1.6 s, and some programs begin every frame with a reset. */
static enum mo_restore mo_restore_for_writer(struct mo_wanted *wanted)
{
	if (!time_in_range(jiffies, wanted->run_ends - MO_RUN_GAP_SECONDS * HZ, wanted->run_ends))
		wanted->resets_in_run = 0;
	wanted->run_ends = jiffies + MO_RUN_GAP_SECONDS * HZ;
	if (wanted->resets_in_run == MO_RESETS_IN_RUN)
		return MO_RESTORE_REFRESH;

	wanted->resets_in_run++;
	return MO_RESTORE_RESET;
}

/**
 * mo_loop_set_frame() - make a frame the wanted one
 * @loop: the loop
 * @frame: the frame
 * @blank_from: the index of the row start at which the writer has stopped, if
 *	the frame is blank from there on; else MOLCD_MAX_CELLS
 * @effects: what else the write that made it asked for; the backlight is left to the caller
 */
void mo_loop_set_frame(struct mo_loop *loop, const struct mo_frame *frame, unsigned int blank_from,
		       const struct mo_effects *effects)
{
	struct mo_wanted *wanted = &loop->wanted;
	unsigned long flags;

	spin_lock_irqsave(&wanted->lock, flags);
	wanted->frame = *frame;
	wanted->frames++;
	mo_defer_clear(wanted, blank_from, effects->cleared);
	if (effects->reset) {
		enum mo_restore restore = mo_restore_for_writer(wanted);

		wanted->restore = max(wanted->restore, restore);
	}
	if (effects->flash)
		mo_flash_locked(loop);
	if (effects->new_overlay)
		mo_note_activity_locked(loop);
	mo_wake_locked(loop);
	spin_unlock_irqrestore(&wanted->lock, flags);
}

static void mo_schedule_refresh(struct mo_loop *loop)
{
	unsigned int seconds = loop->wanted.options[MO_REFRESH_SECONDS];

	lockdep_assert_held(&loop->wanted.lock);

	if (seconds && !loop->wanted.closing)
		mod_delayed_work(loop->workqueue, &loop->refresh_work, seconds * HZ);
	else
		cancel_delayed_work(&loop->refresh_work);
}

static void mo_refresh_work(struct work_struct *work)
{
	struct mo_loop *loop = container_of(work, struct mo_loop, refresh_work.work);

	mo_loop_restore(loop, MO_RESTORE_REFRESH, false);
	spin_lock_irq(&loop->wanted.lock);
	mo_schedule_refresh(loop);
	spin_unlock_irq(&loop->wanted.lock);
}

/* Records a debounce time that a raw command has sent. */
void mo_record_debounce(struct mo_loop *loop, u8 steps)
{
	spin_lock_irq(&loop->wanted.lock);
	loop->wanted.options[MO_DEBOUNCE] = steps;
	loop->wanted.has_debounce = true;
	spin_unlock_irq(&loop->wanted.lock);
}

/**
 * mo_loop_set_option() - set an option, and have the worker send what follows from it
 * @loop: the loop
 * @option: which
 * @value: must be in its range
 */
void mo_loop_set_option(struct mo_loop *loop, enum mo_loop_option option, unsigned int value)
{
	struct mo_wanted *wanted = &loop->wanted;
	unsigned long flags;

	spin_lock_irqsave(&wanted->lock, flags);
	WRITE_ONCE(wanted->options[option], value);
	switch (option) {
	case MO_BRIGHTNESS_REVERSED:
		wanted->unsent |= wanted->known & BIT(MO_BRIGHTNESS);
		break;
	case MO_RESEND_KEYS:
		wanted->setup |= MO_HAS(KEY_MODE);
		break;
	case MO_DEBOUNCE:
		wanted->has_debounce = true;
		wanted->setup |= MO_HAS(DEBOUNCE);
		break;
	default:
		mo_schedule_refresh(loop);
		break;
	}
	if (wanted->unsent || wanted->setup)
		mo_wake_locked(loop);
	spin_unlock_irqrestore(&wanted->lock, flags);
}

/**
 * mo_loop_option() - read an option
 * @loop: the loop
 * @option: which
 *
 * Return: its value.
 */
unsigned int mo_loop_option(const struct mo_loop *loop, enum mo_loop_option option)
{
	return READ_ONCE(loop->wanted.options[option]);
}

void mo_wanted_init(struct mo_loop *loop, const struct mo_frame *frame)
{
	struct mo_wanted *wanted = &loop->wanted;

	spin_lock_init(&wanted->lock);
	wanted->frame = *frame;
	wanted->defer_from = MO_DEFER_NONE;
	wanted->powered_at = ktime_get();
	mo_assume_settings(wanted->values);
	INIT_DELAYED_WORK(&loop->refresh_work, mo_refresh_work);
}
