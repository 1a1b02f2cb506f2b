// SPDX-License-Identifier: GPL-2.0
/* Guards the display's non-volatile memory, which lasts about 100,000 writes. */

#include <linux/capability.h>
#include <linux/ktime.h>
#include <linux/math64.h>
#include <linux/moduleparam.h>
#include <linux/user_namespace.h>

#include "display.h"

static unsigned int wear_burst = 256;
module_param(wear_burst, uint, 0644);
MODULE_PARM_DESC(wear_burst, "Non-volatile writes that a display is allowed at once (default 256)");

static unsigned int wear_interval = 3600;
module_param(wear_interval, uint, 0644);
MODULE_PARM_DESC(wear_interval, "Seconds until it is allowed one more; 0 is never (default 3600)");

/* For where the answer decides between saving and not, and a "no" is not worth auditing. */
bool mo_may_save(void)
{
	return ns_capable_noaudit(&init_user_ns, CAP_SYS_ADMIN);
}

static unsigned int mo_wear_refill(struct mo_wear *wear)
{
	unsigned int interval = READ_ONCE(wear_interval), burst = READ_ONCE(wear_burst);
	time64_t now = ktime_get_boottime_seconds();
	u64 earned = interval ? div_u64(now - wear->since, interval) : 0;

	wear->spent -= min_t(u64, earned, wear->spent);
	wear->since = wear->spent ? wear->since + earned * interval : now;
	return burst - min(wear->spent, burst);
}

unsigned int mo_wear_budget(struct mo_display *display)
{
	unsigned int budget;
	unsigned long flags;

	spin_lock_irqsave(&display->lock, flags);
	budget = mo_wear_refill(&display->wear);
	spin_unlock_irqrestore(&display->lock, flags);
	return budget;
}

static int mo_wear_charge(struct mo_display *display, int writes, bool force)
{
	unsigned long flags;
	int err = -EDQUOT;

	spin_lock_irqsave(&display->lock, flags);
	if (mo_wear_refill(&display->wear) >= writes || force) {
		display->wear.spent = max((int)display->wear.spent + writes, 0);
		display->stats.nv_writes += writes;
		err = 0;
	}
	spin_unlock_irqrestore(&display->lock, flags);
	return err;
}

int mo_wear_spend(struct mo_display *display, unsigned int writes)
{
	return mo_wear_charge(display, writes, false);
}

/* For one write that must not be refused. */
void mo_wear_force(struct mo_display *display)
{
	mo_wear_charge(display, 1, true);
}

/* The writes that it takes to save one command through Remember. */
unsigned int mo_wear_remember_cost(struct mo_display *display)
{
	return mo_command_saves(display->identity.model, MO_CMD_REMEMBER) ? 3 : 1;
}

/* Sends a packet for which @writes have been spent, and gives them back if it is dropped. */
int mo_wear_send(struct mo_display *display, unsigned int writes)
{
	int err = mo_wire_send(display);

	if (!mo_wire_begun(display))
		mo_wear_charge(display, -writes, true);
	return err;
}
