// SPDX-License-Identifier: GPL-2.0
/* The wear budget guards a display's non-volatile memory, which lasts about 100,000 writes. */

#include <linux/ktime.h>
#include <linux/math64.h>
#include <linux/moduleparam.h>

#include "private.h"

static unsigned int wear_burst = 256;
module_param(wear_burst, uint, 0644);
MODULE_PARM_DESC(wear_burst, "Non-volatile writes that a display is allowed at once (default 256)");

static unsigned int wear_interval = 3600;
module_param(wear_interval, uint, 0644);
MODULE_PARM_DESC(wear_interval, "Seconds until it is allowed one more; 0 is never (default 3600)");

/* Credits the writes that have been earned by now, and returns the budget. */
static unsigned int mo_wear_refill(struct mo_wear *wear)
{
	unsigned int interval = READ_ONCE(wear_interval), burst = READ_ONCE(wear_burst);
	time64_t now = ktime_get_boottime_seconds();
	u64 earned = interval ? div_u64(now - wear->since, interval) : 0;

	wear->spent -= min_t(u64, earned, wear->spent);
	wear->since = wear->spent ? wear->since + earned * interval : now;
	return burst - min(wear->spent, burst);
}

/* Returns how many writes would be allowed now. */
unsigned int mo_wear_budget(struct mo_loop *loop)
{
	unsigned int budget;
	unsigned long flags;

	spin_lock_irqsave(&loop->wanted.lock, flags);
	budget = mo_wear_refill(&loop->wear);
	spin_unlock_irqrestore(&loop->wanted.lock, flags);
	return budget;
}

/*
 * Returns -EDQUOT, and spends nothing, if the budget is too small and there is
 * no @force. Negative @writes give back what was spent on a packet that never left.
 */
int mo_wear_spend(struct mo_loop *loop, int writes, bool force)
{
	struct mo_wear *wear = &loop->wear;
	unsigned long flags;
	int err = -EDQUOT;

	spin_lock_irqsave(&loop->wanted.lock, flags);
	if (mo_wear_refill(wear) >= writes || force) {
		wear->spent = max((int)wear->spent + writes, 0);
		wear->writes += writes;
		err = 0;
	}
	spin_unlock_irqrestore(&loop->wanted.lock, flags);
	return err;
}
