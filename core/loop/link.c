// SPDX-License-Identifier: GPL-2.0
/* Decides what follows a failure of the bus or a repair, and keeps the state of the link. */

#include <linux/device.h>
#include <linux/jiffies.h>

#include "private.h"

#define MO_FIRST_RETRY_MS	100
#define MO_MAX_RETRY_DOUBLINGS	4

/* A display that has never answered may have no return line, so that is no news. */
static void mo_update_link(struct mo_loop *loop)
{
	enum mo_link link = mo_port_status(loop->port).failures ? MO_LINK_DOWN : loop->answers;
	struct device *dev = loop->bus->display_dev;
	enum mo_link before = loop->link;

	WRITE_ONCE(loop->link, link);
	if (link == before || !dev)
		return;

	if (link == MO_LINK_DOWN)
		dev_warn_ratelimited(dev, "takes no bytes; will keep trying\n");
	else if (before == MO_LINK_DOWN)
		dev_info_ratelimited(dev, "takes bytes again\n");
	else if (link == MO_LINK_MUTE)
		dev_warn_ratelimited(dev, "has stopped answering\n");
	else if (before == MO_LINK_MUTE)
		dev_info_ratelimited(dev, "answers again\n");
}

void mo_note_answer(struct mo_loop *loop, bool answered)
{
	lockdep_assert_held(&loop->lock);

	if (answered)
		loop->answers = MO_LINK_OK;
	else if (loop->answers == MO_LINK_OK)
		loop->answers = MO_LINK_MUTE;
	loop->unanswered += !answered;
	mo_update_link(loop);
}

/* Asks for what repairs in the port have left in doubt. Returns whether there was any. */
bool mo_follow_repairs(struct mo_loop *loop, bool settled)
{
	struct mo_damage damage = mo_port_take_damage(loop->port, settled);

	if (!damage.garbled)
		return false;

	loop->repairs++;
	mo_wear_spend(loop, damage.saves, true);
	/* The filler has spoilt the start-up screen, and there is no frame to replace it. */
	if (!READ_ONCE(loop->wanted.frame.touched))
		mo_need_setup(loop, MO_HAS(CLEAR));
	/* This may cost a write, but with Remember left on, every update would. */
	mo_loop_restore(loop, MO_RESTORE_REDRAW, damage.remember);
	return true;
}

/*
 * Acts on the result of the port's functions, and returns it. If the caller was
 * killed, found the bus dead or had to repair a lost byte, the worker takes
 * over what is left to do.
 */
int mo_handle_result(struct mo_loop *loop, int err)
{
	unsigned int doublings;

	lockdep_assert_held(&loop->lock);

	mo_update_link(loop);
	if (!err)
		mo_follow_repairs(loop, false);
	if (err == -EINTR)
		mo_wake_after(loop, 0);
	if (err != -EIO)
		return err;

	/* A display that went silent may have lost its power, too. */
	mo_note_restore(loop, MO_RESTORE_REDRAW);
	doublings = min_t(unsigned int, mo_port_status(loop->port).failures - 1,
			  MO_MAX_RETRY_DOUBLINGS);
	mo_wake_after(loop, msecs_to_jiffies(MO_FIRST_RETRY_MS << doublings));
	return err;
}
