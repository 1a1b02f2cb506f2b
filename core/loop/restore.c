// SPDX-License-Identifier: GPL-2.0
/*
 * Catching up: sending all that must come before any new packet. That includes
 * the beginning of a restore, which forgets what the display was told.
 */

#include "private.h"

/* Adds the modes that text needs under the data lock @value. */
void mo_prepare_for_lock(struct mo_loop *loop, struct mo_packet *packet, u8 value)
{
	struct mo_step step = { .identity = &loop->identity, .lock = loop->data_lock };

	if (value & ~MOLCD_LOCK_ADDRESS)
		mo_planner_prepare_for_lock(&loop->planner, &step, packet);
}

/* Lifts the data lock for a restore, or puts it back, on a model that does not save it. */
int mo_write_data_lock(struct mo_loop *loop, u8 value)
{
	u8 args[] = { MO_LOCK_KEY1, MO_LOCK_KEY2, value };
	struct mo_packet packet = { };

	mo_prepare_for_lock(loop, &packet, value);
	mo_add(loop, &packet, MO_CMD_LOCK, args);
	loop->data_lock = value;
	return mo_port_write(loop->port, &packet, MO_DELIVER_QUEUED);
}

/* The command that it completes may save it, and only on I2C can a display hold the host off. */
int mo_write_filler_byte(struct mo_loop *loop)
{
	bool first = loop->filler_left == mo_filler_length(loop->identity.size);
	struct mo_packet packet = { };

	mo_packet_add_text(&packet, mo_filler_byte(loop->identity.size, loop->filler_left--));
	/* The settings that have passed the filler may have been swallowed. */
	if (!loop->filler_left)
		mo_resend_settings(loop);
	return mo_port_write(loop->port, &packet,
			     first || mo_is_i2c(loop) ? MO_DELIVER_QUEUED : MO_DELIVER_SLOWLY);
}

/* Returns the restore that is to begin now. */
static enum mo_restore mo_take_restore(struct mo_loop *loop)
{
	struct mo_wanted *wanted = &loop->wanted;
	enum mo_restore restore;

	spin_lock_irq(&wanted->lock);
	restore = wanted->restore;
	if (restore >= MO_RESTORE_POWER_UP)
		mo_port_powered_at(loop->port, wanted->powered_at);

	/* The filler would spoil the start-up screen, so it has waited for the first frame. */
	if (!loop->synchronised && wanted->frame.touched)
		restore = MO_RESTORE_RESET;
	/* Resets that came one on top of another would keep the glass blank. */
	else if (restore == MO_RESTORE_RESET && loop->restoring)
		restore = MO_RESTORE_NONE;
	if (restore != MO_RESTORE_NONE)
		wanted->restore = MO_RESTORE_NONE;
	spin_unlock_irq(&wanted->lock);
	return restore;
}

/* Does nothing unless a restore has been asked for. The worker's steps do the rest of it. */
static void mo_begin_restore(struct mo_loop *loop)
{
	enum mo_restore restore = mo_take_restore(loop);

	if (restore == MO_RESTORE_NONE)
		return;
	if (restore == MO_RESTORE_REFRESH && (loop->restoring || loop->raw_on_glass))
		return;
	/* Under the command lock a lost cursor could never be found again, so go on trusting it. */
	if (loop->data_lock & MOLCD_LOCK_COMMANDS && mo_saves(loop, MO_CMD_LOCK))
		return;

	loop->restoring = true;
	loop->raw_on_glass = false;
	loop->must_lift_lock = loop->data_lock && !mo_saves(loop, MO_CMD_LOCK);
	mo_need_volatile_setup(loop);
	mo_resend_settings(loop);
	if (restore == MO_RESTORE_REFRESH)
		mo_planner_doubt(&loop->planner);
	else
		mo_planner_forget(&loop->planner);
	if (restore != MO_RESTORE_RESET)
		return;

	/* A setting that passes is no worse off than one that was sent just before the reset. */
	loop->filler_can_wait = loop->synchronised &&
				(loop->remember_is_off || !mo_has(loop, MO_CMD_REMEMBER));
	loop->filler_left = mo_filler_length(loop->identity.size);
	loop->synchronised = true;
}

static int mo_write_overdue_work(struct mo_loop *loop, bool leave_filler)
{
	int err;

	err = mo_port_write_rest(loop->port);
	if (err)
		return err;
	err = mo_follow_display(loop);
	if (err)
		return err;

	mo_follow_repairs(loop, false);
	mo_begin_restore(loop);
	while (loop->filler_left) {
		if (leave_filler)
			return 0;
		err = mo_write_filler_byte(loop);
		if (err)
			return err;
	}

	if (loop->must_lift_lock) {
		loop->must_lift_lock = false;
		err = mo_write_data_lock(loop, 0);
		if (err)
			return err;
	}
	return mo_write_setup(loop);
}

/* With @leave_filler, this stops where it comes to a reset's filler. */
int mo_catch_up(struct mo_loop *loop, bool leave_filler)
{
	lockdep_assert_held(&loop->lock);

	return mo_handle_result(loop, mo_write_overdue_work(loop, leave_filler));
}
