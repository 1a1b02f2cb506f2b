// SPDX-License-Identifier: GPL-2.0
/*
 * Sends any one command of the model's table. A command that changes something
 * which the driver keeps track of goes the usual way, so that the driver stays right.
 */

#include <linux/string.h>

#include "control.h"

/* Returns the command that loads the glyphs for @command, or MO_NO_COMMAND. */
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
		return MO_NO_COMMAND;
	}
}

/* A bar or digit needs its glyphs, which are loaded unless an earlier raw command left them. */
static void mo_raw_add_loader(struct mo_control *control, enum mo_command command)
{
	bool draws = mo_command_arg_count(command, control->port->identity.size);
	enum mo_command loader = mo_raw_loader(command);

	if (!control->loop->raw_on_glass)
		control->raw_glyphs = MO_NO_COMMAND;
	/* A bank may hold the user's own glyphs for any bar or digit. */
	if (command == MO_CMD_LOAD_BANK)
		control->raw_glyphs = command;
	if (loader == MO_NO_COMMAND || (draws && control->raw_glyphs == MO_CMD_LOAD_BANK))
		return;

	if (draws && control->raw_glyphs != loader)
		mo_port_add(control->port, loader, NULL);
	control->raw_glyphs = loader;
}

static bool mo_raw_valid(const struct mo_identity *identity, enum mo_command command,
			 const struct molcd_command *request)
{
	return request->length == mo_command_arg_count(command, identity->size) &&
	       mo_command_args_valid(identity->model, identity->size, command, request->args);
}

static int mo_raw_check(struct mo_control *control, enum mo_command command,
			const struct molcd_command *request)
{
	struct mo_loop *loop = control->loop;

	/* The size or model may have changed while the port lock was awaited. */
	if (!mo_raw_valid(&control->port->identity, command, request))
		return -EINVAL;
	if (mo_command_flags(command) & MO_SETTING && mo_loop_setting(loop, MO_REMEMBER) &&
	    mo_loop_lock_forbids(loop, MO_CMD_REMEMBER))
		return -EPERM;
	return mo_loop_check(loop, command);
}

static int mo_raw_send(struct mo_control *control, enum mo_command command,
		       const struct molcd_command *request)
{
	unsigned int writes = mo_remember_cost(control);
	struct mo_loop *loop = control->loop;
	struct mo_port *port = control->port;
	int err;

	err = mo_raw_check(control, command, request);
	if (err)
		return err;
	err = mo_loop_catch_up(loop);
	if (err)
		return err;
	if (!(mo_command_flags(command) & MO_SETTING) || !mo_remember_pay(control, writes))
		writes = 0;

	mo_port_new_packet(port);
	mo_raw_add_loader(control, command);
	if (writes)
		mo_port_add_remembered(port, command, request->args);
	else
		mo_port_add(port, command, request->args);
	err = mo_loop_send_packet(loop, writes);

	/* On a serial bus, a restore alone would not route the replies back to us. */
	if (command == MO_CMD_ROUTE_REPLIES)
		mo_loop_need_setup(loop, MO_HAS(ROUTE_REPLIES));
	if (command == MO_CMD_DEBOUNCE && mo_port_packet_begun(port))
		loop->debounce = request->args[0];

	if (!err && request->flags & MOLCD_COMMAND_KEEP)
		mo_loop_leave_raw_on_glass(loop);
	else
		mo_loop_request_restore(loop, MO_RESTORE_REDRAW);
	return err;
}

/* For a command whose effect the driver does not keep track of. */
static int mo_raw_untracked(struct mo_control *control, enum mo_command command,
			    struct molcd_command *request)
{
	int err;

	if (mo_port_saves(control->port, command))
		return mo_save(control, command, request->args, request->length);

	err = mo_loop_flush(control->loop);
	if (err)
		return err;
	err = mo_port_lock(control->port);
	if (err)
		return err;

	request->reply_length = mo_command_reply_length(command);
	if (request->reply_length)
		err = mo_loop_query(control->loop, command, request->reply);
	else
		err = mo_raw_send(control, command, request);
	mo_port_unlock(control->port);
	if (err)
		return err;
	return mo_loop_flush(control->loop);
}

