// SPDX-License-Identifier: GPL-2.0
/* Takes changes of the wanted state, and decides when the worker runs. */

#include <linux/jiffies.h>

#include "loop.h"

/* Rounded down: with the timer's own rounding, a bare clear waits at most 20 ms. */
#define MO_DEFER_JIFFIES	(15 * HZ / 1000)
#define MO_FLASH_SECONDS	4
#define MO_FIRST_RETRY_MS	100
#define MO_MAX_RETRY_DOUBLINGS	4

/* Runs the worker at once. */
void mo_loop_wake_locked(struct mo_loop *loop)
{
	lockdep_assert_held(&loop->wanted.lock);

	if (!loop->wanted.closing)
		mod_delayed_work(loop->workqueue, &loop->work, 0);
}

void mo_loop_wake(struct mo_loop *loop)
{
	spin_lock_irq(&loop->wanted.lock);
	mo_loop_wake_locked(loop);
	spin_unlock_irq(&loop->wanted.lock);
}

/* Runs the worker in @delay jiffies, unless it is queued already. */
void mo_loop_wake_after(struct mo_loop *loop, unsigned long delay)
{
	spin_lock_irq(&loop->wanted.lock);
	if (!loop->wanted.closing)
		queue_delayed_work(loop->workqueue, &loop->work, delay);
	spin_unlock_irq(&loop->wanted.lock);
}

/*
 * Acts on the result of a port function, and returns it. If the caller was
 * killed, found the bus dead or had to repair a lost byte, the worker takes
 * over what is left to do.
 */
