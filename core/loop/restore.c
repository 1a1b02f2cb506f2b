// SPDX-License-Identifier: GPL-2.0
/* Begins a restore: forgets what the display was told, so that it is all sent again. */

#include "loop.h"

/* Adds a lock command to the new packet, after the modes that text needs under that lock. */
void mo_loop_add_data_lock(struct mo_loop *loop, enum mo_command command, u8 value)
{
	u8 args[] = { MO_LOCK_KEY1, MO_LOCK_KEY2, value };
	struct mo_port *port = loop->port;
	struct mo_step step = { .identity = &port->identity, .lock = loop->data_lock };

	lockdep_assert_held(&port->lock);

	if (value & ~MOLCD_LOCK_ADDRESS)
		mo_planner_prepare_for_lock(&loop->planner, &step, &port->out.packet);
	mo_port_add(port, command, args);
}

/* Lifts the data lock for a restore, or puts it back, on a model that does not save it. */
int mo_loop_write_data_lock(struct mo_loop *loop, u8 value)
{
	mo_port_new_packet(loop->port);
	mo_loop_add_data_lock(loop, MO_CMD_LOCK, value);
	loop->data_lock = value;
	return mo_port_write(loop->port);
}

static int mo_write_filler(struct mo_loop *loop)
{
	loop->synchronised = true;
	mo_port_new_packet(loop->port);
	mo_port_add_filler(loop->port);
	return mo_port_write(loop->port);
}

/* Asks for what a repair in the port has left in doubt. */
static void mo_follow_repair(struct mo_loop *loop)
{
	struct mo_repair *repair = &loop->port->repair;

	if (!repair->garbled)
		return;

	mo_loop_note_restore(loop, MO_RESTORE_REDRAW);
	/* The filler has spoilt the start-up screen, and there is no frame to replace it. */
	if (!READ_ONCE(loop->wanted.frame.touched))
		mo_loop_need_setup(loop, MO_HAS(CLEAR));
	/* This may cost a write, but with Remember left on, every update would. */
	if (repair->remember_in_doubt && !mo_wear_spend(&loop->wear, 1))
		mo_loop_need_setup(loop, MO_HAS(REMEMBER));
	repair->garbled = false;
	repair->remember_in_doubt = false;
}

static enum mo_restore mo_take_restore(struct mo_loop *loop)
{
	struct mo_wanted *wanted = &loop->wanted;
	enum mo_restore restore;

	mo_follow_repair(loop);

	spin_lock_irq(&wanted->lock);
	restore = wanted->restore;
	wanted->restore = MO_RESTORE_NONE;
	/* The filler would spoil the start-up screen, so it has waited for the first frame. */
	if (!loop->synchronised && wanted->frame.touched)
		restore = MO_RESTORE_RESET;
	spin_unlock_irq(&wanted->lock);
	return restore;
}

/* Does nothing unless a restore has been asked for. The worker's steps do the rest of it. */
int mo_loop_begin_restore(struct mo_loop *loop)
{
	bool may_lift_lock = !mo_port_saves(loop->port, MO_CMD_LOCK);
	enum mo_restore restore = mo_take_restore(loop);
	int err = 0;

	lockdep_assert_held(&loop->port->lock);

	if (restore == MO_RESTORE_NONE)
		return 0;
	if (restore == MO_RESTORE_REFRESH && (loop->restoring || loop->raw_on_glass))
		return 0;
	/* Under the command lock a lost cursor could never be found again, so go on trusting it. */
	if (loop->data_lock & MOLCD_LOCK_COMMANDS && !may_lift_lock)
		return 0;

	loop->restoring = true;
	loop->raw_on_glass = false;
	mo_loop_need_volatile_setup(loop);
	mo_loop_resend_settings(loop);
	if (restore == MO_RESTORE_REFRESH)
		mo_planner_doubt(&loop->planner);
	else
		mo_planner_forget(&loop->planner);

	if (restore == MO_RESTORE_RESET)
		err = mo_write_filler(loop);
	if (!err && loop->data_lock && may_lift_lock)
		err = mo_loop_write_data_lock(loop, 0);
	if (err)
		mo_loop_note_restore(loop, restore);
	return err;
}
