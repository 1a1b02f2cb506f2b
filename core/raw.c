// SPDX-License-Identifier: GPL-2.0
/*
 * Any one command of the model's table, on the user's word. One that changes
 * what the driver keeps track of takes the usual path, so that it can follow.
 */

#include "display.h"

/* Returns the command that loads the glyphs for @command, or MO_CMD_COUNT. */
static enum mo_command mo_raw_loader(enum mo_command command)
{
	switch (command) {
	case MO_CMD_HBAR:
	case MO_CMD_INIT_HBAR:
		return MO_CMD_INIT_HBAR;
	case MO_CMD_VBAR:
	case MO_CMD_INIT_NARROW_VBAR:
	case MO_CMD_INIT_WIDE_VBAR:
		return MO_CMD_INIT_WIDE_VBAR;
	case MO_CMD_MEDIUM_DIGIT:
	case MO_CMD_INIT_MEDIUM_DIGITS:
		return MO_CMD_INIT_MEDIUM_DIGITS;
	case MO_CMD_LARGE_DIGIT:
	case MO_CMD_INIT_LARGE_DIGITS:
		return MO_CMD_INIT_LARGE_DIGITS;
	default:
		return MO_CMD_COUNT;
	}
}

/* A bar or digit must follow its glyphs: these are loaded unless a kept command has done so. */
static void mo_raw_add_loader(struct mo_display *display, enum mo_command command)
{
	enum mo_command loader = mo_raw_loader(command);
	struct mo_link *link = &display->link;
	bool places = mo_command_arg_count(command, display->identity.size);

	if (!link->keep)
		link->kept_loader = MO_CMD_COUNT;
	/* A bank may hold the user's own set for any of them. */
	if (command == MO_CMD_LOAD_BANK)
		link->kept_loader = command;
	if (loader == MO_CMD_COUNT || (places && link->kept_loader == MO_CMD_LOAD_BANK))
		return;
	if (places && link->kept_loader != loader)
		mo_wire_add(display, loader, NULL);
	link->kept_loader = loader;
}

static bool mo_raw_valid(const struct mo_identity *identity, enum mo_command command,
			 const struct molcd_command *request)
{
	return request->length == mo_command_arg_count(command, identity->size) &&
	       mo_command_args_valid(identity->model, identity->size, command, request->args);
}

static int mo_raw_send(struct mo_display *display, enum mo_command command,
		       const struct molcd_command *request)
{
	bool is_setting = mo_command_flags(command) & MO_SETTING;
	unsigned int writes = mo_wear_remember_cost(display);
	int err;

	/* The size or model may have changed since these were checked. */
	if (!mo_raw_valid(&display->identity, command, request))
		return -EINVAL;
	if (is_setting && mo_setting_get(display, MO_REMEMBER) &&
	    mo_settings_lock_forbids(display, MO_CMD_REMEMBER))
		return -EPERM;
	err = mo_link_check(display, command) ?: mo_link_catch_up(display);
	if (err)
		return err;

	if (!is_setting || !mo_remember_applies(display, writes))
		writes = 0;

	mo_wire_start(display);
	mo_raw_add_loader(display, command);
	if (writes)
		mo_wire_add_remembered(display, command, request->args);
	else
		mo_wire_add(display, command, request->args);
	err = mo_wear_send(display, writes);

	/* A restore leaves this alone on a serial bus, where it takes the factory's choice. */
	if (command == MO_CMD_ROUTE_REPLIES)
		display->link.setup |= MO_HAS(ROUTE_REPLIES);
	if (command == MO_CMD_DEBOUNCE && mo_wire_begun(display))
		display->link.debounce = request->args[0];

	if (!err && request->flags & MOLCD_COMMAND_KEEP)
		mo_link_keep(display);
	else
		mo_restore_request(display, MO_RESTORE_REDRAW);
	return err;
}

static int mo_raw_untracked(struct mo_display *display, enum mo_command command,
			    struct molcd_command *request)
{
	unsigned int reply_length = mo_command_reply_length(command);
	int err;

	if (mo_command_saves(READ_ONCE(display->identity.model), command))
		return mo_store(display, command, request->args, request->length);

