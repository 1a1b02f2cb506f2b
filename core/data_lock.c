// SPDX-License-Identifier: GPL-2.0
/* The data lock, with which a display ignores some of what it is sent. */

#include <linux/capability.h>

#include "display.h"

static void mo_data_lock_add(struct mo_display *display, enum mo_command command, u8 value)
{
	u8 args[] = { MO_LOCK_KEY1, MO_LOCK_KEY2, value };

	mo_wire_start(display);
	if (value & ~MOLCD_LOCK_ADDRESS)
		mo_link_pin(display);
	mo_wire_add(display, command, args);
}

/* For a restore, on a model that does not save this. */
int mo_data_lock_send(struct mo_display *display, u8 value)
{
	mo_data_lock_add(display, MO_CMD_LOCK, value);
	display->link.lock = value;
	return mo_wire_post(display);
}

/* A restore lifts the lock while it works, unless that would wear the display. */
bool mo_data_lock_bars_reset(struct mo_display *display)
{
	return mo_setting_get(display, MO_DATA_LOCK) & ~MOLCD_LOCK_ADDRESS &&
	       mo_command_saves(display->identity.model, MO_CMD_LOCK);
}

/* Returns the non-volatile writes spent, or an error. */
static int mo_data_lock_pay(struct mo_display *display, u8 value, enum mo_command *command)
{
	bool stores = mo_command_saves(display->identity.model, *command);

	if (!stores) {
		if (!mo_remember_applies(display, 1))
			return 0;
		*command = MO_CMD_SAVE_LOCK;
		return 1;
	}
	if (value)
		return mo_wear_spend(display, 1) ?: 1;

	mo_wear_force(display);
	return 1;
}

static int mo_data_lock_change(struct mo_display *display, u8 value, enum mo_command command)
{
	struct mo_link *link = &display->link;
	bool known = test_bit(MO_DATA_LOCK, &display->settings.known);
	bool was_locked = !known || link->lock;
	int writes, err;

	err = mo_link_catch_up(display);
	if (err)
		return err;
	writes = mo_data_lock_pay(display, value, &command);
	if (writes < 0)
		return writes;

	mo_data_lock_add(display, command, value);
	err = mo_wear_send(display, writes);
	if (!mo_wire_begun(display))
		return err;

	link->lock = value;
	mo_setting_record(display, MO_DATA_LOCK, value);
	if (mo_command_saves(display->identity.model, command))
		link->lock_saved_open = !value;

	/* A lock that we did not know of may have dropped anything so far. */
	if (!known) {
		mo_setup_new_model(display);
		display->receiver.asked = mo_answers(display);
	}
	if (was_locked && !(value & MOLCD_LOCK_COMMANDS))
		mo_restore_request(display, MO_RESTORE_REFRESH);
	return err;
}

/* Ends what is meant to be brief, which a lock would make lasting. Returns whether it had to. */
static bool mo_data_lock_tidy(struct mo_display *display)
{
	bool flashing = READ_ONCE(display->settings.flashing);

	mo_settings_end_flash(display);
	if (display->link.keep)
		mo_restore_request(display, MO_RESTORE_REDRAW);
	return flashing || display->link.keep;
}

/* EAGAIN asks for a flush and another call. */
static int mo_data_lock_apply(struct mo_display *display, u8 value, bool save)
{
	enum mo_command command = save ? MO_CMD_SAVE_LOCK : MO_CMD_LOCK;
	const struct mo_model *model = display->identity.model;
	unsigned int writes = mo_command_saves(model, command);
	/* Text needs a known glass and cursor under it, which an unknown lock may have denied. */
	bool unlock_first = value & MOLCD_LOCK_COMMANDS &&
			    !test_bit(MO_DATA_LOCK, &display->settings.known);

	if (!mo_has(display, command))
		return -EOPNOTSUPP;
	if (unlock_first)
		writes += mo_command_saves(model, MO_CMD_LOCK) ||
			  mo_setting_get(display, MO_REMEMBER);
	if (mo_command_saves(model, command) && mo_wear_budget(display) < writes) {
		if (value)
			return -EDQUOT;
		/* Unlocking is never refused, but must not be a way round the guard. */
		if (display->link.lock_saved_open && !display->link.lock)
			return 0;
		if (display->link.lock_saved_open)
			command = MO_CMD_LOCK;
	}

	if (value && mo_data_lock_tidy(display))
		return -EAGAIN;
	if (unlock_first)
		return mo_data_lock_change(display, 0, MO_CMD_LOCK) ?: -EAGAIN;
	return mo_data_lock_change(display, value, command);
}

int mo_data_lock_set(struct mo_display *display, unsigned int value, bool save)
{
	u32 before;
	int err;

	if (value & ~MO_LOCK_BITS)
		return -EINVAL;
	if (!capable(CAP_SYS_ADMIN))
		return -EPERM;
	/* No drawing from here on: what was accepted must be shown before the lock. */
	err = mo_edit_lock(display);
	if (err)
		return err;

	before = mo_setting_get(display, MO_DATA_LOCK);
	do {
		err = mo_link_flush(display) ?: mo_link_enter(display);
		if (err)
			break;
		err = mo_data_lock_apply(display, value, save);
		mo_link_leave(display);
	} while (err == -EAGAIN);

	if (mo_setting_get(display, MO_DATA_LOCK) != before)
		mo_edit_lock_changed(display);
	mo_edit_unlock(display);
	return err;
}
