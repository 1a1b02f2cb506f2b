// SPDX-License-Identifier: GPL-2.0
/* The data lock, with which a display ignores some of what it is sent. */

#include <linux/capability.h>
#include <linux/err.h>

#include "control.h"

/* Returns the writes spent, or an error. Under Remember, @command becomes the one that saves. */
static int mo_data_lock_pay(struct mo_control *control, u8 value, enum mo_command *command)
{
	struct mo_wear *wear = &control->loop->wear;

	if (!mo_port_saves(control->port, *command)) {
		if (!mo_remember_pay(control, 1))
			return 0;
		*command = MO_CMD_SAVE_LOCK;
		return 1;
	}
	if (value)
		return mo_wear_spend(wear, 1) ? -EDQUOT : 1;

	/* Unlocking is never refused. */
	mo_wear_overdraw(wear);
	return 1;
}

static int mo_data_lock_send(struct mo_control *control, u8 value, enum mo_command command)
{
	struct mo_loop *loop = control->loop;
	struct mo_port *port = control->port;
	bool was_known = mo_loop_setting_known(loop, MO_DATA_LOCK);
	bool was_locked = !was_known || loop->data_lock;
	int writes, err;

	err = mo_loop_catch_up(loop);
	if (err)
		return err;
	writes = mo_data_lock_pay(control, value, &command);
	if (writes < 0)
		return writes;

	mo_port_new_packet(port);
	mo_loop_add_data_lock(loop, command, value);
	err = mo_loop_send_packet(loop, writes);
	if (!mo_port_packet_begun(port))
		return err;

	loop->data_lock = value;
	mo_loop_record_setting(loop, MO_DATA_LOCK, value);
	if (mo_port_saves(port, command))
		control->saved_unlocked = !value;

	/* A lock that we did not know of may have dropped the set-up, and our queries. */
	if (!was_known) {
		mo_loop_need_full_setup(loop);
		loop->firmware_asked = loop->firmware;
		control->firmware_tried = false;
	}
	if (was_locked && !(value & MOLCD_LOCK_COMMANDS))
		mo_loop_request_restore(loop, MO_RESTORE_REFRESH);
	return err;
}

/*
 * Ends a flash, and takes a raw command's result off the glass: a lock would
 * make either last. Returns whether there was one.
 */
static bool mo_end_brief_effects(struct mo_loop *loop)
{
	bool flashing = READ_ONCE(loop->wanted.flashing);

	mo_loop_set_flash(loop, false);
	if (loop->raw_on_glass)
		mo_loop_request_restore(loop, MO_RESTORE_REDRAW);
	return flashing || loop->raw_on_glass;
}

/* Returns -EAGAIN to be called again after a flush. */
static int mo_data_lock_try(struct mo_control *control, u8 value, bool save)
{
	enum mo_command command = save ? MO_CMD_SAVE_LOCK : MO_CMD_LOCK;
	struct mo_loop *loop = control->loop;
	struct mo_port *port = control->port;
	unsigned int writes = mo_port_saves(port, command);
	/* The command lock needs a known glass and cursor, which an unknown lock may prevent. */
	bool unlock_first = value & MOLCD_LOCK_COMMANDS &&
			    !mo_loop_setting_known(loop, MO_DATA_LOCK);
	int err;

	if (!mo_port_has(port, command))
		return -EOPNOTSUPP;
	if (unlock_first)
		writes += mo_port_saves(port, MO_CMD_LOCK) || mo_loop_setting(loop, MO_REMEMBER);
	if (mo_port_saves(port, command) && mo_wear_budget(&loop->wear) < writes) {
		if (value)
			return -EDQUOT;
		/* Unlocking again and again must not be a way round the wear budget. */
		if (control->saved_unlocked && !loop->data_lock)
			return 0;
		if (control->saved_unlocked)
			command = MO_CMD_LOCK;
	}

	if (value && mo_end_brief_effects(loop))
		return -EAGAIN;
	if (!unlock_first)
		return mo_data_lock_send(control, value, command);

	err = mo_data_lock_send(control, 0, MO_CMD_LOCK);
	return err ?: -EAGAIN;
}

static int mo_data_lock_flush_and_try(struct mo_control *control, u8 value, bool save)
{
	int err;

	err = mo_loop_flush(control->loop);
	if (err)
		return err;
	err = mo_port_lock(control->port);
	if (err)
		return err;
	err = mo_data_lock_try(control, value, save);
	mo_port_unlock(control->port);
	return err;
}

int mo_data_lock_set(struct mo_control *control, unsigned int value, bool save)
{
	u32 before;
	int err;

	if (value & ~MO_LOCK_BITS)
		return -EINVAL;
	if (!capable(CAP_SYS_ADMIN))
		return -EPERM;

	/* Keep writers out: all text that was accepted must be shown before the lock is set. */
	err = PTR_ERR_OR_ZERO(mo_edit_begin(control));
	if (err)
		return err;

	before = mo_loop_setting(control->loop, MO_DATA_LOCK);
	do {
		err = mo_data_lock_flush_and_try(control, value, save);
	} while (err == -EAGAIN);

	if (mo_loop_setting(control->loop, MO_DATA_LOCK) != before)
		mo_edit_follow_data_lock(control);
	mo_screen_unlock(control);
	return err;
}