	err = mo_link_flush(display) ?: mo_link_enter(display);
	if (err)
		return err;
	if (reply_length)
		err = mo_query(display, command, request->reply);
	else
		err = mo_raw_send(display, command, request);
	mo_link_leave(display);

	request->reply_length = reply_length;
	return err ?: mo_link_flush(display);
}

static int mo_raw_backlight_on(struct mo_display *display, u8 minutes)
{
	int err = 0;

	if (mo_setting_exists(READ_ONCE(display->identity.model), MO_TIMEOUT) &&
	    minutes != mo_setting_get(display, MO_TIMEOUT)) {
		err = mo_setting_set(display, MO_TIMEOUT, minutes, MO_BY_USER);
		if (mo_setting_get(display, MO_BACKLIGHT))
			return err;
	}
	return err ?: mo_setting_set(display, MO_BACKLIGHT, 1, MO_BY_USER);
}

static int mo_raw_dispatch(struct mo_display *display, enum mo_command command,
			   struct molcd_command *request)
{
	enum mo_origin origin = mo_command_flags(command) & MO_SAVES ? MO_BY_SAVE : MO_BY_USER;
	const u8 *args = request->args;

	switch (command) {
	case MO_CMD_BACKLIGHT_ON:
		return mo_raw_backlight_on(display, args[0]);
	case MO_CMD_BACKLIGHT_OFF:
		return mo_setting_set(display, MO_BACKLIGHT, 0, origin);
	case MO_CMD_BRIGHTNESS:
	case MO_CMD_SAVE_BRIGHTNESS:
		return mo_setting_set(display, MO_BRIGHTNESS, args[0], origin);
	case MO_CMD_VFD_BRIGHTNESS:
	case MO_CMD_SAVE_VFD_BRIGHTNESS:
		return mo_setting_set(display, MO_BRIGHTNESS,
				      U8_MAX - args[0] * 256 / MO_VFD_LEVELS, origin);
	case MO_CMD_CONTRAST:
	case MO_CMD_SAVE_CONTRAST:
		return mo_setting_set(display, MO_CONTRAST, args[0], origin);
	case MO_CMD_COLOR:
		return mo_setting_set(display, MO_COLOR, args[0] << 16 | args[1] << 8 | args[2],
				      MO_BY_USER);
	case MO_CMD_GPO_ON:
	case MO_CMD_GPO_OFF:
		return mo_setting_set(display, MO_GPO1 + args[0] - 1, command == MO_CMD_GPO_ON,
				      origin);
	case MO_CMD_ONLY_GPO_ON:
	case MO_CMD_ONLY_GPO_OFF:
		return mo_setting_set(display, MO_GPO1, command == MO_CMD_ONLY_GPO_ON, origin);
	case MO_CMD_REMEMBER:
		return mo_remember_set(display, args[0]);
	case MO_CMD_LOCK:
	case MO_CMD_SAVE_LOCK:
		return mo_data_lock_set(display, args[2], command == MO_CMD_SAVE_LOCK);
	case MO_CMD_SET_SERIAL_NUMBER:
		return mo_store_serial_number(display, args[0] << 8 | args[1]);
	case MO_CMD_BAUD:
		return mo_set_baud(display, mo_baud_of_code(args[0]));
	case MO_CMD_CUSTOM_BAUD:
		return mo_set_baud_divisor(display, args[1] << 8 | args[0]);
	case MO_CMD_ADDRESS:
		return mo_set_address(display, args[0] >> 1);
	default:
		return mo_raw_untracked(display, command, request);
	}
}

/* The caller has checked for CAP_SYS_ADMIN. */
int mo_raw_command(struct mo_display *display, struct molcd_command *request)
{
	struct mo_identity identity;
	int command;

	spin_lock_irq(&display->lock);
	identity = display->identity;
	spin_unlock_irq(&display->lock);

	command = mo_command_find(identity.model, request->opcode);
	if (command < 0)
		return command;
	if (command == MO_CMD_SEND_KEYS && mo_on_i2c(display))
		return -EOPNOTSUPP;
	if (!mo_raw_valid(&identity, command, request))
		return -EINVAL;

	memset(request->reply, 0, sizeof(request->reply));
	return mo_raw_dispatch(display, command, request);
}