int mo_loop_handle_error(struct mo_loop *loop, int err)
{
	unsigned int doublings;

	lockdep_assert_held(&loop->port->lock);

	if (err == -EINTR || (!err && loop->port->repair.garbled))
		mo_loop_wake_after(loop, 0);
	if (err != -EIO)
		return err;

	/* A display that went silent may have lost its power, too. */
	mo_loop_note_restore(loop, MO_RESTORE_REDRAW);
	doublings = min_t(unsigned int, loop->port->failures - 1, MO_MAX_RETRY_DOUBLINGS);
	mo_loop_wake_after(loop, msecs_to_jiffies(MO_FIRST_RETRY_MS << doublings));
	return err;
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

/**
 * mo_loop_set_frame() - make a frame the wanted one
 * @loop: the loop
 * @frame: the frame
 * @blank_from: the index of the row start at which the writer has stopped, if
 *	the frame is blank from there on; else MO_DEFER_NONE
 * @cleared: the write that made the frame cleared the screen
 * @restore: what else that write asked for
 *
 * Return: 0, or -ENODEV if the display is being removed.
 */
int mo_loop_set_frame(struct mo_loop *loop, const struct mo_frame *frame, unsigned int blank_from,
		      bool cleared, enum mo_restore restore)
{
	struct mo_wanted *wanted = &loop->wanted;
	int err = -ENODEV;

	spin_lock_irq(&wanted->lock);
	if (!wanted->closing) {
		wanted->frame = *frame;
		wanted->frames++;
		wanted->restore = max(wanted->restore, restore);
		mo_defer_clear(wanted, blank_from, cleared);
		mo_loop_wake_locked(loop);
		err = 0;
	}
	spin_unlock_irq(&wanted->lock);
	return err;
}

/* Asks for a restore without waking the worker. */
void mo_loop_note_restore(struct mo_loop *loop, enum mo_restore restore)
{
	spin_lock_irq(&loop->wanted.lock);
	loop->wanted.restore = max(loop->wanted.restore, restore);
	spin_unlock_irq(&loop->wanted.lock);
}

void mo_loop_request_restore(struct mo_loop *loop, enum mo_restore restore)
{
	mo_loop_note_restore(loop, restore);
	mo_loop_wake(loop);
}

/* Leaves the glass, which a raw command has changed, alone until the next frame. */
void mo_loop_leave_raw_on_glass(struct mo_loop *loop)
{
	lockdep_assert_held(&loop->port->lock);

	loop->raw_on_glass = true;
	loop->raw_serial = READ_ONCE(loop->wanted.frame.serial);
}

struct mo_identity mo_loop_identity(struct mo_loop *loop)
{
	struct mo_identity identity;

	spin_lock_irq(&loop->wanted.lock);
	identity = loop->port->identity;
	spin_unlock_irq(&loop->wanted.lock);
	return identity;
}

/* A setting that the new model could not turn off again is turned off here. */
void mo_loop_set_identity(struct mo_loop *loop, const struct mo_identity *identity)
{
	struct mo_wanted *wanted = &loop->wanted;

	lockdep_assert_held(&loop->port->lock);

	spin_lock_irq(&wanted->lock);
	if (identity->model != loop->port->identity.model)
		wanted->brightness_reversed = false;
	loop->port->identity = *identity;
	if (!mo_setting_exists(identity->model, MO_REMEMBER))
		wanted->values[MO_REMEMBER] = 0;
	if (!mo_setting_exists(identity->model, MO_TIMEOUT))
		wanted->values[MO_TIMEOUT] = 0;
	if (identity->model == &mo_generic_model)
		wanted->refresh_seconds = 0;
	spin_unlock_irq(&wanted->lock);
}

static void mo_schedule_refresh(struct mo_loop *loop)
{
	unsigned int seconds = loop->wanted.refresh_seconds;

	lockdep_assert_held(&loop->wanted.lock);

	if (seconds && !loop->wanted.closing)
		mod_delayed_work(loop->workqueue, &loop->refresh_work, seconds * HZ);
	else
		cancel_delayed_work(&loop->refresh_work);
}

static void mo_refresh_work(struct work_struct *work)
{
	struct mo_loop *loop = container_of(work, struct mo_loop, refresh_work.work);

	mo_loop_request_restore(loop, MO_RESTORE_REFRESH);
	spin_lock_irq(&loop->wanted.lock);
	mo_schedule_refresh(loop);
	spin_unlock_irq(&loop->wanted.lock);
}

void mo_loop_set_refresh(struct mo_loop *loop, unsigned int seconds)
{
	spin_lock_irq(&loop->wanted.lock);
	loop->wanted.refresh_seconds = seconds;
	mo_schedule_refresh(loop);
	spin_unlock_irq(&loop->wanted.lock);
}

/* Turns the backlight on for a few seconds, or ends that early. */
void mo_loop_set_flash(struct mo_loop *loop, bool on)
{
	struct mo_wanted *wanted = &loop->wanted;

	spin_lock_irq(&wanted->lock);
	if (on && !wanted->closing)
		mod_delayed_work(loop->workqueue, &loop->flash_work, MO_FLASH_SECONDS * HZ);
	if (wanted->flashing != on) {
		wanted->flashing = on;
		wanted->unsent |= BIT(MO_BACKLIGHT);
		mo_loop_wake_locked(loop);
	}
	spin_unlock_irq(&wanted->lock);
}

static void mo_flash_work(struct work_struct *work)
{
	mo_loop_set_flash(container_of(work, struct mo_loop, flash_work.work), false);
}

/* Settings cannot be read from a display, so the factory's values are assumed. */
void mo_wanted_init(struct mo_loop *loop)
{
	struct mo_wanted *wanted = &loop->wanted;

	spin_lock_init(&wanted->lock);
	wanted->defer_from = MO_DEFER_NONE;
	wanted->values[MO_BRIGHTNESS] = 255;
	wanted->values[MO_CONTRAST] = 128;
	wanted->values[MO_COLOR] = mo_setting_max(MO_COLOR);
	wanted->values[MO_BACKLIGHT] = 1;
	INIT_DELAYED_WORK(&loop->refresh_work, mo_refresh_work);
	INIT_DELAYED_WORK(&loop->flash_work, mo_flash_work);
}