static int mo_raw_backlight_on(struct mo_control *control, u8 minutes)
{
	struct mo_loop *loop = control->loop;

	if (mo_setting_exists(mo_port_model(control->port), MO_TIMEOUT) &&
	    minutes != mo_loop_setting(loop, MO_TIMEOUT)) {
		int err = mo_setting_set(control, MO_TIMEOUT, minutes, MO_BY_USER);

		/* For a backlight that is on, a new timeout is the very command asked for. */
		if (err || mo_loop_setting(loop, MO_BACKLIGHT))
			return err;
	}
	return mo_setting_set(control, MO_BACKLIGHT, 1, MO_BY_USER);
}

/* Returns the highest brightness for which this display gets the VFD step @step. */
static u8 mo_raw_vfd_brightness(struct mo_control *control, u8 step)
{
	u8 brightness = U8_MAX;

	while (brightness &&
	       mo_loop_change_for(control->loop, MO_BRIGHTNESS, brightness).args[0] != step)
		brightness--;
	return brightness;
}

static int mo_raw_dispatch(struct mo_control *control, enum mo_command command,
			   struct molcd_command *request)
{
	enum mo_origin origin = mo_command_flags(command) & MO_SAVES ? MO_BY_SAVE : MO_BY_USER;
	const u8 *args = request->args;

	switch (command) {
	case MO_CMD_BACKLIGHT_ON:
		return mo_raw_backlight_on(control, args[0]);
	case MO_CMD_BACKLIGHT_OFF:
		return mo_setting_set(control, MO_BACKLIGHT, 0, origin);
	case MO_CMD_BRIGHTNESS:
	case MO_CMD_SAVE_BRIGHTNESS:
		return mo_setting_set(control, MO_BRIGHTNESS, args[0], origin);
	case MO_CMD_VFD_BRIGHTNESS:
	case MO_CMD_SAVE_VFD_BRIGHTNESS:
		return mo_setting_set(control, MO_BRIGHTNESS,
				      mo_raw_vfd_brightness(control, args[0]), origin);
	case MO_CMD_CONTRAST:
	case MO_CMD_SAVE_CONTRAST:
		return mo_setting_set(control, MO_CONTRAST, args[0], origin);
	case MO_CMD_COLOR:
		return mo_setting_set(control, MO_COLOR, args[0] << 16 | args[1] << 8 | args[2],
				      MO_BY_USER);
	case MO_CMD_GPO_ON:
	case MO_CMD_GPO_OFF:
		return mo_setting_set(control, MO_GPO1 + args[0] - 1, command == MO_CMD_GPO_ON,
				      origin);
	case MO_CMD_ONLY_GPO_ON:
	case MO_CMD_ONLY_GPO_OFF:
		return mo_setting_set(control, MO_GPO1, command == MO_CMD_ONLY_GPO_ON, origin);
	case MO_CMD_REMEMBER:
		return mo_remember_set(control, args[0]);
	case MO_CMD_LOCK:
	case MO_CMD_SAVE_LOCK:
		return mo_data_lock_set(control, args[2], command == MO_CMD_SAVE_LOCK);
	case MO_CMD_SET_SERIAL_NUMBER:
		return mo_save_serial_number(control, args[0] << 8 | args[1]);
	case MO_CMD_BAUD:
		return mo_set_baud(control, mo_baud_of_code(args[0]));
	case MO_CMD_CUSTOM_BAUD:
		return mo_set_baud_divisor(control, args[1] << 8 | args[0]);
	case MO_CMD_ADDRESS:
		return mo_set_address(control, args[0] >> 1);
	default:
		return mo_raw_untracked(control, command, request);
	}
}

int mo_raw_command(struct mo_control *control, struct molcd_command *request)
{
	struct mo_identity identity = mo_loop_identity(control->loop);
	int command;

	command = mo_command_find(identity.model, request->opcode);
	if (command < 0)
		return command;
	if (command == MO_CMD_SEND_KEYS && mo_port_is_i2c(control->port))
		return -EOPNOTSUPP;
	if (!mo_raw_valid(&identity, command, request))
		return -EINVAL;

	memset(request->reply, 0, sizeof(request->reply));
	return mo_raw_dispatch(control, command, request);
}
