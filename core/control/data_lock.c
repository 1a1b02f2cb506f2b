// SPDX-License-Identifier: GPL-2.0
/* The data lock, with which a display ignores some of what it is sent. */

#include <linux/capability.h>

#include "private.h"

static int mo_data_lock_send(struct mo_control *control, u8 value, enum mo_command command)
{
	u8 args[] = { MO_LOCK_KEY1, MO_LOCK_KEY2, value };
	struct mo_request request = { command, args };
	bool was_known = mo_is_known(control, MO_DATA_LOCK);
	const struct mo_model *model = mo_model(control);
	int err;

	if (mo_command_saves(model, command)) {
		/* Unlocking is never refused. */
		request.flags = value ? 0 : MO_SEND_OVERDRAWN;
		err = mo_loop_submit(control->loop, &request);
	} else {
		err = mo_submit_remembered(control, &request, MO_CMD_SAVE_LOCK);
	}

	if (request.sent && mo_command_saves(model, request.command))
		control->saved_unlocked = !value;
	/* A lock that we did not know of may have dropped our query. */
	if (request.sent && !was_known)
		WRITE_ONCE(control->firmware_tried, false);
	return err;
}

/* Returns -EAGAIN to be called again after a flush. */
static int mo_data_lock_try(struct mo_control *control, u8 value, bool save)
{
	const struct mo_model *model = mo_model(control);
	/* A restore has to know whether the lock lasts, so one that may is made to. */
	bool lasts = save || model->family->quirks & MO_LOCK_MAY_LAST;
	enum mo_command command = lasts ? MO_CMD_SAVE_LOCK : MO_CMD_LOCK;
	struct mo_loop *loop = control->loop;
	unsigned int writes = 1;
	/* The command lock needs a known glass and cursor, which an unknown lock may prevent. */
	bool unlock_first = value & MOLCD_LOCK_COMMANDS && !mo_is_known(control, MO_DATA_LOCK);

	if (!mo_model_has(model, command))
		return -EOPNOTSUPP;
	if (unlock_first &&
	    (mo_command_saves(model, MO_CMD_LOCK) || mo_loop_setting(loop, MO_REMEMBER)))
		writes++;
	if (mo_command_saves(model, command) && mo_loop_status(loop).wear_budget < writes) {
		if (value)
			return -EDQUOT;
		/* Unlocking again and again must not be a way round the wear budget. */
		if (control->saved_unlocked && !mo_loop_setting(loop, MO_DATA_LOCK))
			return 0;
		if (control->saved_unlocked)
			command = MO_CMD_LOCK;
	}

	if (unlock_first)
		return mo_data_lock_send(control, 0, MO_CMD_LOCK) ?: -EAGAIN;
	return mo_data_lock_send(control, value, command);
}

/**
 * mo_data_lock_set() - lock or unlock the display, once all accepted text is on the glass
 * @control: the display's
 * @value: MOLCD_LOCK_* bits
 * @save: keep the lock across power cycles, even on a model that otherwise would not
 *
 * Return: 0; -EINVAL for any other bit; or -EPERM without CAP_SYS_ADMIN.
 */
int mo_data_lock_set(struct mo_control *control, unsigned int value, bool save)
{
	u32 before, after;
	int err;

	if (value & ~MO_LOCK_BITS)
		return -EINVAL;
	if (!capable(CAP_SYS_ADMIN))
		return -EPERM;

	/* Keep writers out: all text that was accepted must be shown before the lock is set. */
	err = mo_screen_lock(control);
	if (err)
		return err;

	before = mo_loop_setting(control->loop, MO_DATA_LOCK);
	do {
		err = mo_flush_and_lock(control);
		if (err)
			break;
		err = mo_data_lock_try(control, value, save);
		mo_loop_unlock(control->loop);
	} while (err == -EAGAIN);

	after = mo_loop_setting(control->loop, MO_DATA_LOCK);
	if (after != before) {
		mo_engine_set_lock(control->engine, after);
		mo_show_frame(control, NULL);
	}
	mutex_unlock(&control->screen_lock);
	return err;
}
