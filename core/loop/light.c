// SPDX-License-Identifier: GPL-2.0
/* What overrules the backlight's setting for a while: a flash, and the dark of an idle display. */

#include <linux/jiffies.h>
#include <linux/ktime.h>

#include "private.h"

#define MO_FLASH_SECONDS	4

/* Starts the time that @light may last, even if the light is in that state already. */
static void mo_enter_light(struct mo_loop *loop, enum mo_light light)
{
	struct mo_wanted *wanted = &loop->wanted;
	unsigned int seconds = 0;

	lockdep_assert_held(&wanted->lock);

	if (light == MO_LIGHT_FLASHING)
		seconds = MO_FLASH_SECONDS;
	else if (light == MO_LIGHT_AS_SET)
		seconds = wanted->values[MO_IDLE_TIMEOUT];
	if (seconds && !wanted->closing)
		mod_delayed_work(loop->workqueue, &loop->light_work, seconds * HZ);
	else
		cancel_delayed_work(&loop->light_work);

	if (light == wanted->light)
		return;
	/* The display's own timer may have run out meanwhile, and would keep it dark. */
	if (wanted->light == MO_LIGHT_IDLE)
		wanted->lit_at = ktime_get_boottime_seconds();
	/* A restore sends only what is known. */
	if (light == MO_LIGHT_IDLE)
		wanted->known |= BIT(MO_BACKLIGHT);
	WRITE_ONCE(wanted->light, light);
	wanted->unsent |= BIT(MO_BACKLIGHT);
	mo_wake_locked(loop);
}

void mo_flash_locked(struct mo_loop *loop)
{
	if (!loop->wanted.closing)
		mo_enter_light(loop, MO_LIGHT_FLASHING);
}

/* As mo_loop_note_activity(). */
bool mo_note_activity_locked(struct mo_loop *loop)
{
	enum mo_light before = loop->wanted.light;

	if (before != MO_LIGHT_FLASHING)
		mo_enter_light(loop, MO_LIGHT_AS_SET);
	return before == MO_LIGHT_IDLE && loop->wanted.values[MO_BACKLIGHT];
}

/**
 * mo_loop_note_activity() - start the idle time afresh, because somebody is there
 * @loop: the loop
 *
 * Return: whether that lights a display which was dark.
 */
bool mo_loop_note_activity(struct mo_loop *loop)
{
	unsigned long flags;
	bool lights;

	spin_lock_irqsave(&loop->wanted.lock, flags);
	lights = mo_note_activity_locked(loop);
	spin_unlock_irqrestore(&loop->wanted.lock, flags);
	return lights;
}

/* Lets the backlight follow its setting again. Returns whether it had not. */
bool mo_reset_light(struct mo_loop *loop)
{
	bool overruled;

	spin_lock_irq(&loop->wanted.lock);
	overruled = loop->wanted.light != MO_LIGHT_AS_SET;
	mo_enter_light(loop, MO_LIGHT_AS_SET);
	spin_unlock_irq(&loop->wanted.lock);
	return overruled;
}

void mo_light_work(struct work_struct *work)
{
	struct mo_loop *loop = container_of(work, struct mo_loop, light_work.work);
	struct mo_wanted *wanted = &loop->wanted;
	bool darken;

	spin_lock_irq(&wanted->lock);
	darken = wanted->light != MO_LIGHT_FLASHING && wanted->values[MO_IDLE_TIMEOUT] &&
		 !wanted->closing &&
		 !mo_command_locked(loop->identity.model, wanted->values[MO_DATA_LOCK],
				    MO_CMD_BACKLIGHT_OFF);
	/* The time may have been started afresh while this waited for the lock. */
	if (!delayed_work_pending(&loop->light_work))
		mo_enter_light(loop, darken ? MO_LIGHT_IDLE : MO_LIGHT_AS_SET);
	spin_unlock_irq(&wanted->lock);
}
